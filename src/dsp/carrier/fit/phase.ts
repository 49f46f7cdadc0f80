// Two ways to know a signal's phase at each sample: as one straight line, or by following it.
import { weighted } from '../../../common/vectors';
import { rotate } from '../../rotate';
import { clamp } from '../../statistics';
import { durationOf, type Stretch } from '../stretch';

const NEWTON_STEPS = 4;
const CONVERGED = 1e-5;

/** The weighted sum at a frequency, and the Newton step in hertz towards the peak of its size. */
function probe({ iq, weights, rateHz }: Stretch, hz: number): { re: number; im: number; stepHz: number } {
  const stepRe = Math.cos((2 * Math.PI * hz) / rateHz);
  const stepIm = -Math.sin((2 * Math.PI * hz) / rateHz);
  // prettier-ignore
  let turnRe = 1, turnIm = 0, re0 = 0, im0 = 0, re1 = 0, im1 = 0, re2 = 0, im2 = 0;
  for (let n = 0; n < weights.length; n++) {
    const t = n - weights.length / 2;
    const re = (iq[2 * n] * turnRe - iq[2 * n + 1] * turnIm) * weights[n];
    const im = (iq[2 * n] * turnIm + iq[2 * n + 1] * turnRe) * weights[n];
    const nextRe = turnRe * stepRe - turnIm * stepIm;
    turnIm = turnRe * stepIm + turnIm * stepRe;
    turnRe = nextRe;
    re0 += re;
    im0 += im;
    re1 += t * re;
    im1 += t * im;
    re2 += t * t * re;
    im2 += t * t * im;
  }
  const slope = re0 * im1 - im0 * re1;
  const curvature = re0 * re2 + im0 * im2 - re1 * re1 - im1 * im1;
  return { re: re0, im: im0, stepHz: curvature > 0 ? (slope / curvature) * (rateHz / (2 * Math.PI)) : 0 };
}

/** The phase of a signal, as I/Q of size 1. */
export interface Phase {
  hz: number;
  /** How many samples on either side it rests on. Infinite for a straight line. */
  reach: number;
  /** Each sample's phase as the others tell it, so that a sample's own noise cannot pass for signal. */
  phasor: Float64Array;
}

/** The maximum-likelihood frequency and phase (Rife and Boorstyn 1974), from a start within half a cell. */
export function straightPhase(stretch: Stretch, startHz: number): Phase {
  const maxStepHz = 0.3 / durationOf(stretch);
  let hz = startHz;
  let fit = probe(stretch, hz);
  for (let step = 0; step < NEWTON_STEPS && Math.abs(fit.stepHz) > CONVERGED * maxStepHz; step++) {
    hz += clamp(fit.stepHz, -maxStepHz, maxStepHz);
    fit = probe(stretch, hz);
  }
  // 1 + j is an eighth of a turn ahead, and √2 too long.
  const phasor = new Float64Array(stretch.iq.length).fill(1);
  rotate(phasor, hz / stretch.rateHz, Math.atan2(fit.im, fit.re) / (2 * Math.PI) - 1 / 8, Math.SQRT1_2);
  return { hz, reach: Infinity, phasor };
}

/** What it takes to follow the phase of whatever lies near a frequency, by a triangular average of any reach. */
export interface Follower {
  hz: number;
  rateHz: number;
  baseband: Float64Array;
  /** The running sum of the running sum, whose second difference is the triangular average. */
  sums: Float64Array;
}

export function followerAt(stretch: Stretch, hz: number): Follower {
  const { iq, weights, rateHz } = stretch;
  const baseband = weighted(iq, weights);
  rotate(baseband, -hz / rateHz);
  const sums = new Float64Array(2 * iq.length + 2);
  for (let n = 0, re = 0, im = 0; n < 2 * iq.length; n += 2) {
    if (n < iq.length) {
      re += baseband[n];
      im += baseband[n + 1];
    }
    sums[n + 2] = sums[n] + re;
    sums[n + 3] = sums[n + 1] + im;
  }
  return { hz, rateHz, baseband, sums };
}

/** The weighted sum of the samples along their phase: the higher, the better this reach follows the signal. */
export function scoreOf({ baseband, sums }: Follower, reach: number): number {
  let total = 0;
  for (let n = 0; n < baseband.length; n += 2) {
    const before = Math.max(0, n - 2 * reach);
    const re = sums[n + 2 * reach] - 2 * sums[n] + sums[before] - reach * baseband[n];
    const im = sums[n + 2 * reach + 1] - 2 * sums[n + 1] + sums[before + 1] - reach * baseband[n + 1];
    total += (baseband[n] * re + baseband[n + 1] * im) / (Math.sqrt(re * re + im * im) || 1);
  }
  return total;
}

/** With `own`, each sample has its say too. That is the phase to subtract, and not the one to measure along. */
export function follow({ baseband, sums, hz, rateHz }: Follower, reach: number, own = false): Phase {
  const leftOut = own ? 0 : reach;
  const phasor = new Float64Array(baseband.length);
  for (let n = 0; n < baseband.length; n += 2) {
    const before = Math.max(0, n - 2 * reach);
    const re = sums[n + 2 * reach] - 2 * sums[n] + sums[before] - leftOut * baseband[n];
    const im = sums[n + 2 * reach + 1] - 2 * sums[n + 1] + sums[before + 1] - leftOut * baseband[n + 1];
    const size = Math.sqrt(re * re + im * im);
    phasor[n] = size > 0 ? re / size : 1;
    phasor[n + 1] = size > 0 ? im / size : 0;
  }
  rotate(phasor, hz / rateHz);
  return { hz, reach, phasor };
}

/** Each sample's part along a phase, and its part across it. */
export function resolve(iq: Float64Array, phasor: Float64Array): { along: Float64Array; across: Float64Array } {
  const along = new Float64Array(iq.length / 2);
  const across = new Float64Array(iq.length / 2);
  for (let n = 0; n < along.length; n++) {
    along[n] = iq[2 * n] * phasor[2 * n] + iq[2 * n + 1] * phasor[2 * n + 1];
    across[n] = iq[2 * n + 1] * phasor[2 * n] - iq[2 * n] * phasor[2 * n + 1];
  }
  return { along, across };
}
