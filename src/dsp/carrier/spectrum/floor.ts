// The noise floor, as a median, so that signals do not raise it.
import type { FrequencyRange } from '../../../common/samples';
import { median, quantileInPlace } from '../../statistics';
import { LEAST_NOISE, SIGNAL_REACH_HZ } from '../stretch';
import { binsIn, densityAt, type Spectrum } from './spectrum';

/** A density in full-scale power per hertz, and its relative standard error. */
export interface Floor {
  density: number;
  error: number;
  /** Whether one side is far below the other, as in a receiver's stop band. */
  lopsided: boolean;
}

/** The relative standard error of the median of n noise powers is this over √n. */
const MEDIAN_ERROR = 1 / Math.LN2;
const [MIN_CELLS, AMPLE_CELLS, MAX_VALUES] = [4, 100, 1000];

function densitiesFrom(spectrum: Spectrum, first: number, stride: number, count: number): Float64Array {
  const values = new Float64Array(count);
  for (let n = 0; n < count; n++) values[n] = densityAt(spectrum, first + n * stride);
  return values;
}

function valuesIn(spectrum: Spectrum, { lowHz, highHz }: FrequencyRange): { values: Float64Array; cells: number } {
  const { usable, binHz, cellHz } = spectrum;
  const flat = { lowHz: Math.max(lowHz, usable.lowHz), highHz: Math.min(highHz, usable.highHz) };
  const [first, last] = binsIn(spectrum, flat);
  const bins = Math.max(0, last - first + 1);
  const stride = Math.ceil(bins / MAX_VALUES) || 1;
  const values = densitiesFrom(spectrum, first, stride, Math.floor(bins / stride));
  return { values, cells: Math.min(values.length, (bins * binHz) / cellHz) };
}

/** The median of both sides together; or where they differ, of the higher, since the other may be a stop band. */
function floorBetween(spectrum: Spectrum, hz: number, innerHz: number, outerHz: number): Floor {
  const [high, low] = [
    valuesIn(spectrum, { lowHz: hz - outerHz, highHz: hz - innerHz }),
    valuesIn(spectrum, { lowHz: hz + innerHz, highHz: hz + outerHz }),
  ]
    .filter(({ cells }) => cells >= MIN_CELLS)
    .map(({ values, cells }) => ({ density: quantileInPlace(values, 0.5) / Math.LN2 + LEAST_NOISE, cells }))
    .sort((a, b) => b.density - a.density);
  if (!high) return { density: median(spectrum.densities) / Math.LN2 + LEAST_NOISE, error: 1, lopsided: false };
  const agree =
    low && Math.log(high.density / low.density) < 3.5 * MEDIAN_ERROR * Math.sqrt(1 / high.cells + 1 / low.cells);
  const cells = high.cells + (agree ? low.cells : 0);
  const density = agree ? (high.density * high.cells + low.density * low.cells) / cells : high.density;
  return { density, error: MEDIAN_ERROR / Math.sqrt(cells), lopsided: !low || low.density < high.density / 10 };
}

/** All that a line at this frequency competes with, leaving out what is closer than `innerHz`. */
export const floorNear = (spectrum: Spectrum, hz: number, innerHz = 0): Floor =>
  floorBetween(spectrum, hz, innerHz, innerHz + Math.max(SIGNAL_REACH_HZ, AMPLE_CELLS * spectrum.cellHz));

/** The floor under a signal that is itself some hertz wide. */
export function floorBeside(spectrum: Spectrum, hz: number): Floor {
  const [near, flanks] = [floorNear(spectrum, hz), floorBetween(spectrum, hz, SIGNAL_REACH_HZ, Infinity)];
  return flanks.density > near.density * (1 + 3 * Math.hypot(near.error, flanks.error)) ? near : flanks;
}
