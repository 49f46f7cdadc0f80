import { InputError } from '../../common/errors';
import type { SampleBlock } from '../../common/samples';
import { Backlog } from '../backlog';
import type { SampleSource } from '../source';
import { unlessHung } from '../timeout';
import { frontEndOf, type SoundCardSettings } from './settings';

/** As much of WebCodecs' `AudioData` as is used. */
export interface AudioChunk {
  readonly sampleRate: number;
  readonly numberOfChannels: number;
  readonly numberOfFrames: number;
  /** When it was captured, in microseconds. */
  readonly timestamp: number;
  copyTo(destination: Float32Array, options: { planeIndex: number; format: 'f32-planar' }): void;
  close(): void;
}

/** An input that the page has opened, with the browser's processing off. */
export interface Capture {
  label: string;
  chunks: ReadableStream<AudioChunk>;
}

const SILENCE_MS = 5000;
const stopped = (): InputError =>
  new InputError('The sound card has stopped sending samples.', 'Check that it is plugged in, and try again.');

function samplesOf(chunk: AudioChunk, { mode, channel }: SoundCardSettings): Float32Array {
  const plane = (number: number): Float32Array => {
    const values = new Float32Array(chunk.numberOfFrames);
    chunk.copyTo(values, { planeIndex: number - 1, format: 'f32-planar' });
    return values;
  };
  if (mode !== 'iq') return plane(channel);
  const [i, q] = [plane(channel), plane(3 - channel)];
  const samples = new Float32Array(2 * i.length);
  for (let n = 0; n < i.length; n++) {
    samples[2 * n] = i[n];
    samples[2 * n + 1] = q[n];
  }
  return samples;
}

/** Reads a captured input. Chunks that the browser or the system dropped show in the timestamps, and are a gap. */
export async function openSoundCard({ label, chunks }: Capture, settings: SoundCardSettings): Promise<SampleSource> {
  const { mode, channel, dialHz } = settings;
  const reader = chunks.getReader();
  let closed = false;
  const close = (): Promise<void> => ((closed = true), reader.cancel().catch(() => {}));
  async function next<T>(use: (chunk: AudioChunk) => T): Promise<T> {
    const { value: chunk } = await unlessHung(reader.read(), stopped, SILENCE_MS);
    if (!chunk) throw stopped();
    try {
      return use(chunk);
    } finally {
      chunk.close();
    }
  }

  try {
    const [sampleRateHz, channels] = await next((chunk) => [chunk.sampleRate, chunk.numberOfChannels]);
    if (channels < 2 && (mode === 'iq' || channel === 2)) {
      throw new InputError(
        `${label} has only one channel.`,
        'Choose a stereo input, or one channel of audio on the left.',
      );
    }
    const centerHz = mode === 'direct' ? 0 : (dialHz ?? 0);
    const backlog = new Backlog();
    function take(chunk: AudioChunk): SampleBlock[] {
      if (chunk.sampleRate !== sampleRateHz || chunk.numberOfChannels !== channels) {
        throw new InputError('The sound card’s rate or channels have changed.', 'Try again.');
      }
      return backlog.push(
        samplesOf(chunk, settings),
        (1000 * chunk.numberOfFrames) / sampleRateHz,
        chunk.timestamp / 1000,
      );
    }
    const device = `${label}, ${mode === 'iq' ? 'I on ' : ''}${channel === 1 ? 'left' : 'right'}`;
    return {
      live: true,
      format: { sampleRateHz, centerHz, real: mode !== 'iq', bits: null },
      path: { simulated: false, device, frontEnd: frontEndOf(mode), gainDb: null, sampleRateHz, centerHz },
      async *blocks(): AsyncGenerator<SampleBlock> {
        try {
          for (;;) yield* await next(take);
        } catch (error) {
          if (!closed) throw error;
        }
      },
      close,
    };
  } catch (error) {
    await close();
    throw error;
  }
}
