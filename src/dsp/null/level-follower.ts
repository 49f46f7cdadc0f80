import { powerToDb } from '../../common/decibels';
import type { Samples, StreamFormat } from '../../common/samples';
import { unrolled } from '../../common/vectors';
import { Downconverter } from '../downconverter';
import { periodogram, powerOfTwoAtLeast } from '../fourier';
import { median } from '../statistics';
import { hann, unitGain } from '../windows';

export const FRAMES_PER_S = 40;

export interface LevelFrame {
  /** Carrier and noise together, on the scale of dBFS. */
  power: number;
  /** The noise alone, in the same bandwidth. */
  noisePower: number;
  /** Samples were lost, or silent. */
  gap: boolean;
}

/** A frame in dB, for showing. */
export interface Needle {
  timeS: number;
  levelDbfs: number;
  noiseDbfs: number;
}

/** Stands in for digital silence: −200 dBFS. */
const LEAST_POWER = 1e-20;

export const needleOf = ({ power, noisePower }: LevelFrame, index: number): Needle => ({
  timeS: index / FRAMES_PER_S,
  levelDbfs: powerToDb(power + LEAST_POWER),
  noiseDbfs: powerToDb(noisePower + LEAST_POWER),
});

/** Short enough for a needle, and for WSPR's shifts to stay within the filter. */
const WINDOW_S = 0.16;
/** The noise is read this far beyond the search, on each side. */
const NOISE_REACH_HZ = 130;
/** A line this far above the noise is the carrier. Below that its frequency is held, lest noise lead it off. */
const LOCK_SNR = 30;
/** How far the carrier may move from one frame to the next. */
const FOLLOW_HZ = 6;
/** A line this much stronger than the one followed has ever been takes its place. */
const TAKE_OVER = 100;
/** A floor this much higher than usual is a crash of lightning; this much lower, a receiver gone silent. */
const CRASH_RISE = 4;
const SILENT_FALL = 1e-3;

/**
 * Follows a carrier's level quickly. It averages coherently, which leaves a null its true depth:
 * there the signal's amplitude is a straight line in time, and its power is not.
 */
export class LevelFollower {
  private readonly channel: Downconverter;
  private readonly window: Float64Array;
  private readonly recent: Float32Array;
  private readonly inOrder: Float32Array;
  private readonly size: number;
  private readonly powers: Float64Array;
  private readonly searchBins: number;
  private readonly binHz: number;
  private sampleCount = 0;
  private nextFrameAt: number;
  private lock: { bin: number; highest: number } | null = null;
  private usualNoise = 0;

  constructor(format: StreamFormat, { frequencyHz, searchHz }: { frequencyHz: number; searchHz: number }) {
    const reachHz = searchHz + NOISE_REACH_HZ;
    this.channel = new Downconverter(format, { centerHz: frequencyHz, bandwidthHz: 2 * reachHz });
    const { sampleRateHz } = this.channel.format;
    const length = Math.round(WINDOW_S * sampleRateHz);
    const size = powerOfTwoAtLeast(4 * length);
    this.window = unitGain(hann(length));
    this.recent = new Float32Array(2 * length);
    this.inOrder = new Float32Array(2 * length);
    this.size = size;
    this.binHz = sampleRateHz / size;
    this.powers = new Float64Array(2 * Math.min(size / 2 - 1, Math.floor(reachHz / this.binHz)) + 1);
    this.searchBins = Math.ceil(searchHz / this.binHz);
    this.nextFrameAt = length;
  }

  /** Returns the frames that these samples complete. */
  push(samples: Samples): LevelFrame[] {
    const iq = this.channel.push(samples);
    const frames: LevelFrame[] = [];
    for (let n = 0; n < iq.length; n += 2) {
      const at = 2 * (this.sampleCount++ % this.window.length);
      this.recent[at] = iq[n];
      this.recent[at + 1] = iq[n + 1];
      if (this.sampleCount < this.nextFrameAt) continue;
      this.nextFrameAt += this.channel.format.sampleRateHz / FRAMES_PER_S;
      frames.push(this.frame());
    }
    return frames;
  }

  private frame(): LevelFrame {
    this.transform();
    const floor = median(this.powers) / Math.LN2;
    const silent = floor <= SILENT_FALL * this.usualNoise && Math.max(...this.powers) <= this.usualNoise;
    if (!silent) this.usualNoise = this.nextUsualNoise(floor);
    return { power: this.powers[this.carrierBin(floor)], noisePower: floor, gap: silent };
  }

  private nextUsualNoise(floor: number): number {
    if (this.usualNoise === 0) return floor;
    return this.usualNoise + (Math.min(floor, CRASH_RISE * this.usualNoise) - this.usualNoise) / FRAMES_PER_S;
  }

  /** Fills `powers` with the spectrum of the latest window, lowest frequency first. */
  private transform(): void {
    const { window, recent, size, powers } = this;
    const all = periodogram(unrolled(recent, 2 * (this.sampleCount % window.length), this.inOrder), window, size);
    const reach = powers.length >> 1;
    powers.set(all.subarray(size - reach));
    powers.set(all.subarray(0, reach + 1), reach);
  }

  private carrierBin(floor: number): number {
    const { powers, lock } = this;
    const threshold = LOCK_SNR * Math.max(floor, this.usualNoise);
    const anywhere = this.strongestNear(powers.length >> 1, this.searchBins);
    const stays = lock !== null && powers[anywhere] < TAKE_OVER * lock.highest;
    const bin = stays ? this.strongestNear(lock.bin, Math.ceil(FOLLOW_HZ / this.binHz)) : anywhere;
    if (powers[bin] <= threshold) return lock?.bin ?? bin;
    this.lock = { bin, highest: Math.max(powers[bin], lock?.highest ?? 0) };
    return bin;
  }

  private strongestNear(middle: number, reach: number): number {
    let best = middle;
    for (let bin = Math.max(0, middle - reach); bin <= Math.min(this.powers.length - 1, middle + reach); bin++) {
      if (this.powers[bin] > this.powers[best]) best = bin;
    }
    return best;
  }
}
