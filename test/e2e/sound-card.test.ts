import { writeFileSync } from 'node:fs';
import { beforeAll, describe, expect, test } from 'vitest';
import { scratchFolder } from '../support/cli';
import { tone, wav } from '../support/recording-files';
import { BUILD_FOLDER, PHONE, useApp } from './support/app';
import { beginCalibration, measureStep, saveCalibration } from './support/calibrate';
import { expectUsable } from './support/checks';
import { expectLevel, readingPanel, shownLevel } from './support/meter';
import { button, choose, dialog, expectText, fill, goTo, press, region, select, type } from './support/page';
import { mockSoundCard, setCard } from './support/sound-card';
import { saveSite, setUpStation, siteRows, thisSite } from './support/survey';

const FILE = scratchFolder()('tone.wav');
const openApp = useApp(BUILD_FOLDER, [
  '--use-fake-device-for-media-stream',
  '--use-fake-ui-for-media-stream',
  `--use-file-for-fake-audio-capture=${FILE}`,
]);

async function withCard(card = {}, options = {}) {
  const page = await openApp({
    viewport: PHONE,
    prepare: (blank) => blank.addInitScript(mockSoundCard, card),
    ...options,
  });
  await press(page, 'Use a sound card');
  return page;
}

async function configure(page, change) {
  await press(page, 'Receiver: Sound card');
  await change();
  await press(dialog(page), 'Close');
}

const giveDial = (page) => configure(page, () => type(page, 'Dial frequency', '136.5'));

describe('Chromium’s own capture', () => {
  // 1279 Hz has no whole number of cycles in a chunk, so a dropped one would show.
  beforeAll(() =>
    writeFileSync(
      FILE,
      wav('i16', 1, 44_100, tone({ hz: 1279, rateHz: 44_100, frames: 441_000, dbfs: -20, real: true })),
    ),
  );

  test('finds a −20 dBFS tone and reads it within 0.05 dB, and says what it cannot see', async () => {
    const page = await openApp();
    await press(page, 'Use a sound card');
    await expectLevel(page, -20, 'dBFS', 0.05);
    await expectText(readingPanel(page), /1\.279\d* kHz/);
    await expectText(page.getByRole('main'), 'cannot see the receiver’s volume or AGC');
    await configure(page, () => select(page, 'Input').selectOption({ index: 1 }));
    await expectLevel(page, -20, 'dBFS', 0.05);
  });
});

test.each([
  ['autoGainControl', 'gain control'],
  ['noiseSuppression', 'noise suppression'],
  ['echoCancellation', 'echo cancellation'],
])('a browser that keeps %s on is refused, and the input is let go', async (stuckOn, words) => {
  const page = await withCard({ stuckOn });
  await expectText(page.getByRole('alert'), `will not turn off its ${words}`);
  expect(await shownLevel(page)).toBeNull();
  await expect.poll(() => page.evaluate(() => globalThis.card.track.readyState)).toBe('ended');
});

test('one dropped chunk is a gap, and an unplugged card takes the number down', async () => {
  const page = await withCard();
  await expectLevel(page, -20, 'dBFS', 0.05);
  await setCard(page, { dropChunks: 1 });
  await expectText(readingPanel(page), 'Samples were lost');
  await page.evaluate(() => globalThis.card.track.stop());
  await expectText(page.getByRole('alert'), 'stopped sending samples');
  expect(await shownLevel(page)).toBeNull();
  await press(page, 'Try again');
  await expectLevel(page, -20, 'dBFS', 0.05);
});

test('I/Q and direct input give the radio frequency', async () => {
  const page = await withCard({ iq: true, toneHz: -2221 });
  await configure(page, async () => {
    await choose(page, 'I/Q');
    await type(page, 'Centre frequency', '140');
    await expectUsable(page);
  });
  await expectText(readingPanel(page), /137\.779\d* kHz/);
  await expectLevel(page, -20, 'dBFS', 0.05);

  await configure(page, async () => {
    await choose(page, 'Direct');
    await expectText(dialog(page), 'runs at 48 kS/s, so it ends at 24');
    await setCard(page, { iq: false, rateHz: 384_000, toneHz: 137_500, dbfs: -30 });
    await press(page, 'Find the strongest tone');
  });
  await expectText(readingPanel(page), /137\.500\d* kHz/);
  await expectLevel(page, -30, 'dBFS', 0.05);
});

test('it is calibrated at two levels, and a site is logged through it', { timeout: 300_000 }, async () => {
  const geolocation = { latitude: 42.020594, longitude: -71.92565, accuracy: 5 };
  async function prepare(blank) {
    await blank.addInitScript(mockSoundCard, {});
    await blank.addInitScript(() => localStorage.setItem('lfmeter.v1.gps', 'true'));
  }
  const page = await withCard({}, { permissions: ['geolocation'], geolocation, prepare });
  await giveDial(page);
  await expectText(readingPanel(page), /137\.779\d* kHz/);

  await beginCalibration(page, 'A field of known strength');
  await fill(page, { 'Field strength': '2000' });
  await measureStep(page);
  await page.getByText('A sound card needs a second level.').waitFor();
  expect(await button(page, 'Continue').count()).toBe(0);
  await setCard(page, { dbfs: -40 });
  await fill(page, { 'Field strength': '200' });
  await page.getByText('−40.00 dBFS').waitFor();
  await measureStep(page);
  await press(page, 'Continue');
  await saveCalibration(page, 'Transceiver');

  // The paper's first site.
  await setCard(page, { dbfs: -20 + 20 * Math.log10(899.09 / 2000) });
  await goTo(page, 'Meter');
  await expectLevel(page, 899.09, 'µV/m', 0.05);
  await expectText(readingPanel(page), 'Volume not seen');
  await goTo(page, 'Result');
  await setUpStation(page);
  await goTo(page, 'Site');
  await press(page, 'Measure here');
  await setCard(page, { turnDegPerS: 20 });
  await button(page, 'Save').waitFor({ timeout: 90_000 });
  await expectText(thisSite(page), /Good site.*(89\d|90\d) µV\/m null ≥?(29|30)/);
  await saveSite(page);
  await page.reload();
  await goTo(page, 'Result');
  await expectText(siteRows(page), /6\.57 km/);
  await expectText(region(page, 'The answer'), /0\.7[4-7] W ERP/);
});
