import { parse } from 'node:path';
import { knownAntenna } from '../../calibration/antenna';
import { calibrate, type ReferenceMeasurement } from '../../calibration/calibrate';
import { formatReferenceValue, profileFacts } from '../../calibration/describe';
import { judgeLinearity } from '../../calibration/linearity';
import type { Profile, Reference } from '../../calibration/profile';
import { profileToJson } from '../../calibration/profile-file';
import { referenceValue } from '../../calibration/reference';
import { type BenchError, benchErrors, worthImproving } from '../../calibration/square-budget';
import { harmonicsCaution, voltageCaution } from '../../calibration/square-cautions';
import { acceptStep } from '../../calibration/step';
import { COVERAGE_95, profileUncertaintyDb } from '../../calibration/uncertainty';
import { InputError } from '../../common/errors';
import { formatFrequency } from '../../common/format';
import { hasOnlyOffsets } from '../../sources/recording/covers';
import { refuseClashes } from '../io/clashes';
import { printResult, type Row, warn } from '../io/output';
import { writeOutput } from '../io/write';
import type { SignalOptions } from '../options/signal';
import { squareWavesFrom, type SquareWaveOptions } from '../options/square-wave';
import { measureAt } from './signal';

export interface CalibrateCommandOptions extends SignalOptions, SquareWaveOptions {
  dbm?: number[];
  fieldUvm?: number[];
  antennaFactor?: number;
  tolerance?: number;
  out: string;
  name?: string;
  dongle?: string;
  json?: boolean;
}

function referencesFor(files: string[], options: CalibrateCommandOptions): Reference[] {
  const { dbm = [], fieldUvm = [] } = options;
  const references: Reference[] = [
    ...squareWavesFrom(options, files.length),
    ...dbm.map((level) => ({ method: 'generator', level, unit: 'dBm', emf: false, attenuationDb: 0 }) as const),
    ...fieldUvm.map((fieldUvPerM) => ({ method: 'known-field', fieldUvPerM }) as const),
  ];
  if (references.length === files.length) return references;
  throw references.length === 0
    ? new InputError(
        'The reference is not given.',
        'Give its level with --dbm, its field with --field-uvm, or describe a square wave, starting with --square-dc-v.',
      )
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
  const { reading, recording } = await measureAt(file, options);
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

function cautionsOn({ steps, frequencyHz }: Profile): string[] {
  const benches = steps.flatMap(({ reference }) => (reference.method === 'square-wave' ? [reference] : []));
  const tuning =
    benches.some(({ tunedLoop }) => tunedLoop !== false) &&
    `The source is on ${formatFrequency(frequencyHz)}, which may not be the station’s frequency. Peak a tuned loop on each in turn.${benches[0].tunedLoop ? '' : ' If yours is untuned this does not matter: add --loop untuned.'}`;
  const cautions = [...benches.map(voltageCaution), harmonicsCaution(judgeLinearity(steps)), tuning];
  return [...new Set(cautions)].filter((caution) => typeof caution === 'string');
}

function budgetOf({ steps: [{ reference, frequencyHz }], leakage }: Profile): BenchError[] | null {
  return reference.method === 'square-wave' ? benchErrors(reference, frequencyHz, leakage) : null;
}

function budgetRows(budget: BenchError[]): Row[] {
  const { label, mend } = worthImproving(budget);
  return [
    ...budget.map(({ label, limitDb }, i): Row => [i ? '' : 'Tolerances', `±${limitDb.toFixed(2)} dB  ${label}`]),
    ['To improve', `${label}. ${mend}`],
  ];
}

function printProfile(profile: Profile, { out, json, tolerance }: CalibrateCommandOptions): void {
  const { name, frequencyHz, scale, checkedRange, path, steps } = profile;
  const budget = tolerance === undefined ? budgetOf(profile) : null;
  const references = steps.map((step) => formatReferenceValue(referenceValue(step.reference, step.frequencyHz)));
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
    leakageBelowDb: profile.leakage?.belowDb ?? null,
    budget,
    cautions: cautionsOn(profile),
  };
  printResult(json, result, [
    ['Simulated', path.simulated ? 'yes: it holds for the virtual dongle only' : null],
    ['Reference', references.join(', ')],
    ...profileFacts(profile),
    ...(budget ? budgetRows(budget) : []),
    ['Written to', out],
  ]);
}

/** Nothing is written unless the calibration holds. */
export async function runCalibrate(files: string[], options: CalibrateCommandOptions): Promise<void> {
  const { out, antennaFactor, tolerance } = options;
  const references = referencesFor(files, options);
  await refuseClashes([...files, options.shorted], [out]);
  const measurements: ReferenceMeasurement[] = [];
  for (const [i, file] of files.entries()) measurements.push(await measureReference(file, references[i], options));
  // A shorted coil leaves no carrier to find, so the search is told where the source is.
  const freq = acceptStep(references[0], measurements[0].reading).frequencyHz;
  const shorted = options.shorted === undefined ? null : await measureAt(options.shorted, { ...options, freq });

  const profile = calibrate(measurements, {
    name: options.name ?? (out === '-' ? 'Calibration' : parse(out).name),
    dongleName: options.dongle,
    antenna: antennaFactor === undefined ? null : knownAntenna(antennaFactor),
    referenceUncertaintyDb: tolerance && tolerance / COVERAGE_95,
    shorted: shorted && { reading: shorted.reading, path: shorted.recording.path },
  });
  for (const { problem, mend } of judgeLinearity(profile.steps).findings) warn(`${problem} ${mend}`);
  cautionsOn(profile).forEach(warn);
  await writeOutput(out, profileToJson(profile), 'profile');
  if (out !== '-') printProfile(profile, options);
}
