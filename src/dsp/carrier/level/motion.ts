// What a signal's phase says of its frequency, and of lost samples.
import type { FrequencyRange } from '../../../common/samples';
import { mean } from '../../statistics';
import { isStraight, type Signal } from '../fit/signal';
import { around, durationOf, type Stretch } from '../stretch';

export interface Motion {
  offsetHz: number;
  extent: FrequencyRange;
  drifting: boolean;
  /** Whether the phase jumps, as it does where samples were lost. */
  jumps: boolean;
}

/** A jump is at least this far from no change, and half as far from BPSK's reversal. */
const MIN_JUMP_RAD = 0.5;
/** Jumps that come more often than this are the signal's own way. */
const JUMPS_PER_S = 0.3;

const wrapped = (rad: number): number => rad - 2 * Math.PI * Math.round(rad / (2 * Math.PI));

/** How far the phase turns over each `lag` samples, beyond its mean rate. NaN where the key is up. */
function turns({ phase, keying }: Signal, { weights, rateHz }: Stretch, lag: number, hop: number): Float64Array {
  const { phasor, hz } = phase;
  const clear = (n: number): boolean => weights[n] > 0.3 && (!keying || keying.key[n] > 0.9);
  return new Float64Array(Math.max(0, Math.ceil((weights.length - lag) / hop))).map((_, step) => {
    const [from, to] = [step * hop, step * hop + lag];
    if (!clear(from) || !clear(to)) return NaN;
    const re = phasor[2 * to] * phasor[2 * from] + phasor[2 * to + 1] * phasor[2 * from + 1];
    const im = phasor[2 * to + 1] * phasor[2 * from] - phasor[2 * to] * phasor[2 * from + 1];
    return wrapped(Math.atan2(im, re) - (2 * Math.PI * hz * lag) / rateHz);
  });
}

/** A change of frequency takes the turn from one value to another. A jump takes it away and back. */
function hasJumps(signal: Signal, stretch: Stretch, noiseRad: number, swingRad: number): boolean {
  const hop = signal.phase.reach;
  const found = turns(signal, stretch, 3 * hop, hop);
  let [jumps, reversals] = [0, 0];
  for (let n = 4; n < found.length - 4; n++) {
    const [before, after] = [found[n - 4], found[n + 4]];
    const jump = Math.abs(wrapped(found[n] - before));
    const steady = Math.abs(wrapped(after - before)) < jump / 4;
    if (!steady || jump < Math.max(MIN_JUMP_RAD, 10 * noiseRad, swingRad)) continue;
    const whole = Math.max(...[0, 1, 2, 3].map((k) => Math.abs(wrapped(found[n + k] - before)) || 0));
    if (whole < Math.PI - Math.max(MIN_JUMP_RAD / 2, 5 * noiseRad)) jumps++;
    else reversals++;
    n += 4;
  }
  return jumps > reversals && jumps <= Math.max(1, JUMPS_PER_S * durationOf(stretch));
}

/** `signalToNoise` is that of one sample. */
export function motionOf(signal: Signal, stretch: Stretch, signalToNoise: number): Motion {
  const { hz, reach } = signal.phase;
  const durationS = durationOf(stretch);
  const still = { offsetHz: hz, extent: around(hz, 0.25 / durationS), drifting: false, jumps: false };
  if (isStraight(signal)) return still;
  const lag = Math.ceil(reach / 2);
  const hzPerRad = stretch.rateHz / (2 * Math.PI * lag);
  const sorted = turns(signal, stretch, lag, Math.ceil(lag / 2))
    .filter((turn) => !Number.isNaN(turn))
    .sort();
  if (sorted.length === 0) return still;

  // The outer tenths hold the reversals and the noise. An even sweep reaches a further eighth on each side.
  const inner = sorted.subarray(Math.floor(0.1 * sorted.length), Math.ceil(0.9 * sorted.length));
  const [low, high] = [inner[0], inner[inner.length - 1]];
  const noiseRad = 1 / Math.sqrt(3 * reach * signalToNoise);
  const drifting = high - low > 4 * noiseRad && (high - low) * hzPerRad > 0.5 / durationS;
  const offsetHz = hz + mean(inner) * hzPerRad;
  return {
    offsetHz,
    extent: drifting
      ? around(hz + ((low + high) / 2) * hzPerRad, 0.65 * (high - low) * hzPerRad)
      : around(offsetHz, 1 / durationS),
    drifting,
    jumps: hasJumps(signal, stretch, noiseRad, drifting ? 12 * (high - low) : 0),
  };
}
