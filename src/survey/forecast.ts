// The field to expect at a site that is only planned, and whether the receiver will hear it.
import { toRadians } from '../common/angles';
import { amplitudeToDb } from '../common/decibels';
import { PUBLISHED_SPREAD_DB } from '../propagation/antenna';
import { predictFieldUvPerM, type RadioPath } from '../propagation/erp';
import { MODEL_RANGE } from '../propagation/ground-wave';
import { offAxisDeg } from '../propagation/pattern';
import type { Point } from './analysis/point';
import { groundOf, pathSegments } from './ground';
import type { Station } from './model';

/** In µV/m in 1 Hz, for want of a measurement. */
export const ASSUMED_NOISE_UV_PER_M = 1;

/** By the C/N₀ that each needs, best first. At 15 dB-Hz a level reads to ±0.4 dB in 30 s; a null lies 20 dB lower. */
export const HEARING = {
  clear: { minDbHz: 35, label: 'Clear', advice: 'strong enough for the level and the null' },
  weak: { minDbHz: 15, label: 'Weak', advice: 'enough for the level, but the null may be lost in the noise' },
  lost: { minDbHz: -Infinity, label: 'Too weak', advice: 'it may not be heard; go nearer' },
} as const;

export interface Forecast {
  fieldUvPerM: number;
  /** If the station is as far below its estimate as any that has been published. */
  worstDbHz: number;
  hearing: keyof typeof HEARING;
}

/** By P.368. Without a bearing, in the best direction. */
export function forecast(erpW: number, path: RadioPath, noiseUvPerM: number): Forecast {
  const { bearingDeg, loopAxisDeg } = path;
  const offDeg = bearingDeg == null || loopAxisDeg == null ? 0 : offAxisDeg(bearingDeg, loopAxisDeg);
  const fieldUvPerM = predictFieldUvPerM(erpW, { ...path, model: 'p368' }) * Math.cos(toRadians(offDeg));
  const worstDbHz = amplitudeToDb(fieldUvPerM / noiseUvPerM) + PUBLISHED_SPREAD_DB.low;
  const hearing = worstDbHz >= HEARING.clear.minDbHz ? 'clear' : worstDbHz >= HEARING.weak.minDbHz ? 'weak' : 'lost';
  return { fieldUvPerM, worstDbHz, hearing };
}

/** For each planned site within the models' range. None until the ground is known. */
export function forecastSites(
  erpW: number,
  station: Station,
  points: Point[],
  noiseUvPerM: number,
): (Forecast & { point: Point })[] {
  const { frequencyHz, loopAxisDeg, ground } = station;
  const { min, max } = MODEL_RANGE.distanceKm;
  return points.flatMap((point) => {
    const { distanceKm, bearingDeg, site } = point;
    if (site.level || !ground || distanceKm === null || distanceKm < min || distanceKm > max) return [];
    const segments = pathSegments(site.segments);
    const path = { distanceKm, bearingDeg, frequencyHz, loopAxisDeg, ground: groundOf(ground), segments };
    return [{ point, ...forecast(erpW, path, noiseUvPerM) }];
  });
}
