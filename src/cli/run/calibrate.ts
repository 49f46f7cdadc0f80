import { parse } from 'node:path';
import { knownAntenna } from '../../calibration/antenna';
import { calibrate, type ReferenceMeasurement } from '../../calibration/calibrate';
import { profileFacts } from '../../calibration/describe';
import { judgeLinearity } from '../../calibration/linearity';
import type { Profile, Reference } from '../../calibration/profile';
import { profileToJson } from '../../calibration/profile-file';
import { acceptStep } from '../../calibration/step';
import { COVERAGE_95, profileUncertaintyDb } from '../../calibration/uncertainty';
import { InputError } from '../../common/errors';
import { hasOnlyOffsets } from '../../sources/recording/open';
import { refuseClashes } from '../io/clashes';
import { printResult, warn } from '../io/output';
import { writeOutput } from '../io/write';
import type { SignalOptions } from '../options/signal';
import { measureFile } from './signal';

export interface CalibrateCommandOptions extends SignalOptions {
  dbm?: number[];
  fieldUvm?: number[];
  antennaFactor?: number;
  tolerance?: number;
  out: string;
  name?: string;
  dongle?: string;
  json?: boolean;
}

function referencesFor(files: string[], { dbm = [], fieldUvm = [] }: CalibrateCommandOptions): Reference[] {
  const references: Reference[] = [
    ...dbm.map((level) => ({ method: 'generator', level, unit: 'dBm', emf: false, attenuationDb: 0 }) as const),
    ...fieldUvm.map((fieldUvPerM) => ({ method: 'known-field', fieldUvPerM }) as const),
  ];
  if (references.length === files.length) return references;
  throw references.length === 0
    ? new InputError('The reference is not given.', 'Give its level with --dbm, or its field with --field-uvm.')
    : new InputError(
        `The number of recordings (${files.length}) is not the number of references (${references.length}).`,
        'Give one --dbm or --field-uvm for each recording, in the same order.',
      );
}

async function measureReference(
  file: string,
  reference: Reference,
  options: SignalOptions,
): Promise<ReferenceMeasurement> {
  const { reading, recording } = await measureFile(file, options);
  try {
    if (hasOnlyOffsets(recording)) {
      throw new InputError('A calibration holds for one band, and the centre is not known.', 'Give it with --center.');
    }
    acceptStep(reference, reading);
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${file}: ${error.problem}`, error.mend) : error;
  }
  return { reference, reading, path: recording.path };
}

function printProfile(profile: Profile, { out, json }: CalibrateCommandOptions): void {
  const { name, frequencyHz, scale, checkedRange, path, steps } = profile;
  const result = {
    out,
    name,
    frequencyHz,
    dbmAt0Dbfs: scale.kind === 'level' ? scale.dbmAt0Dbfs : null,
    antennaFactorPerM: (scale.kind === 'level' && scale.antenna?.factorPerM) || null,
    dbuvPerMAt0Dbfs: scale.kind === 'field' ? scale.dbuvPerMAt0Dbfs : null,
    uncertaintyDb: profileUncertaintyDb(profile),
    checkedLowDbfs: checkedRange.lowDbfs,
    checkedHighDbfs: checkedRange.highDbfs,
    simulated: path.simulated,
    flags: judgeLinearity(steps).findings.map(({ kind }) => kind),
  };
  printResult(json, result, [
    ['Simulated', path.simulated ? 'yes: it holds for the virtual dongle only' : null],
    ...profileFacts(profile),
    ['Written to', out],
  ]);
}

/** Nothing is written unless the calibration holds. */
export async function runCalibrate(files: string[], options: CalibrateCommandOptions): Promise<void> {
  const { out, antennaFactor, tolerance } = options;
  const references = referencesFor(files, options);
  await refuseClashes(files, [out]);
  const measurements: ReferenceMeasurement[] = [];
  for (const [i, file] of files.entries()) measurements.push(await measureReference(file, references[i], options));

  const profile = calibrate(measurements, {
    name: options.name ?? (out === '-' ? 'Calibration' : parse(out).name),
    dongleName: options.dongle,
    antenna: antennaFactor === undefined ? null : knownAntenna(antennaFactor),
    referenceUncertaintyDb: tolerance && tolerance / COVERAGE_95,
  });
  for (const { problem, mend } of judgeLinearity(profile.steps).findings) warn(`${problem} ${mend}`);
  await writeOutput(out, profileToJson(profile), 'profile');
  if (out !== '-') printProfile(profile, options);
}
