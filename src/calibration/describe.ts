import { amplitudeToDb, dbToAmplitude } from '../common/decibels';
import { formatFixed, formatFrequency, formatSignificant, formatUncertainty } from '../common/format';
import { frontEndName } from '../common/front-ends';
import type { SignalPath } from '../common/signal-path';
import { formatLeakage } from './leakage';
import { judgeLinearity } from './linearity';
import type { Antenna, Method, Profile } from './profile';
import type { ReferenceValue } from './reference';
import { profileUncertaintyDb } from './uncertainty';

export const METHOD_NAMES: Record<Method, string> = {
  'square-wave': 'Square wave',
  generator: 'Signal generator',
  'known-field': 'Known field',
  helmholtz: 'Helmholtz pair',
  'coaxial-loop': 'Coaxial loop',
  substitution: 'Calibrated meter',
};

function methodName({ steps }: Profile): string {
  return steps.length > 0 ? METHOD_NAMES[steps[0].reference.method] : 'Built into the demo';
}

/** "−60.00 dBm", "899.0 µV/m", "5.322 mV/m". */
export function formatReferenceValue({ kind, db }: ReferenceValue): string {
  if (kind === 'level') return `${formatFixed(db, 2)} dBm`;
  const uvPerM = dbToAmplitude(db);
  return uvPerM < 999.95 ? `${formatSignificant(uvPerM, 4)} µV/m` : `${formatSignificant(uvPerM / 1000, 4)} mV/m`;
}

/** What 0 dBFS stands for: "−12.40 dBm" or "112.47 dBµV/m". */
function formatFullScale({ scale }: Profile): string {
  return scale.kind === 'level'
    ? `${formatFixed(scale.dbmAt0Dbfs, 2)} dBm`
    : `${formatFixed(scale.dbuvPerMAt0Dbfs, 2)} dBµV/m`;
}

export const formatCheckedRange = ({ lowDbfs, highDbfs }: Profile['checkedRange']): string =>
  `${formatFixed(lowDbfs, 0)} to ${formatFixed(highDbfs, 0)} dBFS`;

/** "7.84 /m (17.89 dB/m)". */
export const formatAntennaFactor = ({ factorPerM }: Pick<Antenna, 'factorPerM'>): string =>
  `${formatSignificant(factorPerM, 3)} /m (${formatFixed(amplitudeToDb(factorPerM), 2)} dB/m)`;

function describeRange({ steps, checkedRange }: Profile): string {
  const untested = steps.length > 0 && !judgeLinearity(steps).tested;
  return formatCheckedRange(checkedRange) + (untested ? ', around a single level' : '');
}

/** The signal path, in words. */
export function describePath({ device, frontEnd, gainDb, sampleRateHz, centerHz }: SignalPath): string {
  const parts = [
    device ?? 'A recording',
    frontEnd !== null && frontEndName(frontEnd),
    gainDb !== null && `gain ${gainDb} dB`,
    `${Number((sampleRateHz / 1000).toFixed(3))} kS/s around ${formatFrequency(centerHz)}`,
  ];
  return parts.filter(Boolean).join(', ');
}

/** A profile for people to read, as labels and values. */
export function profileFacts(profile: Profile): [label: string, value: string][] {
  const { scale, frequencyHz, leakage } = profile;
  const covered = scale.kind === 'field' ? 'Covered by the calibration' : 'None, so no field strength';
  return [
    ['Method', methodName(profile)],
    ['Frequency', formatFrequency(frequencyHz)],
    ['0 dBFS is', formatFullScale(profile)],
    ['Antenna factor', scale.kind === 'level' && scale.antenna ? formatAntennaFactor(scale.antenna) : covered],
    ['Checked range', describeRange(profile)],
    ...(leakage ? [['Leakage', formatLeakage(leakage)] satisfies [string, string]] : []),
    ['Uncertainty', `${formatUncertainty(profileUncertaintyDb(profile))} at 95 %`],
  ];
}
