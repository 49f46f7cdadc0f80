import { applyCalibration, type Calibrated, type Mismatch } from '../../calibration/apply';
import type { Profile } from '../../calibration/profile';
import { combinedUncertaintyDb } from '../../calibration/uncertainty';
import {
  decimalsFor,
  digitsFor,
  formatDuration,
  formatFixed,
  formatFrequency,
  formatSignificant,
  formatUncertainty,
} from '../../common/format';
import type { FoundSignal } from '../../common/reading';
import type { Measurement } from '../../meter/measure';
import { hasOnlyOffsets } from '../../sources/recording/covers';
import type { Recording } from '../../sources/recording/open';
import { readWhole } from '../io/files';
import { printResult, type Row, warn } from '../io/output';
import type { SignalOptions } from '../options/signal';
import { explainFlag, FLAGS, measureAt } from './signal';

export interface MeasureCommandOptions extends SignalOptions {
  calibration?: string;
  json?: boolean;
}

/** An upper limit is shown as roughly as a level with this uncertainty. */
const LIMIT_UNCERTAINTY_DB = 1;

function describeSearch({ searched: { within, lowHz, highHz }, detected, signals }: Measurement): string {
  const range = `${formatFrequency(lowHz)} to ${formatFrequency(highHz)}`;
  const places: Partial<Record<typeof within, string>> = {
    search: `the search (${range})`,
    mirror: `the empty band’s mirror image (${range})`,
    recording: `the whole recording (${range})`,
  };
  const place = places[within] ?? `the ${within} band`;
  const which = within === 'search' && signals.length > 1 ? 'the nearest' : 'the strongest';
  return `${detected ? which : 'none'} in ${place}`;
}

const describeSignal = ({ frequencyHz, levelDbfs }: FoundSignal): string =>
  `${formatFrequency(frequencyHz, 1)} at ${formatFixed(levelDbfs, 1)} dBFS`;

/** The other signals in the search, one to a row. */
function signalRows(reading: Measurement): Row[] {
  return reading.signals
    .filter(({ frequencyHz }) => !reading.detected || frequencyHz !== reading.frequencyHz)
    .map((signal) => ['Also heard', describeSignal(signal)]);
}

/** With no carrier, it is the upper limit that gets calibrated. */
function calibrated(reading: Measurement, { path }: Recording, profile: Profile): Calibrated | Mismatch {
  const { lowHz, highHz } = reading.searched;
  const level = reading.detected ? reading : { levelDbfs: reading.upperLimitDbfs, frequencyHz: (lowHz + highHz) / 2 };
  return applyCalibration(profile, level, path);
}

/** Why the profile does not fit, in sentences. */
export function mismatchesOf(reading: Measurement, recording: Recording, profile: Profile | null): string[] {
  const calibration = profile && calibrated(reading, recording, profile);
  return calibration?.status === 'mismatch' ? calibration.differences.map(({ text }) => text) : [];
}

function wholeUncertainty(readingDb: number, { fieldUvPerM, standardUncertainty }: Calibrated): string {
  const [what, standardDb] =
    fieldUvPerM === null ? ['input', standardUncertainty.levelDb] : ['field', standardUncertainty.fieldDb];
  return `${formatUncertainty(combinedUncertaintyDb(readingDb, standardDb))} in the ${what}, with the calibration’s`;
}

function levelRows(reading: Measurement, calibration: Calibrated | Mismatch | null): Row[] {
  const { levelDbm = null, fieldUvPerM = null } = calibration ?? {};
  const uncertaintyDb = reading.detected ? reading.uncertaintyDb : LIMIT_UNCERTAINTY_DB;
  const db = (value: number): string => formatFixed(value, decimalsFor(uncertaintyDb));
  const below = reading.detected ? '' : 'below ';
  const calibratedRows: Row[] = [
    ['Input', levelDbm === null ? null : `${below}${db(levelDbm)} dBm`],
    ['Field', fieldUvPerM === null ? null : `${below}${formatSignificant(fieldUvPerM, digitsFor(uncertaintyDb))} µV/m`],
  ];
  if (!reading.detected) return [['Level', `no carrier; below ${db(reading.upperLimitDbfs)} dBFS`], ...calibratedRows];
  return [
    ['Frequency', formatFrequency(reading.frequencyHz, 2)],
    ['Level', `${db(reading.levelDbfs)} dBFS ${formatUncertainty(uncertaintyDb)}`],
    ...calibratedRows,
    ['Uncertainty', calibration?.status === 'calibrated' ? wholeUncertainty(uncertaintyDb, calibration) : null],
    ['Mean level', reading.flags.includes('keyed') ? `${db(reading.meanLevelDbfs)} dBFS` : null],
    ['C/N₀', `${formatFixed(reading.levelDbfs - reading.noiseDbfsPerHz, 1)} dB-Hz`],
  ];
}

