import { scale, sum } from '../common/vectors';

/** ln I₀(x), the modified Bessel function: its power series, then its asymptotic one. */
function logBesselI0(x: number): number {
  if (x > 30) return x - 0.5 * Math.log(2 * Math.PI * x) + 1 / (8 * x);
  let sum = 1;
  for (let k = 1, term = 1; term > 1e-12 * sum; k++) {
    term *= (x * x) / (4 * k * k);
    sum += term;
  }
  return Math.log(sum);
}

export function kaiser(length: number, beta: number): Float64Array {
  const middle = (length - 1) / 2;
  const peak = logBesselI0(beta);
  return new Float64Array(length).map((_, n) =>
    Math.exp(logBesselI0(beta * Math.sqrt(1 - ((n - middle) / (middle || 1)) ** 2)) - peak),
  );
}

export const hann = (length: number): Float64Array =>
  new Float64Array(length).map((_, n) => Math.sin((Math.PI * (n + 0.5)) / length) ** 2);

/** The four-term Blackman–Harris window (Harris 1978): sidelobes at −92 dB, main lobe ±4 bins. */
export function blackmanHarris(length: number): Float64Array {
  const window = new Float64Array(length);
  for (let n = 0; n < length; n++) {
    const c = Math.cos((2 * Math.PI * (n + 0.5)) / length);
    window[n] = 0.35875 - 0.48829 * c + 0.14128 * (2 * c * c - 1) - 0.01168 * (4 * c * c - 3) * c;
  }
  return window;
}

/** Its equivalent noise bandwidth. */
export const BLACKMAN_HARRIS_NOISE_BINS = 2.0044;

/** Scales a window, or a filter's taps, in place so that a tone keeps its amplitude. */
export const unitGain = (weights: Float64Array): Float64Array => scale(weights, 1 / sum(weights));
