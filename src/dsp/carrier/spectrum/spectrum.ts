import type { FrequencyRange } from '../../../common/samples';
import { periodogram, powerOfTwoAtLeast } from '../../fourier';
import { sum } from '../../../common/vectors';
import type { Stretch } from '../stretch';

/** The power density of a whole stretch in one transform. */
export interface Spectrum {
  densities: Float64Array;
  usable: FrequencyRange;
  binHz: number;
  /** The spacing of independent values. A line's power is its density times this. */
  cellHz: number;
}

export interface Peak {
  hz: number;
  density: number;
}

/** Zero padding that keeps the loss between bins to about 1 dB. */
const PADDING = 1.5;

function transform({ iq, weights, rateHz, usable }: Stretch): Spectrum {
  const size = powerOfTwoAtLeast(PADDING * weights.length);
  const total = sum(weights);
  const densities = periodogram(iq, weights, size, 1 / (total * rateHz)).slice();
  return { densities, usable, binHz: rateHz / size, cellHz: rateHz / total };
}

const known = new WeakMap<Stretch, Spectrum>();

export function spectrumOf(stretch: Stretch): Spectrum {
  const spectrum = known.get(stretch) ?? transform(stretch);
  known.set(stretch, spectrum);
  return spectrum;
}

/** A spectrum with no bin much above that of another. */
export function cappedAt(spectrum: Spectrum, cap: Spectrum): Spectrum {
  const densities = spectrum.densities.slice();
  for (let n = 0; n < densities.length; n++) densities[n] = Math.min(densities[n], 2 * cap.densities[n]);
  return { ...spectrum, densities };
}

/** The bin may be negative. */
export const densityAt = ({ densities }: Spectrum, bin: number): number => densities[bin & (densities.length - 1)];

/** `| 0` turns −0 into 0, which keeps the loops over bins in whole numbers. */
export const binsIn = ({ binHz }: Spectrum, { lowHz, highHz }: FrequencyRange): [first: number, last: number] => [
  Math.round(lowHz / binHz) | 0,
  Math.round(highHz / binHz) | 0,
];

export function powerIn(spectrum: Spectrum, range: FrequencyRange): number {
  const [first, last] = binsIn(spectrum, range);
  let total = 0;
  for (let bin = first; bin <= last; bin++) total += densityAt(spectrum, bin);
  return total * spectrum.binHz;
}

function isInAny(ranges: FrequencyRange[], hz: number): boolean {
  return ranges.some(({ lowHz, highHz }) => hz >= lowHz && hz <= highHz);
}

function highestBin({ densities, binHz }: Spectrum, first: number, last: number, except: FrequencyRange[]): number {
  const mask = densities.length - 1;
  let highest = NaN;
  for (let bin = first, most = 0; bin <= last; bin++) {
    if (densities[bin & mask] <= most || isInAny(except, bin * binHz)) continue;
    highest = bin;
    most = densities[bin & mask];
  }
  return highest;
}

/** The highest bin in a range but outside all of `except`; of density 0 if there is none. */
export function peakIn(spectrum: Spectrum, range: FrequencyRange, except: FrequencyRange[] = []): Peak {
  const [first, last] = binsIn(spectrum, range);
  const bin = highestBin(spectrum, first, last, except);
  if (Number.isNaN(bin)) return { hz: first * spectrum.binHz, density: 0 };
  return { hz: bin * spectrum.binHz, density: densityAt(spectrum, bin) };
}
