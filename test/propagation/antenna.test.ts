import { expect, test } from 'vitest';
import { InputError } from '../../src/common/errors';
import { estimateFromAntenna } from '../../src/propagation/antenna';

/** By NEC-2 over perfect ground: kind, kHz, height, top or width in m, radiation resistance in Ω. */
const NEC = [
  ['vertical', 137.5, 12, 0, 0.012964],
  ['vertical', 137.5, 20, 0, 0.034344],
  ['L', 137.5, 10, 20, 0.023282],
  ['T', 137.5, 10, 20, 0.02302],
  ['T', 137.5, 12, 40, 0.037155],
  ['T', 137.5, 20, 60, 0.099933],
  ['loop', 137.5, 10, 10, 2.751e-5],
  ['vertical', 475, 12, 0, 0.15498],
  ['vertical', 475, 20, 0, 0.41208],
  ['L', 475, 10, 20, 0.28072],
  ['L', 475, 12, 40, 0.46123],
  ['T', 475, 12, 40, 0.44772],
  ['T', 475, 20, 60, 1.2249],
  ['loop', 475, 10, 10, 0.004043],
  ['loop', 475, 12, 24, 0.036556],
];
const WITHIN_DB = { vertical: 0.36, L: 0.14, T: 0.14, loop: 0.5 };

test.each(NEC)('a %s at %d kHz, %d by %d m, meets NEC-2', (kind, kHz, heightM, widthM, necOhm) => {
  const size = kind === 'loop' ? { kind, areaM2: heightM * widthM } : { kind: 'vertical', heightM, topM: widthM };
  const { radiationResistanceOhm, cautions } = estimateFromAntenna({ frequencyHz: kHz * 1e3, size, currentA: 1 });
  const errorDb = Math.abs(10 * Math.log10(radiationResistanceOhm / necOhm));
  expect(Number(errorDb.toFixed(2))).toBeLessThanOrEqual(WITHIN_DB[kind]);
  expect(cautions).toEqual([]);
});

const T = { frequencyHz: 137_500, size: { kind: 'vertical', heightM: 12, topM: 40 } };

test('45 mΩ and 1.95 A radiate PA0SE’s 171 mW, by current or by power and resistance', () => {
  const size = { kind: 'vertical', heightM: 23.28 };
  const byCurrent = estimateFromAntenna({ ...T, size, currentA: 1.95 });
  expect(byCurrent.radiationResistanceOhm).toBeCloseTo(0.045, 4);
  expect([byCurrent.emrpW, byCurrent.eirpW / 3, (byCurrent.erpW * 1.64) / 3]).toEqual(
    Array(3).fill(expect.closeTo(0.171, 3)),
  );
  expect(estimateFromAntenna({ ...T, size, txPowerW: 152.1, resistanceOhm: 40 }).emrpW).toBeCloseTo(0.171, 3);
});

test('two turns radiate four times as much as one', () => {
  const [one, two] = [1, 2].map((turns) =>
    estimateFromAntenna({ ...T, size: { kind: 'loop', areaM2: 100, turns }, currentA: 5 }),
  );
  expect(two.emrpW / one.emrpW).toBeCloseTo(4, 9);
});

test('a tall antenna gets a caution', () => {
  const { cautions } = estimateFromAntenna({
    frequencyHz: 475e3,
    size: { kind: 'vertical', heightM: 100 },
    currentA: 1,
  });
  expect(cautions).toEqual([expect.stringContaining('more than 78 m')]);
});

test.each([
  [/height of -3 m/, { size: { kind: 'vertical', heightM: -3 } }],
  [/top of NaN/, { size: { kind: 'vertical', heightM: 3, topM: NaN } }],
  [/quarter of a wavelength/, { size: { kind: 'vertical', heightM: 600 } }],
  [/loop’s wire/, { size: { kind: 'loop', areaM2: 100, turns: 20 } }],
  [/10 kHz to 2 MHz/, { frequencyHz: 137.5 }],
  [/more than the transmitter makes/, { currentA: 200, txPowerW: 100 }],
  [/current is not known/, { currentA: undefined, txPowerW: 100 }],
  [/less than this antenna’s radiation resistance/, { currentA: undefined, txPowerW: 100, resistanceOhm: 0.01 }],
])('an antenna is refused with %s', (message, change) => {
  const estimate = () => estimateFromAntenna({ ...T, currentA: 1, ...change });
  expect(estimate).toThrow(InputError);
  expect(estimate).toThrow(message);
});
