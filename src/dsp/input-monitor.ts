import { amplitudeToDb } from '../common/decibels';
import type { ReadingFlag } from '../common/reading';
import { frameCount, type Samples, type StreamFormat } from '../common/samples';
import { BYTE_ZERO } from './fir/kernel';
import { fourier } from './fourier';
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
const NOISE_WINDOW_POWER = NOISE_WINDOW.reduce((total, weight) => total + weight * weight, 0);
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

/** Watches the raw samples for overload, and for too little noise to dither 8 bits. */
export class InputMonitor {
  private slots = [emptySlot()];
  private slotFrames: number;
  private readonly stride: number;
  private readonly snippet = new Float64Array(2 * NOISE_FRAMES);
  private snippetFrames = 0;

  /** Covers the last `windowS` seconds, or without it the whole run. */
  constructor(
    private readonly format: StreamFormat,
    private readonly options: { windowS?: number } = {},
  ) {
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
    const [zero, scale] = samples instanceof Uint8Array ? [BYTE_ZERO, BYTE_ZERO] : [0, 1];
    // A signed integer's top code is one step short of full scale. Floats can go past it unharmed.
    const rail = samples instanceof Uint8Array ? scale : 1 - 2 ** (1 - Math.min(format.bits ?? 16, 16));
    const ceiling = format.bits === null ? scale : Infinity;
    let peak = 0;
    let clipped = 0;
    let seen = 0;
    for (let start = 0; start < samples.length; start += stride) {
      for (let n = start, end = Math.min(start + RUN_VALUES, samples.length); n < end; n++, seen++) {
        const size = Math.abs(samples[n] - zero);
        if (size > peak) peak = size;
        if (size >= rail && size <= ceiling) clipped++;
      }
    }
    slot.peak = Math.max(slot.peak, peak / scale);
    slot.clipped += clipped;
    slot.seen += seen;
  }

  /** Collects one snippet; then medians of its spectrum give the noise, whatever tones stand in it. */
  private gatherNoise(samples: Samples): number | null {
    const { snippet, format } = this;
    const [zero, lsb] = samples instanceof Uint8Array ? [BYTE_ZERO, 1] : [0, 1 / 128];
    const width = format.real ? 1 : 2;
    for (let n = 0; n < samples.length && this.snippetFrames < NOISE_FRAMES; n += width) {
      const at = this.snippetFrames++;
      for (let k = 0; k < width; k++) snippet[2 * at + k] = ((samples[n + k] - zero) / lsb) * NOISE_WINDOW[at];
    }
    if (this.snippetFrames < NOISE_FRAMES) return null;
    this.snippetFrames = 0;
    const bins = fourier(snippet);
    for (let n = 0; n < NOISE_FRAMES; n++) bins[n] = bins[2 * n] ** 2 + bins[2 * n + 1] ** 2;
    const partBins = NOISE_FRAMES / NOISE_PARTS;
    const medians = Array.from({ length: NOISE_PARTS }, (_, n) =>
      median(bins.subarray(n * partBins, (n + 1) * partBins)),
    );
    return mean(medians) / (Math.LN2 * NOISE_WINDOW_POWER * width);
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
