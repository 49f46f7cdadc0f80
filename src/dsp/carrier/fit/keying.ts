// When the key is down: a two-state hidden Markov model, fitted by Baum and Welch's method.
import { clamp, mean } from '../../statistics';

/** A signal's samples along its phase and across it, their mean along it, and the weighted squares about the means. */
interface Envelope {
  along: Float64Array;
  across: Float64Array;
  weights: Float64Array;
  amplitude: number;
  alongEnergy: number;
  acrossEnergy: number;
}

export interface Keying {
  amplitude: number;
  /** For each sample, the chance that the key is down. */
  key: Float64Array;
  /** From 1 down to 0 on an edge, where the signal is neither on nor off. */
  trust: Float64Array;
  /** The weighted sum of squares that is left over. */
  leftover: number;
  /** What it takes to say when the key moved, in nats. */
  penalty: number;
  /** The mean lengths of a key-up and of a key-down, in samples. */
  meanUp: number;
  meanDown: number;
}

const MAX_ROUNDS = 6;
/** The key moves no more often than every so many samples; 60 wpm comes close. */
export const MIN_RUN = 4;
const GUESS_SIGMAS = 3;
const MAX_LOG_ODDS = 30;
const MAX_ODDS = Math.exp(MAX_LOG_ODDS);

/** Fills in `key`, and uses `logOdds` as scratch space. Returns the chance of a move at each sample, and the penalty: how far `key` is from its prior. */
function forwardBackward(
  { along, weights }: Envelope,
  { amplitude, noise, move }: { amplitude: number; noise: number; move: number },
  key: Float64Array,
  logOdds: Float64Array,
): { move: number; penalty: number } {
  const count = along.length;
  const scale = amplitude / noise;
  let down = 0.5;
  let evidence = 1;
  let logEvidence = 0;
  for (let n = 0; n < count; n++) {
    const log = clamp(weights[n] * scale * (2 * along[n] - amplitude), -MAX_LOG_ODDS, MAX_LOG_ODDS);
    const prior = move + down * (1 - 2 * move);
    const both = prior * (log === MAX_LOG_ODDS ? MAX_ODDS : log === -MAX_LOG_ODDS ? 1 / MAX_ODDS : Math.exp(log));
    const total = both + 1 - prior;
    logOdds[n] = log;
    key[n] = down = both / total;
    evidence *= total;
    if (evidence > 1e200 || evidence < 1e-200) {
      logEvidence += Math.log(evidence);
      evidence = 1;
    }
  }
  let moves = 0;
  let expected = key[count - 1] * logOdds[count - 1];
  for (let n = count - 2; n >= 0; n--) {
    const prior = move + key[n] * (1 - 2 * move);
    const downNext = key[n + 1] / prior;
    const upNext = (1 - key[n + 1]) / (1 - prior);
    moves += move * (key[n] * upNext + (1 - key[n]) * downNext);
    key[n] *= (1 - move) * downNext + move * upNext;
    expected += key[n] * logOdds[n];
  }
  return { move: clamp(moves, 0.5, count / MIN_RUN) / count, penalty: expected - logEvidence - Math.log(evidence) };
}

/** The sample next to an edge may be anywhere between the levels. The one beyond it only rings. */
function trustOf(key: Float64Array, signalToNoise: number, trust: Float64Array): void {
  const last = key.length - 1;
  for (let n = 0; n <= last; n++) {
    const near = Math.abs(key[n > 0 ? n - 1 : 0] - key[n]) + Math.abs(key[n < last ? n + 1 : last] - key[n]);
    const far = Math.abs(key[n > 1 ? n - 2 : 0] - key[n < last - 1 ? n + 2 : last]) / 4;
    const edge = near > far ? near : far;
    trust[n] = edge < 1e-6 ? 1 : 4 / (4 + signalToNoise * edge * edge);
  }
}

/** Whether the amplitude ever stays well under its mean for as long as a key-up lasts. */
function dips({ along, weights, amplitude }: Envelope): boolean {
  let shortfall = 0;
  for (let n = 0; n < along.length && shortfall < amplitude; n++) {
    shortfall = Math.max(0, shortfall + weights[n] * (0.6 * amplitude - along[n]));
  }
  return shortfall >= amplitude;
}

/** How much more the means of blocks vary along the phase than across it. */
function swingOf({ along, across, weights, amplitude }: Envelope, blockSize: number): number {
  let [squares, total] = [0, 0];
  for (let start = 0; start < along.length; start += blockSize) {
    let weight = Number.MIN_VALUE;
    let i = 0;
    let q = 0;
    for (let n = start; n < Math.min(along.length, start + blockSize); n++) {
      weight += weights[n];
      i += weights[n] * (along[n] - amplitude);
      q += weights[n] * across[n];
    }
    squares += (i * i - q * q) / weight;
    total += weight;
  }
  return squares / total;
}

/** An on-off signal's mean square over its mean is its amplitude. The blocks that show that best give its pace. */
function firstGuess(envelope: Envelope, noise: number): { amplitude: number; move: number } | null {
  const count = envelope.along.length;
  let best = null;
  let mostAssured = 0;
  for (let blockSize = 1; blockSize <= count / 8; blockSize *= 4) {
    const swing = swingOf(envelope, blockSize);
    const assured = swing - (GUESS_SIGMAS * noise) / Math.sqrt(blockSize * count);
    if (assured <= mostAssured) continue;
    mostAssured = assured;
    best = { amplitude: envelope.amplitude + swing / envelope.amplitude, move: 1 / (8 + 3 * blockSize) };
  }
  return best;
}

/** Null where nothing suggests keying. */
export function fitKeying(envelope: Envelope): Keying | null {
  const { along, weights, alongEnergy, acrossEnergy } = envelope;
  const count = along.length;
  let noise = (2 * Math.min(acrossEnergy, alongEnergy)) / count + 1e-6 * envelope.amplitude ** 2;
  const guess = dips(envelope) && firstGuess(envelope, noise);
  if (!guess) return null;
  let { amplitude, move } = guess;
  const [key, trust] = [new Float64Array(count), new Float64Array(count)];
  let [leftover, penalty] = [Infinity, 0];
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const before = { amplitude, noise, move };
    ({ move, penalty } = forwardBackward(envelope, before, key, trust));
    trustOf(key, amplitude ** 2 / noise, trust);
    let downWeight = 0;
    let downSum = 0;
    let squares = 0;
    let freed = 0;
    for (let n = 0; n < count; n++) {
      const weight = weights[n] * trust[n];
      downWeight += weight * key[n];
      downSum += weight * key[n] * along[n];
      squares += weight * along[n] * along[n];
      freed += 1 - trust[n];
    }
    if (!(downSum > 0)) return null;
    amplitude = downSum / downWeight;
    // What an edge leaves over is not known, so it counts as noise.
    leftover = (acrossEnergy + Math.max(0, squares - amplitude * downSum)) / (1 - freed / count / 2);
    noise = Math.max(leftover / count, 1e-12 * amplitude ** 2);
    penalty += freed / 2;
    const change = Math.max(Math.abs(amplitude / before.amplitude - 1) * 100, Math.abs(noise / before.noise - 1) * 5);
    if (change < 0.3 && Math.abs(move / before.move - 1) < 0.3) break;
  }
  const duty = mean(key);
  return { amplitude, key, trust, leftover, penalty, meanUp: (2 * (1 - duty)) / move, meanDown: (2 * duty) / move };
}
