import { amplitudeToDb } from '../common/decibels';
import { InputError } from '../common/errors';
import { applyCalibration } from './apply';
import type { ReferenceMeasurement } from './calibrate';
import { judgeLinearity } from './linearity';
import { inWords } from './path-match';
import type { Profile, Reference } from './profile';
import { referenceValue } from './reference';
import { acceptStep } from './step';

/** The reference to set up again for a re-check: that of the middle step in use. Null if the profile has no steps. */
export function recheckReference({ steps }: Profile): Reference | null {
  if (steps.length === 0) return null;
  const used = judgeLinearity(steps).points.filter((point) => point.used);
  return used[used.length >> 1].step.reference;
}

/** Records how far the profile now misreads a known reference. The calibration itself is left as it was. */
export function withRecheck(profile: Profile, { reference, reading, path }: ReferenceMeasurement): Profile {
  const step = acceptStep(reference, reading);
  const read = applyCalibration(profile, step, path);
  if (read.status === 'mismatch') {
    throw new InputError(
      `The receiver is not as it was calibrated. ${inWords(read.differences)}`,
      'Put it back as it was, then re-check.',
    );
  }
  const truth = referenceValue(reference, step.frequencyHz);
  const readDb = truth.kind === 'level' ? read.levelDbm : read.fieldUvPerM && amplitudeToDb(read.fieldUvPerM);
  if (readDb === null) {
    throw new InputError(
      `This calibration gives no ${truth.kind === 'level' ? 'dBm' : 'field strength'} to compare with that reference.`,
      'Re-check with the reference that it was made with.',
    );
  }
  const recheck = {
    checkedAt: new Date().toISOString(),
    step,
    driftDb: readDb - truth.db,
    ...(path.tunerIfHz && { tunerIfHz: path.tunerIfHz }),
  };
  return { ...profile, rechecks: [...profile.rechecks, recheck] };
}
