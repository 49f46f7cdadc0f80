import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { applyCalibration } from '../../src/calibration/apply';
import { calibrate } from '../../src/calibration/calibrate';
import { judgeLinearity } from '../../src/calibration/linearity';
import { parseProfile, profileToJson } from '../../src/calibration/profile-file';
import { parseResistorOhms } from '../../src/calibration/spelling';
import { benchErrors, worthImproving } from '../../src/calibration/square-budget';
import { frequencyCaution, harmonicsCaution, voltageCaution } from '../../src/calibration/square-cautions';
import { picoSource, planBench } from '../../src/calibration/square-plan';
import { squareWaveFieldUvPerM } from '../../src/calibration/square-wave';
import { carrier, fieldProfile, HZ, inDb, measured, PATH } from './builders';

const BENCH = {
  method: 'square-wave',
  dcV: 2.5,
  resistorOhms: 10_000,
  turns: 1,
  coilRadiusM: 0.1,
  loopRadiusM: 0.25,
  distanceM: 1.5,
};
const made = (changes = {}, options = {}) =>
  calibrate([measured({ ...BENCH, ...changes }, -50)], { name: 'Coil', ...options });
const shorted = (reading) => ({ shorted: { reading, path: PATH } });

test('2.5 V across 10 kΩ makes 119.8 µV/m', () => {
  expect(squareWaveFieldUvPerM(BENCH, HZ)).toBeCloseTo(119.8, 1);
});

test('each tolerance costs what was worked out by hand, and the largest is named', () => {
  const errors = benchErrors(BENCH, HZ, { belowDb: 40, atLeast: false });
  expect(Object.fromEntries(errors.map(({ label, limitDb }) => [label, Number(limitDb.toFixed(2))]))).toMatchObject({
    Multimeter: 0.09,
    Resistor: 0.09,
    Diameters: 0.17,
    Distance: 0.17,
    Leakage: 0.09,
  });
  expect(worthImproving(benchErrors(BENCH, HZ)).label).toBe('Leakage, unchecked');
});

test('the reference is as uncertain as its tolerances, unless the user gives a figure', () => {
  const tolerances = { meterPercent: 0, resistorPercent: 10, diameterMm: 0, distanceMm: 0 };
  const { referenceDb } = made({ tolerances }, shorted(carrier(-130))).standardUncertainty;
  expect(referenceDb).toBeCloseTo(Math.hypot(inDb(1.1), 0.25) / Math.sqrt(3), 3);
  expect(made({}, { referenceUncertaintyDb: 1 }).standardUncertainty.referenceDb).toBe(1);
});

test.each([
  [/reactance, about 55 Ω, is over a tenth/, { turns: 10, resistorOhms: 330 }, HZ],
  [/resonate/, { turns: 25, resistorOhms: 47_000 }, 473_485],
  [/own capacitance/, { resistorOhms: 1e6 }, 473_485],
  [/too close/, { distanceM: 0.3 }, HZ],
  [/m of wire/, { coilRadiusM: 20 }, HZ],
])('a bench is refused with %s', (message, changes, frequencyHz) => {
  expect(() => squareWaveFieldUvPerM({ ...BENCH, ...changes }, frequencyHz)).toThrow(message);
});

test('a leak is kept if small, and refused if large or hidden by noise', () => {
  const silence = (upperLimitDbfs) => shorted({ detected: false, upperLimitDbfs, flags: [] });
  expect(made({}, shorted(carrier(-85))).leakage).toEqual({ belowDb: 35, atLeast: false });
  expect(made({}, silence(-100)).leakage).toEqual({ belowDb: 50, atLeast: true });
  expect(() => made({}, shorted(carrier(-60)))).toThrow('only 10.0 dB');
  expect(() => made({}, silence(-60))).toThrow('noise could hide');
  expect(() => made({}, { shorted: { reading: carrier(-85), path: { ...PATH, gainDb: 0 } } })).toThrow('The gain');
});

test('clipping is blamed on harmonics, and one strong level is doubted until there is a second', () => {
  const clipped = { reference: BENCH, reading: carrier(-15, { flags: ['clipped'] }), path: PATH };
  expect(() => calibrate([clipped], { name: 'Coil' })).toThrow('odd harmonic');
  const cautionOn = (...steps) => harmonicsCaution(judgeLinearity(calibrate(steps, { name: 'Coil' }).steps));
  expect(cautionOn(measured(BENCH, -25))).toMatch('34 dB above');
  expect(cautionOn(measured(BENCH, -40))).toBeNull();
  expect(cautionOn(measured(BENCH, -25), measured({ ...BENCH, resistorOhms: 31_623 }, -35))).toBeNull();
});

test('a resistor is typed as it is marked', () => {
  expect(['4k7', '4K7', '4,7 kΩ', '4700R', '4700 ohms'].map(parseResistorOhms)).toEqual(Array(5).fill(4700));
});

test('a supply voltage given for the reading is doubted', () => {
  expect([1.65, 2.5, 3.3, 5].map((dcV) => voltageCaution({ dcV }) !== null)).toEqual([false, false, true, true]);
});

test('the source’s frequency matters only to a loop that may be tuned', () => {
  const flagsOf = (tunedLoop) =>
    applyCalibration(made({ tunedLoop }), { levelDbfs: -50, frequencyHz: 136_500 }, PATH).flags;
  expect([false, true, undefined].map(flagsOf)).toEqual([[], ['off-frequency'], ['off-frequency']]);
  // Half a bandwidth off, a tuned circuit is 3 dB down.
  expect(frequencyCaution(137_363, 137_363 * 0.99, true)).toMatch('3.0 dB');
  expect(frequencyCaution(137_363, 136_000, false)).toBeNull();
});

test.each([
  [137_700, 137_363],
  [475_700, 473_485],
])('for %i Hz a Pico makes %i Hz, with a whole divider', (stationHz, sourceHz) => {
  const { frequencyHz, program } = picoSource(stationHz);
  expect(Math.round(frequencyHz)).toBe(sourceHz);
  const rateHz = Math.floor(125e6 / Number(/\/\/ (\d+)/.exec(program)[1]));
  // The PIO's divider has eight fractional bits, and a fraction would make the halves unequal.
  expect(Math.floor((125e6 * 256) / rateHz) % 256).toBe(0);
  expect(rateHz / 2).toBeCloseTo(frequencyHz, 0);
});

test('any portable loop gets parts that give 1 mV/m, and a second level about 10 dB weaker', () => {
  const sizes = fc.double({ min: 0.05, max: 2.5, noNaN: true });
  const property = fc.property(sizes, fc.constantFrom(137_363, 473_485), (diameterM, frequencyHz) => {
    const { bench, secondResistorOhms } = planBench(diameterM, frequencyHz);
    expect(Math.abs(inDb(squareWaveFieldUvPerM(bench, frequencyHz) / 1000))).toBeLessThanOrEqual(1);
    expect(Math.abs(inDb(secondResistorOhms / bench.resistorOhms) - 10)).toBeLessThan(1);
  });
  fc.assert(property, { seed: 14, numRuns: 30 });
});

test('a profile of format 2 reads the same and is written back whole; other methods still write format 1', () => {
  const text = readFileSync(new URL('../fixtures/calibration-v2.json', import.meta.url), 'utf8');
  const profile = parseProfile(text);
  expect(applyCalibration(profile, { levelDbfs: -50, frequencyHz: HZ }, PATH).fieldUvPerM).toBeCloseTo(119.8, 1);
  expect(JSON.parse(profileToJson(profile))).toEqual(JSON.parse(text));
  expect([made().version, fieldProfile().version]).toEqual([2, 1]);
});
