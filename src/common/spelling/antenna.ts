// A transmitting antenna's figures, as they are typed.
import { parseLengthM } from './measures';
import { parseInteger } from './number';
import { parseQuantity } from './quantity';

type Parser = (text: string) => number;

export const parseHeightM: Parser = (text) => parseLengthM(text, { min: 0.1, max: 1000 });
export const parseTopM: Parser = (text) => parseLengthM(text, { min: 0, max: 10_000 });
export const parseLoopTurns: Parser = (text) => parseInteger(text, { min: 1, max: 1000 });

const SQUARE_FOOT_M2 = 0.09290304;

export const parseAreaM2: Parser = (text) =>
  parseQuantity(text, {
    name: 'an area',
    example: '100 m²',
    unit: 'm²',
    units: { 'm²': 1, m2: 1, 'sq m': 1, 'ft²': SQUARE_FOOT_M2, ft2: SQUARE_FOOT_M2, 'sq ft': SQUARE_FOOT_M2 },
    defaultUnit: 'm²',
    min: 0.01,
    max: 1e5,
  });

export const parseFeedCurrentA: Parser = (text) =>
  parseQuantity(text, {
    name: 'a current',
    example: '1.5 A',
    unit: 'A',
    units: { A: 1, mA: 1e-3 },
    defaultUnit: 'A',
    min: 1e-4,
    max: 1000,
  });

export const parseFeedResistanceOhm: Parser = (text) =>
  parseQuantity(text, {
    name: 'a resistance',
    example: '40 Ω',
    unit: 'Ω',
    units: { Ω: 1, mΩ: 1e-3 },
    defaultUnit: 'Ω',
    min: 1e-3,
    max: 1e4,
  });
