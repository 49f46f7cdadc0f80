// The sea within a map's view, as outlines to be filled by the even-odd rule.
import { extent } from 'd3-array';
import { type Coastline, lonBeside, type Vertex } from '../../../propagation/coastline';
import type { LatLon } from './map-shapes';

export interface View {
  west: number;
  east: number;
  south: number;
  north: number;
}

/** Where Mercator's map ends. */
const MAX_LAT_DEG = 85;

/** Without its jumps at 180°. Antarctica's then ends a full turn on, and is closed through the pole. */
function unwrapped(ring: Vertex[]): Vertex[] {
  let lonDeg = ring[0][0];
  const joined = ring.map(([nextDeg, latDeg]): Vertex => [(lonDeg = lonBeside(nextDeg, lonDeg)), latDeg]);
  return Math.abs(lonDeg - ring[0][0]) < 180 ? joined : [...joined, [lonDeg, -90], [ring[0][0], -90]];
}

/** Leaves out each corner that lies beyond the same side of the view as both its neighbours. That changes nothing in it. */
function thinned(ring: Vertex[], shiftDeg: number, { west, east, south, north }: View): LatLon[] {
  const sidesOf = ([lonDeg, latDeg]: Vertex): number =>
    (lonDeg + shiftDeg < west ? 1 : lonDeg + shiftDeg > east ? 2 : 0) | (latDeg < south ? 4 : latDeg > north ? 8 : 0);
  const kept: Vertex[] = [];
  ring.forEach((vertex, index) => {
    const [before, after] = [kept.at(-1), ring[index + 1]];
    if (!before || !after || !(sidesOf(before) & sidesOf(vertex) & sidesOf(after))) kept.push(vertex);
  });
  return kept.length > 3 ? kept.map(([lonDeg, latDeg]) => [latDeg, lonDeg + shiftDeg]) : [];
}

function boundsOf(ring: Vertex[]): View {
  const [[west = 0, east = 0], [south = 0, north = 0]] = [0, 1].map((axis) => extent(ring, (vertex) => vertex[axis]));
  return { west, east, south, north };
}

const reaches = (land: View, shiftDeg: number, view: View): boolean =>
  land.west + shiftDeg < view.east &&
  land.east + shiftDeg > view.west &&
  land.south < view.north &&
  land.north > view.south;

/** Gives the outlines for any view: its own frame, and the land that reaches into it. */
export function seaOutliner({ rings }: Coastline): (view: View) => LatLon[][] {
  const lands = rings.map(unwrapped).map((ring) => ({ ring, bounds: boundsOf(ring) }));
  return (view) => {
    const { west, east } = view;
    const [south, north] = [Math.max(view.south, -MAX_LAT_DEG), Math.min(view.north, MAX_LAT_DEG)];
    const turns = Math.round((west + east) / 720);
    const shores = [-1, 0, 1]
      .map((turn) => 360 * (turns + turn))
      .flatMap((shiftDeg) =>
        lands.filter(({ bounds }) => reaches(bounds, shiftDeg, view)).map(({ ring }) => thinned(ring, shiftDeg, view)),
      );
    const frame: LatLon[] = [
      [south, west],
      [south, east],
      [north, east],
      [north, west],
    ];
    return [frame, ...shores.filter(({ length }) => length > 0)];
  };
}
