import { amplitudeToDb } from '../common/decibels';
import type { ReadingFlag } from '../common/reading';
import { frameCount, type Samples, type StreamFormat } from '../common/samples';
import { dot, shift } from '../common/vectors';
import { BYTE_ZERO } from './fir/kernel';
import { periodogram } from './fourier';
import { mean, median } from './statistics';
import { blackmanHarris } from './windows';

export interface InputStatus {
  flags: ReadingFlag[];
  /** The share of values at full scale. */
  clippedShare: number;
  /** From the highest value seen up to full scale. */
  headroomDb: number;
  /** The noise in each of I and Q without the tones and without the rounding's own. Null unless the input is 8-bit. */
  noiseLsbRms: number | null;
}

/** One part in this many at the rails costs a sine or noise a few hundredths of a dB at most. Lightning stays below. */
const CLIPPED_SHARE = 1e-3;
/** With less noise, rounding to 8 bits misreads weak tones. */
const MIN_NOISE_LSB = 0.5;
/** The estimate's own scatter must not flag an input that stands right at the limit. */
const NOISE_TOLERANCE = 0.92;
const ROUNDING_VARIANCE_LSB = 1 / 12;
/** Above this many values a second only some are looked at, which is enough for a share and a peak. */
const MAX_VALUES_PER_S = 16_000;
/** They are taken in runs, since it is fetching a new place in memory that costs. */
const RUN_VALUES = 64;
const SLOT_S = 0.25;
const NOISE_FRAMES = 512;
/** Noise that fills only part of the spectrum dithers as well, so each part has its own median. */
const NOISE_PARTS = 4;
const NOISE_WINDOW = blackmanHarris(NOISE_FRAMES);
const NOISE_WINDOW_POWER = dot(NOISE_WINDOW, NOISE_WINDOW);
/** A whole run keeps this many slots; beyond it, neighbours merge. */
const MAX_SLOTS = 16;

interface Slot {
  frames: number;
  seen: number;
  clipped: number;
  peak: number;
  /** Per component, in LSB². */
  noiseVariance: number | null;
}

const emptySlot = (): Slot => ({ frames: 0, seen: 0, clipped: 0, peak: 0, noiseVariance: null });

/** The greatest distance from `zero` in runs of values that begin `stride` apart. */
function peakOf(samples: Samples, stride: number, zero: number): number {
  let lowest = samples[0];
  let highest = lowest;
  for (let start = 0; start < samples.length; start += stride) {
    for (let n = start, end = Math.min(start + RUN_VALUES, samples.length); n < end; n++) {
      const value = samples[n];
      if (value < lowest) lowest = value;
      if (value > highest) highest = value;
    }
  }
  return Math.max(highest - zero, zero - lowest) || 0;
}

/** How many values of those runs lie from `least` to `most` away from `zero`. */
function countBetween(samples: Samples, stride: number, zero: number, least: number, most: number): number {
  let count = 0;
  for (let start = 0; start < samples.length; start += stride) {
    for (let n = start, end = Math.min(start + RUN_VALUES, samples.length); n < end; n++) {
      const size = Math.abs(samples[n] - zero);
      if (size >= least && size <= most) count++;
    }
  }
  return count;
}

/** Of each real value, or of each of I and Q. Medians of the spectrum give it, whatever tones stand there. */
function noiseVarianceOf(snippet: Float64Array): number {
  const width = snippet.length / NOISE_FRAMES;
  const iq = width === 2 ? snippet : new Float64Array(2 * NOISE_FRAMES).map((_, n) => (n % 2 ? 0 : snippet[n / 2]));
  const powers = periodogram(iq, NOISE_WINDOW, NOISE_FRAMES, 1 / (Math.LN2 * NOISE_WINDOW_POWER * width));
  const partBins = NOISE_FRAMES / NOISE_PARTS;
  return mean(Array.from({ length: NOISE_PARTS }, (_, n) => median(powers.subarray(n * partBins, (n + 1) * partBins))));
}

/** Watches the raw samples for overload, and for too little noise to dither 8 bits. */
export class InputMonitor {
  private slots = [emptySlot()];
  private slotFrames: number;
  private readonly stride: number;
  private readonly snippet: Float64Array;
  private snippetValues = 0;

