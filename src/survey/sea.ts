// The stretches of sea that a site holds, typed or from the coastline.
import { sum } from 'd3-array';
import type { Point } from './analysis/point';
import { groundOf } from './ground';
import type { Segment } from './model';

/** Far above any soil, and below brackish water. */
const BRACKISH_MS_PER_M = 200;

export const isSea = ({ ground }: Segment): boolean => groundOf(ground).conductivityMsPerM >= BRACKISH_MS_PER_M;

export const isFromCoastline = ({ inshoreKm }: Segment): boolean => inshoreKm !== undefined;

/** How much of a site's path is sea. */
export function seaKmAt({ site, distanceKm }: Point): number | null {
  if (distanceKm === null) return null;
  return sum(site.segments.filter(isSea), ({ fromKm, toKm }) => Math.max(0, Math.min(toKm, distanceKm) - fromKm));
}

/** The stretches if all the coastline's inshore water were land. */
export const withoutInshore = (segments: Segment[]): Segment[] =>
  segments
    .map(({ fromKm, toKm, ground, inshoreKm = 0 }) => ({
      fromKm: fromKm + inshoreKm / 2,
      toKm: toKm - inshoreKm / 2,
      ground,
    }))
    .filter(({ fromKm, toKm }) => toKm > fromKm);
