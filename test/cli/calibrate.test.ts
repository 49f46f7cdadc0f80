import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { lfmeter, lfmeterJson, lfmeterRefusal, scratchFolder } from '../support/cli';
import { densityOfLsb, mix, noise, render, shaped, toBytes, tone } from '../support/signals';

const inScratch = scratchFolder();
const RATE_HZ = 8000;
const SIGNAL = ['--format', 'cu8', '--rate', RATE_HZ, '--center', '137k', '--freq', '137.779k'];
const carrier = (dbfs) => tone({ offsetHz: 779, dbfs });

let count = 0;
function record(signal) {
  const file = inScratch(`take-${++count}.cu8`);
  const hiss = noise({ dbfsPerHz: densityOfLsb(0.7, RATE_HZ), seed: count });
  writeFileSync(file, toBytes(render(mix(signal, hiss), { rateHz: RATE_HZ, seconds: 10 })));
  return file;
}

const [strong, weak] = [record(carrier(-20)), record(carrier(-25.8))];
const calibrateArgs = (files, flags, out) => ['calibrate', ...files, ...SIGNAL, ...flags, '--out', out];
const measureWith = (profile, ...flags) =>
  lfmeterJson(['measure', weak, ...SIGNAL, ...flags, '--calibration', profile]);

test("a generator and an antenna factor lead to the paper's 899 µV/m", () => {
  const out = inScratch('bench.json');
  const made = lfmeterJson(calibrateArgs([strong], ['--dbm', '-60', '--antenna-factor', '17.886dB'], out));
  expect(made).toMatchObject({ name: 'bench', dbmAt0Dbfs: expect.closeTo(-40, 1), flags: [] });
  expect(made.uncertaintyDb).toBeCloseTo(1.96 * Math.hypot(0.5, 0.3, 0.3), 2);

  const { levelDbm, fieldUvPerM, flags } = measureWith(out);
  expect(levelDbm).toBeCloseTo(-65.8, 1);
  expect(fieldUvPerM / 899).toBeCloseTo(1, 2);
  expect(flags).toEqual(['unverified-path']);
  // The reading's own ±0.01 dB adds nothing to the calibration's 1.29 dB.
  expect(lfmeter(['measure', weak, ...SIGNAL, '--calibration', out]).stdout).toMatch(/±1\.3 dB in the field/);
});

test('a known field gives a field and no dBm, and nothing on another band', () => {
  const out = inScratch('field.json');
  const { stdout } = lfmeter(calibrateArgs([strong], ['--field-uvm', '2 mV/m', '--tolerance', '3'], out));
  expect(stdout).toMatch(/0 dBFS is +86\.0\d dBµV\/m.*±3\.1 dB/s);

  const { levelDbm, fieldUvPerM } = measureWith(out);
  expect(levelDbm).toBeNull();
  expect(fieldUvPerM / 1025.7).toBeCloseTo(1, 2);
  expect(measureWith(out, '--center', '475k', '--freq', '475.779k')).toMatchObject({
    levelDbfs: expect.closeTo(-25.8, 1),
    fieldUvPerM: null,
    flags: ['calibration-mismatch'],
  });
});

test('several recordings give a checked range, and compression is named', () => {
  const files = [record(carrier(-40)), strong, record(carrier(-7))];
  const args = calibrateArgs(files, ['--dbm', '-80', '--dbm', '-60', '--dbm', '-45'], '-');
  const { stdout, stderr } = lfmeter(args);
  expect(JSON.parse(stdout).checkedRange).toEqual({
    lowDbfs: expect.closeTo(-41, 0),
    highDbfs: expect.closeTo(-19, 1),
  });
  expect(stderr).toMatch(/Compression.*2\.0 dB low/);
});

test.each([
  ['missing', [record(mix())], ['--dbm', '-60'], /take-\d+\.cu8: The reference is missing/],
  ['clipped', [record(carrier(2))], ['--dbm', '-60'], /clipped/],
  ['too weak', [record(carrier(-66))], ['--dbm', '-60'], /too weak/],
  ['fading', [record(shaped(carrier(-20), (t) => 1 + 0.2 * Math.sin(t)))], ['--dbm', '-60'], /unsteady/],
  ['changed halfway', [record(shaped(carrier(-20), (t) => (t < 5 ? 1 : 0.5)))], ['--dbm', '-60'], /unsteady/],
  ['levelled by an AGC', [strong, weak], ['--dbm', '-40', '--dbm', '-70'], /hidden AGC/],
  ['not given', [strong], [], /--dbm.*--field-uvm/],
  ['given twice', [strong], ['--dbm', '-60', '--field-uvm', '899'], /cannot be used with/],
  ['one short', [strong, weak], ['--dbm', '-60'], /one --dbm or --field-uvm for each/],
  ['without its minus', [strong], ['--dbm', '60'], /out of range/],
])('a reference that is %s writes no profile', (fault, files, flags, message) => {
  const out = inScratch(`${fault}.json`);
  expect(lfmeterRefusal(calibrateArgs(files, flags, out))).toMatch(message);
  expect(existsSync(out)).toBe(false);
});

test('the recording is never overwritten', () => {
  const before = readFileSync(strong);
  expect(lfmeterRefusal(calibrateArgs([strong], ['--dbm', '-60'], strong))).toMatch(/overwrite/);
  expect(readFileSync(strong).equals(before)).toBe(true);
});

const BENCH = ['--coil-diameter-m', '0.2', '--coil-turns', 1, '--loop-diameter-m', '50cm', '--coil-distance-m', 1.5];
const SQUARE = [...BENCH, '--square-dc-v', 2.5, '--resistor-ohm', '10k'];

test('a square wave of 2.5 V across 10 kΩ stands for 119.8 µV/m', () => {
  const out = inScratch('square.json');
  const { budget, cautions } = lfmeterJson(calibrateArgs([strong], SQUARE, out));
  expect(measureWith(out).fieldUvPerM / (119.8 * 10 ** (-5.8 / 20))).toBeCloseTo(1, 2);
  expect(budget[0]).toMatchObject({ label: 'Multimeter', limitDb: expect.closeTo(0.09, 2) });
  expect(cautions.join()).toMatch(/harmonics.*--loop untuned/);
});

test('a second level and a shorted coil leave a square wave with no caution', () => {
  const flags = [...SQUARE, '--resistor-ohm', '19.5k', '--loop', 'untuned', '--shorted', record(carrier(-60))];
  const made = lfmeterJson(calibrateArgs([strong, weak], flags, inScratch('checked.json')));
  expect(made).toMatchObject({ leakageBelowDb: expect.closeTo(34.2, 0), cautions: [], flags: [] });
});

test.each([
  [/Add --square-dc-v, --resistor-ohm/, BENCH],
  [/--resistor-ohm is given 2 times/, [...SQUARE, '--resistor-ohm', '1k']],
  [/cannot be used with/, [...SQUARE, '--dbm', '-60']],
  [/falls by only 5.8 dB/, [...SQUARE, '--shorted', weak]],
])('a square wave is refused with %s', (message, flags) => {
  expect(lfmeterRefusal(calibrateArgs([strong], flags, inScratch('never.json')))).toMatch(message);
  expect(existsSync(inScratch('never.json'))).toBe(false);
});
