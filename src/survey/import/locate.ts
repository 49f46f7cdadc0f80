// Gives readings that have no place one from a GPX or KML file, by name or else by time.
import { bisectLeft, group } from 'd3-array';
import { formatDuration } from '../../common/format';
import { quote } from '../../common/spelling/tidy';
import { nameKey } from '../columns/values';
import type { Place, Site } from '../model';
import { inTimeOrder, isApart, type MapPoint, type MapPoints } from './points';
import { isAsNear, type Match, nearestInTime, stopFinder } from './stops';

interface Found {
  point: MapPoint;
  by: 'name' | 'waypoint' | 'stop' | 'moving';
  /** Why this point was taken, as in `by name`. */
  how: string;
}

export type Located = Found & { site: Site };

/** Marking a waypoint and taking the reading may be some minutes apart. */
const WAYPOINT_WINDOW_MS = 600_000;
/** How many waypoints on either side in time are weighed against the nearest. */
const NEIGHBOURS = 3;
/** On the move, a point from longer before or after is somewhere else. */
const MOVING_WINDOW_MS = 5000;

export const placeAt = ({ latDeg, lonDeg }: MapPoint): Place => ({
  kind: 'position',
  latDeg,
  lonDeg,
  accuracyM: null,
  fixAgeS: null,
});

/** Finds the waypoint nearest in time, unless one at another place is nearly as near. */
function waypointFinder(waypoints: MapPoint[]): (ms: number) => Match | undefined {
  const timed = inTimeOrder(waypoints);
  const times = timed.map(({ ms }) => ms);
  return (atMs) => {
    const at = bisectLeft(times, atMs);
    const [nearest, ...others] = timed
      .slice(Math.max(0, at - NEIGHBOURS), at + NEIGHBOURS)
      .map(({ point, ms }) => ({ point, gapMs: Math.abs(ms - atMs) }))
      .sort((a, b) => a.gapMs - b.gapMs);
    if (!nearest || nearest.gapMs > WAYPOINT_WINDOW_MS) return undefined;
    const rivals = others.filter(({ gapMs }) => isAsNear(gapMs, nearest.gapMs));
    return rivals.some(({ point }) => isApart(point, nearest.point)) ? undefined : nearest;
  };
}

/** `aheadMs` is how far the file's clock is ahead of the log's. */
export type Locator = (sites: Site[], aheadMs?: number) => Located[];

export function locatorOf({ waypoints, track }: MapPoints): Locator {
  const placeOfName = new Map(
    [...group(waypoints, ({ name }) => nameKey(name))].map(([name, [first, ...others]]) => [
      name,
      name && !others.some((other) => isApart(other, first)) ? first : undefined,
    ]),
  );
  const timedTrack = inTimeOrder(track);
  const [waypointAt, stopAt] = [waypointFinder(waypoints), stopFinder(timedTrack)];
  const apart = ({ gapMs }: Match): string => `${formatDuration(gapMs / 1000)} apart`;

  function byTime(ms: number): Found | undefined {
    const marked = waypointAt(ms);
    if (marked)
      return {
        point: marked.point,
        by: 'waypoint',
        how: `from waypoint ${quote(marked.point.name)}, ${apart(marked)}`,
      };
    const stop = stopAt(ms);
    if (stop)
      return {
        point: stop.point,
        by: 'stop',
        how: `from a stop on the track${stop.gapMs > 0 ? `, ${apart(stop)}` : ''}`,
      };
    // Only a log that keeps seconds can have been taken on the move.
    const passing = ms % 60_000 === 0 ? undefined : nearestInTime(timedTrack, ms);
    return passing && passing.gapMs <= MOVING_WINDOW_MS
      ? { point: passing.point, by: 'moving', how: 'from the track, on the move' }
      : undefined;
  }

  return (sites, aheadMs = 0) =>
    sites.flatMap((site): Located[] => {
      if (site.place) return [];
      const named = placeOfName.get(nameKey(site.description));
      if (named) return [{ site, point: named, by: 'name', how: 'by name' }];
      const found = site.time ? byTime(Date.parse(site.time) + aheadMs) : undefined;
      return found ? [{ site, ...found }] : [];
    });
}

export function withPlaces(sites: Site[], located: Located[]): Site[] {
  const places = new Map(located.map(({ site, point }) => [site, placeAt(point)]));
  return sites.map((site) => ({ ...site, place: places.get(site) ?? site.place }));
}
