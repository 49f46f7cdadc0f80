import { mean, quantileInPlace } from '../../statistics';
import type { Band } from '../stretch';

/** The noise is judged over this time on either side of a sample. */
const REACH_S = 0.006;
/** Noise alone seldom reaches this multiple of its lower quartile in so short a time. */
const CRASH = 3;
/** Weighting scatters the signals themselves, so a crash must also reach this share of their power. */
const SIGNAL_SHARE = 0.01;
/** Keeps the weights finite where there is no noise at all. */
const LEAST_SHARE = 1e-3;
/** What stands this far above the noise of the moment is signal. */
const OUTSHINE = 10;

/** The power around each sample. */
function runningPower(iq: Float32Array, reach: number): Float64Array {
  const count = iq.length / 2;
  const sums = new Float64Array(count + 1);
  for (let n = 0; n < count; n++) sums[n + 1] = sums[n] + iq[2 * n] * iq[2 * n] + iq[2 * n + 1] * iq[2 * n + 1];
  const power = new Float64Array(count);
  for (let n = 0; n < count; n++) {
    const from = Math.max(0, n - reach);
    const to = Math.min(count, n + reach + 1);
    power[n] = (sums[to] - sums[from]) / (to - from);
  }
  return power;
}

export interface Crashes {
  /** For each sample, the usual noise power over its own. */
  weights: Float64Array;
  /** The power of the band's signals over that of its usual noise. */
  signalToNoise: number;
}

/** Lightning shows in the bands on both sides at once, and another station in one at most, so the quieter decides. */
export function findCrashes({ iq, rateHz }: Band, sides: Float32Array[]): Crashes {
  const weights = new Float64Array(iq.length / 2).fill(1);
  if (sides.length === 0) return { weights, signalToNoise: 0 };
  const reach = Math.ceil(REACH_S * rateHz);
  const [noise, other = noise] = sides.map((side) => runningPower(side, reach));
  for (let n = 0; n < noise.length; n++) noise[n] = Math.min(noise[n], other[n]);

  const sampled = new Float64Array(Math.ceil(noise.length / reach)).map((_, n) => noise[n * reach]);
  const signals = sampled.map((power, n) =>
    Math.max(0, iq[2 * n * reach] ** 2 + iq[2 * n * reach + 1] ** 2 - OUTSHINE * power),
  );
  const quiet = quantileInPlace(sampled, 0.25);
  const usual = quiet + SIGNAL_SHARE * mean(signals);
  for (let n = 0; n < noise.length && usual > 0; n++) {
    if (noise[n] > CRASH * usual) weights[n] = 1 / (1 + 1.5 * (noise[n] / usual - CRASH));
  }
  return { weights, signalToNoise: mean(signals) / (quiet + LEAST_SHARE * usual || 1) };
}
