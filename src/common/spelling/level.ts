import { FREE_SPACE_OHMS } from '../bands';
import { amplitudeToDb, dbToAmplitude, dbuvToDbm } from '../decibels';
import { findUnit, parseQuantity, type Quantity, type QuantityOptions, splitUnit } from './quantity';
import { tidy } from './tidy';

const rms = (microvoltsPerUnit: number) => (value: number) => dbuvToDbm(amplitudeToDb(value * microvoltsPerUnit));
const peakToPeak = (microvoltsPerUnit: number): ((value: number) => number) => rms(microvoltsPerUnit / Math.sqrt(8));

/** 0 dBu on a selective level meter: 1 mW in 600 Ω. */
const DBU_REFERENCE_UV = Math.sqrt(0.6) * 1e6;

/** A level at the receiver's input. Voltages are across 50 Ω, and rms unless marked pp. */
const LEVEL = {
  name: 'a level',
  example: '-65.8 dBm',
  unit: 'dBm',
  units: {
    dBm: 1,
    dBµV: dbuvToDbm,
    dBu: (dbu: number) => rms(DBU_REFERENCE_UV)(dbToAmplitude(dbu)),
    µV: rms(1),
    mV: rms(1e3),
    V: rms(1e6),
    'µV rms': rms(1),
    'mV rms': rms(1e3),
    'V rms': rms(1e6),
    mVpp: peakToPeak(1e3),
    Vpp: peakToPeak(1e6),
  },
  min: -180,
  max: 30,
} as const satisfies Quantity;

export const FIELD = {
  name: 'a field strength',
  example: '899 µV/m',
  unit: 'µV/m',
  units: {
    'µV/m': 1,
    'mV/m': 1e3,
    'V/m': 1e6,
    'dBµV/m': dbToAmplitude,
    'µA/m': FREE_SPACE_OHMS,
    'mA/m': FREE_SPACE_OHMS * 1e3,
    'dBµA/m': (dbuaPerM: number) => dbToAmplitude(dbuaPerM) * FREE_SPACE_OHMS,
  },
  min: 1e-4,
  max: 1e9,
} as const satisfies Quantity;

export type LevelUnit = keyof typeof LEVEL.units;
export type FieldUnit = keyof typeof FIELD.units;

/** A bare number is in dBm unless `defaultUnit` says otherwise. */
export const parseLevelDbm = (text: string, options?: QuantityOptions<LevelUnit>): number =>
  parseQuantity(text, { ...LEVEL, defaultUnit: 'dBm' }, options);

/** A bare number is in µV/m unless `defaultUnit` says otherwise. */
export const parseFieldUvPerM = (text: string, options?: QuantityOptions<FieldUnit>): number =>
  parseQuantity(text, { ...FIELD, defaultUnit: 'µV/m' }, options);

export type LevelOrField = { kind: 'level'; dbm: number } | { kind: 'field'; uvPerM: number };

export const LEVEL_OR_FIELD_UNITS = { ...LEVEL.units, ...FIELD.units };

/** Whichever of the two the unit shows it to be. A bare number is refused unless there is a `defaultUnit`. */
export function parseLevelOrField(text: string, options: QuantityOptions<LevelUnit | FieldUnit> = {}): LevelOrField {
  const [, unitText] = splitUnit(tidy(text));
  const isField = findUnit(unitText || (options.defaultUnit ?? ''), FIELD.units) !== undefined;
  const value = parseQuantity(text, { ...(isField ? FIELD : LEVEL), units: LEVEL_OR_FIELD_UNITS }, options);
  return isField ? { kind: 'field', uvPerM: value } : { kind: 'level', dbm: value };
}

/** In dBm or dBµV/m, so that two of one kind can be subtracted. */
export const signalDb = (signal: LevelOrField): number =>
  signal.kind === 'level' ? signal.dbm : amplitudeToDb(signal.uvPerM);
