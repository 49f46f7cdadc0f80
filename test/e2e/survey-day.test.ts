import { expect, test } from 'vitest';
import { writersFiles } from '../support/recording-files';
import { PHONE, useApp } from './support/app';
import { beginCalibration, calibrateInDemo, measureStep, saveCalibration } from './support/calibrate';
import { expectNoScrolling, expectUsable } from './support/checks';
import { expectLevel, setScene, shownLevel, startDemo } from './support/meter';
import {
  button,
  closeWith,
  dialog,
  downloaded,
  expectCount,
  expectText,
  fill,
  goTo,
  press,
  region,
  unfold,
  upload,
} from './support/page';
import {
  answer,
  FIRE_ROAD,
  logSite,
  measureHere,
  openSite,
  save,
  saveSite,
  thisSite,
  setUpStation,
  siteRows,
  typeReading,
} from './support/survey';
import { connect, mockUsb, setUsbScene } from './support/usb';

const openApp = useApp();

/** The app is not told this gain, and must find it by calibrating. */
const DONGLE = { gainDb: 31.7 };
const errorDb = (watts, trueWatts) => Math.abs(10 * Math.log10(watts / trueWatts));

const TRUE_ERP_W = 0.5;
/**
 * Around a loop along 70° at 42 N 72 W, over ground so good that the field is nearly that of a perfect one:
 * 7020 µV/m at 1 km for 1 W ERP, times the cosine of the angle off the loop's line.
 */
const SITES = [
  { name: 'Fire road', latitude: 42.020594, longitude: -71.92565, km: 6.57, offDeg: 0.4, nullDepthDb: 28 },
  { name: 'Power lines', latitude: 42.018835, longitude: -71.905537, km: 8.1, offDeg: 5, nullDepthDb: 8, gainDb: 6 },
  { name: 'Pond', latitude: 42.216414, longitude: -71.776386, km: 30.33, offDeg: 32.5, nullDepthDb: 24 },
  { name: 'Car park', latitude: 41.987679, longitude: -72.047922, km: 4.2, offDeg: 1, nullDepthDb: 26 },
  { name: 'North gate', latitude: 41.953358, longitude: -72.127917, km: 11.8, offDeg: 6, nullDepthDb: 30 },
];

async function arrive(page, { latitude, longitude, km, offDeg, nullDepthDb, gainDb = 0 }) {
  const fieldUvPerM = (7020 * Math.sqrt(TRUE_ERP_W) * Math.cos((offDeg * Math.PI) / 180) * 10 ** (gainDb / 20)) / km;
  await page.context().setGeolocation({ latitude, longitude, accuracy: 5 });
  await setScene(page, { fieldUvPerM, nullDepthDb, noiseUvPerM: 0.3 });
  await expectText(region(page, 'Where you are'), `${km.toFixed(2)} km`);
}

