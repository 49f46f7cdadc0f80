import { powerToDb } from '../common/decibels';
import { coveredRange, type FrequencyRange, type Samples, type StreamFormat } from '../common/samples';
import { isTooth, type Tooth } from './comb';
import { FLOOR_BINS, floorNear, type Prominence, prominenceOf } from './prominence';
import { sum } from '../common/vectors';
import { gammaQuantile, mean, quantileInPlace } from './statistics';
import { BLACKMAN_HARRIS_NOISE_BINS } from './windows';

export interface Candidate {
  frequencyHz: number;
  /** Averaged over the time, and summed over the width of the signal. Good for ranking only. */
  power: number;
  resolutionHz: number;
  /** How many times the noise beside it its peak is, on average. */
  prominence: number;
  /** False if it may be the top of a hump, part of a telegram, or one of a few lines in step. */
  likelyCarrier: boolean;
}

export interface Findings {
  /** Strongest first. Neither the teeth of a comb nor sidebands are among them. */
  candidates: Candidate[];
  /** No steady carrier in the range is stronger, the candidates apart. */
  upperLimitDbfs: number;
  noiseDbfsPerHz: number;
}

interface Line extends Tooth {
  bin: number;
  frequencyHz: number;
  power: number;
}

/** This much beside the range is looked at too, since a line there may explain one inside. */
export const CONTEXT_HZ = 400;
/** The chance that one bin of noise passes for a line is that of this many standard deviations. */
const THRESHOLD_SIGMAS = 5.5;
/** The highest of three floors is high on average, which leaves noise a mean ratio of about this. */
const NOISE_RATIO = 0.9;
/** A carrier may fall between bins, and the noise may have lowered it. */
export const LIMIT_MARGIN_DB = 2;
/** The tones of WSPR and DFCW lie within this of each other. */
const SIGNAL_WIDTH_HZ = 6;
/** Noise does not reach this ratio in any frame, even on top of a hump. */
const SURE_RATIO = 150;
/** A floor this many times that of the quietest quarter of the range is lifted by a hump or by telegrams. */
const LIFTED = 2;
/** Keying puts equal lines on both sides of its carrier, within this distance. */
const SIDEBAND_REACH_HZ = 400;
/** Where DCF49, HGA22 and DCF39 rest between telegrams, and how far a receiver may be off. */
const [RIPPLE_CONTROL_HZ, RECEIVER_ERROR_HZ] = [[128_930, 135_430, 138_830], 20];
/** A telegram's tone is 340 Hz higher, with strong lines up to this far if its bytes repeat. */
const TELEGRAM_REACH_HZ = 740;
/** In its best frame, a telegram has more than this many times its mean power. */
const BURST_RATIO = 2.5;

const blockOf = (bin: number): number => Math.floor(bin / FLOOR_BINS);

/** Bins `from` up to `to` as one line. */
function lineIn({ startHz, binHz, power, bestPower, floors }: Prominence, from: number, to: number): Line {
  const floor = floors[blockOf(from)];
  let [bin, total, moment] = [from, 0, 0];
  for (let n = from; n < to; n++) {
    if (power[n] > power[bin]) bin = n;
    total += power[n];
    moment += n * power[n];
  }
  // A parabola through the logarithms gives the peak's place between the bins.
  const [below, top, above] = [-1, 0, 1].map((step) => Math.log(power[bin + step]));
  const offset = top > below && top > above ? (below - above) / (2 * (below - 2 * top + above)) : 0;
  const excess = Math.max(total - (to - from) * floor, floor) / BLACKMAN_HARRIS_NOISE_BINS;
  return {
    bin,
    frequencyHz: startHz + (bin + offset) * binHz,
    centroidHz: startHz + (moment / total) * binHz,
    power: excess,
    strength: Math.max(excess, bestPower[bin]),
  };
}

/** The first bin from `from` on that is above the threshold, or that is not; or else the end. */
function nextBin(ratios: Float64Array, from: number, threshold: number, above: boolean): number {
  let bin = from;
  while (bin < ratios.length && ratios[bin] > threshold !== above) bin++;
  return bin;
}

/** Each run of bins above the threshold, in order of frequency. */
function linesOf(spectrum: Prominence, threshold: number): Line[] {
  const { meanRatio } = spectrum;
  const lines: Line[] = [];
  for (let from, to = 0; (from = nextBin(meanRatio, to, threshold, true)) < meanRatio.length;) {
    to = nextBin(meanRatio, from, threshold, false);
    lines.push(lineIn(spectrum, from, to));
  }
  return lines;
}

