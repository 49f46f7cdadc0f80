import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { applyCalibration } from '../../src/calibration/apply';
import { profileFacts } from '../../src/calibration/describe';
import { parseProfile, profileToJson } from '../../src/calibration/profile-file';
import { InputError } from '../../src/common/errors';
import { fieldProfile, inDb } from './builders';

const VERSION_1 = readFileSync(new URL('../fixtures/calibration-v1.json', import.meta.url), 'utf8');

function edited(change) {
  const data = JSON.parse(VERSION_1);
  change(data);
  return JSON.stringify(data);
}

const readAt = (profile, levelDbfs) =>
  applyCalibration(profile, { levelDbfs, frequencyHz: profile.frequencyHz }, profile.path);

test('a profile of format 1 still reads the same, and is written back whole', () => {
  const profile = parseProfile(VERSION_1);
  const { levelDbm, fieldUvPerM } = readAt(profile, -45.8);
  expect(levelDbm).toBeCloseTo(-65.8, 9);
  expect(inDb(fieldUvPerM)).toBeCloseTo(-65.8 + 106.99 + 52.89 - 30, 1);
  expect(JSON.parse(profileToJson(profile))).toEqual(JSON.parse(VERSION_1));
});

test('a profile survives being saved by a Windows editor', () => {
  const profile = { ...fieldProfile(), name: 'Zażółć <b>µ</b>' };
  const text = `\ufeff${profileToJson(profile).replaceAll('\n', '\r\n')}`;
  expect(parseProfile(Buffer.from(text, 'utf8'))).toEqual(profile);
  expect(parseProfile(Buffer.from(text, 'utf16le'))).toEqual(profile);
});

test.each([
  [/is empty/, ''],
  [/not a JSON file/, 'time,dbm\n'],
  [/not a calibration profile/, '{"version": 1}'],
  [/not a calibration profile/, 'null'],
  [/cut off/, VERSION_1.slice(0, 300)],
  [/newer lfmeter \(format 3/, edited((data) => (data.version = 3))],
  [/path is missing/, edited((data) => delete data.path)],
  [/scale.dbmAt0Dbfs holds/, edited((data) => (data.scale.dbmAt0Dbfs = '-20'))],
  [/scale.antenna.factorPerM holds/, edited((data) => (data.scale.antenna.factorPerM = 0))],
  [/scale.antenna.loop.widthM holds/, edited((data) => (data.scale.antenna.loop.widthM = 1e200))],
  [/steps.1.reference is not/, edited((data) => (data.steps[1].reference.level = 300))],
  [/checkedRange holds/, edited((data) => (data.checkedRange.lowDbfs = 0))],
  [/createdAt holds/, edited((data) => (data.createdAt = 'yesterday'))],
])('a bad file is refused with %s', (message, text) => {
  expect(() => parseProfile(text)).toThrow(message);
});

test('whatever is put in place of any value gives finite readings or a clear error', () => {
  const values = [...VERSION_1.matchAll(/(?<=": )[^{[\n,]+/g)];
  const replacement = fc.oneof(fc.json({ maxDepth: 1 }), fc.double({ noNaN: true }).map(String));
  const property = fc.property(fc.constantFrom(...values), replacement, ({ index, 0: old }, json) => {
    try {
      const profile = parseProfile(VERSION_1.slice(0, index) + json + VERSION_1.slice(index + old.length));
      const { levelDbm, fieldUvPerM } = readAt(profile, -40);
      expect(profileFacts(profile).join()).not.toContain('NaN');
      expect([levelDbm, fieldUvPerM].every(Number.isFinite)).toBe(true);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});
