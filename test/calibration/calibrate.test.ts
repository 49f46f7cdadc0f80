import { describe, expect, test } from 'vitest';
import { knownAntenna } from '../../src/calibration/antenna';
import { applyCalibration } from '../../src/calibration/apply';
import { calibrate } from '../../src/calibration/calibrate';
import { recheckReference, withRecheck } from '../../src/calibration/recheck';
import { standardUncertaintyDb } from '../../src/calibration/uncertainty';
import { InputError } from '../../src/common/errors';
import { carrier, fieldProfile, generator, inDb, knownField, levelProfile, measured, PATH } from './builders';

const fromReading = (reading) => calibrate([{ reference: generator(-60), reading, path: PATH }], { name: 'x' });
const silence = (flags) => ({ detected: false, upperLimitDbfs: -104, noiseDbfsPerHz: -100, durationS: 5, flags });

describe('the reference', () => {
  test.each([
    [/missing.*−104 dBFS/, silence([])],
    [/missing/, silence(['underdriven'])],
    [/clipped/, silence(['clipped'])],
    [/clipped/, carrier(-1, { flags: ['unsteady', 'clipped'] })],
    [/unsteady/, carrier(-40, { flags: ['unsteady'] })],
    [/keyed/, carrier(-40, { flags: ['keyed'] })],
    [/went off/, carrier(-40, { flags: ['held'] })],
    [/cannot be trusted.*own line/, carrier(-40, { flags: ['center-line'] })],
    [/lost/, carrier(-40, { flags: ['gap'] })],
    [/too little noise/, carrier(-23, { flags: ['underdriven'] })],
    [/too weak.*Turn it up/, carrier(-100, { flags: ['weak'] })],
    [/too weak.*±0.4 dB/, carrier(-90, { uncertaintyDb: 0.35 })],
  ])('is refused as %s', (message, reading) => {
    expect(() => fromReading(reading)).toThrow(message);
    expect(() => fromReading(reading)).toThrow(InputError);
  });

  test('needs no noise where it is strong enough for rounding to leave it within 0.1 dB', () => {
    const phases = Array.from({ length: 4096 }, (_, i) => Math.sin((2 * Math.PI * (i + 0.5)) / 4096));
    for (let dbfs = -21.99; dbfs < -10; dbfs += 0.02) {
      const peak = 127.5 * 10 ** (dbfs / 20);
      const rounded = phases.reduce((sum, sine) => sum + (Math.round(peak * sine + 127.5) - 127.5) * sine, 0) / 2048;
      expect(Math.abs(inDb(rounded / peak))).toBeLessThan(0.1);
    }
    expect(fromReading(carrier(-22, { flags: ['underdriven'] })).scale.dbmAt0Dbfs).toBe(-38);
  });

  test('may drift in frequency, or come from a file that was cut off', () => {
    expect(fromReading(carrier(-40, { flags: ['drifting', 'truncated'] })).scale.dbmAt0Dbfs).toBe(-20);
  });
});

describe('several steps', () => {
  const after = (second) => calibrate([measured(generator(-60), -40), second], { name: 'x' });

  test('widen the checked range, and are all kept as entered', () => {
    const profile = after(measured(generator(-60, { attenuationDb: 30 }), -70));
    expect(profile.checkedRange).toEqual({ lowDbfs: -71, highDbfs: -39 });
    expect(profile.steps.map(({ reference }) => reference.attenuationDb)).toEqual([0, 30]);
  });

  test.each([
    [/gain is 30 dB/, measured(generator(-70), -50, { ...PATH, gainDb: 30 })],
    [/one frequency/, { ...measured(generator(-70), -50), reading: carrier(-50, { frequencyHz: 136_000 }) }],
    [/different kinds/, measured(knownField(100), -50)],
    [/hidden AGC/, measured(generator(-80), -41)],
  ])('are refused with %s', (message, second) => {
    expect(() => after(second)).toThrow(message);
  });
});

test('a profile needs a step and a name', () => {
  expect(() => calibrate([], { name: 'x' })).toThrow(/No reference/);
  expect(() => levelProfile({ name: ' ' })).toThrow(/no name/);
  expect(() => levelProfile({ dongleName: 'x'.repeat(201) })).toThrow(/too long/);
});

test('uncertainties add as a root sum of squares', () => {
  const step = { ...measured(generator(-60), -40), reading: carrier(-40, { uncertaintyDb: 0.196 }) };
  const profile = calibrate([step], { name: 'x', referenceUncertaintyDb: 1, antenna: knownAntenna(7.84, 2) });
  expect(standardUncertaintyDb(profile, 'level')).toBeCloseTo(Math.sqrt(1 + 0.01 + 0.09), 9);
  expect(standardUncertaintyDb(profile, 'field')).toBeCloseTo(Math.sqrt(1 + 0.01 + 0.09 + 4), 9);
});

describe('a re-check', () => {
  const read = (profile) => applyCalibration(profile, carrier(-40), PATH);

  test('gives the drift, and leaves the calibration alone', () => {
    const checked = withRecheck(levelProfile(), measured(generator(-65), -44.8));
    expect(checked.rechecks[0].driftDb).toBeCloseTo(0.2, 9);
    expect(read(checked)).toMatchObject({ levelDbm: -60, flags: [] });
    expect(withRecheck(fieldProfile(), measured(knownField(100), -60.3)).rechecks[0].driftDb).toBeCloseTo(-0.3, 9);
  });

  test('that fails flags every reading until one passes', () => {
    const failed = withRecheck(levelProfile(), measured(generator(-60), -40.7));
    expect(read(failed).flags).toEqual(['recheck-failed']);
    expect(read(withRecheck(failed, measured(generator(-60), -40.1))).flags).toEqual([]);
  });

  test('is asked for when the tuner’s filter is not as it was, until one is made on the new filter', () => {
    const narrowed = { ...PATH, tunerIfHz: 1_700_000 };
    const flags = (profile, path = narrowed) => applyCalibration(profile, carrier(-40), path).flags;
    const old = withRecheck(levelProfile(), measured(generator(-60), -40));
    expect(flags(old)).toEqual(['recheck-due']);
    expect(flags(withRecheck(old, measured(generator(-60), -40.1, narrowed)))).toEqual([]);
    expect(flags(withRecheck(old, measured(generator(-60), -42, narrowed)))).toEqual(['recheck-failed']);
    expect(flags(levelProfile({}, narrowed))).toEqual([]);
    expect(flags(levelProfile({}, narrowed), PATH)).toEqual(['recheck-due']);
  });

  test('is refused on another path, or against what the profile cannot give', () => {
    expect(() => withRecheck(levelProfile(), measured(generator(-60), -40, { ...PATH, gainDb: 0 }))).toThrow(/gain/);
    expect(() => withRecheck(levelProfile(), measured(knownField(100), -40))).toThrow(/no field strength/);
    expect(() => withRecheck(fieldProfile(), measured(generator(-60), -40))).toThrow(/no dBm/);
  });

  test('repeats a step from the middle of the straight stretch', () => {
    const levels = { '-25': -9, '-40': -20, '-60': -40, '-80': -60 };
    const steps = Object.entries(levels).map(([dbm, dbfs]) => measured(generator(Number(dbm)), dbfs));
    expect(recheckReference(calibrate(steps, { name: 'x' }))).toEqual(generator(-60));
  });
});
