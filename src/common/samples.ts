/** What the samples of a stream mean. */
export interface StreamFormat {
  sampleRateHz: number;
  /** The radio frequency at 0 Hz of the samples. For real samples, the upper-sideband dial frequency. */
  centerHz: number;
  /** Real samples (audio) hold one value each, complex ones an I and a Q. */
  real: boolean;
  /** The width of the integers that the samples were stored as; null for floats. */
  bits: number | null;
  /** Set where the band was mixed down digitally, so that a line at the centre is a signal and no DC offset. */
  offsetFree?: true;
  /** Set where the centre is known only roughly: how far off it may be. */
  centerWithinHz?: number;
}

/** Unsigned I/Q bytes as a dongle gives them, scaled as (x − 127.5) / 127.5; or floats with full scale 1. */
export type Samples = Uint8Array | Float32Array;

export interface SampleBlock {
  /** Whole frames, all finite. The source may reuse the memory once the next block is asked for. */
  samples: Samples;
  /** Samples were lost or unusable between the previous block and this one. */
  afterGap: boolean;
}

export const frameCount = (samples: Samples, { real }: StreamFormat): number => samples.length / (real ? 1 : 2);

export interface FrequencyRange {
  lowHz: number;
  highHz: number;
}

/** The radio frequencies that a stream covers. */
export function coveredRange({ centerHz, sampleRateHz, real }: StreamFormat): FrequencyRange {
  return { lowHz: real ? centerHz : centerHz - sampleRateHz / 2, highHz: centerHz + sampleRateHz / 2 };
}
