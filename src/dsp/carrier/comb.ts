// Pulses, such as eLoran's or a switching supply's, make a row of even lines. No tooth of such a comb is a carrier.
import { fourier, powerOfTwoAtLeast } from '../fourier';
import { median } from '../statistics';
import { blackmanHarris } from '../windows';
import type { Band } from './stretch';

/** Wide enough to hold a tooth that wanders with the mains. */
const BIN_HZ = 1;
const MAX_FRAMES = 12;
const MIN_SPACING_BINS = 5;
/** The two teeth on either side have at least this share of a tooth's power. */
const TOOTH_SHARE = 0.25;

export class CombFinder {
  /** The power above the floor in each bin. */
  private readonly powers: Float64Array;
  private readonly floor: number;
  private readonly binHz: number;

  constructor(private readonly band: Band) {
    const { iq, rateHz } = band;
    const size = powerOfTwoAtLeast(rateHz / BIN_HZ);
    const length = Math.min(size, iq.length / 2);
    const window = blackmanHarris(length).map(Math.sqrt);
    const frames = Math.min(MAX_FRAMES, Math.floor(iq.length / 2 / length));
    const [frame, bins, powers] = [new Float64Array(2 * size), new Float64Array(2 * size), new Float64Array(size)];
    for (let count = 0; count < frames; count++) {
      const start = 2 * Math.floor((count * iq.length) / 2 / frames);
      for (let n = 0; n < 2 * length; n++) frame[n] = iq[start + n] * window[n >> 1];
      fourier(frame, bins);
      for (let n = 0; n < size; n++) powers[n] += bins[2 * n] * bins[2 * n] + bins[2 * n + 1] * bins[2 * n + 1];
    }
    this.binHz = rateHz / size;
    const floor = median(powers);
    this.floor = floor * (1 + 4 / Math.sqrt(frames));
    this.powers = powers;
  }

  hasToothAt(hz: number): boolean {
    const { binHz, band, floor } = this;
    const own = this.powerAt(hz);
    if (own < floor) return false;
    const widestHz = Math.min(hz - band.usable.lowHz, band.usable.highHz - hz) / 2;
    for (let spacingHz = MIN_SPACING_BINS * binHz; spacingHz < widestHz; spacingHz += binHz / 2) {
      const isTooth = (n: number): boolean => {
        const power = this.powerAt(hz + n * spacingHz);
        const gap = this.powerAt(hz + (n - Math.sign(n) / 2) * spacingHz);
        return power > Math.max(floor, TOOTH_SHARE * own, 2 * gap);
      };
      if ([1, -1, 2, -2].every(isTooth)) return true;
    }
    return false;
  }

  private powerAt(hz: number): number {
    return this.powers[Math.round(hz / this.binHz) & (this.powers.length - 1)];
  }
}
