// The world's coastline: Natural Earth's at 1:10 million. It counts lakes as land.
import { range } from 'd3-array';
import { feature } from 'topojson-client';
import type { Position } from './geodesy';

/** Longitude first, as in GeoJSON. */
export type Vertex = [lonDeg: number, latDeg: number];
export type Edge = [from: Vertex, to: Vertex];

export interface Coastline {
  /** Closed. Their longitudes jump at 180°. */
  rings: Vertex[][];
  /** For each whole degree of longitude from −180°, the edges that reach into it. */
  strips: Edge[][];
}

/** The same longitude, within 180° of another. */
export const lonBeside = (lonDeg: number, otherDeg: number): number =>
  lonDeg - 360 * Math.round((lonDeg - otherDeg) / 360);

const stripAt = ({ strips }: Coastline, lonDeg: number): Edge[] =>
  strips[(((Math.floor(lonDeg) + 180) % 360) + 360) % 360];

export function coastlineOf(rings: Vertex[][]): Coastline {
  const coastline = { rings, strips: range(360).map((): Edge[] => []) };
  for (const ring of rings) {
    for (let i = 1; i < ring.length; i++) {
      const edge: Edge = [ring[i - 1], ring[i]];
      const [fromDeg, toDeg] = [edge[0][0], lonBeside(edge[1][0], edge[0][0])];
      for (let lonDeg = Math.floor(Math.min(fromDeg, toDeg)); lonDeg <= Math.max(fromDeg, toDeg); lonDeg++) {
        stripAt(coastline, lonDeg).push(edge);
      }
    }
  }
  return coastline;
}

async function load(): Promise<Coastline> {
  const topology = JSON.parse((await import('world-atlas/land-10m.json?raw')).default);
  const land = feature(topology, topology.objects.land.geometries[0]) as { geometry: unknown };
  return coastlineOf((land.geometry as { coordinates: Vertex[][][] }).coordinates.flat());
}

let loaded: Coastline | undefined;

/** It is 0.8 MB compressed, so it loads on first use. */
export const loadCoastline = async (): Promise<Coastline> => (loaded ??= await load());

/** The North Pole is at sea, so a place is on land if its meridian crosses an odd number of shores on the way there. */
export function isLand(coastline: Coastline, { latDeg, lonDeg }: Position): boolean {
  let land = false;
  for (const [from, to] of stripAt(coastline, lonDeg)) {
    const [fromDeg, toDeg] = [lonBeside(from[0], lonDeg) - lonDeg, lonBeside(to[0], lonDeg) - lonDeg];
    if (fromDeg > 0 === toDeg > 0) continue;
    if (from[1] + ((to[1] - from[1]) * fromDeg) / (fromDeg - toDeg) > latDeg) land = !land;
  }
  return land;
}

/** A little short, so that no edge within reach is missed. */
const KM_PER_DEG = 110;

/** Every edge within this distance of a place, and some beyond. */
export function edgesNear(coastline: Coastline, { latDeg, lonDeg }: Position, reachKm: number): Edge[] {
  const reachDeg = reachKm / KM_PER_DEG;
  const polewardDeg = Math.min(90, Math.abs(latDeg) + reachDeg);
  const sidewaysDeg = Math.min(180, reachDeg / Math.cos((polewardDeg * Math.PI) / 180));
  const isNear = ([from, to]: Edge): boolean =>
    Math.max(from[1], to[1]) >= latDeg - reachDeg && Math.min(from[1], to[1]) <= latDeg + reachDeg;
  const strips = range(Math.floor(lonDeg - sidewaysDeg), Math.floor(lonDeg + sidewaysDeg) + 1);
  return [...new Set(strips.flatMap((stripDeg) => stripAt(coastline, stripDeg).filter(isNear)))];
}
