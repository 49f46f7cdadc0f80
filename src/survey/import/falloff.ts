// How well readings follow a ground wave, with nothing known of the ground or the power.
import { deviation, mean, sum } from 'd3-array';
import { amplitudeToDb } from '../../common/decibels';

export interface Heard {
  distanceKm: number;
  signalDb: number;
}

/** Fewer fit almost any slope. */
const FEWEST_FOR_FALLOFF = 3;

/** The scatter about the best fall from 1/d, as over the sea, to 1/d², as far out over poor ground. */
function falloffScatterDb(readings: Heard[]): number {
  const points = readings.map(({ distanceKm, signalDb }) => ({ x: amplitudeToDb(distanceKm), y: signalDb }));
  const meanX = mean(points, ({ x }) => x) ?? 0;
  const slope = sum(points, ({ x, y }) => (x - meanX) * y) / sum(points, ({ x }) => (x - meanX) ** 2);
  const exponent = Math.min(2, Math.max(1, -slope || 1));
  return deviation(points, ({ x, y }) => y + exponent * x) ?? 0;
}

/** Good sites scatter by about this much, so less shows nothing. */
const SITE_SCATTER_DB = 1;
const CLEARLY_LESS = 0.6;

export function fitsClearlyBetter(these: Heard[], those: Heard[], usualDb = SITE_SCATTER_DB): boolean {
  if (these.length < FEWEST_FOR_FALLOFF) return false;
  const otherDb = falloffScatterDb(those);
  return otherDb > usualDb && falloffScatterDb(these) < CLEARLY_LESS * otherDb;
}
