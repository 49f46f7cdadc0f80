import { sum } from '../common/vectors';

/** The value with this share of the others below it, by quickselect. Reorders `values`. */
export function quantileInPlace(values: Float32Array | Float64Array, share: number): number {
  const rank = Math.min(values.length - 1, Math.floor(share * values.length));
  for (let low = 0, high = values.length - 1; low < high;) {
    const pivot = values[rank];
    let up = low;
    let down = high;
    while (up <= down) {
      while (values[up] < pivot) up++;
      while (values[down] > pivot) down--;
      if (up > down) break;
      const held = values[up];
      values[up++] = values[down];
      values[down--] = held;
    }
    if (down < rank) low = up;
    if (rank < up) high = down;
  }
  return values[rank];
}

export const median = (values: ArrayLike<number>): number => quantileInPlace(new Float64Array(values), 0.5);

export const mean = (values: ArrayLike<number>): number => sum(values) / values.length;

export const clamp = (value: number, low: number, high: number): number => Math.min(high, Math.max(low, value));

/**
 * The mean of `count` independent noise powers, each of mean 1, exceeds this as rarely as a normal variable exceeds
 * `sigmas` (Wilson and Hilferty 1931). At 0 it is their median.
 */
export const gammaQuantile = (count: number, sigmas: number): number =>
  (1 - 1 / (9 * count) + sigmas / (3 * Math.sqrt(count))) ** 3;
