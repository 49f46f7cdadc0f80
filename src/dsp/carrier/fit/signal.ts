// What every mode on these bands has in common: one amplitude while it is on. The key and the phase are free.
import { dot, squaresAbout, sum } from '../../../common/vectors';
import { durationOf, LEAST_NOISE, type Stretch } from '../stretch';
import { fitKeying, type Keying, MIN_RUN } from './keying';
import { follow, type Follower, followerAt, type Phase, resolve, scoreOf, straightPhase } from './phase';

export interface Signal {
  phase: Phase;
  amplitude: number;
  /** As in `Keying`. Null for a signal that is always on. */
  keying: { key: Float64Array; trust: Float64Array } | null;
  /** What to subtract to remove it. */
  waveform: Float64Array;
  /** The price of its freedom, in nats. */
  penalty: number;
}

/** How much a fit may assume: a steady line, one that may also be keyed, or anything. */
export type Freedom = 'line' | 'keyed' | 'any';

/** What it takes to believe in one more freedom, in nats. Noise alone seldom gains this much. */
export const FREEDOM_NATS = 10;
/** A phase is followed no faster than this, so that a signal is some tens of hertz wide at most. */
const MIN_REACH_S = 0.025;
const REACH_STEP = 2.5;
/** A faster phase lets in more of the neighbours, so it must raise the amplitude by this share. */
const MIN_GAIN = 4e-4;
/** Lines that part by less than this over a whole stretch are the same. */
const SAME_LINE_CYCLES = 0.001;

/** Whether a phase of this reach is followed without slips. `signalToNoise` is that of one sample. */
export const isClear = (reach: number, signalToNoise: number): boolean => 1.5 * reach * signalToNoise >= 10;

export const isStraight = ({ phase }: Pick<Signal, 'phase'>): boolean => phase.reach === Infinity;
export const isPlainLine = (signal: Signal): boolean => isStraight(signal) && !signal.keying;

export function energyOf({ iq, weights }: Stretch): number {
  let total = 0;
  for (let n = 0; n < iq.length; n++) total += weights[n >> 1] * iq[n] * iq[n];
  return total;
}

/** The negative log-likelihood of noise of unknown power that has this energy. */
export const misfitOf = (energy: number, { weights }: Stretch): number =>
  weights.length * Math.log(energy + LEAST_NOISE);

interface Fit extends Pick<Signal, 'phase' | 'amplitude' | 'keying'> {
  cost: number;
}

const cheapest = (fit: Fit, other: Fit | null): Fit => (other && other.cost < fit.cost ? other : fit);

/** Short runs are clicks. A followed phase dips wherever it reverses, but also wherever noise makes it slip. */
function isBelievable({ amplitude, leftover, meanUp, meanDown }: Keying, { reach }: Phase, count: number): boolean {
  if (reach === Infinity) return Math.min(meanUp, meanDown) >= MIN_RUN;
  return meanDown >= 2 * MIN_RUN && (isClear(reach, (amplitude ** 2 * count) / leftover) || meanUp > 10 * reach);
}

/** The better of a steady and a keyed signal with this phase. Keying is tried only if it could cost less than `bar`. */
function fitAlong(stretch: Stretch, phase: Phase, bar: number): Fit {
  const { weights } = stretch;
  const { along, across } = resolve(stretch.iq, phase.phasor);
  const total = sum(weights);
  const amplitude = Math.max(0, dot(weights, along) / total);
  const alongEnergy = squaresAbout(along, weights, amplitude);
  const acrossEnergy = squaresAbout(across, weights, 0);
  const price = phase.reach === Infinity ? 0 : FREEDOM_NATS;
  const steady = { phase, amplitude, keying: null, cost: misfitOf(alongEnergy + acrossEnergy, stretch) + price };
  // A neighbour's beat lies along a straight phase and across it alike. Keying gets no credit for taking up half of that.
  const least = phase.reach === Infinity ? 2 * acrossEnergy : acrossEnergy;
  if (amplitude === 0 || misfitOf(least, stretch) + FREEDOM_NATS + price > Math.min(bar, steady.cost)) return steady;

  const found = fitKeying({ along, across, weights, amplitude, alongEnergy, acrossEnergy });
  if (!found) return steady;
  if (!isBelievable(found, phase, along.length)) return steady;
  const { key, trust, ...keyed } = found;
  const cost = misfitOf(Math.max(keyed.leftover, least), stretch) + keyed.penalty + FREEDOM_NATS + price;
  return cost < steady.cost ? { phase, amplitude: keyed.amplitude, keying: { key, trust }, cost } : steady;
}

/** Key-ups only add noise to the phase. */
function whileDown(stretch: Stretch, { keying }: Pick<Signal, 'keying'>): Stretch {
  return keying ? { ...stretch, weights: stretch.weights.map((weight, n) => weight * keying.key[n]) } : stretch;
}

