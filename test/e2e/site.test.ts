import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { PHONE, useApp } from './support/app';
import { expectNoScrolling, expectUsable } from './support/checks';
import { expectLevel, readingPanel, startDemo } from './support/meter';
import { button, choose, expectText, field, fill, goTo, press, region, select, type } from './support/page';
import {
  answer,
  lastAction,
  measureHere,
  restore,
  save,
  saveSite,
  setUpStation,
  siteRows,
  thisSite,
} from './support/survey';
import { connect, mockUsb, setUsbScene } from './support/usb';

const openApp = useApp();

const PEAK_DEG = 249.6;
const FIRE_ROAD = { latitude: 42.020594, longitude: -71.92565, accuracy: 5 };
const here = (page) => region(page, 'Where you are');
const step = (page) => region(page, 'Visit');

/** Uncalibrated, at the paper's first site, where the level is −37.8 dBFS. */
async function openWithDongle() {
  async function prepare(page) {
    await mockUsb()(page);
    await page.addInitScript(() => localStorage.setItem('lfmeter.v1.gps', 'true'));
  }
  const page = await openApp({
    hash: '#/survey',
    viewport: PHONE,
    permissions: ['geolocation'],
    geolocation: FIRE_ROAD,
    prepare,
  });
  await setUpStation(page);
  await goTo(page, 'Meter');
  await connect(page);
  await expectLevel(page, -37.8, 'dBFS');
  await goTo(page, 'Site');
  return page;
}

/** Turns from the peak through the null, ends the turn short of the far peak, and comes to rest 30° off the first. */
async function turnShort(page) {
  await press(page, 'Measure here');
  await setUsbScene(page, { turnDegPerS: 15 });
  await expectText(step(page), 'That was the null');
  await press(page, 'End the turn');
  await expectText(step(page), /Null (at least )?2\d.*Turn back to the peak/);
  await setUsbScene(page, { loopHeadingDeg: PEAK_DEG + 30, turnDegPerS: 0 });
}

test(
  'the demo coaches three good sites and a bad one, and ends with the true power',
  { timeout: 300_000 },
  async () => {
    const page = await openApp({ viewport: PHONE });
    await press(page, 'Try the demo');
    for (const [index, verdict] of ['Good site', 'Will not count: poor null', 'Good site', 'Good site'].entries()) {
      await expectText(page.getByRole('main'), `${index + 1} of 4`);
      await expectNoScrolling(page);
      await measureHere(page);
      await expectText(thisSite(page), verdict);
      await expectNoScrolling(page);
      if (index === 1) await expectUsable(page);
      await saveSite(page);
      await expectNoScrolling(page);
      await press(page, index < 3 ? 'Go to the next site' : 'See the result');
    }
    await expectText(
      answer(page),
      /EIRP.*from 3 sites.*0\.7[4-7] W ERP by the paper.*true power is 1\.2 W EIRP.*holds it/,
    );
    await answer(page)
      .getByRole('img', { name: /against the limit of 1 W EIRP/ })
      .waitFor();
    await expectUsable(page);
  },
);

test('a turn that did not fix the peak leads back to it, also after a reload, and refuses a level off it', async () => {
  const page = await openWithDongle();
  await turnShort(page);
  // cos 30°
  await expect.poll(() => page.getByRole('meter').getAttribute('aria-valuetext')).toMatch(/^−1\.[1-4] dB/);
  await expectNoScrolling(page);
  await expectUsable(page);
  await press(page, 'This is the peak');
  await expectText(step(page), /That was 1\.\d dB below the peak/);

  await page.reload();
  await expectText(step(page), 'Your null test is kept');
  await connect(page);
  await press(page, 'This is the peak');
  await expectText(thisSite(page), /−37\.[78] dBFS null ≥?2\d/);
});

test('an unfinished visit is dropped on moving, and a finished one keeps its own place', async () => {
  const page = await openWithDongle();
  await turnShort(page);
  await page.context().setGeolocation({ ...FIRE_ROAD, latitude: 42.03 });
  await expectText(step(page), 'dropped. You moved');

  await page.context().setGeolocation(FIRE_ROAD);
  await setUsbScene(page, { loopHeadingDeg: PEAK_DEG });
  await press(page, 'Weak or slowly keyed?');
  await press(page, 'Mark the peak');
  await press(page, 'Skip the null');
  await page.context().setGeolocation({ ...FIRE_ROAD, latitude: 42.03 });
  await expectText(step(page), 'This is the last site');
  await press(page, 'Discard');
  await press(lastAction(page), 'Undo');
  await press(page, 'Save');
  await button(page, 'Measure here').waitFor();
  await goTo(page, 'Result');
  await expectText(siteRows(page), /^1 Site 1 6\.57 km at 70° · −37\.[78] dBFS Left out: not calibrated$/);
});

