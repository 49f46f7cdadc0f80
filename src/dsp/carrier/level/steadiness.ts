// How far a signal's amplitude is from the constant that the fit assumed.
import { dbToPower } from '../../../common/decibels';
import { sum } from '../../../common/vectors';
import { clamp } from '../../statistics';
import type { Carrier } from '../estimate';
import { isPlainLine, isStraight, type Signal } from '../fit/signal';
import type { KeyDown } from './key-down';
import { beyondNoise, blocksOf, fastVarianceOf, meanOf, slowVariance, stepIn } from './residue';

/** The relative variance of power that counts as unsteady: 0.3 dB rms. */
export const MAX_SLOW_VARIANCE = 0.005;
/** Less than this during a key-up is leakage through the key, and no level of its own. */
export const KEY_LEAKAGE = dbToPower(-45);
/** A change within this time is a beat or a ragged envelope. A slower one is fading. */
export const FAST_S = 0.06;
const LEVEL_SIGMAS = 5;

export interface Steadiness {
  /** The relative variance of the amplitude from moment to moment, beyond the noise. That of noise itself is 0.27. */
  raggedness: number;
  /** The relative variance of the power over seconds, beyond the noise. */
  fading: number;
  /** Whether what passed for a key-up is a lower level. */
  stepped: boolean;
  change: Carrier['change'];
}

/** Where a lone key-up at either end leaves a level of its own, the sample at which that begins or ends. */
function stepAtKeyUp(signal: Signal, { keyUps, throughout, noise }: KeyDown): number | null {
  if (keyUps.length !== 1 || !isStraight(signal)) return null;
  const [{ from, to }] = keyUps;
  if (from > 0 && to < throughout.values.length) return null;
  const up = { values: throughout.values.subarray(from, to), weights: throughout.weights.subarray(from, to) };
  const least = Math.max(KEY_LEAKAGE * signal.amplitude ** 2, (LEVEL_SIGMAS ** 2 * noise) / sum(up.weights));
  return meanOf(up) > Math.sqrt(least) ? from || to : null;
}

/** `floorDensity` is the noise beside the signal, which a hump does not raise. */
function raggednessOf(
  { along, throughout, weight, duty, noise }: KeyDown,
  rateHz: number,
  floorDensity: number,
): number {
  const blocks = blocksOf(along, clamp(FAST_S * rateHz, 1, weight / 8));
  const count = blocks.values.length;
  // Neighbouring differences share a block, which leaves two in three of them free.
  const whileDown = beyondNoise(fastVarianceOf(blocks), (floorDensity * rateHz * count) / 2 / weight, count / 1.5);
  // The troughs of a beat can pass for key-ups, but they are not empty.
  const up = { values: along.values, weights: throughout.weights.map((each, n) => each - along.weights[n]) };
  const upWeight = sum(up.weights);
  return whileDown + (upWeight > 1 ? (1 - duty) * beyondNoise(Math.max(0, meanOf(up)) ** 2, noise / upWeight, 1) : 0);
}

export function steadinessOf(signal: Signal, down: KeyDown, rateHz: number, floorDensity: number): Steadiness {
  const { along, noise, weight } = down;
  const minWeight = clamp(FAST_S * rateHz, 1, weight / 4);
  // A relative change of power is twice that of amplitude.
  const ofPower = (variance: number): number => (4 * variance) / signal.amplitude ** 2;
  const step = stepIn(along, noise, minWeight);
  const lowerAt = stepAtKeyUp(signal, down);
  const matters = step !== null && ofPower(step.variance) > MAX_SLOW_VARIANCE / 4;
  const change = lowerAt === null ? (matters ? step : null) : { at: lowerAt, abrupt: true };
  return {
    // A plain line is untouched by whatever lies beside it.
    raggedness: isPlainLine(signal) ? 0 : raggednessOf(down, rateHz, floorDensity) / signal.amplitude ** 2,
    fading: ofPower(Math.max(slowVariance(along, noise, minWeight), step?.variance ?? 0)),
    stepped: lowerAt !== null,
    change: change ? { atS: change.at / rateHz, abrupt: change.abrupt } : undefined,
  };
}
