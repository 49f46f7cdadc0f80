// How the views of a survey write things.
import { amplitudeToDb } from '../../common/decibels';
import {
  formatBearing,
  formatDistance,
  formatFixed,
  formatFrequency,
  formatSignificant,
  roundToDigits,
} from '../../common/format';
import type { Position } from '../../propagation/geodesy';
import type { Effect } from '../../survey/analysis/findings';
import type { Point } from '../../survey/analysis/point';
import { groundOf } from '../../survey/ground';
import { formatSetPower } from '../../survey/limits';
import type { SiteNull, Station, Survey } from '../../survey/model';
import { hasAssumedFrequency } from '../../survey/transmitter';
import { formatNull } from '../../survey/wording';

export const EFFECT_TONES = {
  blocks: 'bad',
  'leaves-out': 'bad',
  warns: 'warn',
  notes: 'info',
} as const satisfies Record<Effect, string>;

export const NULL_TONES = { good: 'good', doubtful: 'warn', poor: 'bad', unclear: 'info' } as const;

/** For a form field: every digit that anyone would type, and none of a conversion's noise. */
export const formatTyped = (value: number): string => String(roundToDigits(value, 7));

/** Shown under the field, since 17.9 is as likely a figure in the one unit as in the other. */
export const factorInDb = (factorPerM: number | null): string | null =>
  factorPerM === null ? null : `That is ${formatFixed(amplitudeToDb(factorPerM), 1)} dB/m.`;

export const formatPosition = ({ latDeg, lonDeg }: Position): string => `${latDeg.toFixed(6)}, ${lonDeg.toFixed(6)}`;

/** "2026-11-22 14:10", in UTC. */
export const formatTime = (time: string): string => new Date(time).toISOString().slice(0, 16).replace('T', ' ');

/** "6.57 km at 70°" */
export function formatRange({ distanceKm, bearingDeg }: Pick<Point, 'distanceKm' | 'bearingDeg'>): string | null {
  if (distanceKm === null) return null;
  return formatDistance(distanceKm) + (bearingDeg === null ? '' : ` at ${formatBearing(bearingDeg)}`);
}

const COMPASS_POINTS = ['N', 'NE', 'E', 'SE', 'S', 'SW', 'W', 'NW'];
export const compassPoint = (bearingDeg: number): string => COMPASS_POINTS[Math.round(bearingDeg / 45) % 8];

/** The level in the best unit that it can be given in. */
export function formatLevel({ fieldUvPerM, level, site }: Point): string | null {
  if (fieldUvPerM !== null) return `${formatSignificant(fieldUvPerM, 3)} µV/m`;
  if (level?.kind === 'dbm') return `${formatFixed(level.dbm, 1)} dBm`;
  const reading = site.level?.kind === 'meter' ? site.level.reading : null;
  return reading?.detected ? `${formatFixed(reading.levelDbfs, 1)} dBFS` : null;
}

/** "null ≥25 dB". An unclear one has no depth to show. */
export const nullInWords = (depth: SiteNull | null): string | null =>
  depth && depth.unclear === undefined ? `null ${formatNull(depth)} dB` : null;

/** "6.57 km at 70° · 899 µV/m · null 25 dB" */
export const formatObserved = (point: Point): string =>
  joined(formatRange(point), formatLevel(point), nullInWords(point.site.nullDepth));

/** Keeps each figure on one line with its unit. */
export const unbroken = (text: string): string => text.replace(/(\d) (?=[kmµ]?W\b|µV|k?m\b|dB|%)/g, '$1\u00a0');

export const joined = (...parts: (string | null | undefined | false)[]): string => parts.filter(Boolean).join(' · ');

export const siteName = ({ site, number }: Point): string => site.description || `Site ${number}`;

export const surveyName = ({ name, station, createdAt }: Omit<Survey, 'sites'>): string =>
  name || `${station.name || 'Survey'}, ${formatTime(createdAt).slice(0, 10)}`;

export function stationSummary(station: Station): string {
  const { frequencyHz, transmitterPowerW, loopAxisDeg, ground } = station;
  return joined(
    formatFrequency(frequencyHz) + (hasAssumedFrequency(station) ? ' (assumed)' : ''),
    transmitterPowerW !== null && formatSetPower(transmitterPowerW),
    loopAxisDeg === null ? 'vertical' : `loop along ${formatTyped(loopAxisDeg)}°`,
    ground && `${formatTyped(groundOf(ground).conductivityMsPerM)} mS/m`,
  );
}
