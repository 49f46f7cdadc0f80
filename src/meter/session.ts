// Measuring a source from start to end, for the worker, the command line and the library alike.
import { InputError } from '../common/errors';
import { type ReadingFlag, withReadingFlags } from '../common/reading';
import type { SampleBlock } from '../common/samples';
import { checkCovers } from '../sources/recording/covers';
import type { Recording } from '../sources/recording/open';
import type { SampleSource } from '../sources/source';
import { type Measurement, type MeasureOptions, measureSource } from './measure';

export interface SessionOptions extends MeasureOptions {
  /** Stops after this much signal. A live source needs it. */
  durationS?: number;
}

/** A source, with whatever it can say of itself. */
export type SessionSource = SampleSource & Partial<Pick<Recording, 'info' | 'flags'>>;

export interface Session {
  /** The part of the source that was asked for. */
  source: SampleSource;
  /** With the frequency that the source names, where none was asked for. */
  options: MeasureOptions;
  /** The source's own doubts. Some show only once it has been read. */
  flags(): ReadingFlag[];
}

/** Refuses what the source cannot give, and settles what is to be measured. Reads nothing. */
export function openSession(source: SessionSource, { durationS = Infinity, ...options }: SessionOptions): Session {
  if (!(durationS > 0) || (durationS === Infinity && source.live)) {
    throw new InputError('The time to measure for is missing, or not above 0.', 'Give durationS, in seconds.');
  }
  const { format, path, info } = source;
  if (info && options.frequencyHz !== undefined) checkCovers({ format, info }, options.frequencyHz);
  const blocks = (): AsyncIterable<SampleBlock> =>
    durationS === Infinity ? source.blocks() : firstSeconds(source, durationS);
  return {
    source: { format, path, blocks, close: () => source.close() },
    options: { ...options, frequencyHz: options.frequencyHz ?? info?.tunedHz ?? undefined },
    flags: () => source.flags?.() ?? [],
  };
}

/** Measures one carrier, and leaves the source open. */
export async function measureSession({ source, options, flags }: Session): Promise<Measurement> {
  const reading = await measureSource(source, options);
  return withReadingFlags(reading, flags());
}

async function* firstSeconds(source: SampleSource, durationS: number): AsyncGenerator<SampleBlock> {
  const { sampleRateHz, real } = source.format;
  let valuesLeft = Math.round(durationS * sampleRateHz) * (real ? 1 : 2);
  for await (const { samples, afterGap } of source.blocks()) {
    yield { samples: samples.subarray(0, valuesLeft), afterGap };
    valuesLeft -= samples.length;
    if (valuesLeft <= 0) return;
  }
}
