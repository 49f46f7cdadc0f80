// Measures one signal with the others removed, and says how far the measure can be trusted.
import { sum } from '../../../common/vectors';
import { clamp } from '../../statistics';
import type { Carrier, Traits } from '../estimate';
import { resolve, straightPhase } from '../fit/phase';
import { isClear, isStraight, type Signal } from '../fit/signal';
import { floorBeside } from '../spectrum/floor';
import type { Spectrum } from '../spectrum/spectrum';
import { durationOf, type Stretch } from '../stretch';
import { type KeyDown, keyDownOf } from './key-down';
import { motionOf } from './motion';
import { blocksOf, meanOf, meanSquareOf } from './residue';
import { FAST_S, MAX_SLOW_VARIANCE, steadinessOf } from './steadiness';

/** A line takes up this many cells of noise: one with its amplitude and phase, and half with its frequency. */
const FITTED_CELLS = 1.5;
/** Hand-speed keying puts its sidebands within this. */
const KEYING_BANDWIDTH_HZ = 16;
/** Less time on than this is a crash or a click. */
const MIN_ON_S = 0.2;
/** The raggedness that puts a followed phase in doubt, and that which it cannot have. A straight one bears more. */
const [ROUGH, RAGGED] = [0.01, 0.05];
/** The energy over the noise that a weak signal's line needs to be there at all, and a dot to be seen clearly. */
const [LEAST_ENERGY, CLEAR_DOT] = [10, 12];

/** With its relative variance from noise, and its relative error from the method. */
interface Power {
  power: number;
  variance: number;
  error: number;
}

/** The coherent estimate, which reaches the Cramér–Rao bound. */
function straightPower({ amplitude }: Signal, { weight, signalToNoise }: KeyDown): Power {
  const energy = signalToNoise * weight;
  return { power: amplitude ** 2 * (1 - FITTED_CELLS / energy), variance: 2 / energy, error: 0 };
}

/** A followed phase has errors, which take from the part along it. The whole power less the noise has none. */
function followedPower({ amplitude, phase }: Signal, down: KeyDown, alone: Stretch): Power {
  const { along, weight, signalToNoise } = down;
  const blockWeight = Math.round(clamp(1 / signalToNoise, 1, phase.reach / 3));
  const parts = Object.values(resolve(alone.iq, straightPhase(alone, phase.hz).phasor));
  const whole = sum(parts.map((values) => meanSquareOf(blocksOf({ values, weights: along.weights }, blockWeight))));
  const power = whole - (2 * meanSquareOf(along, meanOf(along))) / blockWeight;
  // It falls short of the part along the phase only where something else is left. Either of them may then be off.
  const error = Math.max(0, 1 - power / amplitude ** 2) / 2;
  const variance = (2 + 1 / (signalToNoise * blockWeight)) / (signalToNoise * weight);
  return { power: power + error * amplitude ** 2, variance, error };
}

/** Whether a line is strong enough that the sidebands of keying, about as strong in all, would stand out. */
const wouldShowKeying = (energy: number, durationS: number): boolean =>
  energy > Math.max(50, 9 * Math.sqrt(KEYING_BANDWIDTH_HZ * durationS));

/** `alone` and `rest` are as for `keyDownOf`. Null if the signal is no carrier. */
export function measure(signal: Signal, alone: Stretch, rest: Spectrum): Carrier | null {
  const { rateHz, weights } = alone;
  const { reach, hz } = signal.phase;
  const durationS = durationOf(alone);
  const down = keyDownOf(signal, alone, rest);
  const { duty, keyUps, signalToNoise } = down;
  const energy = signalToNoise * down.weight;
  const strong = wouldShowKeying(energy, durationS);
  if (!(strong || energy * duty > LEAST_ENERGY) || duty * durationS < Math.min(MIN_ON_S, durationS / 4)) return null;

  const { raggedness, fading, stepped, change } = steadinessOf(signal, down, rateHz, floorBeside(rest, hz).density);
  const clearPhase = isClear(reach, signalToNoise);
  // Any band of noise can be followed fast and dimly, and looks smoother once its many dips pass for key-ups.
  const chopped = keyUps.length > Math.max(3, durationS);
  const noiseLike = raggedness > (chopped ? ROUGH : RAGGED) || (!clearPhase && reach < (FAST_S / 2) * rateHz);
  if (noiseLike && !isStraight(signal)) return null;

  const { power, variance, error } = isStraight(signal)
    ? straightPower(signal, down)
    : followedPower(signal, down, alone);
  const { offsetHz, extent, drifting, jumps } = motionOf(signal, alone, signalToNoise);
  const dotEnergy = (signalToNoise * sum(weights) * duty) / (keyUps.length + 1);
  const is: Traits = {
    gap: jumps,
    unsteady: stepped || fading > MAX_SLOW_VARIANCE || raggedness > (isStraight(signal) ? RAGGED : ROUGH),
    weak: !strong || dotEnergy < CLEAR_DOT || !clearPhase,
    keyed: keyUps.length > 0 && !stepped,
    drifting,
  };
  // Noise hides an edge, which then counts as partly on. However strong the signal, a little of its ringing counts.
  const edgeError = (keyUps.length / (duty * weights.length)) * (0.01 + 1 / (3 + signalToNoise));
  const lastUp = keyUps.at(-1);
  return {
    offsetHz,
    extent,
    power,
    meanPower: power * duty,
    onS: duty * durationS,
    randomError: Math.sqrt(variance * (signal.keying ? 1 + CLEAR_DOT / dotEnergy : 1)),
    methodError: Math.hypot(Math.sqrt(fading) / 2, raggedness, edgeError, error),
    noiseDensity: down.noiseDensity,
    is,
    offSinceS: lastUp?.to === weights.length ? lastUp.from / rateHz : undefined,
    change,
  };
}
