import { powerToDb } from '../common/decibels';
import type { StreamFormat } from '../common/samples';
import { unrolled } from '../common/vectors';
import { periodogram } from './fourier';
import { BLACKMAN_HARRIS_NOISE_BINS, blackmanHarris, unitGain } from './windows';

/** Bin n is at `startHz + n * binHz`, a radio frequency. A tone on a bin shows its own level. */
export interface SpectrumFrame {
  startHz: number;
  binHz: number;
  /** A bin less this many dB is the noise density in dBFS/Hz. */
  noiseBandwidthDbHz: number;
  levelsDbfs: Float32Array;
}

export interface SpectralLine {
  frequencyHz: number;
  levelDbfs: number;
}

/** Stands in for a bin that is exactly zero: −300 dBFS. */
const LEAST_POWER = 1e-30;
/** Fewer samples than this make no useful frame. */
const MIN_SAMPLES = 16;

function accumulate(total: Float64Array, kept: number, powers: Float64Array): void {
  for (let n = 0; n < total.length; n++) total[n] = total[n] * kept + powers[n];
}

/** A Blackman–Harris spectrum of complex samples. Transforms run only for what is asked for. */
export class Spectrum {
  private readonly size: number;
  private readonly ring: Float32Array;
  private readonly window: Float64Array;
  private readonly inOrder: Float32Array;
  private readonly powerSum: Float64Array;
  private readonly averageFrames: number;
  private summedFrames = 0;
  private pushed = 0;

  /**
   * `size` is a power of two. With `averageS` the spectrum also keeps an average of half-overlapping frames, which
   * forgets with that time constant; `Infinity` weighs all frames alike.
   */
  constructor(
    private readonly format: StreamFormat,
    { size, averageS = 0 }: { size: number; averageS?: number },
  ) {
    this.size = size;
    this.ring = new Float32Array(2 * size);
    this.inOrder = new Float32Array(2 * size);
    this.window = unitGain(blackmanHarris(size));
    this.powerSum = new Float64Array(size);
    this.averageFrames = (averageS * format.sampleRateHz) / (size / 2);
  }

  push(iq: Float32Array): void {
    const hop = this.size / 2;
    for (let read = 0; read < iq.length;) {
      const piece = iq.subarray(read, read + 2 * (hop - (this.pushed % hop)));
      this.ring.set(piece, 2 * (this.pushed % this.size));
      this.pushed += piece.length / 2;
      read += piece.length;
      if (this.averageFrames > 0 && this.pushed >= this.size && this.pushed % hop === 0) this.addLatestToAverage();
    }
  }

  /** The newest `size` samples. Until there are that many, lines are broader but at their true level. */
  latest(): SpectrumFrame | null {
    const length = Math.min(this.pushed, this.size);
    if (length < MIN_SAMPLES) return null;
    const window = length === this.size ? this.window : unitGain(blackmanHarris(length));
    return this.frame(this.latestPowers(window), 1, length);
  }

  /** The running average; the latest frame while there is none. */
  average(): SpectrumFrame | null {
    return this.summedFrames > 0 ? this.frame(this.powerSum, this.summedFrames, this.size) : this.latest();
  }

  private addLatestToAverage(): void {
    const kept = Math.exp(-1 / this.averageFrames);
    accumulate(this.powerSum, kept, this.latestPowers(this.window));
    this.summedFrames = this.summedFrames * kept + 1;
  }

  private latestPowers(window: Float64Array): Float64Array {
    const { ring, size, pushed, inOrder } = this;
    const latest = unrolled(ring, 2 * (pushed % size), inOrder).subarray(-2 * window.length);
    return periodogram(latest, window, size);
  }

  private frame(power: Float64Array, frames: number, windowLength: number): SpectrumFrame {
    const { centerHz, sampleRateHz } = this.format;
    const levelsDbfs = new Float32Array(this.size);
    for (let n = 0; n < this.size; n++) levelsDbfs[n] = powerToDb(power[n ^ (this.size >> 1)] / frames + LEAST_POWER);
    return {
      startHz: centerHz - sampleRateHz / 2,
      binHz: sampleRateHz / this.size,
      noiseBandwidthDbHz: powerToDb((BLACKMAN_HARRIS_NOISE_BINS * sampleRateHz) / windowLength),
      levelsDbfs,
    };
  }
}

/** The peak at a bin, by a parabola through it and its neighbours in dB. Null if the bin is no peak. */
export function lineAt({ startHz, binHz, levelsDbfs }: SpectrumFrame, bin: number): SpectralLine | null {
  const below = levelsDbfs[bin - 1];
  const level = levelsDbfs[bin];
  const above = levelsDbfs[bin + 1];
  if (!(level > below && level >= above)) return null;
  const offset = (below - above) / (2 * (below - 2 * level + above));
  return { frequencyHz: startHz + (bin + offset) * binHz, levelDbfs: level - ((below - above) * offset) / 4 };
}

/** The highest peak between two radio frequencies. The slope of a line outside them is no peak. */
export function strongestLine(frame: SpectrumFrame, range: { lowHz: number; highHz: number }): SpectralLine | null {
  const first = Math.max(1, Math.round((range.lowHz - frame.startHz) / frame.binHz));
  const last = Math.min(frame.levelsDbfs.length - 2, Math.round((range.highHz - frame.startHz) / frame.binHz));
  let best: SpectralLine | null = null;
  for (let bin = first; bin <= last; bin++) {
    const line = lineAt(frame, bin);
    if (line && (!best || line.levelDbfs > best.levelDbfs)) best = line;
  }
  return best;
}
