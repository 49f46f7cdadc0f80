import { sum } from '../../common/vectors';
import { clamp } from '../statistics';
import type { Level } from './levels';

/** Windows that overlap by half share some noise. */
const OVERLAP = 1.35;
/** Fewer levels than this give a mean, and no curve. */
export const LEAST_FITTED = 4;

export interface Extreme {
  power: number;
  /** The standard error of `power`, from the noise or from the scatter, whichever is more. */
  error: number;
  timeS: number;
  /** The fitted power at the level nearest to the extreme, which may lie in a pause. */
  seenPower: number;
  /** The power at the fitted curve's vertex, which differs from `power` when the levels end short of it. */
  vertexPower: number;
}

/** Of a level's power, when the carrier's is `power`. */
const varianceOf = ({ noise }: Level, power: number): number => OVERLAP * noise * (2 * Math.max(0, power) + noise);

/**
 * The top or bottom of a least-squares parabola through some levels. Near its peak and its null, a turning loop's
 * power is a parabola in time; and a fit, unlike the highest or lowest level, is not biased by noise.
 */
export function fitExtreme(levels: readonly Level[], kind: 'peak' | 'null'): Extreme {
  // A weight that came from a level's own power would favour those that read low.
  const beside = (n: number): number => ((levels[n - 1] ?? levels[n]).power + (levels[n + 1] ?? levels[n]).power) / 2;
  const weights = levels.map((level, n) => 1 / varianceOf(level, beside(n)));
  const total = sum(weights);
  const weighted = (term: (timeS: number, power: number) => number): number =>
    sum(levels.map(({ timeS, power }, n) => weights[n] * term(timeS, power))) / total;
  const mean = weighted((_, power) => power);
  const middle = weighted((t) => t);
  if (levels.length < LEAST_FITTED) {
    const error = Math.sqrt(
      Math.max(
        1 / total,
        weighted((_, power) => (power - mean) ** 2),
      ),
    );
    return { power: mean, error, timeS: middle, seenPower: mean, vertexPower: mean };
  }

  // With these weights 1, t and the bend are orthogonal, so each coefficient is a plain projection.
  const spread = weighted((t) => (t - middle) ** 2);
  const skew = weighted((t) => (t - middle) ** 3) / spread;
  const bend = (t: number): number => (t - middle) ** 2 - skew * (t - middle) - spread;
  const bendSpread = weighted((t) => bend(t) ** 2);
  const slope = weighted((t, power) => power * (t - middle)) / spread;
  const sign = kind === 'peak' ? -1 : 1;
  const curvature = sign * Math.max(0, (sign * weighted((t, power) => power * bend(t))) / bendSpread);
  const curve = (t: number): number => mean + slope * (t - middle) + curvature * bend(t);

  const straightTo = sign * slope > 0 ? -Infinity : Infinity;
  const vertex = curvature === 0 ? straightTo : middle + (skew - slope / curvature) / 2;
  const [firstS, lastS] = [levels[0].timeS, levels[levels.length - 1].timeS];
  const timeS = clamp(vertex, firstS, lastS);
  const scatter = (total * weighted((t, power) => (power - curve(t)) ** 2) * OVERLAP) / (levels.length - 3);
  const leverage = 1 + (timeS - middle) ** 2 / spread + bend(timeS) ** 2 / bendSpread;
  return {
    power: curve(timeS),
    error: Math.sqrt((Math.max(1, scatter) * leverage) / total),
    timeS,
    seenPower: sign * levels.reduce((best, level) => Math.min(best, sign * curve(level.timeS)), Infinity),
    vertexPower: curve(clamp(vertex, 2 * firstS - lastS, 2 * lastS - firstS)),
  };
}
