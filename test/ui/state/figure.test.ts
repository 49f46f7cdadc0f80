import { expect, test } from 'vitest';
import { figureOf, unitsOf } from '../../../src/ui/state/figure';

const READING = { detected: true, levelDbfs: -37.8, uncertaintyDb: 0.01 };
const standardUncertainty = { levelDb: 0.5, fieldDb: 0.65 };
const FULL = { status: 'calibrated', levelDbm: -65.8, fieldUvPerM: 899.09, standardUncertainty };
const MISMATCH = { status: 'mismatch', levelDbm: null, fieldUvPerM: null };

test.each([
  ['µV/m', '899', 1.27],
  ['dBµV/m', '59.1', 1.27],
  ['dBm', '−65.8', 0.98],
  ['dBFS', '−37.80', 0.01],
])('the paper’s first site in %s reads %s ±%d dB', (unit, text, uncertaintyDb) => {
  const figure = figureOf(READING, FULL, unit);
  expect(figure).toMatchObject({ unit, text });
  expect(figure.uncertaintyDb).toBeCloseTo(uncertaintyDb, 2);
});

test('a unit that the calibration cannot give falls back to the best that it can', () => {
  expect(figureOf(READING, { ...FULL, fieldUvPerM: null }, 'µV/m').unit).toBe('dBm');
  expect(figureOf(READING, { ...FULL, levelDbm: null }, 'dBm').unit).toBe('µV/m');
  expect(unitsOf(MISMATCH)).toEqual(['dBFS']);
  expect(unitsOf(null)).toEqual(['dBFS']);
});

test('a rough reading loses digits, and an upper limit has no ±', () => {
  expect(figureOf({ ...READING, uncertaintyDb: 3 }, FULL, 'µV/m').text).toBe('900');
  expect(figureOf({ detected: false, upperLimitDbfs: -95.4 }, null, 'dBm')).toMatchObject({
    text: '−95',
    uncertaintyDb: null,
  });
});
