// The points of a GPX or a KML file.
import { toRadians } from '../../common/angles';
import { InputError } from '../../common/errors';
import { parseLatitudeDeg, parseLongitudeDeg } from '../../common/spelling/position';
import { joinTimeParts, parseTimeParts } from '../../common/spelling/time';
import type { Position } from '../../propagation/geodesy';

export interface MapPoint extends Position {
  name: string;
  time: string | null;
  /** Its time names no zone, and was read as UTC. */
  zoneless?: boolean;
}

export interface MapPoints {
  waypoints: MapPoint[];
  /** The points of all tracks. */
  track: MapPoint[];
}

export type WrittenPoint = Record<'name' | 'lat' | 'lon' | 'time', string>;

function readTime(text: string): Pick<MapPoint, 'time' | 'zoneless'> {
  // Some units write the year 1 or 1899 for "no time", and KML allows a year or a month alone.
  if (!text || /^(0|1[0-8]|19[0-6])\d*-|^\d{4}(-\d\d)?$/.test(text)) return { time: null };
  const parts = parseTimeParts(text);
  return { time: joinTimeParts(text, parts), ...(!parts.zone && { zoneless: true }) };
}

export function readPoints(points: WrittenPoint[], what: string): MapPoint[] {
  return points.map(({ name, lat, lon, time }, index) => {
    try {
      return { name, latDeg: parseLatitudeDeg(lat), lonDeg: parseLongitudeDeg(lon), ...readTime(time) };
    } catch (error) {
      throw error instanceof InputError ? new InputError(`${what} ${index + 1}: ${error.problem}`, error.mend) : error;
    }
  });
}

const KM_PER_DEGREE = 111.195;

/** On a flat earth, which is exact enough between neighbours and quick enough for a day's track. */
export function kmBetween(a: Position, b: Position): number {
  const eastDeg = ((a.lonDeg - b.lonDeg + 540) % 360) - 180;
  return KM_PER_DEGREE * Math.hypot(a.latDeg - b.latDeg, eastDeg * Math.cos(toRadians(a.latDeg)));
}

/** Closer than this, two points are one place. */
const SAME_PLACE_KM = 0.1;

export const isApart = (a: Position, b: Position): boolean => kmBetween(a, b) > SAME_PLACE_KM;

export interface TimedPoint {
  point: MapPoint;
  ms: number;
}

export const inTimeOrder = (points: MapPoint[]): TimedPoint[] =>
  points.flatMap((point) => (point.time ? [{ point, ms: Date.parse(point.time) }] : [])).sort((a, b) => a.ms - b.ms);
