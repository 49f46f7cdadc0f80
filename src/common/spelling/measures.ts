import { wrapDeg } from '../angles';
import { dbToAmplitude, dbToPower } from '../decibels';
import type { NullDepth } from '../null-result';
import { ABOVE_ZERO, type NumberOptions } from './number';
import { parseQuantity, type Quantity, type QuantityOptions } from './quantity';
import { tidy } from './tidy';

const parserFor =
  <Unit extends string>(quantity: Quantity<Unit>) =>
  (text: string, options?: QuantityOptions<Unit>): number =>
    parseQuantity(text, quantity, options);

export const DISTANCE = {
  name: 'a distance',
  example: '6.57 km',
  unit: 'km',
  units: { km: 1, m: 1e-3, mi: 1.609344, ft: 0.0003048, nmi: 1.852 },
  min: 0.001,
  max: 1000,
} as const satisfies Quantity;

/** A bare number is in km unless `defaultUnit` says otherwise. */
export const parseDistanceKm = parserFor({ ...DISTANCE, defaultUnit: 'km' });

export const LENGTH = {
  name: 'a length',
  example: '0.5 m',
  unit: 'm',
  units: { m: 1, cm: 0.01, mm: 0.001, in: 0.0254, ft: 0.3048, km: 1000 },
  defaultUnit: 'm',
  min: ABOVE_ZERO,
} as const satisfies Quantity;

export const parseLengthM = parserFor(LENGTH);

const DURATION = {
  name: 'a time',
  example: '10 s',
  unit: 's',
  units: { s: 1, sec: 1, m: 60, min: 60, h: 3600, d: 86_400 },
  defaultUnit: 's',
  min: ABOVE_ZERO,
} as const satisfies Quantity;

export const parseDurationS = parserFor(DURATION);

export const BEARING = {
  name: 'a true bearing',
  example: '70°',
  unit: 'degrees',
  units: { '°': 1, '°T': 1, T: 1, '° true': 1, true: 1 },
  defaultUnit: '°',
  min: -180,
  max: 360,
} as const satisfies Quantity;

/** A true bearing, from 0 up to 360. */
export const parseBearingDeg = (text: string, options?: NumberOptions): number =>
  wrapDeg(parseQuantity(text, BEARING, options));

export const TEMPERATURE = {
  name: 'a temperature',
  example: '4 °C or 39 °F',
  unit: '°C',
  units: { '°C': 1, '°F': (fahrenheit: number) => Math.round(((fahrenheit - 32) / 1.8) * 100) / 100 },
  min: -90,
  max: 70,
} as const satisfies Quantity;

/** A bare number is in °C unless `defaultUnit` says otherwise. */
export const parseTemperatureC = parserFor({ ...TEMPERATURE, defaultUnit: '°C' });

export const POWER = {
  name: 'a power',
  example: '100 W',
  unit: 'W',
  // MW is listed so that it is refused as too much, not taken for mW.
  units: { W: 1, mW: 1e-3, µW: 1e-6, kW: 1e3, MW: 1e6, dBm: (dbm: number) => dbToPower(dbm - 30), dBW: dbToPower },
  defaultUnit: 'W',
  min: ABOVE_ZERO,
  max: 2e6,
} as const satisfies Quantity;

export const parsePowerW = parserFor(POWER);

const CONDUCTIVITY = {
  name: 'a conductivity',
  example: '1 mS/m',
  unit: 'mS/m',
  units: { 'mS/m': 1, mS: 1, 'S/m': 1000, 'mmho/m': 1 },
  defaultUnit: 'mS/m',
  min: 0.001,
  max: 10_000,
} as const satisfies Quantity;

export const parseConductivityMsPerM = parserFor(CONDUCTIVITY);

export const ANTENNA_FACTOR = {
  name: 'an antenna factor',
  example: '7.84 (per metre) or 17.9 dB',
  unit: 'per metre',
  units: { '/m': 1, '1/m': 1, 'dB/m': dbToAmplitude, dB: dbToAmplitude, 'dB(1/m)': dbToAmplitude },
  defaultUnit: '/m',
  min: 1e-4,
  max: 1e6,
} as const satisfies Quantity;

export const parseAntennaFactorPerM = parserFor(ANTENNA_FACTOR);

export const DECIBELS = {
  name: 'a value',
  example: '20 dB',
  unit: 'dB',
  units: { dB: 1 },
  defaultUnit: 'dB',
  min: -200,
  max: 200,
} as const satisfies Quantity;

/** A gain, a loss or an uncertainty, which may carry a ±. */
export const parseDb = (text: string, options?: NumberOptions): number =>
  parseQuantity(text.replace(/^\s*(±|\+\/-)/, ''), DECIBELS, options);

const AT_LEAST = /^(>=?|≥|at least|more than|over|min\.?)|(\+|or more|or better)(?= ?(db)?$)/i;

/** "25", "25 dB", or for a null that reached the noise ">25", "≥ 25" or "25+". A fall of "−25 dB" is 25 deep. */
export function parseNullDepth(text: string, options?: NumberOptions): NullDepth {
  const plain = tidy(text);
  const atLeast = AT_LEAST.test(plain);
  const quantity = { ...DECIBELS, name: 'a null depth', example: '25 or >25', min: atLeast ? 0 : -100, max: 100 };
  return { depthDb: Math.abs(parseQuantity(plain.replace(AT_LEAST, ''), quantity, options)), atLeast };
}
