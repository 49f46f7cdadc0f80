import type { Band } from '../../common/bands';
import type { FrequencyRange, Samples, StreamFormat } from '../../common/samples';
import { Downconverter } from '../../dsp/downconverter';
import { CONTEXT_HZ } from '../../dsp/find-signals';

export interface Searched extends FrequencyRange {
  /** `mirror` is where a band would lie if I and Q were swapped. */
  within: 'search' | Band['name'] | 'recording' | 'mirror';
}

/** Whatever measures the chosen carrier. */
export interface CarrierSink {
  push(samples: Samples): void;
  markGap(): void;
}

/** A stream cannot be read twice, so this much of it is held back while the carrier is chosen: of a band, or of all. */
const [BAND_BYTES, WHOLE_BYTES] = [8 * 2 ** 20, 16 * 2 ** 20];
export const PIECE_VALUES = 2 ** 19;

/** The latest stretch of one searched range, held so that it can be played to a sink once the carrier is known. */
export class Capture {
  readonly format: StreamFormat;
  private readonly converter: Downconverter | null;
  private readonly capacityBytes: number;
  private store: Samples | undefined;
  private length = 0;
  private gaps: number[] = [];

  constructor(
    input: StreamFormat,
    readonly searched: Searched,
  ) {
    // The context is also room for the channel filter and the blanker of a carrier at the edge.
    const bandwidthHz = searched.highHz - searched.lowHz + 2 * CONTEXT_HZ;
    const centerHz = (searched.lowHz + searched.highHz) / 2;
    const narrower = searched.within !== 'recording' && bandwidthHz < input.sampleRateHz / 8;
    this.converter = narrower ? new Downconverter(input, { centerHz, bandwidthHz }) : null;
    this.format = this.converter?.format ?? input;
    this.capacityBytes = narrower ? BAND_BYTES : WHOLE_BYTES;
  }

  get full(): boolean {
    return this.samples.byteLength >= this.capacityBytes;
  }

  get samples(): Samples {
    return this.store?.subarray(0, this.length) ?? new Float32Array();
  }

  /** Takes at most `PIECE_VALUES`. */
  push(input: Samples, afterGap: boolean): void {
    const samples = this.converter?.push(input) ?? input;
    const Store = samples instanceof Uint8Array ? Uint8Array : Float32Array;
    this.store ??= new Store(this.capacityBytes / Store.BYTES_PER_ELEMENT + PIECE_VALUES);
    if (afterGap) this.gaps.push(this.length);
    this.store.set(samples, this.length);
    this.length += samples.length;
  }

  playTo(sink: CarrierSink): void {
    let at = 0;
    for (const end of [...this.gaps, this.length]) {
      for (; at < end; at = Math.min(end, at + PIECE_VALUES)) {
        sink.push(this.samples.subarray(at, Math.min(end, at + PIECE_VALUES)));
      }
      if (end < this.length) sink.markGap();
    }
  }

  clear(): void {
    this.length = 0;
    this.gaps = [];
  }
}