test(
  'a whole day: calibrate, five sites at two taps each with one spoiled, a reload, and the report',
  { timeout: 400_000 },
  async () => {
    const page = await openApp({
      viewport: PHONE,
      permissions: ['geolocation'],
      geolocation: { latitude: 42, longitude: -72, accuracy: 5 },
    });
    await startDemo(page);
    await setScene(page, DONGLE);
    await calibrateInDemo(page, 'Morning');

    // A first reading starts the simulated survey. With its station on the map, GPS takes over from the demo's sites.
    await logSite(page);
    await openSite(page, 'Open field');
    await press(dialog(page), 'Delete');
    await press(page, 'Station');
    await fill(page, { Conductivity: '1000' });
    await press(page, 'Use GPS');
    await expectText(dialog(page), 'Within');
    await save(page);
    await goTo(page, 'Site');

    for (const site of SITES) {
      await arrive(page, site);
      await expectNoScrolling(page);
      await measureHere(page);
      await fill(page, { Name: site.name });
      await expectNoScrolling(page);
      if (site.name === 'Pond') {
        await page.reload();
        await press(page, 'Save');
        await startDemo(page);
        await setScene(page, DONGLE);
      } else {
        await saveSite(page);
      }
    }

    await goTo(page, 'Result');
    await expectText(answer(page), /Simulated.*from 4 sites.*1 reading left out: poor null/);
    const rows = (await siteRows(page).allInnerTexts()).reverse();
    SITES.forEach(({ name, gainDb = 0, nullDepthDb }, index) => {
      expect(rows[index]).toContain(name);
      expect(errorDb(Number(/([\d.]+) W/.exec(rows[index])[1]), TRUE_ERP_W * 10 ** (gainDb / 10))).toBeLessThan(0.2);
      const [, atLeast, depthDb] = /null (≥?)([\d.]+)/.exec(rows[index]);
      expect(depthDb - nullDepthDb).toBeLessThan(1.5);
      expect(Number(depthDb)).toBeGreaterThan(atLeast ? 20 : nullDepthDb - 1.5);
    });
    const eirpW = Number(await answer(page).locator('data').getAttribute('value'));
    expect(errorDb(eirpW, 1.64 * TRUE_ERP_W)).toBeLessThan(0.2);

    const { y, height } = await button(page, 'Download report').boundingBox();
    expect([await page.evaluate('scrollY'), y + height < PHONE.height]).toEqual([0, true]);
    const report = await downloaded(page, 'Download report');
    for (const words of ['Morning', 'simulated', 'poor null', ...SITES.map(({ name }) => name)]) {
      expect(report).toContain(words);
    }
  },
);

test('the demo logs without GPS into a survey of its own, which keeps its sites when the dongle is unplugged', async () => {
  const page = await openApp({ hash: '#/survey' });
  await setUpStation(page);
  await typeReading(page, FIRE_ROAD);
  await goTo(page, 'Meter');
  await startDemo(page);
  await expectLevel(page, 899.09, 'µV/m');
  await logSite(page);
  await expectText(answer(page), /Simulated .* 0\.7[4-7] W ERP by the paper/);

  await setScene(page, { fault: 'unplugged' });
  await button(page, 'Try again').waitFor();
  await goTo(page, 'Site');
  await press(page, 'Go to the next site');
  await expect.poll(() => button(page, 'Measure here').isEnabled()).toBe(false);
  await goTo(page, 'Result');
  await page.reload();
  await expectText(siteRows(page), /^1 Open field .* 6\.57 km at 70°/);
  await unfold(page, 'Backup and storage');
  const { surveys } = JSON.parse(await downloaded(page, 'Download backup'));
  const kinds = surveys.map(({ station, sites }) => `${station.name}: ${sites.map(({ level }) => level.kind)}`);
  expect(kinds.sort()).toEqual(['Demo station: meter', 'Home: dbm']);
});

test('after the demo, its survey points the way to a real one, and its CSV starts no real one', async () => {
  const page = await openApp({ hash: '#/survey' });
  await startDemo(page);
  await logSite(page);
  const buffer = Buffer.from(await downloaded(page, 'CSV'));
  await page.reload();
  await setUpStation(page);
  await expectText(answer(page), /^Radiated power No ERP yet/);

  await press(page, 'Import');
  await upload(page, 'Choose a file', { name: 'demo.csv', mimeType: 'text/csv', buffer });
  await expectText(dialog(page), 'These start a new survey.');
  await closeWith(page, 'Import 1 site');
  await expectText(answer(page), /Simulated .* 0\.7[4-7] W ERP by the paper/);
  await press(page, /^Open “Home/);
  await expectText(answer(page), /^Radiated power No ERP yet/);
});

/** Through the null and the far peak, and back to rest on that. */
async function turnByHand(page) {
  await button(page, 'End the turn').waitFor();
  await setUsbScene(page, { turnDegPerS: 20 });
  await button(page, 'End the turn').waitFor({ state: 'detached', timeout: 90_000 });
  await setUsbScene(page, { loopHeadingDeg: 249.6, turnDegPerS: 0 });
}

