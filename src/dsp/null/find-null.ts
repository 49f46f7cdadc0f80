import { dbToPower } from '../../common/decibels';
import { sum } from '../../common/vectors';
import { clamp } from '../statistics';
import { type Crossing, crossingOf, leastBetween } from './crossing';
import { type Extreme, fitExtreme } from './extreme';
import { around, isPassed, type Landmark, shifted } from './landmarks';

/** A null counts as clear of the noise from this signal-to-noise ratio on, in a level's bandwidth. */
export const CLEAR_SNR = dbToPower(10);
/** A fit reaches this many rms noise amplitudes from its extreme: past the noise, but not into an uneven turn. */
export const FIT_STEPS = 6;
const AGREE_STEPS = 0.5;
/** A null in the noise is taken to be this many of them higher than it reads, which makes its depth a lower bound. */
const BOUND_STEPS = 1.3;
/** A null that is known no better than this, or lies this far under every level that was heard, is given as a bound. */
const CLEAR_RATIO = dbToPower(1);
/** Dips within this ratio of each other, and their errors, are the same null. */
const SAME_RATIO = dbToPower(0.2);
/** A pause this long can hide a null from a fit, if the turn is uneven. */
const HIDING_PAUSE_S = 0.5;

export interface Dip extends Extreme {
  landmark: Landmark;
  crossing: Crossing;
  /** The noise, or any stray signal if that is more. */
  noise: number;
  /** A pause beside it could hide a deeper null. */
  undercut: boolean;
}

export interface Null {
  power: number;
  /** `power` is an upper limit. */
  atMost: boolean;
  passed: boolean;
  /** Each time that the loop was in it, or may have been during a pause. */
  visits: Dip[];
}

/** `stray` is the power of whatever roughens the carrier's low levels. */
export function fitDip(landmark: Landmark, top: number, stray: number): Dip {
  const { power: bottom, noise } = landmark.level;
  const fit = (limit: number): Extreme => fitExtreme(around(landmark, limit, 2), 'null');
  // A deep null is brief, so its slopes help; but they are a parabola only if the turn was even, which shows in the
  // wide fit agreeing with the close one.
  const close = fit(shifted(bottom, noise, FIT_STEPS));
  const wide = fit(Math.min(top / 4, shifted(bottom, noise, 4 * FIT_STEPS)));
  const power = clamp(wide.power, shifted(close.power, noise, -AGREE_STEPS), shifted(close.power, noise, AGREE_STEPS));
  const best = { ...close, power, error: power === wide.power ? Math.min(wide.error, close.error) : close.error };
  const beside = around(landmark, -Infinity, 2);
  const pauses = beside
    .slice(1)
    .flatMap((next, n) => (next.timeS - beside[n].timeS > HIDING_PAUSE_S ? [[beside[n], next]] : []));
  return {
    ...best,
    seenPower: power + close.seenPower - close.power,
    landmark,
    crossing: crossingOf(landmark, best),
    noise: Math.max(noise, stray),
    undercut: pauses.some(([from, to]) => CLEAR_RATIO * leastBetween(from, to) < power),
  };
}

const isClear = ({ power, error, seenPower, noise, undercut }: Dip): boolean =>
  !undercut && power >= CLEAR_SNR * noise && Math.max(power + 2 * error, seenPower) <= CLEAR_RATIO * power;

const upperLimit = ({ power, error, seenPower, noise }: Dip): number =>
  Math.max(power + error, shifted(seenPower, noise, BOUND_STEPS));

/** The lowest of the dips, taken together with those that are as low: a hunt passes through one null many times. */
export function findNull(dips: readonly Dip[], top: number): Null {
  const lowest = dips.reduce((best, dip) => (upperLimit(dip) < upperLimit(best) ? dip : best));
  const visits = dips.filter(
    ({ power, error }) => power <= SAME_RATIO * lowest.power + 3 * Math.hypot(error, lowest.error),
  );
  const clear = visits.filter(isClear);
  const weights = clear.map(({ error }) => error ** -2);
  const mean = sum(clear.map(({ power }, n) => weights[n] * power)) / sum(weights);
  const atMost = !(mean <= SAME_RATIO * upperLimit(lowest));
  const power = atMost ? upperLimit(lowest) : mean;

  // Where the phase does not tell, the level must come up by 6 dB or half the depth, or find the same floor again.
  const between = visits.filter(({ landmark }) => isPassed(landmark));
  const risen = ({ landmark }: Dip): boolean => isPassed(landmark, Math.min(4, Math.sqrt(top / power)));
  const again = between.length > 2 && !between.some(({ crossing }) => crossing === 0);
  const passed = again || between.some((dip) => (dip.crossing === null ? risen(dip) : dip.crossing !== 0));
  const hidden = (dip: Dip): boolean => !isClear(dip) && dip.seenPower < top / 2 && isPassed(dip.landmark);
  return { power, atMost, passed, visits: dips.filter((dip) => visits.includes(dip) || hidden(dip)) };
}
