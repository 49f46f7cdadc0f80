import { dbToPower, powerToDb } from '../common/decibels';
import { frameCount, type FrequencyRange, type Samples, type StreamFormat } from '../common/samples';
import { Downconverter } from './downconverter';
import { powerOfTwoAtLeast } from './fourier';
import { Spectrum, type SpectrumFrame, strongestLine } from './spectrum';
import { clamp, gammaQuantile, mean, median } from './statistics';

export interface Candidate {
  frequencyHz: number;
  /** Averaged over the time, and summed over the width of the signal. Good for ranking only. */
  power: number;
  resolutionHz: number;
}

export interface Findings {
  /** Strongest first. */
  candidates: Candidate[];
  /** No steady carrier in the range is stronger. */
  upperLimitDbfs: number;
  noiseDbfsPerHz: number;
}

const FRAME_S = 4;
const [MIN_SIZE, MAX_SIZE] = [16, 2 ** 17];
/** The floor is taken in blocks wide enough that a signal fills little of one. */
const FLOOR_BINS = 256;
/** The chance that one bin of noise passes for a line is that of this many standard deviations. */
const THRESHOLD_SIGMAS = 5.5;
/** A carrier may fall between bins, and the noise may have lowered it. */
const LIMIT_MARGIN_DB = 2;

/** Averages half-overlapping frames; or, where that would transform more than `budget` samples, fewer, evenly spread. */
function averageSpectrum(samples: Samples, format: StreamFormat, budget: number): [SpectrumFrame | null, number] {
  const length = frameCount(samples, format);
  const width = samples.length / length;
  const size = clamp(powerOfTwoAtLeast(Math.min(FRAME_S * format.sampleRateHz, length / 2) / 1.5), MIN_SIZE, MAX_SIZE);
  const frames = Math.max(1, Math.min(Math.round((2 * length) / size) - 1, Math.floor(budget / size)));
  const toComplex = new Downconverter(format, { centerHz: format.centerHz, bandwidthHz: Infinity });
  const spectrum = new Spectrum(toComplex.format, { size });
  for (let n = 0; n < frames; n++) {
    const start = Math.max(0, Math.floor(((length - size) * n) / Math.max(1, frames - 1)));
    spectrum.push(toComplex.push(samples.subarray(start * width, (start + size) * width)));
    spectrum.addLatestToAverage();
  }
  return [spectrum.average(), frames];
}

/** The lines that stand clear of the noise around them, in a range far wider than the meter's search. */
export function findSignals(samples: Samples, format: StreamFormat, range: FrequencyRange, budget: number): Findings {
  const [frame, frames] = averageSpectrum(samples, format, budget);
  if (!frame) return { candidates: [], upperLimitDbfs: 0, noiseDbfsPerHz: 0 };
  const { startHz, binHz, noiseBandwidthDbHz } = frame;
  const first = Math.max(0, Math.floor((range.lowHz - startHz) / binHz));
  const power = Float64Array.from(frame.levelsDbfs.subarray(first, (range.highHz - startHz) / binHz + 2), dbToPower);

  const floors: number[] = [];
  for (let at = 0; at < power.length; at += FLOOR_BINS) {
    const start = Math.max(0, Math.min(at, power.length - FLOOR_BINS));
    floors.push(median(power.subarray(start, start + FLOOR_BINS)) / gammaQuantile(frames, 0));
  }
  // The highest of three blocks, so that the edge of a receiver's passband is no line.
  const floorNear = floors.map((_, n) => Math.max(...floors.slice(Math.max(0, n - 1), n + 2)));
  const threshold = gammaQuantile(frames, THRESHOLD_SIGMAS);
  const standsOut = (bin: number): boolean => power[bin] > threshold * floorNear[Math.floor(bin / FLOOR_BINS)];

  const candidates: Candidate[] = [];
  for (let bin = 0; bin < power.length; bin++) {
    if (!standsOut(bin)) continue;
    const lowHz = startHz + (first + bin) * binHz;
    let total = 0;
    for (; standsOut(bin); bin++) total += power[bin];
    const line = strongestLine(frame, { lowHz, highHz: startHz + (first + bin) * binHz });
    if (line && line.frequencyHz >= range.lowHz && line.frequencyHz <= range.highHz) {
      const width = dbToPower(noiseBandwidthDbHz) / binHz;
      candidates.push({ frequencyHz: line.frequencyHz, power: total / width, resolutionHz: binHz });
    }
  }
  const highestFloor = Math.max(...floors);
  // Blocks far below the rest are a receiver's stop band.
  const noise = mean(floors.filter((floor) => floor > highestFloor / 100));
  return {
    candidates: candidates.sort((a, b) => b.power - a.power),
    upperLimitDbfs: powerToDb(threshold * highestFloor) + LIMIT_MARGIN_DB,
    noiseDbfsPerHz: powerToDb(noise) - noiseBandwidthDbHz,
  };
}
