import { expect, test } from 'vitest';
import * as library from '../../src/index';
import { VirtualDongle } from '../../src/sources/virtual/virtual-dongle';
import { tone, wav } from '../support/recording-files';

const { InputError, measure, measureSamples, openDongle, openRecording, readSiteLog } = library;

test('these exports are promised: add to them with care, and remove none', () => {
  expect(Object.keys(library).sort()).toEqual([
    'InputError',
    'analyseSurvey',
    'applyCalibration',
    'applyCoastline',
    'calibrate',
    'estimateErp',
    'estimateFromAntenna',
    'groundWaveDb',
    'knownAntenna',
    'measure',
    'measureNull',
    'measureSamples',
    'newSite',
    'newStation',
    'newSurvey',
    'openDongle',
    'openRecording',
    'parseProfile',
    'predictFieldUvPerM',
    'readSiteLog',
    'surveyReport',
  ]);
});

const format = { sampleRateHz: 12_000, centerHz: 136_100 };
const [iq, audio] = [false, true].map((real) => tone({ hz: 1400, rateHz: 12_000, frames: 24_000, real }));
const carrier = { levelDbfs: expect.closeTo(-12, 1), frequencyHz: expect.closeTo(137_500, 1), flags: [] };

test.each([
  ['floats', Float32Array.from(iq), false],
  ['floats within a larger buffer', Float32Array.from([NaN, ...iq, NaN]).subarray(1, -1), false],
  ['bytes', Uint8Array.from(iq, (value) => Math.round(127.5 * (value + 1))), false],
  ['16-bit audio', Int16Array.from(audio, (value) => Math.round(32_768 * value)), true],
])('%s are measured as they stand', async (_, samples, real) => {
  expect(await measureSamples(samples, { ...format, real })).toMatchObject(carrier);
});

test.each([
  [iq, format, 'Float32Array'],
  [wav('i16', 2, 12_000, iq), format, 'openRecording'],
  [Float32Array.from(iq), {}, 'sample rate'],
  [Float32Array.from(iq), { ...format, frequencyHz: 475_000 }, 'covers 130100 Hz to 142100 Hz'],
  [new Float32Array(), format, 'no samples'],
])('samples that cannot be measured are refused (%#)', async (samples, options, reason) => {
  const refusal = await measureSamples(samples, options).catch((error) => error);
  expect(refusal).toBeInstanceOf(InputError);
  expect(refusal.message).toContain(reason);
});

test('a recording is measured in part or whole, with its own flags', async () => {
  const cut = new File([wav('i16', 2, 12_000, iq).subarray(0, -4)], 'x.wav');
  const recording = await openRecording(cut, { centerHz: 136_100 });
  expect((await measure(recording, { durationS: 1.5 })).durationS).toBeCloseTo(1.5, 3);
  expect(await measure(recording)).toMatchObject({ ...carrier, flags: ['truncated'] });
});

test('a dongle is opened from a USBDevice, and measured as often as wanted', async () => {
  const device = new VirtualDongle({ generatorDbm: -60, gainDb: 28, crystalPpm: 50 });
  const dongle = await openDongle(device, { frequencyHz: 137_700, errorPpm: -50, gainDb: undefined });
  await expect(measure(dongle)).rejects.toThrow('durationS');
  for (let run = 0; run < 2; run++) {
    expect(await measure(dongle, { frequencyHz: 137_779, durationS: 1 })).toMatchObject({
      levelDbfs: expect.closeTo(-32, 1),
      frequencyHz: expect.closeTo(137_779, 1),
      path: { simulated: true },
      flags: [],
    });
  }
  await dongle.close();
  expect(device.opened).toBe(false);
});

test('a site log that is unclear or faulty is refused, and the option named', async () => {
  const unitless = 'distance_km,level,remark2\n6.57,41.2,x';
  await expect(readSiteLog(unitless)).rejects.toThrow('answers.levelUnit');
  const { survey } = await readSiteLog(unitless, { answers: { levelUnit: 'dBµV' }, model: 'p368' });
  expect(survey).toMatchObject({ model: 'p368', sites: [{ level: { dbm: expect.closeTo(-65.79, 2) } }] });
  await expect(readSiteLog('distance_km,dbm\n6.57,-65.8\nfar,-70')).rejects.toThrow(/Row 3.*far/);
});
