import type { FrequencyRange } from '../../../common/samples';
import { gammaQuantile } from '../../statistics';
import { SIGNAL_REACH_HZ } from '../stretch';
import { type Floor, floorBeside, floorNear } from './floor';
import { densityAt, type Peak, peakIn, type Spectrum } from './spectrum';

/** How often noise alone may pass for a carrier; and for a second one, which would put the first in doubt. */
export const FALSE_ALARM = { first: 1e-3, further: 1e-7 };
/** A peak may lie anywhere between cells, which makes for about this many tries in each (Rice 1945). */
const TRIES_PER_CELL = 4;
const BROAD_SIGMAS = 5;
/** A floor is never quite flat. */
const FLOOR_UNEVENNESS = 0.03;

/** The density that noise alone reaches with this chance somewhere in a range, given that its floor is an estimate. */
function lineThreshold({ cellHz }: Spectrum, { lowHz, highHz }: FrequencyRange, floor: Floor, chance: number): number {
  const known = Math.log((TRIES_PER_CELL * (1 + (highHz - lowHz) / cellHz)) / chance);
  return (floor.density * Math.expm1(known * floor.error ** 2)) / floor.error ** 2;
}

export const isLine = (spectrum: Spectrum, range: FrequencyRange, peak: Peak, chance: number): boolean =>
  peak.density > lineThreshold(spectrum, range, floorNear(spectrum, peak.hz), chance);

/** Whether some band around a peak stands above the floor: drift and FSK make no single line. */
function isBroad(spectrum: Spectrum, { hz }: Peak): boolean {
  const { binHz, cellHz } = spectrum;
  const floor = floorBeside(spectrum, hz);
  const raised = floor.density * (1 + 2 * Math.hypot(floor.error, FLOOR_UNEVENNESS));
  const middle = Math.round(hz / binHz);
  let total = 0;
  for (let reach = 1; reach * binHz <= SIGNAL_REACH_HZ; reach++) {
    total += densityAt(spectrum, middle - reach) + densityAt(spectrum, middle + reach);
    const cells = (2 * reach * binHz) / cellHz;
    // The peak itself was picked for being high, so a few cells around it prove nothing.
    if (cells > 16 && total / (2 * reach) > raised * gammaQuantile(cells, BROAD_SIGMAS)) return true;
  }
  return false;
}

export const standsOut = (spectrum: Spectrum, range: FrequencyRange, peak: Peak, chance: number): boolean =>
  isLine(spectrum, range, peak, chance) || isBroad(spectrum, peak);

/** The power of a steady carrier that would be found 19 times in 20, or that could hide under what is there. */
export function limitPower(spectrum: Spectrum, search: FrequencyRange): number {
  const peak = peakIn(spectrum, search);
  const floor = floorNear(spectrum, peak.hz);
  const threshold = lineThreshold(spectrum, search, floor, FALSE_ALARM.first);
  const seen = (Math.sqrt(threshold) + 1.645 * Math.sqrt(floor.density / 2)) ** 2;
  return Math.max(seen, 1.3 * peak.density) * spectrum.cellHz;
}
