// From whatever was logged at a site to a field strength.
import { applyCalibration } from '../calibration/apply';
import { ASSUMED_UNCERTAINTY } from '../calibration/uncertainty';
import { dbmToFieldUvPerM } from '../common/decibels';
import type { ReceiverLevel } from '../propagation/working';
import { driftUncertaintyDb, failedRecheck } from './drift';
import type { Level, Survey } from './model';

export type TypedLevel = Exclude<Level, { kind: 'meter' }>;
type MeterLevel = Extract<Level, { kind: 'meter' }>;
type LevelContext = Pick<Survey, 'calibrations' | 'antennaFactorPerM'>;

const { referenceDb, driftAndLinearityDb, antennaFactorDb } = ASSUMED_UNCERTAINTY;

/** The standard uncertainty of a meter that we know nothing about. */
export const ASSUMED_CALIBRATION_DB = Math.hypot(referenceDb, driftAndLinearityDb, antennaFactorDb);

export const isSimulated = (level: Level | null): boolean =>
  level?.kind === 'meter' ? level.path.simulated : level?.simulated === true;

function calibrate({ reading, path, calibrationKey }: MeterLevel, { calibrations }: LevelContext): TypedLevel {
  const { simulated } = path;
  if (!reading.detected) return { kind: 'none', simulated, flags: reading.flags };

  const heard = { simulated, frequencyHz: reading.frequencyHz, uncertaintyDb: reading.uncertaintyDb };
  if (calibrationKey === null || !Object.hasOwn(calibrations, calibrationKey)) {
    return { kind: 'none', ...heard, flags: [...reading.flags, 'uncalibrated'] };
  }
  const profile = calibrations[calibrationKey];
  const result = applyCalibration(profile, reading, path);
  const failed = failedRecheck(profile, Object.values(calibrations), path);
  const failedLater = failed && !result.flags.includes('recheck-failed') ? ['later-recheck-failed'] : [];
  const known = { ...heard, flags: [...reading.flags, ...result.flags, ...failedLater] };
  if (result.status === 'mismatch') return { kind: 'none', ...known };

  const { levelDbm: dbm, fieldUvPerM, standardUncertainty } = result;
  const statedDb =
    fieldUvPerM === null ? Math.hypot(standardUncertainty.levelDb, antennaFactorDb) : standardUncertainty.fieldDb;
  const calibrationUncertaintyDb = failed ? Math.hypot(statedDb, driftUncertaintyDb(failed)) : statedDb;
  if (dbm === null) return { kind: 'field', fieldUvPerM: fieldUvPerM ?? NaN, ...known, calibrationUncertaintyDb };
  const antennaFactorPerM = fieldUvPerM === null ? null : fieldUvPerM / dbmToFieldUvPerM(dbm, 1);
  return { kind: 'dbm', dbm, antennaFactorPerM, ...known, calibrationUncertaintyDb };
}

/** A level with its calibration applied, as a log would hold it. The analysis cannot tell the two apart. */
export const asTypedLevel = (level: Level, survey: LevelContext): TypedLevel =>
  level.kind === 'meter' ? calibrate(level, survey) : level;

export interface SiteField {
  fieldUvPerM: number | null;
  /** What the field was worked out from, if it was a level in dBm. */
  receiver: ReceiverLevel | null;
}

export function fieldOf(level: TypedLevel | null, survey: LevelContext): SiteField {
  if (level?.kind === 'field') return { fieldUvPerM: level.fieldUvPerM, receiver: null };
  const antennaFactorPerM = level?.kind === 'dbm' ? (level.antennaFactorPerM ?? survey.antennaFactorPerM) : null;
  if (level?.kind !== 'dbm' || antennaFactorPerM === null) return { fieldUvPerM: null, receiver: null };
  const { dbm } = level;
  return { fieldUvPerM: dbmToFieldUvPerM(dbm, antennaFactorPerM), receiver: { dbm, antennaFactorPerM } };
}
