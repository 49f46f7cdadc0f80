import { amplitudeToDb, dbuvToDbm } from '../common/decibels';
import { InputError } from '../common/errors';
import type { Reference, Scale } from './profile';
import { squareWaveFieldUvPerM } from './square-wave';
import { coaxialLoopFieldUvPerM, helmholtzFieldUvPerM } from './standard-field';

type Generator = Extract<Reference, { method: 'generator' }>;
type Substitution = Extract<Reference, { method: 'substitution' }>;

/** What a reference amounts to. */
export interface ReferenceValue {
  kind: Scale['kind'];
  /** dBm at the socket for a level, dBµV/m at the antenna for a field. */
  db: number;
}

/** What lies outside is a slip of sign or unit: no dongle hears the one end, or survives the other. */
const PLAUSIBLE = {
  level: { low: -170, high: 20, unit: 'dBm' },
  field: { low: -60, high: 170, unit: 'dBµV/m' },
} as const;

const PEAK_TO_PEAK_PER_RMS = 2 * Math.SQRT2;

const level = (db: number): ReferenceValue => ({ kind: 'level', db });
const field = (uvPerM: number): ReferenceValue => ({ kind: 'field', db: amplitudeToDb(uvPerM) });

function generatorDbm({ level, unit, emf, attenuationDb }: Generator): number {
  if (attenuationDb < 0) {
    throw new InputError('The attenuation is negative.', 'Give it as a loss: 20 for a 20 dB attenuator.');
  }
  if (unit === 'dBm') return level - attenuationDb;
  const dbuv = unit === 'dBuV' ? level : amplitudeToDb(unit === 'uV' ? level : (level * 1e6) / PEAK_TO_PEAK_PER_RMS);
  return dbuvToDbm(dbuv) - (emf ? amplitudeToDb(2) : 0) - attenuationDb;
}

function substitutionValue({ level: shown, unit }: Substitution): ReferenceValue {
  switch (unit) {
    case 'dBm':
      return level(shown);
    case 'dBuV':
      return level(dbuvToDbm(shown));
    case 'uV/m':
      return field(shown);
    case 'dBuV/m':
      return { kind: 'field', db: shown };
  }
}

function uncheckedValue(reference: Reference, frequencyHz: number): ReferenceValue {
  switch (reference.method) {
    case 'square-wave':
      return field(squareWaveFieldUvPerM(reference, frequencyHz));
    case 'generator':
      return level(generatorDbm(reference));
    case 'known-field':
      return field(reference.fieldUvPerM);
    case 'helmholtz':
      return field(helmholtzFieldUvPerM(reference, frequencyHz));
    case 'coaxial-loop':
      return field(coaxialLoopFieldUvPerM(reference, frequencyHz));
    case 'substitution':
      return substitutionValue(reference);
  }
}

/** The level or field that a reference sets up. Refuses one that its formula does not cover. */
export function referenceValue(reference: Reference, frequencyHz: number): ReferenceValue {
  const value = uncheckedValue(reference, frequencyHz);
  if (!Number.isFinite(value.db)) {
    throw new InputError('The reference amounts to no signal.', 'Give a voltage, current or field above zero.');
  }
  const { low, high, unit } = PLAUSIBLE[value.kind];
  if (value.db < low || value.db > high) {
    throw new InputError(
      `The reference comes to ${Math.round(value.db)} ${unit}, far outside what a dongle can measure.`,
      'Check its sign, its unit and any attenuator.',
    );
  }
  return value;
}
