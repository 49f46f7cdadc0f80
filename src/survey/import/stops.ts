// Where a track stood still. A reading is taken at a stop, and a log's whole minutes cannot place a moving car.
import { bisector, least } from 'd3-array';
import { isApart, kmBetween, type MapPoint, type TimedPoint } from './points';

/** A brisk walk. Over a shorter span than this, the wander of a fix would pass for it. */
const STILL = { metresPerS: 2, spanMs: 15_000 };
/** A logger that is silent for longer was switched off, or logs only when it moves. */
const PAUSE_MS = 300_000;
/** A shorter stop may be a junction. */
const VISIT_MS = 60_000;
const TRACK_WINDOW_MS = 120_000;

export interface Match {
  point: MapPoint;
  gapMs: number;
}

interface Stop {
  points: TimedPoint[];
  fromMs: number;
  toMs: number;
  isVisit: boolean;
}

const byTime = bisector(({ ms }: TimedPoint) => ms);
const byEnd = bisector(({ toMs }: Stop) => toMs);

export function nearestInTime(points: TimedPoint[], ms: number): Match | undefined {
  const at = byTime.left(points, ms);
  const nearest = least(points.slice(Math.max(0, at - 1), at + 1), (one) => Math.abs(one.ms - ms));
  return nearest && { point: nearest.point, gapMs: Math.abs(nearest.ms - ms) };
}

function findStops(track: TimedPoint[]): Stop[] {
  const stops: Stop[] = [];
  let current: Stop | undefined;
  for (const timed of track) {
    const { point, ms } = timed;
    const around = [track[byTime.right(track, ms - STILL.spanMs) - 1], track[byTime.left(track, ms + STILL.spanMs)]];
    const others = around.filter((other) => other !== undefined);
    const isPaused = others.length === 0 || others.some((other) => Math.abs(other.ms - ms) > PAUSE_MS);
    const isSlow = others.some(
      (other) => (1e6 * kmBetween(point, other.point)) / Math.abs(other.ms - ms) < STILL.metresPerS,
    );
    if (!isPaused && !isSlow) {
      current = undefined;
      continue;
    }
    if (!current || isApart(current.points[0].point, point)) {
      current = { points: [], fromMs: ms, toMs: ms, isVisit: false };
      stops.push(current);
    }
    current.points.push(timed);
    current.toMs = ms;
    current.isVisit ||= isPaused || ms - current.fromMs >= VISIT_MS;
  }
  return stops;
}

/** Finds the stop at a moment, or else the only one just before or after it. */
export function stopFinder(track: TimedPoint[]): (ms: number) => Match | undefined {
  const stops = findStops(track);
  return (ms) => {
    const near: { stop: Stop; gapMs: number }[] = [];
    for (let at = byEnd.left(stops, ms - TRACK_WINDOW_MS); stops[at]?.fromMs <= ms + TRACK_WINDOW_MS; at++) {
      near.push({ stop: stops[at], gapMs: Math.max(0, stops[at].fromMs - ms, ms - stops[at].toMs) });
    }
    const visits = near.filter(({ stop }) => stop.isVisit);
    const [best, ...others] = (visits.length > 0 ? visits : near).sort((a, b) => a.gapMs - b.gapMs);
    if (!best) return undefined;
    const { points } = best.stop;
    if (best.gapMs === 0) return { point: (nearestInTime(points, ms) ?? points[0]).point, gapMs: 0 };
    const { point } = points[points.length >> 1];
    const rivals = others.filter(({ gapMs }) => isAsNear(gapMs, best.gapMs));
    return rivals.some(({ stop }) => isApart(stop.points[0].point, point)) ? undefined : { point, gapMs: best.gapMs };
  };
}

/** Logs keep whole minutes, so a minute's difference decides nothing. */
export const isAsNear = (gapMs: number, bestGapMs: number): boolean => gapMs <= Math.max(2 * bestGapMs, 60_000);
