import { parseDb, parseLengthM } from '../common/spelling/measures';
import { parseInteger } from '../common/spelling/number';
import { type Parser, parserOf } from '../common/spelling/quantity';

/** The units that a generator or a meter may show, and how each is typed. */
export const LEVEL_UNITS = {
  dBm: { label: 'dBm', parse: parserOf('a level', '-60', { dBm: 1 }, -200, 200) },
  dBuV: { label: 'dBµV', parse: parserOf('a level', '47', { dBµV: 1 }, -100, 200) },
  uV: { label: 'µV rms', parse: parserOf('a voltage', '224', { µV: 1, 'µV rms': 1, mV: 1e3, V: 1e6 }, 1e-3, 1e8) },
  Vpp: { label: 'Vpp', parse: parserOf('a voltage', '0.1', { Vpp: 1, mVpp: 1e-3, V: 1, mV: 1e-3 }, 1e-9, 100) },
  'uV/m': { label: 'µV/m', parse: parserOf('a field', '899', { 'µV/m': 1, 'mV/m': 1e3 }, 1e-3, 1e8) },
  'dBuV/m': { label: 'dBµV/m', parse: parserOf('a field', '59.1', { 'dBµV/m': 1 }, -100, 200) },
} as const;

export const parseTurns: Parser = (text) => parseInteger(text, { min: 1, max: 10_000 });
export const parseSizeM: Parser = (text) => parseLengthM(text, { min: 0.001, max: 100 });
export const parseThicknessMm = parserOf('a thickness', '2 mm', { mm: 1, cm: 10, in: 25.4 }, 0.01, 900);
export const parseCurrentMa = parserOf('a current', '10 mA', { mA: 1, µA: 1e-3, A: 1e3 }, 1e-6, 1e4);
export const parseInductanceUh = parserOf('an inductance', '40 µH', { µH: 1, mH: 1e3, nH: 1e-3 }, 1e-3, 1e6);
export const parseResistanceOhms = parserOf('a resistance', '0.5 Ω', { Ω: 1, kΩ: 1e3 }, 0, 1e6);
export const parseLoadOhms = parserOf('a resistance', '10 kΩ', { Ω: 1, kΩ: 1e3, k: 1e3, MΩ: 1e6, M: 1e6 }, 1e-3, 1e9);
export const parseDcV = parserOf('a voltage', '1.65 V', { V: 1, mV: 1e-3 }, 0.01, 15);
const parseOhms = parserOf('a resistance', '4.7 kΩ', { Ω: 1, R: 1, kΩ: 1e3, k: 1e3, MΩ: 1e6, M: 1e6 }, 1, 1e7);
/** Also as it is printed on a circuit diagram: 4k7. */
export const parseResistorOhms: Parser = (text) => parseOhms(text.replace(/^\s*(\d+)([RkKM])(\d{1,2})\s*$/, '$1.$3$2'));
export const parseTolerancePercent = parserOf('a tolerance', '1 %', { '%': 1 }, 0, 50);
export const parseToleranceMm = parserOf('a tolerance', '2 mm', { mm: 1, cm: 10, in: 25.4 }, 0, 1000);
export const parseLossDb: Parser = (text) => parseDb(text, { min: 0 });
