import { max, min, sum } from 'd3-array';
import jStat from 'jstat';

/** The share of a normal distribution that lies under this many standard deviations. */
export const normalCdf = (z: number): number => jStat.normal.cdf(z, 0, 1);

/** Weights that add up to 1, from their logarithms. */
export function normalised(logWeights: number[]): number[] {
  const top = max(logWeights) ?? NaN;
  const weights = logWeights.map((logWeight) => Math.exp(logWeight - top));
  const total = sum(weights);
  return weights.map((weight) => weight / total);
}

/** One normal distribution of a mixture. */
export interface Component {
  weight: number;
  mean: number;
  sigma: number;
}

const QUANTILE_TOLERANCE = 1e-5;

/** The value with this share of the mixture under it. By Newton's method, bisecting where that would overshoot. */
export function mixtureQuantile(mixture: Component[], share: number): number {
  let low = min(mixture, ({ mean, sigma }) => mean - 6 * sigma) ?? NaN;
  let high = max(mixture, ({ mean, sigma }) => mean + 6 * sigma) ?? NaN;
  const total = sum(mixture, ({ weight }) => weight);
  let value = sum(mixture, ({ weight, mean }) => weight * mean) / total;
  for (let step = Infinity; Math.abs(step) > QUANTILE_TOLERANCE; value += step) {
    let excess = -share * total;
    let density = 0;
    for (const { weight, mean, sigma } of mixture) {
      const z = (value - mean) / sigma;
      excess += weight * normalCdf(z);
      density += (weight * Math.exp((-z * z) / 2)) / (sigma * Math.sqrt(2 * Math.PI));
    }
    if (excess > 0) high = value;
    else low = value;
    const newton = value - excess / density;
    const converges = newton >= low && newton <= high && Math.abs(newton - value) < Math.abs(step) / 2;
    step = (converges ? newton : (low + high) / 2) - value;
  }
  return value;
}
