import { InputError } from '../common/errors';
import { formatFrequency } from '../common/format';
import { isSoundCard } from '../common/front-ends';
import { newId } from '../common/id';
import type { Reading } from '../common/reading';
import type { SignalPath } from '../common/signal-path';
import { withAntenna } from './antenna';
import { isOffFrequency } from './apply';
import { acceptLeakage } from './leakage';
import { judgeLinearity } from './linearity';
import { inWords, pathDifferences } from './path-match';
import {
  type Antenna,
  type Leakage,
  MAX_NAME_LENGTH,
  type Profile,
  PROFILE_FORMAT,
  PROFILE_VERSION,
  type Reference,
  type Step,
} from './profile';
import { checkProfile } from './profile-file';
import { referenceValue } from './reference';
import { benchErrors, benchStandardDb } from './square-budget';
import { acceptStep } from './step';
import { ASSUMED_UNCERTAINTY, COVERAGE_95 } from './uncertainty';

/** A known signal, what the meter read of it, and through what. */
export interface ReferenceMeasurement {
  reference: Reference;
  reading: Reading;
  path: SignalPath;
}

export interface CalibrationOptions {
  name: string;
  dongleName?: string;
  /** Only for a reference that is a level; a field covers the antenna. */
  antenna?: Antenna | null;
  /** The standard uncertainty of the reference: about half its tolerance. A square wave's is worked out unless given. */
  referenceUncertaintyDb?: number;
  /** For a square wave: what was read with the coil shorted at its terminals. */
  shorted?: Omit<ReferenceMeasurement, 'reference'> | null;
}

/** The steps of one calibration. Refuses a bad reading, and any change of set-up between steps other than the level. */
export function acceptSteps(measurements: readonly ReferenceMeasurement[]): Step[] {
  const steps = measurements.map(({ reference, reading }) => acceptStep(reference, reading));
  const differences = measurements.flatMap(({ path }, i) =>
    measurements.slice(0, i).flatMap((earlier) => pathDifferences(earlier.path, path)),
  );
  if (differences.length > 0) {
    throw new InputError(
      `The receiver has changed between steps. ${inWords(differences)}`,
      'Put it back as it was, or start again.',
    );
  }
  if (
    measurements.some(
      ({ path }) => isSoundCard(path.frontEnd) && path.centerHz === 0 && path.frontEnd !== 'sound-card-direct',
    )
  ) {
    throw new InputError(
      'The radio frequency of this tone is not known.',
      'Give the sound card’s dial frequency, and measure again.',
    );
  }
  const moved = steps.find(({ frequencyHz }) => isOffFrequency(steps[0].frequencyHz, frequencyHz));
  if (moved) {
    throw new InputError(
      `One step is at ${formatFrequency(moved.frequencyHz)}, but the first is at ${formatFrequency(steps[0].frequencyHz)}.`,
      'Keep to one frequency, and change only the level.',
    );
  }
  const kinds = steps.map(
    ({ reference, frequencyHz }) => reference.method + referenceValue(reference, frequencyHz).kind,
  );
  if (new Set(kinds).size > 1) {
    throw new InputError('The steps mix different kinds of reference.', 'Keep to one, and change only its level.');
  }
  return steps;
}

/** What the check with the coil shorted shows. Refuses too large a leak. */
export function leakageOf(
  measurements: readonly ReferenceMeasurement[],
  shorted: Omit<ReferenceMeasurement, 'reference'>,
): Leakage {
  const differences = pathDifferences(measurements[0].path, shorted.path);
  if (differences.length > 0) {
    throw new InputError(
      `The receiver has changed for the leakage check. ${inWords(differences)}`,
      'Put it back as it was, and measure again.',
    );
  }
  const [weakest] = judgeLinearity(acceptSteps(measurements)).points.filter(({ used }) => used);
  if (weakest.step.reference.method === 'square-wave') return acceptLeakage(shorted.reading, weakest.step);
  throw new InputError('A check with the coil shorted belongs to a square wave.', 'Leave it out.');
}

/** Steps share their coil and their meter, so the reference is as good as its worst step and no better. */
function referenceDbOf(steps: Step[], leakage?: Leakage): number {
  const standardDbs = steps.map(({ reference, frequencyHz }) =>
    reference.method === 'square-wave'
      ? benchStandardDb(benchErrors(reference, frequencyHz, leakage))
      : ASSUMED_UNCERTAINTY.referenceDb,
  );
  return Math.max(...standardDbs);
}

/** Gives a profile and its dongle their names. */
export function withNames(profile: Profile, name: string, dongleName: string): Profile {
  if (name.trim() === '') throw new InputError('The calibration has no name.', 'Give it one.');
  if (Math.max(name.length, dongleName.length) > MAX_NAME_LENGTH) {
    throw new InputError('The name is too long.', `Keep it within ${MAX_NAME_LENGTH} characters.`);
  }
  return { ...profile, name: name.trim(), dongleName: dongleName.trim() };
}

/** Makes a profile from one reference, measured at one level or several. */
export function calibrate(measurements: readonly ReferenceMeasurement[], options: CalibrationOptions): Profile {
  const { name, dongleName = '', antenna, referenceUncertaintyDb, shorted } = options;
  if (measurements.length === 0) throw new InputError('No reference has been measured.', 'Measure at least one.');
  const steps = acceptSteps(measurements);
  const { kind, points, referenceAt0Dbfs, checkedRange, findings, tested } = judgeLinearity(steps);
  const fault = findings.find(({ fatal }) => fatal);
  if (fault) throw new InputError(fault.problem, fault.mend);
  if (!tested && isSoundCard(measurements[0].path.frontEnd)) {
    throw new InputError(
      'One level cannot show that the receiver’s AGC is off.',
      'Measure another, 10 dB or more away.',
    );
  }

  const leakage = shorted ? leakageOf(measurements, shorted) : undefined;
  const stepsUsed = points.filter(({ used }) => used).map(({ step }) => step);
  const noiseDb = stepsUsed.map(({ uncertaintyDb }) => uncertaintyDb / COVERAGE_95);
  const profile: Profile = {
    format: PROFILE_FORMAT,
    version: steps[0].reference.method === 'square-wave' ? PROFILE_VERSION : 1,
    id: newId(),
    name,
    dongleName,
    createdAt: new Date().toISOString(),
    path: measurements[0].path,
    frequencyHz: steps[0].frequencyHz,
    steps,
    ...(leakage && { leakage }),
    scale:
      kind === 'level'
        ? { kind: 'level', dbmAt0Dbfs: referenceAt0Dbfs, antenna: null }
        : { kind: 'field', dbuvPerMAt0Dbfs: referenceAt0Dbfs },
    standardUncertainty: {
      referenceDb: referenceUncertaintyDb ?? referenceDbOf(stepsUsed, leakage),
      // The median rests on the middle steps alone, so it is credited with no more than a typical step's sureness.
      measurementDb: Math.hypot(...noiseDb) / Math.sqrt(noiseDb.length),
      driftAndLinearityDb: ASSUMED_UNCERTAINTY.driftAndLinearityDb,
    },
    checkedRange,
    rechecks: [],
  };
  return checkProfile(withNames(antenna ? withAntenna(profile, antenna) : profile, name, dongleName));
}
