import { least } from 'd3-array';
import { type Position, rangeBetween } from '../../propagation/geodesy';
import { SAME_SPOT_M } from '../analysis/spots';

export interface Fix extends Position {
  accuracyM: number;
  atMs: number;
}

export const metresBetween = (from: Position, to: Position): number => rangeBetween(from, to).distanceKm * 1e3;

type Located = Position & { accuracyM: number | null };

/** Whether two fixes lie at different spots, by more than their errors can explain. */
export const hasMoved = (from: Located, to: Located): boolean =>
  metresBetween(from, to) > Math.max(SAME_SPOT_M, (from.accuracyM ?? 0) + (to.accuracyM ?? 0));

/**
 * Whether a track's last fix lies away from where it was at that time; false if it is empty. The nearest fix in time
 * stands for then, since the last one before may be from the site where the GPS was turned off.
 */
export function hasMovedSince(track: readonly Fix[], timeMs: number): boolean {
  const then = least(track, ({ atMs }) => Math.abs(atMs - timeMs));
  return then !== undefined && hasMoved(then, track[track.length - 1]);
}
