// The test of a fit: does what it leaves along the signal's phase look like noise?
import { dot, squaresAbout, sum } from '../../../common/vectors';
import { gammaQuantile } from '../../statistics';

/** Values, each with the inverse of its variance relative to the noise. */
export interface Series {
  values: Float64Array;
  weights: Float64Array;
}

const SIGMAS = 4;
/** The noise's own estimate is good to a tenth or so. */
const NOISE_MARGIN = 0.25;
const STEP_SIGMAS = 5.5;
/** A step explains all of the variance between two steady levels, but only three quarters of a ramp's. */
const ABRUPT_SHARE = 0.88;
const SLOW_BLOCKS = [2, 4, 16];

/** The means of runs that each hold this much weight. */
export function blocksOf({ values, weights }: Series, blockWeight: number): Series {
  const total = sum(weights);
  const count = Math.max(1, Math.round(total / blockWeight));
  const each = total / count;
  const blocks = { values: new Float64Array(count), weights: new Float64Array(count) };
  for (let n = 0, before = 0; n < values.length; before += weights[n++]) {
    const block = Math.min(count - 1, Math.floor((before + weights[n] / 2) / each));
    blocks.values[block] += weights[n] * values[n];
    blocks.weights[block] += weights[n];
  }
  for (let n = 0; n < count; n++) blocks.values[n] /= blocks.weights[n] || 1;
  return blocks;
}

export const meanOf = ({ values, weights }: Series): number => dot(weights, values) / sum(weights);

export const meanSquareOf = ({ values, weights }: Series, about = 0): number =>
  squaresAbout(values, weights, about) / sum(weights);

/** Half the mean square of the differences between neighbours: the variance, less any slow part of it. */
export function fastVarianceOf({ values, weights }: Series): number {
  let squares = 0;
  let total = 0;
  for (let n = 1; n < values.length; n++) {
    const weight = Math.min(weights[n], weights[n - 1]);
    squares += (weight * (values[n] - values[n - 1]) ** 2) / 2;
    total += weight;
  }
  return squares / (total || 1);
}

/** A variance less what noise gives it; 0 where noise may be all of it. */
export function beyondNoise(variance: number, fromNoise: number, freedoms: number): number {
  const byChance = gammaQuantile(Math.max(1, freedoms / 2), SIGMAS) + NOISE_MARGIN;
  return variance > byChance * fromNoise ? variance - fromNoise : 0;
}

/** The variance among a few long blocks that is not from noise: fading. `noise` is the variance at weight 1. */
export function slowVariance(series: Series, noise: number, minBlockWeight: number): number {
  const total = sum(series.weights);
  const level = meanOf(series);
  const variances = SLOW_BLOCKS.filter((count) => count === 2 || total / count >= minBlockWeight).map((count) =>
    beyondNoise(meanSquareOf(blocksOf(series, total / count), level), (noise * (count - 1)) / total, count - 1),
  );
  return Math.max(...variances);
}

export interface Step {
  at: number;
  variance: number;
  /** Whether the level is steady on both sides. */
  abrupt: boolean;
}

/** The one step that explains most, if noise could not have made it. */
export function stepIn(series: Series, noise: number, minWeight: number): Step | null {
  const { values, weights } = series;
  const total = sum(weights);
  const whole = meanOf(series) * total;
  const step = { at: 0, before: 0, after: 0, variance: 0 };
  for (
    let n = 0, head = 0, headWeight = 0;
    n < values.length;
    head += weights[n] * values[n], headWeight += weights[n++]
  ) {
    if (headWeight < minWeight || total - headWeight < minWeight) continue;
    const before = head / headWeight;
    const after = (whole - head) / (total - headWeight);
    const variance = ((before - after) ** 2 * headWeight * (total - headWeight)) / total ** 2;
    if (variance > step.variance) Object.assign(step, { at: n, before, after, variance });
  }
  if (step.variance * total <= STEP_SIGMAS ** 2 * noise) return null;
  const levelled = values.map((value, n) => (n < step.at ? value : value + step.before - step.after));
  const abrupt = slowVariance({ values: levelled, weights }, noise, minWeight) < (1 / ABRUPT_SHARE - 1) * step.variance;
  return { at: step.at, variance: step.variance, abrupt };
}
