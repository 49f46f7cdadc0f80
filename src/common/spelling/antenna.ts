// A transmitting antenna's figures, as they are typed.
import { parseLengthM } from './measures';
import { parseInteger } from './number';
import { type Parser, parserOf } from './quantity';

export const parseHeightM: Parser = (text) => parseLengthM(text, { min: 0.1, max: 1000 });
export const parseTopM: Parser = (text) => parseLengthM(text, { min: 0, max: 10_000 });
export const parseLoopTurns: Parser = (text) => parseInteger(text, { min: 1, max: 1000 });

const SQUARE_FOOT_M2 = 0.09290304;
const AREA_UNITS = { 'm²': 1, m2: 1, 'sq m': 1, 'ft²': SQUARE_FOOT_M2, ft2: SQUARE_FOOT_M2, 'sq ft': SQUARE_FOOT_M2 };

export const parseAreaM2 = parserOf('an area', '100 m²', AREA_UNITS, 0.01, 1e5);
export const parseFeedCurrentA = parserOf('a current', '1.5 A', { A: 1, mA: 1e-3 }, 1e-4, 1000);
export const parseFeedResistanceOhm = parserOf('a resistance', '40 Ω', { Ω: 1, mΩ: 1e-3 }, 1e-3, 1e4);
