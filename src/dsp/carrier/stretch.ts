import type { FrequencyRange } from '../../common/samples';

/** Interleaved I/Q. Its frequencies are offsets from the channel's centre. */
export interface Band {
  iq: Float32Array;
  rateHz: number;
  /** Where the band is flat and holds no mirror. */
  usable: FrequencyRange;
}

/** A piece of the narrow channel, in which the noise is white. */
export interface Stretch extends Omit<Band, 'iq'> {
  iq: Float64Array;
  /** For each sample, the usual noise power over its own: 1, or less during a static crash. */
  weights: Float64Array;
  /** Where the carrier may be. */
  search: FrequencyRange;
}

export const durationOf = ({ iq, rateHz }: Stretch): number => iq.length / 2 / rateHz;

/** How far apart two ranges are; 0 where they overlap. */
export const distanceHz = (a: FrequencyRange, b: FrequencyRange): number =>
  Math.max(0, a.lowHz - b.highHz, b.lowHz - a.highHz);

export const around = (hz: number, reachHz = 0): FrequencyRange => ({ lowHz: hz - reachHz, highHz: hz + reachHz });

/** Stands in for no noise at all, far below the rounding of any sample. */
export const LEAST_NOISE = 1e-30;
/** A signal is taken to stay this close to its strongest line. */
export const SIGNAL_REACH_HZ = 20;
