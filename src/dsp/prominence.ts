import { frameCount, type FrequencyRange, type Samples, type StreamFormat } from '../common/samples';
import { Downconverter } from './downconverter';
import { periodogram, powerOfTwoAtLeast } from './fourier';
import { scale, sum, unrolled } from '../common/vectors';
import { clamp, quantileInPlace } from './statistics';
import { blackmanHarris, unitGain } from './windows';

/** Bin n is at `startHz + n * binHz`. Powers are scaled so that a tone on a bin shows its own. */
export interface Prominence {
  startHz: number;
  binHz: number;
  frames: number;
  /** The mean over the frames. */
  power: Float64Array;
  /**
   * The mean of the power over the floor beside it in the same frame. A crash or a telegram lifts that floor along
   * with the bin, and so does a hump: only what is narrow stands out.
   */
  meanRatio: Float64Array;
  /** That ratio in the frame where it was highest, and the power then. */
  bestRatio: Float64Array;
  bestPower: Float64Array;
  /** The mean noise power in a bin, for each block of `FLOOR_BINS`. */
  floors: Float64Array;
}

const FRAME_S = 4;
const [MIN_SIZE, MAX_SIZE] = [16, 2 ** 17];
/** About 40 Hz: wide enough that fast keying fills little of a block, and narrow enough to follow a hump. */
export const FLOOR_BINS = 128;

const picked = new Float64Array(FLOOR_BINS / 2);
/** The upper median of that many noise powers of mean 1 averages 1/32 + 1/33 + … + 1/64. */
const NOISE_MEDIAN = sum(picked.map((_, n) => (n + 1 >= picked.length / 2 ? 1 / (n + 1) : 0)));

/** The noise's mean, from the median of every other bin: the window makes neighbours much alike. */
function floorOf(powers: Float64Array, block: number): number {
  const start = Math.max(0, Math.min(block * FLOOR_BINS, powers.length - FLOOR_BINS));
  for (let n = 0; n < picked.length; n++) picked[n] = powers[(start + 2 * n) % powers.length];
  return quantileInPlace(picked, 0.5) / NOISE_MEDIAN;
}

/** The highest of three blocks, so that neither the edge of a receiver's passband nor a hump's flank stands out. */
export const floorNear = (floors: Float64Array, block: number): number =>
  Math.max(floors[Math.max(0, block - 1)], floors[block], floors[Math.min(floors.length - 1, block + 1)]);

function addBlock(sums: Prominence, powers: Float64Array, block: number, floor: number): void {
  const { power, meanRatio, bestRatio, bestPower } = sums;
  for (let n = block * FLOOR_BINS, end = Math.min(n + FLOOR_BINS, powers.length); n < end; n++) {
    const ratio = powers[n] / floor;
    power[n] += powers[n];
    meanRatio[n] += ratio;
    if (ratio > bestRatio[n]) {
      bestRatio[n] = ratio;
      bestPower[n] = powers[n];
    }
  }
}

function addFrame(sums: Prominence, powers: Float64Array): void {
  const floors = new Float64Array(sums.floors.length);
  for (let block = 0; block < floors.length; block++) floors[block] = floorOf(powers, block);
  // Digital silence has no floor to compare with.
  if (sum(floors) === 0) return;
  for (let block = 0; block < floors.length; block++) {
    sums.floors[block] += floors[block];
    addBlock(sums, powers, block, floorNear(floors, block) || Infinity);
  }
  sums.frames++;
}

/**
 * How each frequency of a range stands above the noise, in half-overlapping frames; or, where that would transform more
 * than `budget` samples, in fewer, evenly spread. Null if there is no whole frame of signal.
 */
export function prominenceOf(
  samples: Samples,
  format: StreamFormat,
  { lowHz, highHz }: FrequencyRange,
  budget: number,
): Prominence | null {
  const { sampleRateHz, centerHz } = format;
  const length = frameCount(samples, format);
  if (length < MIN_SIZE) return null;
  const width = samples.length / length;
  const size = clamp(powerOfTwoAtLeast(Math.min(FRAME_S * sampleRateHz, length / 2) / 1.5), MIN_SIZE, MAX_SIZE);
  const frames = Math.max(1, Math.min(Math.round((2 * length) / size) - 1, Math.floor(budget / size)));
  const binHz = sampleRateHz / size;
  const [first, last] = [lowHz, highHz].map((hz) => clamp(Math.round((hz - centerHz) / binHz) + size / 2, 0, size - 1));

  const [power, meanRatio, bestRatio, bestPower] = [0, 1, 2, 3].map(() => new Float64Array(last - first + 1));
  const floors = new Float64Array(Math.ceil(power.length / FLOOR_BINS));
  const startHz = centerHz + (first - size / 2) * binHz;
  const sums = { startHz, binHz, frames: 0, power, meanRatio, bestRatio, bestPower, floors };

  const toComplex = new Downconverter(format, { centerHz, bandwidthHz: Infinity });
  const window = unitGain(blackmanHarris(size));
  const lowestFirst = new Float64Array(size);
  for (let n = 0; n < frames; n++) {
    const start = Math.floor(((length - size) * n) / Math.max(1, frames - 1));
    const frame = samples.subarray(start * width, (start + size) * width);
    const iq = frame instanceof Float32Array && !format.real ? frame : toComplex.push(frame);
    addFrame(sums, unrolled(periodogram(iq, window, size), size / 2, lowestFirst).subarray(first, last + 1));
  }
  for (const summed of [power, meanRatio, floors]) scale(summed, 1 / sums.frames);
  return sums.frames > 0 ? sums : null;
}
