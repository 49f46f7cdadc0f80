// How the columns that need more than a spelling are read, stored and compared.
import { amplitudeToDb, dbToAmplitude } from '../../common/decibels';
import { InputError } from '../../common/errors';
import type { NullDepth } from '../../common/null-result';
import { parseFrequencyHz } from '../../common/spelling/frequency';
import { LEVEL_OR_FIELD_UNITS, type LevelOrField, parseLevelOrField, signalDb } from '../../common/spelling/level';
import { parseNullDepth } from '../../common/spelling/measures';
import { findUnit, splitUnit } from '../../common/spelling/quantity';
import { quote, tidy } from '../../common/spelling/tidy';
import { joinTimeParts, parseTimeParts } from '../../common/spelling/time';
import { MODEL_RANGE } from '../../propagation/ground-wave';
import type { SiteNull, Survey } from '../model';
import { positionOfPlace } from '../site-position';
import type { CellOptions, LoggedSite } from './column';

/** Null for a time of day with no date. */
export function parseMoment(text: string, options: CellOptions): string | null {
  const parts = parseTimeParts(text);
  return parts.days && joinTimeParts(text, parts, options);
}

/** The models' range is narrow enough that a bare number fits in only one of Hz, kHz and MHz. */
export function parseFrequency(text: string, options: CellOptions): number {
  const size = parseFloat(tidy(text).replace(/[ ']/g, ''));
  const defaultUnit = options.defaultUnit ?? (size < 10 ? 'MHz' : size < 10e3 ? 'kHz' : 'Hz');
  return parseFrequencyHz(text, { ...MODEL_RANGE.frequencyHz, defaultUnit });
}

export function signalOf({ level }: LoggedSite): LevelOrField | null {
  if (level?.kind === 'dbm') return { kind: 'level', dbm: level.dbm };
  return level?.kind === 'field' ? { kind: 'field', uvPerM: level.fieldUvPerM } : null;
}

/** A null is logged as its depth, or as the level that was left in it. */
type LoggedNull = { kind: 'depth'; depth: NullDepth } | (LevelOrField & { atLeast: boolean; text: string });

const BELOW = /^(<=?|≤)/;

export function parseNull(text: string, options: CellOptions): LoggedNull {
  const level = tidy(text).replace(BELOW, '');
  const unit: string = splitUnit(level.trim())[1] || (options.defaultUnit ?? 'dB');
  const isLevel = findUnit(unit, LEVEL_OR_FIELD_UNITS) !== undefined;
  if (isLevel) return { ...parseLevelOrField(level, options), atLeast: BELOW.test(tidy(text)), text };
  return { kind: 'depth', depth: parseNullDepth(text, { decimalMark: options.decimalMark }) };
}

export function depthOf(logged: LoggedNull, peak: LevelOrField | null): SiteNull {
  if (logged.kind === 'depth') return logged.depth;
  const fallDb = peak?.kind === logged.kind ? signalDb(peak) - signalDb(logged) : NaN;
  if (fallDb >= 0) return { depthDb: Math.round(fallDb * 100) / 100, atLeast: logged.atLeast };
  throw new InputError(
    `${quote(logged.text)} is not below a peak level of the same kind.`,
    'Give the depth of the null in dB.',
  );
}

/** Stores a column of decibels by which the level is to be changed. */
export const changeLevel =
  (toChangeDb: (valueDb: number) => number) =>
  ({ level }: LoggedSite, value: () => number | null): void => {
    if (level?.kind === 'dbm') level.dbm += toChangeDb(value() ?? 0);
    if (level?.kind === 'field') level.fieldUvPerM *= dbToAmplitude(toChangeDb(value() ?? 0));
  };

export function levelMark({ level }: LoggedSite): string {
  if (!level) return '';
  const db = level.kind === 'dbm' ? level.dbm : level.kind === 'field' ? amplitudeToDb(level.fieldUvPerM) : 0;
  return `${level.kind} ${db.toFixed(2)} ${level.simulated === true}`;
}

export function placeMark({ place }: LoggedSite, { station }: Survey): string {
  const position = positionOfPlace(place, station);
  // The offset keeps the edges of the grid off the round values that people write.
  if (position) return [position.latDeg, position.lonDeg].map((degrees) => Math.floor(degrees * 1e4 + 0.3712)).join();
  return place?.kind === 'range' ? `${place.distanceKm.toFixed(2)} km ${place.bearingDeg}` : '';
}

/** A spreadsheet turns the name 010 into 10. */
export const nameKey = (name: string): string =>
  name
    .normalize()
    .toLowerCase()
    .replace(/\s+/g, ' ')
    .trim()
    .replace(/^0+(?=\d+$)/, '');
