import { describe, expect, test } from 'vitest';
import { openDongle } from '../../../src/sources/rtlsdr/dongle';
import { FRONT_END_IDS } from '../../../src/common/front-ends';
import { DEFAULT_DONGLE_SETTINGS } from '../../../src/sources/rtlsdr/settings';
import { VirtualDongle } from '../../../src/sources/virtual/virtual-dongle';
import { capture, frequencyNear, levelAt, openVirtual } from '../../support/dongle';

/** −50 dBm into the virtual dongle's 28 dB of gain. */
const GENERATOR = { generatorDbm: -50 };
const EXPECTED_DBFS = -22;

async function expectTrueReading(scene, settings = {}) {
  const { usb, dongle } = await openVirtual({ ...GENERATOR, ...scene }, settings);
  const bytes = await capture(dongle, 0.05);
  const { frequencyHz } = usb.scene;
  expect(levelAt(bytes, frequencyHz, dongle.format)).toBeCloseTo(EXPECTED_DBFS, 1);
  expect(frequencyNear(bytes, frequencyHz, dongle.format)).toBeCloseTo(frequencyHz, 1);
  return dongle;
}

describe.each(FRONT_END_IDS)('%s', (model) => {
  test.each([
    [137_779, 1_024_000, 225_000],
    [475_700, 1_024_000, 562_500],
    [77_500, 2_400_000, 225_000],
  ])('reads the true level and frequency at %i Hz and %i S/s', async (frequencyHz, sampleRateHz, centerHz) => {
    const { path } = await expectTrueReading({ model, frequencyHz }, { sampleRateHz });
    const gainDb = model.startsWith('direct') ? null : 21;
    const frontEnd = model === 'upconverter' ? 'upconverter:100000000' : model;
    expect(path).toMatchObject({ simulated: true, frontEnd, gainDb, sampleRateHz, centerHz });
  });
});

test.each(['blog-v4', 'blog-v4-lite'])('a %s is recognised unaided', async (model) => {
  for (const frontEnd of ['direct-q', 'blog-v4', 'blog-v4-lite']) {
    expect((await expectTrueReading({ model }, { frontEnd })).path.frontEnd).toBe(model);
  }
});

/** A virtual dongle with other USB names. */
function renamed(model, names) {
  const usb = new VirtualDongle({ ...GENERATOR, model });
  for (const [key, value] of Object.entries(names)) Object.defineProperty(usb, key, { value });
  return usb;
}

test('a V4 works without its maker’s name', async () => {
  const dongle = await openDongle(renamed('blog-v4', { manufacturerName: null }), DEFAULT_DONGLE_SETTINGS, 137_779);
  expect(levelAt(await capture(dongle, 0.05), 137_779, dongle.format)).toBeCloseTo(EXPECTED_DBFS, 1);
});

test('any other R828D is refused behind an upconverter, since the driver has its crystal wrong', async () => {
  const settings = { ...DEFAULT_DONGLE_SETTINGS, frontEnd: 'ham-it-up' };
  const opening = openDongle(new VirtualDongle({ model: 'r828d' }), settings, 137_779);
  await expect(opening).rejects.toMatchObject({ kind: 'unsupported' });
});

test('a V4 cannot be chosen for a dongle that is none', async () => {
  await expect(openVirtual({}, { frontEnd: 'blog-v4' })).rejects.toMatchObject({ kind: 'wrong-front-end' });
});

test('any other upconverter works, given its oscillator', async () => {
  await expectTrueReading({ model: 'upconverter', upconverterHz: 40e6 }, { upconverterHz: 40e6 });
});

test("an upconverter's error moves the true centre, and leaves the path as it was", async () => {
  const scene = { model: 'ham-it-up', upconverterPpm: 40 };
  const corrected = await expectTrueReading(scene, { errorPpm: { 'ham-it-up': 40, spyverter: -9 } });
  const { dongle } = await openVirtual(scene);
  expect(dongle.format.centerHz - corrected.format.centerHz).toBeCloseTo(5000, 6);
  expect(corrected.path).toEqual(dongle.path);
});

test.each(['direct-q', 'blog-v4'])('one figure corrects the slow crystal of a %s on both bands', async (model) => {
  for (const frequencyHz of [137_779, 475_700]) {
    await expectTrueReading({ model, frequencyHz, crystalPpm: -30 }, { errorPpm: { [model]: 30 } });
  }
});
