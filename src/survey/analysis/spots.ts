// Readings taken at one spot share its errors, so together they count as one site.
import { group, mean } from 'd3-array';
import { toRadians } from '../../common/angles';
import type { Point, WorkedPoint } from './point';

/** The paper's walk from the car, and about what a phone's fix wanders between visits. */
export const SAME_SPOT_M = 50;

/** One or more readings, in the order of the survey. */
export type Spot = WorkedPoint[];

/** Where a spot's first reading was taken, east and north of the transmitter, in units of `SAME_SPOT_M`. */
interface Anchor {
  east: number;
  north: number;
}

/** Anchors are kept by grid square, so that a reading is compared only with those in the nine squares around it. */
const squareOf = (east: number, north: number): number => Math.floor(east) * 1e5 + Math.floor(north);
const AROUND = [-1, 0, 1].flatMap((east) => [-1, 0, 1].map((north) => squareOf(east, north)));

/** The anchor within reach of this place; or else a new one. */
function anchorAt(grid: Map<number, Anchor[]>, distanceKm: number, bearingDeg: number): Anchor {
  const radius = (distanceKm * 1e3) / SAME_SPOT_M;
  const [east, north] = [radius * Math.sin(toRadians(bearingDeg)), radius * Math.cos(toRadians(bearingDeg))];
  const square = squareOf(east, north);
  const isNear = (anchor: Anchor): boolean => (anchor.east - east) ** 2 + (anchor.north - north) ** 2 <= 1;
  for (const offset of AROUND) {
    const anchor = grid.get(square + offset)?.find(isNear);
    if (anchor) return anchor;
  }
  const anchor = { east, north };
  grid.set(square, [...(grid.get(square) ?? []), anchor]);
  return anchor;
}

/** A typed distance is often rounded. */
const SAME_DISTANCE_FRACTION = 0.02;

const nameOf = ({ site }: Point): string => site.description.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, '');

function isAsFar({ distanceKm: a }: Point, { distanceKm: b }: Point): boolean {
  return a !== null && b !== null && Math.abs(a - b) <= Math.max(SAME_SPOT_M / 1e3, SAME_DISTANCE_FRACTION * a);
}

/** Each reading joins a spot that began within reach of it. One with no bearing joins a namesake at its distance. */
export function groupBySpot<P extends Point>(points: P[]): P[][] {
  const grid = new Map<number, Anchor[]>();
  // A spot is known by its anchor, or by its first reading.
  const spotOf = new Map<P, Anchor | P>();
  for (const point of points) {
    const { distanceKm, bearingDeg } = point;
    if (distanceKm !== null && bearingDeg !== null) spotOf.set(point, anchorAt(grid, distanceKm, bearingDeg));
  }
  if (spotOf.size < points.length) {
    for (const [name, namesakes] of group(points, nameOf)) {
      const placed = namesakes.filter((point) => spotOf.has(point));
      for (const point of namesakes.filter((namesake) => !spotOf.has(namesake))) {
        const known = name === '' ? undefined : placed.find((other) => isAsFar(point, other));
        spotOf.set(point, (known && spotOf.get(known)) ?? point);
        if (!known) placed.push(point);
      }
    }
  }
  return [...group(points, (point) => spotOf.get(point)).values()];
}

export const meanAtSpot = (spot: Spot, value: (point: WorkedPoint) => number): number => mean(spot, value) ?? NaN;

/** A mean in which every spot weighs the same, however often it was visited. */
export const meanOverSpots = (spots: Spot[], value: (point: WorkedPoint) => number): number =>
  mean(spots, (spot) => meanAtSpot(spot, value)) ?? NaN;