function isSidebandOf({ power, startHz, binHz }: Prominence, line: Line, carrier: Line): boolean {
  if (Math.abs(line.frequencyHz - carrier.frequencyHz) > SIDEBAND_REACH_HZ) return false;
  const mirror = Math.round((2 * carrier.frequencyHz - line.frequencyHz - startHz) / binHz);
  const [own, twin] = [line.bin, mirror].map((bin) => sum(power.subarray(Math.max(0, bin - 2), Math.max(0, bin + 3))));
  return own < 2 * twin && twin < 2 * own && power[carrier.bin] > 1.5 * power[line.bin];
}

export const isRippleControl = ({ frequencyHz }: { frequencyHz: number }): boolean =>
  RIPPLE_CONTROL_HZ.some((hz) => Math.abs(frequencyHz - hz) <= RECEIVER_ERROR_HZ);

function isNearRippleControl(line: Line, stronger: Line[]): boolean {
  return stronger.some(
    (other) => isRippleControl(other) && Math.abs(line.frequencyHz - other.frequencyHz) <= TELEGRAM_REACH_HZ,
  );
}

/** Whether a line is at its clearest in a short burst that lifts the floor too. An amateur's is so between telegrams. */
function comesInBursts({ power, bestPower, bestRatio }: Prominence, { bin }: Line, quietFloor: number): boolean {
  return bestPower[bin] > BURST_RATIO * power[bin] && bestPower[bin] / bestRatio[bin] > LIFTED * quietFloor;
}

/** Gathers the lines into signals, and sets the teeth of long combs aside. */
function sortOut(spectrum: Prominence, lines: Line[]): { signals: (Line & Candidate)[]; teeth: Line[] } {
  const { binHz, meanRatio, bestRatio, floors } = spectrum;
  const quietFloor = quantileInPlace(floors.slice(), 0.25);
  const signals: (Line & Candidate)[] = [];
  const teeth: Line[] = [];
  for (const [index, line] of [...lines.entries()].sort(([, a], [, b]) => b.power - a.power)) {
    const tooth = isTooth(lines, index, binHz);
    const whole = signals.find(({ frequencyHz }) => Math.abs(frequencyHz - line.frequencyHz) <= SIGNAL_WIDTH_HZ);
    if (tooth === 'yes') teeth.push(line);
    else if (whole) whole.power += line.power;
    else if (!signals.some((signal) => isSidebandOf(spectrum, line, signal))) {
      const mayBeNoise = bestRatio[line.bin] < SURE_RATIO && floorNear(floors, blockOf(line.bin)) > LIFTED * quietFloor;
      const mayBeTelegram = isNearRippleControl(line, signals) && comesInBursts(spectrum, line, quietFloor);
      const likelyCarrier = tooth === 'no' && !mayBeNoise && !mayBeTelegram;
      signals.push({ ...line, resolutionHz: binHz, prominence: meanRatio[line.bin], likelyCarrier });
    }
  }
  return { signals, teeth };
}

/** The narrow signals that stand clear of the noise around them, in a range far wider than the meter's search. */
export function findSignals(samples: Samples, format: StreamFormat, range: FrequencyRange, budget: number): Findings {
  const covered = coveredRange(format);
  const lowHz = Math.max(covered.lowHz, range.lowHz - CONTEXT_HZ);
  const highHz = Math.min(covered.highHz, range.highHz + CONTEXT_HZ);
  const spectrum = prominenceOf(samples, format, { lowHz, highHz }, budget);
  if (!spectrum) return { candidates: [], upperLimitDbfs: 0, noiseDbfsPerHz: 0 };
  const { startHz, binHz, frames } = spectrum;
  const threshold = NOISE_RATIO * gammaQuantile(frames, THRESHOLD_SIGMAS);
  const { signals, teeth } = sortOut(spectrum, linesOf(spectrum, threshold));

  const inRange = ({ frequencyHz }: Line): boolean => frequencyHz >= range.lowHz && frequencyHz <= range.highHz;
  const [first, last] = [range.lowHz, range.highHz].map((hz) => blockOf(Math.max(0, (hz - startHz) / binHz)));
  const floors = spectrum.floors.subarray(Math.min(first, spectrum.floors.length - 1), last + 1);
  const highestFloor = Math.max(...floors);
  // Blocks far below the rest are a receiver's stop band.
  const noise = mean(floors.filter((floor) => floor > highestFloor / 100));
  const unseen = teeth.filter(inRange).reduce((most, { power }) => Math.max(most, power), threshold * highestFloor);
  return {
    candidates: signals.filter(inRange).sort((a, b) => b.power - a.power),
    upperLimitDbfs: powerToDb(unseen) + LIMIT_MARGIN_DB,
    noiseDbfsPerHz: powerToDb(noise / (BLACKMAN_HARRIS_NOISE_BINS * binHz)),
  };
}
