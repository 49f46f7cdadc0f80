import type { SampleBlock, Samples, StreamFormat } from '../../common/samples';
import { PIECE_VALUES } from './capture';

/** One second of a dongle, or minutes of a narrow band. */
const MAX_VALUES = 2 ** 21;

/** The start of a stream, kept so that the receiver can be checked once the carrier is known. */
export class Excerpt {
  private store: Samples | undefined;
  private length = 0;

  constructor(readonly format: StreamFormat) {}

  get durationS(): number {
    return this.length / (this.format.real ? 1 : 2) / this.format.sampleRateHz;
  }

  push(samples: Samples): void {
    const part = samples.subarray(0, MAX_VALUES - this.length);
    this.store ??= samples instanceof Uint8Array ? new Uint8Array(MAX_VALUES) : new Float32Array(MAX_VALUES);
    this.store.set(part, this.length);
    this.length += part.length;
  }

  /** As a source gives them, to be measured again. */
  async *blocks(): AsyncGenerator<SampleBlock> {
    for (const samples of this.pieces()) yield { samples, afterGap: false };
  }

  /** In pieces, so that a filter's buffers stay small. */
  *pieces(maxS = Infinity): Generator<Samples> {
    const { store, format } = this;
    const length = Math.min(this.length, 2 * Math.floor((maxS * format.sampleRateHz) / (format.real ? 2 : 1)));
    for (let at = 0; store && at < length; at += PIECE_VALUES)
      yield store.subarray(at, Math.min(length, at + PIECE_VALUES));
  }
}
