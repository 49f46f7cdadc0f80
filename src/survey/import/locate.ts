// Gives readings that have no place one from a GPX file, by name or else by time.
import { bisectLeft, group } from 'd3-array';
import { formatDuration } from '../../common/format';
import { quote } from '../../common/spelling/tidy';
import { rangeBetween } from '../../propagation/geodesy';
import { nameKey } from '../columns/values';
import type { Place, Site } from '../model';
import type { Gpx, GpxPoint } from './gpx';

export interface Located {
  site: Site;
  point: GpxPoint;
  /** Why this point was taken, as in `by name`. */
  how: string;
}

/** Marking a waypoint and taking the reading may be some minutes apart. A track is logged all the while. */
const WAYPOINT_WINDOW_MS = 600_000;
const TRACK_WINDOW_MS = 120_000;
/** Closer than this, two candidates are one place. */
const SAME_PLACE_KM = 0.1;
/** How many points on either side in time are weighed against the nearest. */
const NEIGHBOURS = 3;

export const placeAt = ({ latDeg, lonDeg }: GpxPoint): Place => ({
  kind: 'position',
  latDeg,
  lonDeg,
  accuracyM: null,
  fixAgeS: null,
});

const isApart = (a: GpxPoint, b: GpxPoint): boolean => rangeBetween(a, b).distanceKm > SAME_PLACE_KM;

/** Finds the point nearest in time, unless one at another place is nearly as near. */
function timeFinder(
  points: GpxPoint[],
  windowMs: number,
): (time: string) => { point: GpxPoint; gapMs: number } | undefined {
  const timed = points
    .flatMap((point) => (point.time ? [{ point, ms: Date.parse(point.time) }] : []))
    .sort((a, b) => a.ms - b.ms);
  const times = timed.map(({ ms }) => ms);
  return (time) => {
    const at = bisectLeft(times, Date.parse(time));
    const [nearest, ...others] = timed
      .slice(Math.max(0, at - NEIGHBOURS), at + NEIGHBOURS)
      .map(({ point, ms }) => ({ point, gapMs: Math.abs(ms - Date.parse(time)) }))
      .sort((a, b) => a.gapMs - b.gapMs);
    if (!nearest || nearest.gapMs > windowMs) return undefined;
    // Logs keep whole minutes, so a minute's difference decides nothing.
    const rivals = others.filter(({ gapMs }) => gapMs <= Math.max(2 * nearest.gapMs, 60_000));
    return rivals.some(({ point }) => isApart(point, nearest.point)) ? undefined : nearest;
  };
}

export function locateSites(sites: Site[], { waypoints, track }: Gpx): Located[] {
  const placeOfName = new Map(
    [...group(waypoints, ({ name }) => nameKey(name))].map(([name, [first, ...others]]) => [
      name,
      name && !others.some((other) => isApart(other, first)) ? first : undefined,
    ]),
  );
  const waypointAt = timeFinder(waypoints, WAYPOINT_WINDOW_MS);
  const trackAt = timeFinder(track, TRACK_WINDOW_MS);

  return sites.flatMap((site) => {
    if (site.place) return [];
    const named = placeOfName.get(nameKey(site.description));
    if (named) return [{ site, point: named, how: 'by name' }];
    const marked = site.time ? waypointAt(site.time) : undefined;
    const found = marked ?? (site.time ? trackAt(site.time) : undefined);
    if (!found) return [];
    const source = marked ? `waypoint ${quote(marked.point.name)}` : 'the track';
    return [{ site, point: found.point, how: `from ${source}, ${formatDuration(found.gapMs / 1000)} apart` }];
  });
}

export function withPlaces(sites: Site[], located: Located[]): Site[] {
  const places = new Map(located.map(({ site, point }) => [site, placeAt(point)]));
  return sites.map((site) => ({ ...site, place: places.get(site) ?? site.place }));
}