function fitStraight(stretch: Stretch, phase: Phase, bar: number): Fit {
  const first = fitAlong(stretch, phase, bar);
  if (!first.keying) return first;
  const refined = straightPhase(whileDown(stretch, first), phase.hz);
  const moved = Math.abs(refined.hz - phase.hz) * durationOf(stretch) > SAME_LINE_CYCLES;
  return moved ? cheapest(first, fitAlong(stretch, refined, bar)) : first;
}

/** The longest reach that follows the signal as well as any, if that beats `score`. */
function bestReach(stretch: Stretch, follower: Follower, score: number): number | null {
  let best = null;
  const shortest = Math.max(2, Math.round(MIN_REACH_S * stretch.rateHz));
  const steps = Math.floor(Math.log(stretch.weights.length / 4 / shortest) / Math.log(REACH_STEP));
  for (let step = steps; step >= 0; step--) {
    const reach = Math.round(shortest * REACH_STEP ** step);
    const found = scoreOf(follower, reach);
    if (found > score * (1 + MIN_GAIN)) [best, score] = [reach, found];
  }
  return best;
}

/** The mean frequency while the key is down. */
function meanHz(stretch: Stretch, fit: Fit): number {
  const { phasor, reach, hz } = fit.phase;
  const { weights } = whileDown(stretch, fit);
  const lag = Math.ceil(reach / 4);
  const turn = (2 * Math.PI * lag) / stretch.rateHz;
  let re = 0;
  let im = 0;
  for (let n = lag, a = 2 * lag, b = 0; n < weights.length; n++, a += 2, b += 2) {
    const weight = weights[n] * weights[n - lag];
    re += weight * (phasor[a] * phasor[b] + phasor[a + 1] * phasor[b + 1]);
    im += weight * (phasor[a + 1] * phasor[b] - phasor[a] * phasor[b + 1]);
  }
  const offset = Math.atan2(im, re) - hz * turn;
  return hz + (offset - 2 * Math.PI * Math.round(offset / (2 * Math.PI))) / turn;
}

/** Null where following the phase gains nothing on a line that has this score. */
function fitFollowed(stretch: Stretch, hz: number, score: number): Fit | null {
  const follower = followerAt(stretch, hz);
  const reach = bestReach(stretch, follower, score);
  if (reach === null) return null;
  const first = fitAlong(stretch, follow(follower, reach), Infinity);
  // A signal's highest peak may lie at one end of its swing, and its key-ups have no say in its pace.
  const middleHz = meanHz(stretch, first);
  const offCentre = Math.abs(middleHz - hz) * reach > stretch.rateHz / 20;
  if (!offCentre && !first.keying) return first;
  const better = bestReach(stretch, followerAt(whileDown(stretch, first), middleHz), 0) ?? reach;
  if (!offCentre && better === reach) return first;
  return cheapest(first, fitAlong(stretch, follow(followerAt(stretch, middleHz), better), Infinity));
}

function toSignal(stretch: Stretch, { cost, ...fit }: Fit): Signal {
  const { phase, amplitude, keying } = fit;
  const { iq, weights } = stretch;
  const { phasor } = isStraight(fit) ? phase : follow(followerAt(stretch, phase.hz), phase.reach, true);
  const waveform = new Float64Array(iq.length);
  let leftover = 0;
  for (let n = 0; n < weights.length; n++) {
    let size = amplitude;
    if (keying) {
      const seen = iq[2 * n] * phasor[2 * n] + iq[2 * n + 1] * phasor[2 * n + 1];
      size = seen + keying.trust[n] * (amplitude * keying.key[n] - seen);
    }
    waveform[2 * n] = size * phasor[2 * n];
    waveform[2 * n + 1] = size * phasor[2 * n + 1];
    leftover += weights[n] * ((iq[2 * n] - waveform[2 * n]) ** 2 + (iq[2 * n + 1] - waveform[2 * n + 1]) ** 2);
  }
  return { ...fit, waveform, penalty: cost - misfitOf(leftover, stretch) + FREEDOM_NATS };
}

/** The signal near a frequency, as simple as the samples allow. */
export function fitSignal(stretch: Stretch, hz: number, freedom: Freedom): Signal {
  const phase = straightPhase(stretch, hz);
  const line = fitAlong(stretch, phase, -Infinity);
  if (freedom === 'line') return toSignal(stretch, line);
  const followed = freedom === 'any' ? fitFollowed(stretch, phase.hz, line.amplitude * sum(stretch.weights)) : null;
  return toSignal(stretch, cheapest(fitStraight(stretch, phase, followed?.cost ?? Infinity), followed));
}
