// Whether a second signal is a station of its own, or only a part of the first that the fit left over.
import { SHIFT_HZ } from '../estimate';
import type { Stretch } from '../stretch';
import { type Mixture, without } from './mixture';
import { isPlainLine, isStraight, type Signal } from './signal';

/** Signals that keep in step for this long cannot be told from one that fades. */
const IN_STEP_S = 0.3;
/** A sideband has at most this share of its carrier's amplitude. Those of regular dots have 2/π. */
const SIDEBAND = 0.7;
/** What a fit leaves of a signal stays under this share of its amplitude 1 Hz away, and falls with the distance. */
const SKIRT = { line: 0.01, modulated: 0.1 };

/** Whether two signals keep in step or opposed, as two parts of one fading or keyed carrier do. */
function inStep(a: Signal, b: Signal, { rateHz }: Stretch): boolean {
  const [x, y] = [a.waveform, b.waveform];
  const block = 2 * Math.round(IN_STEP_S * rateHz);
  let [together, most] = [0, 0];
  for (let start = 0; start < x.length; start += block) {
    let [re, im] = [0, 0];
    for (let n = start; n < Math.min(x.length, start + block); n += 2) {
      const along = x[n] * y[n] + x[n + 1] * y[n + 1];
      const across = x[n + 1] * y[n] - x[n] * y[n + 1];
      re += along * along - across * across;
      im += 2 * along * across;
      most += along * along + across * across;
    }
    together += Math.hypot(re, im);
  }
  return together > 0.7 * most;
}

/** Whether one is on only while the other is off, as the tones of one FSK station are. */
export function takeTurns({ keying: a }: Signal, { keying: b }: Signal): boolean {
  if (!a || !b) return false;
  let [both, first, second] = [0, 0, 0];
  for (let n = 0; n < a.key.length; n++) {
    both += a.key[n] * b.key[n];
    first += a.key[n];
    second += b.key[n];
  }
  return both * a.key.length < 0.3 * first * second;
}

/** Whether a stretch holds the mirror image that would make a signal a sideband of a carrier's amplitude. */
function hasTwin({ waveform }: Signal, carrier: Signal, { iq, weights }: Stretch): boolean {
  const { phasor } = carrier.phase;
  let [re, energy] = [0, 0];
  for (let n = 0; n < iq.length; n += 2) {
    const weight = weights[n >> 1];
    const productRe = iq[n] * waveform[n] - iq[n + 1] * waveform[n + 1];
    const productIm = iq[n] * waveform[n + 1] + iq[n + 1] * waveform[n];
    const twiceRe = phasor[n] * phasor[n] - phasor[n + 1] * phasor[n + 1];
    const twiceIm = 2 * phasor[n] * phasor[n + 1];
    re += weight * (productRe * twiceRe + productIm * twiceIm);
    energy += weight * (waveform[n] * waveform[n] + waveform[n + 1] * waveform[n + 1]);
  }
  return re > energy / 2;
}

/** Modulation puts a sideband on either side of a carrier, and a neighbour is on one side only. */
export function isSideband(signal: Signal, carrier: Signal, mixture: Mixture): boolean {
  const small = mixture.signals.filter(({ amplitude }) => amplitude < SIDEBAND * carrier.amplitude);
  if (!small.includes(signal)) return false;
  const { rest } = small.reduce((left, other) => (other === signal ? left : without(left, other)), mixture);
  return hasTwin(signal, carrier, rest);
}

/** A signal that has taken a part of a stronger one, which would then read wrong. */
export function intruderIn(mixture: Mixture): Signal | undefined {
  const { signals, rest } = mixture;
  const robs = (a: Signal, b: Signal): boolean =>
    a !== b && a.amplitude <= b.amplitude && (inStep(a, b, rest) || (isStraight(b) && isSideband(a, b, mixture)));
  return signals.find((a) => signals.some((b) => robs(a, b)));
}

/** Whether a signal is only something that a stronger one brings with it. */
export function isOffspring(signal: Signal, mixture: Mixture): boolean {
  return mixture.signals.some((parent) => {
    if (parent.amplitude <= signal.amplitude) return false;
    const apartHz = Math.abs(parent.phase.hz - signal.phase.hz);
    const skirt = SKIRT[isPlainLine(parent) ? 'line' : 'modulated'] / Math.max(1, apartHz, apartHz ** 2 / SHIFT_HZ);
    if (signal.amplitude < skirt * parent.amplitude) return true;
    return (apartHz < SHIFT_HZ && takeTurns(signal, parent)) || isSideband(signal, parent, mixture);
  });
}
