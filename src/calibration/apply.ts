import { dbmToFieldUvPerM, dbToAmplitude } from '../common/decibels';
import { isSoundCard } from '../common/front-ends';
import type { SignalPath } from '../common/signal-path';
import { judgeLinearity } from './linearity';
import { loopFactorPerM } from './loop';
import { bandDifferences, isFullyStated, type PathDifference, pathDifferences } from './path-match';
import type { Antenna, Profile, Recheck } from './profile';
import { ASSUMED_UNCERTAINTY, standardUncertaintyDb } from './uncertainty';

/** What each flag from a calibration means, and what to do about it. A `spoils` flag means the value may be wrong. */
export const CALIBRATION_FLAGS = {
  'calibration-mismatch': {
    spoils: true,
    label: 'Calibration does not fit',
    advice: 'Put the settings back as they were, or calibrate with these.',
  },
  'recheck-failed': {
    spoils: true,
    label: 'Failed its re-check',
    advice: 'The gain has moved since calibration. Look over the cables and batteries, or calibrate again.',
  },
  'recheck-due': {
    spoils: true,
    label: 'Needs a re-check',
    advice:
      'The tuner’s filter is set otherwise than at calibration, which may change its gain. Re-check, or calibrate again.',
  },
  'outside-checked-range': {
    spoils: false,
    label: 'Outside the checked range',
    advice: 'The calibration was not checked at this level. Calibrate with a step near it.',
  },
  'off-frequency': {
    spoils: false,
    label: 'Calibrated at another frequency',
    advice:
      'A tuned loop or an audio filter can be several dB off here. If you have either, calibrate at this frequency.',
  },
  'unseen-volume': {
    spoils: false,
    label: 'Volume not seen',
    advice: 'This holds only while the receiver’s volume and the input level are as at calibration, with AGC off.',
  },
  'unverified-path': {
    spoils: false,
    label: 'Gain not verified',
    advice: 'The source does not name its dongle and gain. This holds only if they were the same, with AGC off.',
  },
} as const satisfies Record<string, { spoils: boolean; label: string; advice: string }>;

export type CalibrationFlag = keyof typeof CALIBRATION_FLAGS;

export interface Calibrated {
  status: 'calibrated';
  /** Null if the calibration was against a field. */
  levelDbm: number | null;
  /** Null if the calibration has no antenna factor. */
  fieldUvPerM: number | null;
  /** Of the calibration alone, without the reading's own: for the dBm, and for the field. */
  standardUncertainty: { levelDb: number; fieldDb: number };
  flags: CalibrationFlag[];
}

export interface Mismatch {
  status: 'mismatch';
  levelDbm: null;
  fieldUvPerM: null;
  differences: PathDifference[];
  flags: CalibrationFlag[];
}

/** A re-check fails when the drift is more than the budget allows at 95 %. */
export const DRIFT_LIMIT_DB = 2 * ASSUMED_UNCERTAINTY.driftAndLinearityDb;
/** This far from its peak, a loop tuned with a Q of 100 is 0.6 dB down. */
const TUNED_LOOP_REACH = 0.002;

export const isOffFrequency = (thenHz: number, nowHz: number): boolean =>
  Math.abs(nowHz / thenHz - 1) > TUNED_LOOP_REACH;

export const recheckPassed = ({ driftDb }: Recheck): boolean => Math.abs(driftDb) <= DRIFT_LIMIT_DB;

export function failedLastRecheck({ rechecks }: Profile): boolean {
  const last = rechecks.at(-1);
  return last !== undefined && !recheckPassed(last);
}

/** Whether the signal came through a setting of the tuner's filter on which the profile was neither made nor re-checked. */
export function needsRecheck({ path: then, rechecks }: Profile, now: SignalPath): boolean {
  const bothTuned = then.gainDb !== null && now.gainDb !== null;
  return bothTuned && ![then, ...rechecks].some(({ tunerIfHz }) => tunerIfHz === now.tunerIfHz);
}

/** Why a profile does not hold for this path and frequency; empty if it does. */
export function profileDifferences(profile: Profile, path: SignalPath, frequencyHz: number): PathDifference[] {
  const { steps } = profile;
  const found = [...pathDifferences(profile.path, path), ...bandDifferences(profile.frequencyHz, frequencyHz)];
  if (isSoundCard(path.frontEnd) && !(steps.length > 0 && judgeLinearity(steps).tested)) {
    found.push({
      what: 'linearity',
      text: 'A sound card needs a calibration at two levels, to show that no AGC is at work.',
    });
  }
  return found;
}

/** A loop of known size is followed across the band. Of any other antenna we know the factor at one frequency only. */
function factorPerMAt({ factorPerM, loop }: Antenna, calibratedHz: number, frequencyHz: number): number {
  return loop ? (factorPerM * loopFactorPerM(loop, frequencyHz)) / loopFactorPerM(loop, calibratedHz) : factorPerM;
}

function flagsFor(profile: Profile, levelDbfs: number, frequencyHz: number, path: SignalPath): CalibrationFlag[] {
  const { scale, checkedRange, steps } = profile;
  const untuned = steps.some(({ reference }) => reference.method === 'square-wave' && reference.tunedLoop === false);
  const mayBeTuned = scale.kind === 'field' ? !untuned : scale.antenna?.loop === null;
  const flags: CalibrationFlag[] = [];
  if (failedLastRecheck(profile)) flags.push('recheck-failed');
  if (needsRecheck(profile, path)) flags.push('recheck-due');
  if (levelDbfs < checkedRange.lowDbfs || levelDbfs > checkedRange.highDbfs) flags.push('outside-checked-range');
  // A receiver's audio filter is no flatter than a tuned loop.
  if ((mayBeTuned || isSoundCard(path.frontEnd)) && isOffFrequency(profile.frequencyHz, frequencyHz))
    flags.push('off-frequency');
  if (isSoundCard(path.frontEnd)) flags.push('unseen-volume');
  if (!isFullyStated(profile.path, path)) flags.push('unverified-path');
  return flags;
}

/** Turns a level in dBFS, measured on `path`, into what the profile can vouch for; or says why it cannot. */
export function applyCalibration(
  profile: Profile,
  { levelDbfs, frequencyHz }: { levelDbfs: number; frequencyHz: number },
  path: SignalPath,
): Calibrated | Mismatch {
  const differences = profileDifferences(profile, path, frequencyHz);
  if (differences.length > 0) {
    return { status: 'mismatch', levelDbm: null, fieldUvPerM: null, differences, flags: ['calibration-mismatch'] };
  }
  const { scale } = profile;
  const common = {
    status: 'calibrated' as const,
    standardUncertainty: {
      levelDb: standardUncertaintyDb(profile, 'level'),
      fieldDb: standardUncertaintyDb(profile, 'field'),
    },
    flags: flagsFor(profile, levelDbfs, frequencyHz, path),
  };
  if (scale.kind === 'field') {
    return { ...common, levelDbm: null, fieldUvPerM: dbToAmplitude(levelDbfs + scale.dbuvPerMAt0Dbfs) };
  }
  const levelDbm = levelDbfs + scale.dbmAt0Dbfs;
  const factorPerM = scale.antenna && factorPerMAt(scale.antenna, profile.frequencyHz, frequencyHz);
  return { ...common, levelDbm, fieldUvPerM: factorPerM === null ? null : dbmToFieldUvPerM(levelDbm, factorPerM) };
}