function recordingRows({ info, format, live }: Recording, { durationS }: Measurement, cut: boolean): Row[] {
  const late = !cut && info.durationS !== null && durationS < 0.999 * info.durationS;
  return [
    [live ? 'Source' : 'Recording', `${info.description}, ${late ? 'its last ' : ''}${formatDuration(durationS)}`],
    ['Sample rate', `${Number(format.sampleRateHz.toFixed(3))} S/s, from ${info.rateOrigin}`],
    [
      format.real ? 'Dial' : 'Centre',
      info.centerOrigin === null ? 'not known' : `${formatFrequency(format.centerHz)}, from ${info.centerOrigin}`,
    ],
  ];
}

/** The keys of `--json`. */
// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- the keys are the type
export function measurementJson(reading: Measurement, recording: Recording, profile: Profile | null) {
  const { format, info, path } = recording;
  const calibration = profile && calibrated(reading, recording, profile);
  const flags = [...reading.flags, ...(calibration?.flags ?? [])];
  const carrier = reading.detected ? reading : null;
  return {
    detected: reading.detected,
    frequencyHz: carrier?.frequencyHz ?? null,
    levelDbfs: carrier?.levelDbfs ?? null,
    meanLevelDbfs: carrier?.meanLevelDbfs ?? null,
    uncertaintyDb: carrier?.uncertaintyDb ?? null,
    upperLimitDbfs: reading.detected ? null : reading.upperLimitDbfs,
    noiseDbfsPerHz: reading.noiseDbfsPerHz,
    durationS: reading.durationS,
    sampleRateHz: format.sampleRateHz,
    centerHz: hasOnlyOffsets(recording) ? null : format.centerHz,
    levelDbm: (carrier && calibration?.levelDbm) ?? null,
    fieldUvPerM: (carrier && calibration?.fieldUvPerM) ?? null,
    flags,
    doubtful: reading.doubtful || flags.some((flag) => FLAGS[flag].spoils),
    signals: reading.signals,
    mirror: reading.mirror ?? null,
    searched: reading.searched,
    sampleRateFrom: info.rateOrigin,
    centerFrom: info.centerOrigin,
    simulated: path.simulated,
  };
}

function printMeasurement(
  reading: Measurement,
  recording: Recording,
  profile: Profile | null,
  { json: asJson, duration }: MeasureCommandOptions,
): void {
  const calibration = profile && calibrated(reading, recording, profile);
  const result = measurementJson(reading, recording, profile);
  const { flags } = result;

  mismatchesOf(reading, recording, profile).forEach(warn);
  for (const flag of flags) if (FLAGS[flag].spoils || !asJson) warn(explainFlag(flag));
  if (asJson && reading.searched.within !== 'search') console.error(`carrier: ${describeSearch(reading)}`);

  printResult(asJson, result, [
    ['Simulated', result.simulated ? 'yes: this is no real signal' : null],
    ['Carrier', describeSearch(reading)],
    ...levelRows(reading, calibration),
    ['Noise', `${formatFixed(reading.noiseDbfsPerHz, 1)} dBFS/Hz`],
    ...signalRows(reading),
    ['Mirror', reading.mirror ? describeSignal(reading.mirror) : null],
    ['Flags', flags.join(', ') || null],
    ...recordingRows(recording, reading, duration !== undefined),
  ]);
}

export async function loadProfile(path: string): Promise<Profile> {
  const { MAX_PROFILE_BYTES, parseProfile } = await import('../../calibration/profile-file');
  return parseProfile(await readWhole(path, MAX_PROFILE_BYTES));
}

export async function runMeasure(file: string, options: MeasureCommandOptions): Promise<void> {
  // A bad profile is refused before a long file is read.
  const profile = options.calibration === undefined ? null : await loadProfile(options.calibration);
  const { reading, recording } = await measureAt(file, options);
  printMeasurement(reading, recording, profile, options);
}
