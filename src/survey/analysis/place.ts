import { placeFlags } from '../../propagation/erp';
import { rangeBetween } from '../../propagation/geodesy';
import type { Place, Station } from '../model';
import { type Finding, finding } from './findings';

/** A fix is poor if it is worse than this, or than a fraction of the distance that moves the ERP by 0.17 dB. */
const POOR_FIX_M = 100;
export const POOR_FIX_FRACTION = 0.02;
/** Long enough to have driven on. */
const STALE_FIX_S = 30;

export const isStale = (place: Place): boolean => place.kind === 'position' && (place.fixAgeS ?? 0) > STALE_FIX_S;

export interface JudgedPlace {
  distanceKm: number | null;
  /** True, from the transmitter. */
  bearingDeg: number | null;
  findings: Finding[];
}

function fixFindings(place: Place, distanceKm: number | null): Finding[] {
  if (place.kind !== 'position') return [];
  const findings: Finding[] = [];
  const toleratedM = Math.min(POOR_FIX_M, (distanceKm ?? Infinity) * 1e3 * POOR_FIX_FRACTION);
  if ((place.accuracyM ?? 0) > toleratedM) findings.push(finding('poor-fix'));
  if (isStale(place)) findings.push(finding('stale-fix'));
  return findings;
}

/** Where a place lies as seen from the station, and what can be said against it before any reading is taken. */
export function judgePlace(place: Place | null, station: Station): JudgedPlace {
  const unknown = { distanceKm: null, bearingDeg: null };
  if (!place) return { ...unknown, findings: [finding('no-place')] };
  const range = place.kind === 'range' ? place : station.position && rangeBetween(station.position, place);
  if (!range) return { ...unknown, findings: [finding('no-station-position'), ...fixFindings(place, null)] };

  const { distanceKm, bearingDeg } = range;
  const { frequencyHz, loopAxisDeg } = station;
  const findings = placeFlags({ distanceKm, bearingDeg, frequencyHz, loopAxisDeg }).map((flag) => finding(flag));
  if (loopAxisDeg !== null && bearingDeg === null) findings.unshift(finding('no-bearing'));
  return { distanceKm, bearingDeg, findings: [...findings, ...fixFindings(place, distanceKm)] };
}
