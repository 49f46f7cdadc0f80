import { quantileInPlace } from '../../statistics';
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

/** Lowers each of `least` to the power around that sample. */
function lowerToRunningPower(least: Float64Array, iq: Float32Array, reach: number): void {
  const count = least.length;
  let total = 0;
  for (let n = -reach; n < count; n++) {
    const added = 2 * (n + reach);
    const dropped = 2 * (n - reach - 1);
    if (added < iq.length) total += iq[added] * iq[added] + iq[added + 1] * iq[added + 1];
    if (dropped >= 0) total -= iq[dropped] * iq[dropped] + iq[dropped + 1] * iq[dropped + 1];
    if (n >= 0)
      least[n] = Math.min(least[n], Math.max(0, total) / (Math.min(count, n + reach + 1) - Math.max(0, n - reach)));
  }
}

/** Some of the noise powers, and the mean power of the band's signals at those moments. */
function sampleEvery(step: number, noise: Float64Array, iq: Float32Array): { sampled: Float64Array; signals: number } {
  const sampled = new Float64Array(Math.ceil(noise.length / step));
  let total = 0;
  for (let n = 0, at = 0; n < sampled.length; n++, at += step) {
    sampled[n] = noise[at];
    total += Math.max(0, iq[2 * at] * iq[2 * at] + iq[2 * at + 1] * iq[2 * at + 1] - OUTSHINE * noise[at]);
  }
  return { sampled, signals: total / sampled.length };
}

function indexesAbove(values: Float64Array, limit: number): number[] {
  const indexes = [];
  for (let n = 0; n < values.length; n++) if (values[n] > limit) indexes.push(n);
  return indexes;
}

export interface Crashes {
  /** For each sample, the usual noise power over its own. */
  weights: Float64Array;
  /** The samples whose weight is under 1. */
  samples: number[];
  /** The power of the band's signals over that of its usual noise. */
  signalToNoise: number;
}

/** Lightning shows in the bands on both sides at once, and another station in one at most, so the quieter decides. */
export function findCrashes({ iq, rateHz }: Band, sides: Float32Array[]): Crashes {
  const weights = new Float64Array(iq.length / 2).fill(1);
  if (sides.length === 0) return { weights, samples: [], signalToNoise: 0 };
  const reach = Math.ceil(REACH_S * rateHz);
  const noise = new Float64Array(weights.length).fill(Infinity);
  for (const side of sides) lowerToRunningPower(noise, side, reach);

  const { sampled, signals } = sampleEvery(reach, noise, iq);
  const quiet = quantileInPlace(sampled, 0.25);
  const usual = quiet + SIGNAL_SHARE * signals;
  const samples = usual > 0 ? indexesAbove(noise, CRASH * usual) : [];
  for (const n of samples) weights[n] = 1 / (1 + 1.5 * (noise[n] / usual - CRASH));
  return { weights, samples, signalToNoise: signals / (quiet + LEAST_SHARE * usual || 1) };
}
