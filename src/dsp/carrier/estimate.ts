import type { ReadingFlag } from '../../common/reading';
import type { FrequencyRange } from '../../common/samples';
import { distanceHz } from './stretch';

export const TRAITS = ['gap', 'unsteady', 'weak', 'keyed', 'drifting'] as const satisfies ReadingFlag[];

/** What the samples say of a carrier. Each is also a flag of the reading. */
export type Traits = Record<(typeof TRAITS)[number], boolean>;

/** Powers are linear, with 1 at full scale, and have the noise removed. */
export interface Carrier {
  offsetHz: number;
  /** The frequencies that it visits. */
  extent: FrequencyRange;
  /** While it is on. */
  power: number;
  meanPower: number;
  /** The time that `power` rests on. */
  onS: number;
  /** Relative standard errors of `power`: the part that more time averages away, and the part that it does not. */
  randomError: number;
  methodError: number;
  noiseDensity: number;
  is: Traits;
  /** When the key last went up, if it is still up at the end. */
  offSinceS?: number;
  /** When a new level began. An `abrupt` change is one step between two steady levels. */
  change?: { atS: number; abrupt: boolean };
}

/** Carriers that come this close are at one frequency. */
export const SAME_FREQUENCY_HZ = 0.5;
/** The tones of one station lie within this of each other, and their powers within this ratio. */
export const SHIFT_HZ = 5;
const SAME_POWER = 1.25;

/** Whether two carriers, seen one after the other, are one station. */
export function isSameStation(a: Carrier, b: Carrier, slackHz = 0): boolean {
  const alike = Math.max(a.power / b.power, b.power / a.power) < SAME_POWER;
  return distanceHz(a.extent, b.extent) < (alike ? SHIFT_HZ : SAME_FREQUENCY_HZ) + slackHz;
}

/** Something that stands above the noise but is no carrier. One may be buried in it. */
export type Clutter = Pick<Carrier, 'extent' | 'power'>;

/** All that a stretch holds within the search. */
export interface Census {
  durationS: number;
  noiseDensity: number;
  /** A steady carrier of this power would have been seen. */
  limitPower: number;
  carriers: Carrier[];
  clutter: Clutter[];
  /** How many fits it took. */
  fits: number;
}

/** A census with one carrier chosen, and the time in the stream at which it starts. */
export interface Estimate extends Census {
  carrier: Carrier | null;
  startS: number;
  /** Beyond the carrier's traits. */
  flags: ReadingFlag[];
}

export const withFlags = (estimate: Estimate, ...flags: ReadingFlag[]): Estimate => ({
  ...estimate,
  flags: [...estimate.flags, ...flags],
});
