// What the map draws, as latitudes and longitudes.
import { type Position, positionAt, type Range } from '../../../propagation/geodesy';
import type { Point } from '../../../survey/analysis/point';
import type { Station } from '../../../survey/model';
import { positionOfPlace } from '../../../survey/site-position';

export type LatLon = [latDeg: number, lonDeg: number];

/** On the transmitter's side of the date line, so that a survey across it stays in one piece. */
export const beside = (origin: Position, { latDeg, lonDeg }: Position): LatLon => [
  latDeg,
  lonDeg - 360 * Math.round((lonDeg - origin.lonDeg) / 360),
];

export const onMap = (origin: Position, ranges: Range[]): LatLon[] =>
  ranges.map((range) => beside(origin, positionAt(origin, range)));

/** A site with neither a position nor a bearing cannot be drawn. */
export function locate(origin: Position, station: Station, points: Point[]): { point: Point; latLon: LatLon }[] {
  return points.flatMap((point) => {
    const position = positionOfPlace(point.site.place, station);
    return position ? [{ point, latLon: beside(origin, position) }] : [];
  });
}