  /** Covers the last `windowS` seconds, or without it the whole run. */
  constructor(
    private readonly format: StreamFormat,
    private readonly options: { windowS?: number } = {},
  ) {
    this.snippet = new Float64Array((format.real ? 1 : 2) * NOISE_FRAMES);
    this.slotFrames = Math.max(NOISE_FRAMES, SLOT_S * format.sampleRateHz);
    const thinning = Math.floor(((format.real ? 1 : 2) * format.sampleRateHz) / MAX_VALUES_PER_S);
    // Odd, so that the runs do not keep step with a tone at a round fraction of the rate.
    this.stride = thinning > 1 ? RUN_VALUES * thinning + 1 : RUN_VALUES;
  }

  push(samples: Samples): void {
    const slot = this.slots[this.slots.length - 1];
    this.scan(samples, slot);
    if (this.format.bits === 8 && slot.noiseVariance === null) slot.noiseVariance = this.gatherNoise(samples);
    slot.frames += frameCount(samples, this.format);
    if (slot.frames >= this.slotFrames) this.startSlot();
  }

  status(): InputStatus {
    const total = this.slots.reduce(merged);
    const variances = this.slots.flatMap(({ noiseVariance }) => noiseVariance ?? []);
    const noiseLsbRms = variances.length ? Math.sqrt(Math.max(0, median(variances) - ROUNDING_VARIANCE_LSB)) : null;
    const clippedShare = total.clipped / Math.max(1, total.seen);
    const flags: ReadingFlag[] = [];
    if (clippedShare > CLIPPED_SHARE) flags.push('clipped');
    if (noiseLsbRms !== null && noiseLsbRms < MIN_NOISE_LSB * NOISE_TOLERANCE) flags.push('underdriven');
    return { flags, clippedShare, headroomDb: Math.max(0, -amplitudeToDb(total.peak)), noiseLsbRms };
  }

  private scan(samples: Samples, slot: Slot): void {
    const { stride, format } = this;
    const isBytes = samples instanceof Uint8Array;
    const zero = isBytes ? BYTE_ZERO : 0;
    const scale = isBytes ? BYTE_ZERO : 1;
    // A signed integer's top code is one step short of full scale. Floats can go past it unharmed.
    const rail = isBytes ? scale : 1 - 2 ** (1 - Math.min(format.bits ?? 16, 16));
    const peak = peakOf(samples, stride, zero);
    slot.peak = Math.max(slot.peak, peak / scale);
    if (peak >= rail)
      slot.clipped += countBetween(samples, stride, zero, rail, format.bits === null ? scale : Infinity);
    slot.seen += Math.floor(samples.length / stride) * RUN_VALUES + Math.min(RUN_VALUES, samples.length % stride);
  }

  /** Collects one snippet, and gives its noise once it is whole. */
  private gatherNoise(samples: Samples): number | null {
    const { snippet } = this;
    const piece = samples.subarray(0, snippet.length - this.snippetValues);
    snippet.set(piece, this.snippetValues);
    this.snippetValues = (this.snippetValues + piece.length) % snippet.length;
    if (this.snippetValues > 0 || piece.length === 0) return null;
    // The window's sidelobes would spread the offset of unsigned bytes.
    return samples instanceof Uint8Array
      ? noiseVarianceOf(shift(snippet, -BYTE_ZERO))
      : noiseVarianceOf(snippet) * 128 ** 2;
  }

  private startSlot(): void {
    const { slots, options, format } = this;
    const windowFrames = (options.windowS ?? Infinity) * format.sampleRateHz;
    let frames = slots.reduce((total, slot) => total + slot.frames, 0);
    for (; frames - slots[0].frames >= windowFrames; slots.shift()) frames -= slots[0].frames;
    if (options.windowS === undefined && slots.length === MAX_SLOTS) {
      this.slots = slots.flatMap((slot, n) => (n % 2 ? merged(slots[n - 1], slot) : []));
      this.slotFrames *= 2;
    }
    this.slots.push(emptySlot());
  }
}

const merged = (a: Slot, b: Slot): Slot => ({
  frames: a.frames + b.frames,
  seen: a.seen + b.seen,
  clipped: a.clipped + b.clipped,
  peak: Math.max(a.peak, b.peak),
  noiseVariance: a.noiseVariance ?? b.noiseVariance,
});
