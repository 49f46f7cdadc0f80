import { InputError } from '../common/errors';
import type { Reading } from '../common/reading';
import type { SignalPath } from '../common/signal-path';
import { measureSession, openSession } from '../meter/session';
import { memoryBytes } from '../sources/recording/bytes';
import type { RawFormat } from '../sources/recording/encoding';
import { openRecording, type Recording } from '../sources/recording/open';
import { isWav } from '../sources/recording/formats/wav';
import type { SampleSource } from '../sources/source';

export interface MeasureOptions {
  /** Without it, the strongest carrier in 2200 m or 630 m, or where neither is covered, in all of the samples. */
  frequencyHz?: number;
  /** Half the width of the search around that frequency; 20 Hz unless given. */
  searchHz?: number;
  /** Stops after this much signal. A dongle needs it. */
  durationS?: number;
  onProgress?: (doneS: number) => void;
  /** On abort the promise rejects with the signal's reason. */
  signal?: AbortSignal;
}

export interface SampleOptions extends MeasureOptions {
  sampleRateHz: number;
  /** The radio frequency at 0 Hz; for real samples, the upper-sideband dial. Without it, frequencies are offsets. */
  centerHz?: number;
  /** One value for each sample, in place of an I and a Q. */
  real?: boolean;
}

/** A reading, with the signal path that a calibration is bound to. */
export type Measurement = Reading & { path: SignalPath };

/** Measures one carrier from a dongle or a recording, and leaves it open. */
export async function measure(source: SampleSource | Recording, options: MeasureOptions = {}): Promise<Measurement> {
  return { ...(await measureSession(openSession(source, options))), path: source.path };
}

/** Measures one carrier in a dongle's unsigned bytes, 16-bit integers, or floats with full scale 1. I and Q alternate. */
export async function measureSamples(
  samples: Uint8Array | Int16Array | Float32Array,
  { sampleRateHz, centerHz, real = false, ...options }: SampleOptions,
): Promise<Measurement> {
  const format = formatOf(samples, real);
  const bytes = new Uint8Array(samples.buffer, samples.byteOffset, samples.byteLength);
  if (isWav(bytes)) throw new InputError('These bytes are a WAV file, not bare samples.', 'Use openRecording.');
  return measure(await openRecording([memoryBytes('The array', bytes)], { format, sampleRateHz, centerHz }), options);
}

function formatOf(samples: unknown, real: boolean): RawFormat {
  if (samples instanceof Float32Array) return real ? 'f32' : 'cf32';
  if (samples instanceof Int16Array) return real ? 's16' : 'cs16';
  if (samples instanceof Uint8Array && !real) return 'cu8';
  throw new InputError('Samples of this type cannot be measured.', 'Give a Float32Array, an Int16Array, or I/Q bytes.');
}
