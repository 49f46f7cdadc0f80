import type { FrequencyRange } from '../../common/samples';
import { fourier, powerOfTwoAtLeast } from '../fourier';
import { median, quantileInPlace, sum } from '../statistics';
import type { Stretch } from './stretch';

export interface Peak {
  hz: number;
  density: number;
}

/** A density in full-scale power per hertz, and its relative standard error. */
export interface Floor {
  density: number;
  error: number;
  /** Whether one side is far below the other, as in a receiver's stop band. */
  lopsided: boolean;
}

/** Stands in for no noise at all, far below the rounding of any sample. */
export const LEAST_NOISE = 1e-30;
/** Zero padding that keeps the loss between bins to about 1 dB. */
const PADDING = 1.5;
/** The relative standard error of the median of n noise powers is this over √n. */
const MEDIAN_ERROR = 1 / Math.LN2;
const [MIN_CELLS, AMPLE_CELLS, MAX_VALUES] = [4, 100, 1000];
/** A signal is taken to stay this close to its strongest line. */
export const SIGNAL_REACH_HZ = 20;

/** The power density of a whole stretch in one transform. */
export class Spectrum {
  readonly usable: FrequencyRange;
  readonly binHz: number;
  /** The spacing of independent values. A line's power is its density times this. */
  readonly cellHz: number;
  private readonly densities: Float64Array;

  /** No bin rises much above that of `cap`, another spectrum of the same stretch. */
  constructor({ iq, weights, rateHz, usable }: Stretch, cap?: Spectrum) {
    const size = powerOfTwoAtLeast(PADDING * weights.length);
    const weighted = new Float64Array(2 * size);
    for (let n = 0; n < iq.length; n++) weighted[n] = iq[n] * weights[n >> 1];
    const bins = fourier(weighted);
    const total = sum(weights);
    this.densities = new Float64Array(size);
    for (let n = 0; n < size; n++) {
      this.densities[n] = (bins[2 * n] * bins[2 * n] + bins[2 * n + 1] * bins[2 * n + 1]) / (total * rateHz);
      if (cap) this.densities[n] = Math.min(this.densities[n], 2 * cap.densities[n]);
    }
    this.usable = usable;
    this.binHz = rateHz / size;
    this.cellHz = rateHz / total;
  }

  /** Of a bin, which may be negative. */
  density(bin: number): number {
    return this.densities[bin & (this.densities.length - 1)];
  }

  binsIn({ lowHz, highHz }: FrequencyRange): [first: number, last: number] {
    return [Math.round(lowHz / this.binHz), Math.round(highHz / this.binHz)];
  }

  powerIn(range: FrequencyRange): number {
    const [first, last] = this.binsIn(range);
    let total = 0;
    for (let bin = first; bin <= last; bin++) total += this.density(bin);
    return total * this.binHz;
  }

  /** The highest bin in a range but outside all of `except`; of density 0 if there is none. */
  peakIn(range: FrequencyRange, except: FrequencyRange[] = []): Peak {
    const [first, last] = this.binsIn(range);
    const peak = { hz: first * this.binHz, density: 0 };
    for (let bin = first; bin <= last; bin++) {
      const density = this.density(bin);
      if (density <= peak.density) continue;
      const hz = bin * this.binHz;
      if (except.some(({ lowHz, highHz }) => hz >= lowHz && hz <= highHz)) continue;
      peak.hz = hz;
      peak.density = density;
    }
    return peak;
  }

  /** All that a line at this frequency competes with. */
  floorNear(hz: number): Floor {
    return this.floorBetween(hz, 0, Math.max(SIGNAL_REACH_HZ, AMPLE_CELLS * this.cellHz));
  }

  /** The floor under a signal that is itself some hertz wide. */
  floorBeside(hz: number): Floor {
    const [near, flanks] = [this.floorNear(hz), this.floorBetween(hz, SIGNAL_REACH_HZ, Infinity)];
    return flanks.density > near.density * (1 + 3 * Math.hypot(near.error, flanks.error)) ? near : flanks;
  }

  /** The median of both sides together; or where they differ, of the higher, since the other may be a stop band. */
  private floorBetween(hz: number, innerHz: number, outerHz: number): Floor {
    const [high, low] = [
      this.valuesIn({ lowHz: hz - outerHz, highHz: hz - innerHz }),
      this.valuesIn({ lowHz: hz + innerHz, highHz: hz + outerHz }),
    ]
      .filter(({ cells }) => cells >= MIN_CELLS)
      .map(({ values, cells }) => ({ density: quantileInPlace(values, 0.5) / Math.LN2 + LEAST_NOISE, cells }))
      .sort((a, b) => b.density - a.density);
    if (!high) return { density: median(this.densities) / Math.LN2 + LEAST_NOISE, error: 1, lopsided: false };
    const agree =
      low && Math.log(high.density / low.density) < 3.5 * MEDIAN_ERROR * Math.sqrt(1 / high.cells + 1 / low.cells);
    const cells = high.cells + (agree ? low.cells : 0);
    const density = agree ? (high.density * high.cells + low.density * low.cells) / cells : high.density;
    return { density, error: MEDIAN_ERROR / Math.sqrt(cells), lopsided: !low || low.density < high.density / 10 };
  }

  private valuesIn({ lowHz, highHz }: FrequencyRange): { values: Float64Array; cells: number } {
    const { usable, binHz, cellHz } = this;
    const [first, last] = this.binsIn({
      lowHz: Math.max(lowHz, usable.lowHz),
      highHz: Math.min(highHz, usable.highHz),
    });
    const bins = Math.max(0, last - first + 1);
    const stride = Math.ceil(bins / MAX_VALUES) || 1;
    const values = new Float64Array(Math.floor(bins / stride));
    for (let n = 0; n < values.length; n++) values[n] = this.density(first + n * stride);
    return { values, cells: Math.min(values.length, (bins * binHz) / cellHz) };
  }
}
