// How the field at one spot has changed from visit to visit.
import { extent, mean, sum } from 'd3-array';
import { amplitudeToDb } from '../../common/decibels';
import type { WorkedPoint } from './point';
import { groupBySpot } from './spots';

export interface Visit {
  point: WorkedPoint;
  /** The field against that of the first visit, at the same transmitter power. */
  changeDb: number;
}

export interface Revisit {
  /** At least two, oldest first; in the survey's order unless all have a time. */
  visits: Visit[];
  /** The least-squares slope of field on temperature; null without three visits that span 5 °C. */
  dbPerDegreeC: number | null;
}

const MIN_VISITS_FOR_SLOPE = 3;
const MIN_SPAN_C = 5;

function temperatureSlope(visits: Visit[]): number | null {
  const pairs = visits.flatMap(({ point: { used, site }, changeDb }) =>
    used && site.temperatureC !== null ? [{ celsius: site.temperatureC, changeDb }] : [],
  );
  const [coldest = 0, warmest = 0] = extent(pairs, ({ celsius }) => celsius);
  if (pairs.length < MIN_VISITS_FOR_SLOPE || warmest - coldest < MIN_SPAN_C) return null;
  const meanC = mean(pairs, ({ celsius }) => celsius) ?? NaN;
  return sum(pairs, (p) => (p.celsius - meanC) * p.changeDb) / sum(pairs, (p) => (p.celsius - meanC) ** 2);
}

const fieldDb = ({ result, scaleDb }: WorkedPoint): number => amplitudeToDb(result.input.fieldUvPerM) + scaleDb;
const timeMs = ({ site }: WorkedPoint): number => Date.parse(site.time ?? '');

export function findRevisits(points: WorkedPoint[]): Revisit[] {
  return groupBySpot(points)
    .filter((spot) => spot.length > 1)
    .map((spot) => {
      const ordered = spot.every(({ site }) => site.time) ? spot.toSorted((a, b) => timeMs(a) - timeMs(b)) : spot;
      const visits = ordered.map((point) => ({ point, changeDb: fieldDb(point) - fieldDb(ordered[0]) }));
      return { visits, dbPerDegreeC: temperatureSlope(visits) };
    });
}
