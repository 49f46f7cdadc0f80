// A loop that turns back short of its null makes a dip too. Only in a true null does the carrier's phase swing over.
import { sum } from '../../common/vectors';
import { clamp } from '../statistics';
import { around, type Landmark } from './landmarks';
import type { Level } from './levels';

/** The phase is read until the power is this many times the dip's: 45° on each side of a true null. */
const REACH = 2;
/** Shares of a true null's swing: above the first the loop went through, and below the second it turned back. */
const [CROSSED, TURNED_BACK] = [0.45, 0.25];
/** A phase that strays further from the swing, as a share of it, is not steady enough to tell. */
const MOST_STRAY = 0.3;

/** 1 or −1 for the two ways through a null, 0 for a turn back, and null where the phase does not tell. */
export type Crossing = 1 | -1 | 0 | null;

export function crossingOf(dip: Landmark, floor: { power: number; timeS: number }): Crossing {
  if (floor.power <= 0) return null;
  const levels = around(dip, REACH * floor.power, 1);
  if (dip.before.length === 0 || dip.after.length === 0) return null;

  // Near a null the carrier's phasor moves along a straight line, so its length gives its angle.
  const expected = levels.map(
    ({ power, timeS }) =>
      Math.sign(timeS - floor.timeS) * Math.acos(Math.sqrt(floor.power / Math.max(floor.power, power))),
  );
  let phase = 0;
  const phases = levels.map(({ re, im }, n) => {
    const last = levels[Math.max(0, n - 1)];
    return (phase += Math.atan2(im * last.re - re * last.im, re * last.re + im * last.im));
  });

  const covariance = (a: number[], b: number[]): number =>
    sum(a.map((value, n) => value * b[n])) - (sum(a) * sum(b)) / a.length;
  const swing = covariance(expected, expected);
  const share = covariance(phases, expected) / swing;
  const stray = Math.sqrt(Math.max(0, covariance(phases, phases) / swing - share ** 2));
  if (!(stray <= MOST_STRAY)) return null;
  if (Math.abs(share) < TURNED_BACK) return 0;
  if (Math.abs(share) < CROSSED || Math.abs(share) > 1 / CROSSED) return null;
  return share > 0 ? 1 : -1;
}

/** The least power on the straight line between two levels' phasors, which holds however the loop's speed changed. */
export function leastBetween(from: Level, to: Level): number {
  const [re, im] = [to.re - from.re, to.im - from.im];
  const share = clamp(-(from.re * re + from.im * im) / (re * re + im * im), 0, 1);
  return (from.re + share * re) ** 2 + (from.im + share * im) ** 2;
}
