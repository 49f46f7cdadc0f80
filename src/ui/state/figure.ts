import { type Calibrated, CALIBRATION_FLAGS, type Mismatch } from '../../calibration/apply';
import { combinedUncertaintyDb } from '../../calibration/uncertainty';
import { amplitudeToDb } from '../../common/decibels';
import { decimalsFor, formatFixed, formatSignificant } from '../../common/format';
import type { Reading } from '../../common/reading';
import type { Remark } from '../kit/remark';

export const LEVEL_UNITS = ['µV/m', 'dBµV/m', 'dBm', 'dBFS'] as const;
export type LevelUnit = (typeof LEVEL_UNITS)[number];

/** A reading as it is shown. */
export interface Figure {
  unit: LevelUnit;
  value: number;
  /** With no more digits than the uncertainty supports. */
  text: string;
  /** 95 %, of the reading and the calibration together. Null for an upper limit. */
  uncertaintyDb: number | null;
  /** Added to dBFS, this gives the unit; for µV/m, it gives dBµV/m. */
  offsetDb: number;
}

export const levelOf = (reading: Reading): number => (reading.detected ? reading.levelDbfs : reading.upperLimitDbfs);

function valueIn(unit: LevelUnit, levelDbfs: number, calibration: Calibrated | Mismatch | null): number | null {
  if (unit === 'dBFS') return levelDbfs;
  if (unit === 'dBm') return calibration?.levelDbm ?? null;
  const fieldUvPerM = calibration?.fieldUvPerM ?? null;
  return unit === 'µV/m' || fieldUvPerM === null ? fieldUvPerM : amplitudeToDb(fieldUvPerM);
}

/** The units that a calibration can vouch for, best first. dBFS is always among them. */
export const unitsOf = (calibration: Calibrated | Mismatch | null): LevelUnit[] =>
  LEVEL_UNITS.filter((unit) => valueIn(unit, 0, calibration) !== null);

/** What is to be said against a calibration that fits. One that does not is not used, and the level is in dBFS. */
export const calibrationRemarks = (calibration: Calibrated | Mismatch | null): Remark[] =>
  calibration?.status === 'calibrated' ? calibration.flags.map((flag) => CALIBRATION_FLAGS[flag]) : [];

/** The reading in the unit that is wanted, or else in the best one to be had. */
export function figureOf(reading: Reading, calibration: Calibrated | Mismatch | null, wanted: LevelUnit): Figure {
  const units = unitsOf(calibration);
  const unit = units.includes(wanted) ? wanted : units[0];
  const levelDbfs = levelOf(reading);
  const value = valueIn(unit, levelDbfs, calibration) ?? levelDbfs;
  const offsetDb = (unit === 'µV/m' ? amplitudeToDb(value) : value) - levelDbfs;

  const parts = calibration?.status === 'calibrated' && unit !== 'dBFS' ? calibration.standardUncertainty : null;
  const standardDb = (unit === 'dBm' ? parts?.levelDb : parts?.fieldDb) ?? 0;
  const uncertaintyDb = reading.detected ? combinedUncertaintyDb(reading.uncertaintyDb, standardDb) : null;
  const decimals = decimalsFor(uncertaintyDb ?? Infinity);
  // A tenth of a dB is about one part in a hundred.
  const text = unit === 'µV/m' ? formatSignificant(value, decimals + 2) : formatFixed(value, decimals);
  return { unit, value, text, uncertaintyDb, offsetDb };
}