test('a slowly keyed signal is read by holding the loop still, on the same screen', async () => {
  const page = await openApp({ viewport: PHONE });
  await startDemo(page);
  await select(page, 'Demo site').selectOption({ label: 'By a wire fence' });
  await choose(page, 'QRSS');
  await goTo(page, 'Site');
  await press(page, 'Weak or slowly keyed?');
  await expectNoScrolling(page);
  await press(page, 'Mark the peak');
  await press(page, 'Mark the null');
  await expectText(thisSite(page), /5[45]\d µV\/m null ≥?1[45](\.\d)? dB/);
});

test('too close and off the line are said before the turn', async () => {
  const page = await openWithDongle();
  await page.context().setGeolocation({ latitude: 42.007, longitude: -72, accuracy: 5 });
  await expectText(here(page), /^Into Home.*420 W · site 1 · 0\.78 km at 0°.*Too close.*Off axis.*Not calibrated/);
  await expectNoScrolling(page);
});

test('tuning follows the station through an edit, an undo and a restore', async () => {
  const backup = JSON.parse(readFileSync('test/fixtures/storage/backup-v1.json', 'utf8'));
  backup.surveys[0].station.frequencyHz = 136_500;
  const page = await openApp({ prepare: mockUsb() });
  const expectTuned = async (kHz) => {
    await goTo(page, 'Meter');
    await expect.poll(() => field(page, 'Frequency').inputValue()).toBe(kHz);
    await goTo(page, 'Result');
  };
  await connect(page);
  await goTo(page, 'Result');
  await restore(page, { ...backup, surveys: [{ ...backup.surveys[0], sites: backup.surveys[0].sites.slice(-1) }] });
  await expectTuned('136.5');
  await press(page, 'Station');
  await fill(page, { Frequency: '137.1' });
  await save(page);
  await expectTuned('137.1');
  await press(page, 'Undo');
  await expectTuned('136.5');

  await goTo(page, 'Meter');
  await type(page, 'Frequency', '137.7');
  await goTo(page, 'Site');
  await press(here(page), 'Tune to it');
  await expectTuned('136.5');
});

test('on a phone on its side, nothing covers the reading', async () => {
  const page = await openApp({ viewport: { width: 844, height: 390 } });
  const isClear = (locator) =>
    locator.evaluate((figure) => {
      const { left, right, top, bottom } = figure.getBoundingClientRect();
      return [0.75 * top + 0.25 * bottom, 0.2 * top + 0.8 * bottom].every((y) =>
        figure.contains(document.elementFromPoint((left + right) / 2, y)),
      );
    });
  await press(page, 'Try the demo');
  await measureHere(page);
  expect(await isClear(thisSite(page).locator('.huge'))).toBe(true);
  await press(page, 'Discard');
  await lastAction(page).waitFor();
  expect(await isClear(step(page).locator('.huge'))).toBe(true);
  await goTo(page, 'Meter');
  expect(await isClear(readingPanel(page).locator('data'))).toBe(true);
});

test('the first screen is under 200 kB, and every route opens its view', async () => {
  const bodies = [];
  const page = await openApp({ prepare: (page) => page.on('response', (response) => bodies.push(response.body())) });
  await button(page, 'Try the demo').waitFor();
  await page.waitForLoadState('networkidle');
  const bytes = (await Promise.all(bodies)).reduce((sum, body) => sum + gzipSync(body).length, 0);
  expect(bytes).toBeLessThan(200e3);

  const VIEWS = {
    prepare: 'Before you leave',
    site: 'Site',
    survey: 'to your ERP',
    null: 'Null test',
    calibrate: 'Calibrat',
    erp: 'ERP',
    meter: 'radiated power',
  };
  for (const [route, heading] of Object.entries(VIEWS)) {
    await page.evaluate((hash) => void (location.hash = hash), `#/${route}`);
    await expectText(page.getByRole('heading', { level: 1 }), heading);
    await expectUsable(page);
  }
});