test('with a dongle: a reading takes a later calibration and its correction, and the CSV gives the same ERP', async () => {
  const { latitude, longitude } = SITES[0];
  const page = await openApp({
    hash: '#/survey',
    viewport: PHONE,
    permissions: ['geolocation'],
    geolocation: { latitude, longitude, accuracy: 5 },
    prepare: mockUsb(),
  });
  await setUpStation(page, { 'Antenna factor': '' });
  await goTo(page, 'Meter');
  await connect(page);
  await expectLevel(page, -37.8, 'dBFS');
  await goTo(page, 'Site');
  await expectText(region(page, 'Where you are'), /Not calibrated.*GPS is off/);
  await expectNoScrolling(page);
  await expectUsable(page);
  await press(page, 'Start GPS');
  await expectText(region(page, 'Where you are'), '6.57 km');
  await Promise.all([measureHere(page), turnByHand(page)]);
  await expectText(thisSite(page), /^Will not count: not calibrated/);
  await saveSite(page);

  await beginCalibration(page, 'A calibrated meter');
  await fill(page, { 'Its reading': '-65.8' });
  await measureStep(page);
  await press(page, 'Continue');
  await fill(page, { 'Antenna factor': '3.92' });
  await press(page, 'Continue');
  await saveCalibration(page, 'Rycom');
  const applied = async (erp) => {
    await goTo(page, 'Result');
    await press(answer(page), 'Apply “Rycom” to 1 reading');
    await expectText(answer(page), erp);
  };
  await applied(/ 0\.19 W ERP by the paper/);

  await goTo(page, 'Calibrate');
  await unfold(page, 'Details and changes');
  await press(page, 'Antenna factor');
  await fill(page, { 'Antenna factor': '7.84' });
  await save(page);
  await applied(/ 0\.7[4-7] W ERP by the paper/);

  const buffer = Buffer.from(await downloaded(page, 'CSV'));
  const other = await openApp({ hash: '#/survey' });
  await press(other, 'Import a log');
  await upload(other, 'Choose a file', { name: 'day.csv', mimeType: 'text/csv', buffer });
  await closeWith(other, 'Import 1 site');
  await expectText(answer(other), (await answer(page).innerText()).replace(/\s+/g, ' '));
});

test('a re-check that fails after the day out puts its readings in doubt', async () => {
  const page = await openApp();
  await startDemo(page);
  await calibrateInDemo(page, 'Morning');
  await goTo(page, 'Meter');
  await expectLevel(page, 899.09, 'µV/m');
  await logSite(page);

  await goTo(page, 'Calibrate');
  await setScene(page, { gainDb: 25 });
  await press(page, 'Re-check');
  await press(page, 'Measure the drift');
  await page.getByText(/Drift since calibration/).waitFor();
  await goTo(page, 'Result');
  await expectText(answer(page), /0\.7\d W ERP.*behind 1 reading has failed a re-check/);
  expect(await downloaded(page, 'Download report')).toMatch(/Failed re-check since<\/dt><dd>−(2\.9|3\.0)\d dB/);
});

test('a real recording starts a real survey, even after the demo, and takes no position from the GPS', async () => {
  const page = await openApp({
    hash: '#/survey',
    permissions: ['geolocation'],
    geolocation: { latitude: 42, longitude: -72 },
  });
  await startDemo(page);
  await logSite(page);
  await goTo(page, 'Prepare');
  await press(page, /^To do: GPS/);
  await page.reload();
  await goTo(page, 'Meter');
  const [[name, buffer]] = Object.entries(writersFiles({ seconds: 4 })[0].files);
  await upload(page, 'Open a recording', { name, buffer, mimeType: '' });
  await expect.poll(async () => (await shownLevel(page))?.unit).toBe('dBFS');
  await goTo(page, 'Site');
  await press(page, 'Use this recording');
  await expectText(thisSite(page), /^Will not count: not calibrated, no place.*dBFS/);
  await saveSite(page);
  await goTo(page, 'Result');
  await expectCount(siteRows(page), 1);
  await expectText(answer(page), /^Radiated power No ERP yet/);
});
