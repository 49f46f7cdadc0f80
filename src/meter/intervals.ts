import { InputError } from '../common/errors';
import type { SampleBlock } from '../common/samples';
import type { Measurement } from './measure';
import { measureSession, type Session } from './session';

export interface Interval {
  /** How much signal came before it. */
  offsetS: number;
  /** How much it holds. Only the last may be short. */
  lengthS: number;
  /** Or why its samples give none. */
  reading: Measurement | InputError;
}

/** Hands a stream out in slices of equal length, losing no sample between them. */
class Slicer {
  /** Values handed out so far. */
  position = 0;
  /** What the source threw, as opposed to what the meter made of its samples. */
  failed = false;
  private rest: SampleBlock | null = null;

  constructor(private readonly blocks: AsyncIterator<SampleBlock>) {}

  /** The next samples, which stay where they are; null at the end. */
  async peek(): Promise<SampleBlock | null> {
    this.failed = true;
    this.rest ??= (await this.blocks.next()).value ?? null;
    this.failed = false;
    return this.rest;
  }

  async *upTo(end: number): AsyncGenerator<SampleBlock> {
    while (this.position < end) {
      const block = await this.peek();
      if (!block) return;
      const samples = block.samples.subarray(0, end - this.position);
      const rest = block.samples.subarray(samples.length);
      this.rest = rest.length > 0 ? { samples: rest, afterGap: false } : null;
      this.position += samples.length;
      yield { samples, afterGap: block.afterGap };
    }
  }
}

/**
 * One reading for each `everyS` of signal, in bounded memory. A remainder of under half that is left out, unless it
 * is all there is. The session's options are looked at afresh for each.
 */
export async function* measureIntervals(session: Session, everyS: number): AsyncGenerator<Interval> {
  const { source } = session;
  const { sampleRateHz, real } = source.format;
  const valuesPerFrame = real ? 1 : 2;
  const secondsOf = (values: number): number => values / valuesPerFrame / sampleRateHz;
  const blocks = source.blocks()[Symbol.asyncIterator]();
  const slicer = new Slicer(blocks);
  // These two are of the whole recording. Each interval's own blocks show its gaps.
  const flags: Session['flags'] = () => session.flags().filter((flag) => flag !== 'gap' && flag !== 'truncated');
  try {
    for (let count = 1; await slicer.peek(); count++) {
      const start = slicer.position;
      const end = Math.round(count * everyS * sampleRateHz) * valuesPerFrame;
      const slice = { source: { ...source, blocks: () => slicer.upTo(end) }, options: session.options, flags };
      const reading = await measureSession(slice).catch((error: unknown) => {
        // With no sample read, it is the request that is wrong, and it would be so for ever.
        if (error instanceof InputError && !slicer.failed && slicer.position > start) return error;
        throw error;
      });
      const lengthS = secondsOf(slicer.position - start);
      if (lengthS >= everyS / 2 || count === 1) yield { offsetS: secondsOf(start), lengthS, reading };
    }
  } finally {
    await blocks.return?.();
  }
}
