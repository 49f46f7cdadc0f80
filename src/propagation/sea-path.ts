// Where a path from the transmitter runs over the sea.
import { pairs, range, sort } from 'd3-array';
import { toRadians } from '../common/angles';
import { type Coastline, edgesNear, isLand } from './coastline';
import { type Position, positionAt, type Range, rangeBetween } from './geodesy';

/** About how far the drawn shore lies from the true one. */
const SHORE_KM = 1;
/** Stations and meters stand on land, so this little sea at an end of a path is a beach that the coastline cuts off. */
const BEACH_KM = 1.5;
/** An end this far from any shore is on no beach. */
const OFFSHORE_KM = 3;
const STEP_KM = 0.1;

export interface SeaStretch {
  fromKm: number;
  toKm: number;
  /** How much of it is so near a shore that it may be land. */
  inshoreKm: number;
}

/** In km from the transmitter, true in distance and bearing. A path is then a straight line, even across 180°. */
type Xy = [x: number, y: number];
type Shore = [from: Xy, to: Xy];

function distanceKmTo([x, y]: Xy, [[x0, y0], [x1, y1]]: Shore): number {
  const [dx, dy] = [x1 - x0, y1 - y0];
  const share = Math.min(1, Math.max(0, ((x - x0) * dx + (y - y0) * dy) / (dx ** 2 + dy ** 2) || 0));
  return Math.hypot(x0 + share * dx - x, y0 + share * dy - y);
}

/** The shores that come near a path, turned so that it runs along x. */
function shoresAlong(shores: Shore[], { distanceKm, bearingDeg }: Range): Shore[] {
  const [sin, cos] = [Math.sin(toRadians(bearingDeg)), Math.cos(toRadians(bearingDeg))];
  const turn = ([east, north]: Xy): Xy => [east * sin + north * cos, east * cos - north * sin];
  const overlaps = (a: number, b: number, toKm: number): boolean =>
    Math.max(a, b) > -OFFSHORE_KM && Math.min(a, b) < toKm + OFFSHORE_KM;
  return shores
    .map(([from, to]): Shore => [turn(from), turn(to)])
    .filter(([from, to]) => overlaps(from[0], to[0], distanceKm) && overlaps(from[1], to[1], 0));
}

const toTenMetres = (km: number): number => Math.round(km * 100) / 100;

export interface SeaPath {
  stretches: SeaStretch[];
  /** An end lies well out at sea: on a boat or a small island, or misplaced. */
  offshore: boolean;
}

/** For paths from `origin` of up to `reachKm`. */
export function seaFinder(coastline: Coastline, origin: Position, reachKm: number): (path: Range) => SeaPath {
  const project = ([lonDeg, latDeg]: number[]): Xy => {
    const { distanceKm, bearingDeg } = rangeBetween(origin, { latDeg, lonDeg });
    return [distanceKm * Math.sin(toRadians(bearingDeg)), distanceKm * Math.cos(toRadians(bearingDeg))];
  };
  const around = edgesNear(coastline, origin, reachKm + OFFSHORE_KM).map(([from, to]): Shore => [
    project(from),
    project(to),
  ]);

  return (path) => {
    const { distanceKm, bearingDeg } = path;
    const shores = shoresAlong(around, path);
    const isNearShore = (km: number, withinKm: number): boolean =>
      shores.some((shore) => distanceKmTo([km, 0], shore) < withinKm);
    const crossingsKm = shores
      .filter(([from, to]) => from[1] > 0 !== to[1] > 0)
      .map(([[x0, y0], [x1, y1]]) => toTenMetres(x0 + ((x1 - x0) * y0) / (y0 - y1)))
      .filter((km) => km > 0 && km < distanceKm);
    // Each piece is looked up for itself, so that a station right on the shore cannot turn the whole path inside out.
    const atSea = pairs([0, ...sort(new Set(crossingsKm)), distanceKm]).filter(
      ([fromKm, toKm]) => !isLand(coastline, positionAt(origin, { distanceKm: (fromKm + toKm) / 2, bearingDeg })),
    );
    const endsKm = atSea.flat().filter((km) => km === 0 || km === distanceKm);
    const stretches = atSea
      .filter(([fromKm, toKm]) => toKm - fromKm > BEACH_KM || (fromKm > 0 && toKm < distanceKm))
      .map(([fromKm, toKm]) => {
        const inshore = range(fromKm + STEP_KM / 2, toKm, STEP_KM).filter((km) => isNearShore(km, SHORE_KM));
        // Upward, so that the last stretch reaches the site.
        return { fromKm, toKm: Math.ceil(toKm * 100 - 1e-6) / 100, inshoreKm: toTenMetres(inshore.length * STEP_KM) };
      });
    return { stretches, offshore: endsKm.some((km) => !isNearShore(km, OFFSHORE_KM)) };
  };
}
