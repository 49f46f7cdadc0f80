import { expect, test } from 'vitest';
import { writersFiles } from '../support/recording-files';
import { PHONE, useApp } from './support/app';
import { beginCalibration, calibrateInDemo, measureStep, saveCalibration } from './support/calibrate';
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
  unfold,
  upload,
} from './support/page';
import { answer, FIRE_ROAD, lastAction, openSite, save, setUpStation, siteRows, typeReading } from './support/survey';
import { connect, mockUsb } from './support/usb';

const openApp = useApp();

const PEAK_DEG = 249.6;
/** The app is not told this gain, and must find it by calibrating. */
const DONGLE = { gainDb: 31.7 };
const fieldOf = (dbm) => Math.sqrt(0.05) * 10 ** (dbm / 20) * 7.84e6;
const errorDb = (watts, trueWatts) => Math.abs(10 * Math.log10(watts / trueWatts));

/** The paper's two readings and three made-up ones, around a loop at 42 N 72 W. The four clean ones give 0.817 W. */
const SITES = [
  { name: 'Fire road', latitude: 42.020594, longitude: -71.92565, dbm: -65.8, nullDepthDb: 28, erpW: 0.754 },
  { name: 'Power lines', latitude: 42.018835, longitude: -71.905537, dbm: -61.2, nullDepthDb: 8, erpW: 3.378 },
  { name: 'Pond', latitude: 42.216414, longitude: -71.776386, dbm: -80.7, erpW: 0.914 },
  { name: 'Car park', latitude: 41.987679, longitude: -72.047922, dbm: -61.5, erpW: 0.811 },
  { name: 'North gate', latitude: 41.953358, longitude: -72.127917, dbm: -70.9, erpW: 0.798 },
];

/** Turns the loop until the test has a verdict, and leaves it turning. */
async function testNull(page, nullDepthDb) {
  await goTo(page, 'Null');
  await press(page, 'Start');
  await setScene(page, { nullDepthDb, loopHeadingDeg: PEAK_DEG - 30, turnDegPerS: 30 });
  await page.locator('[data-verdict]:not([data-verdict=unclear])').waitFor({ timeout: 90_000 });
  await press(page, 'Done');
  await button(page, 'Log this site').waitFor();
}

/** Taps until the meter has a reading that the button accepts. */
async function logSite(page) {
  await expect
    .poll(async () => {
      if (await lastAction(page).isVisible()) await press(lastAction(page), 'Dismiss');
      await press(page, 'Log this site');
      await lastAction(page).waitFor();
      return lastAction(page).innerText();
    })
    .toMatch(/^(Logged|Site logged)/);
}

async function visit(page, { name, latitude, longitude, dbm, nullDepthDb }) {
  await page.context().setGeolocation({ latitude, longitude, accuracy: 5 });
  await setScene(page, { fieldUvPerM: fieldOf(dbm) });
  if (nullDepthDb) await testNull(page, nullDepthDb);
  await setScene(page, { loopHeadingDeg: PEAK_DEG, turnDegPerS: 0 });
  await goTo(page, 'Meter');
  await expectLevel(page, fieldOf(dbm), 'µV/m');
  await press(page, /^Measure/);
  await expectLevel(page, fieldOf(dbm), 'µV/m');
  await press(page, 'Stop now');
  await button(page, 'Back to live').waitFor();
  await press(page, 'Log this site');
  await press(lastAction(page), 'Add details');
  await fill(page, { Description: name, Temperature: '4' });
  await save(page);
}

test(
  'a whole day: calibrate, five sites by GPS with one spoiled, a reload, and the report',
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
    await goTo(page, 'Survey');
    await logSite(page);
    await openSite(page, 'Open field');
    await press(dialog(page), 'Delete');
    await press(page, 'Station');
    await press(page, 'Use GPS');
    await expectText(dialog(page), 'Within');
    await save(page);

    for (const site of SITES.slice(0, 3)) await visit(page, site);
    await page.reload();
    await expectCount(siteRows(page), 3);
    await goTo(page, 'Meter');
    await startDemo(page);
    await setScene(page, DONGLE);
    for (const site of SITES.slice(3)) await visit(page, site);

    await expectText(answer(page), /Simulated.*from 4 sites.*1 reading left out: poor null/);
    const rows = (await siteRows(page).allInnerTexts()).reverse();
    SITES.forEach(({ name, erpW }, index) => {
      expect(rows[index]).toContain(name);
      expect(errorDb(Number(/([\d.]+) W/.exec(rows[index])[1]), erpW)).toBeLessThan(0.2);
    });
    // A null belongs to the site where it was measured, and to no later one.
    expect(rows.map((row) => /null \d/.test(row.replace('≥', '')))).toEqual([true, true, false, false, false]);

    await unfold(page, 'Models, ground and efficiency');
    const [erp] = /[\d.]+ W/.exec(await page.getByRole('row', { name: /Norton/ }).innerText());
    expect(errorDb(parseFloat(erp), 0.817)).toBeLessThan(0.1);
    const report = await downloaded(page, 'Download report');
    for (const words of [erp, 'Morning', 'simulated', 'poor null', ...SITES.map(({ name }) => name)]) {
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
  await goTo(page, 'Survey');
  await expectText(answer(page), /Simulated .* 0\.7[4-7] W ERP by the paper/);

  await setScene(page, { fault: 'unplugged' });
  await button(page, 'Try again').waitFor();
  await press(page, 'Log this site');
  await expectText(lastAction(page), 'Not logged.');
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
  await expectText(answer(page), /^Effective radiated power No ERP yet/);

  await press(page, 'Import');
  await upload(page, 'Choose a file', { name: 'demo.csv', mimeType: 'text/csv', buffer });
  await expectText(dialog(page), 'These start a new survey.');
  await closeWith(page, 'Import 1 site');
  await expectText(answer(page), /Simulated .* 0\.7[4-7] W ERP by the paper/);
  await press(page, /^Open “Home/);
  await expectText(answer(page), /^Effective radiated power No ERP yet/);
});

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
  await press(page, 'Start GPS');
  await goTo(page, 'Meter');
  await connect(page);
  await expectLevel(page, -37.8, 'dBFS');
  await logSite(page);

  await beginCalibration(page, 'A calibrated meter');
  await fill(page, { 'Its reading': '-65.8' });
  await measureStep(page);
  await press(page, 'Continue');
  await fill(page, { 'Antenna factor': '3.92' });
  await press(page, 'Continue');
  await saveCalibration(page, 'Rycom');
  const applied = async (erp) => {
    await goTo(page, 'Survey');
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
  expect(await button(page, 'Log this site').evaluate((it) => it.scrollWidth - it.clientWidth)).toBe(0);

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
  await goTo(page, 'Survey');
  await expectText(answer(page), /0\.7\d W ERP.*behind 1 reading has failed a re-check/);
  expect(await downloaded(page, 'Download report')).toMatch(/Failed re-check since<\/dt><dd>−(2\.9|3\.0)\d dB/);
});

test('a level is not logged while the loop sits in its null', async () => {
  const page = await openApp();
  const turnIntoNull = async () => {
    await setScene(page, { loopHeadingDeg: PEAK_DEG + 90, turnDegPerS: 0 });
    await expect.poll(async () => (await shownLevel(page))?.value).toBeLessThan(100);
    await press(page, 'Log this site');
  };
  await startDemo(page);
  await expectLevel(page, 899.09, 'µV/m');
  await turnIntoNull();
  await expectText(lastAction(page), /Not logged.*below what it was a moment ago/);

  await testNull(page, 28);
  await goTo(page, 'Meter');
  await turnIntoNull();
  await expectText(lastAction(page), /Not logged.*below the peak of the null test/);

  await setScene(page, { loopHeadingDeg: PEAK_DEG });
  await expectLevel(page, 899.09, 'µV/m');
  await goTo(page, 'Null');
  await logSite(page);
  await expectText(lastAction(page), /0\.7\d\d W ERP · Used/);
});

test('a real recording starts a real survey, even after the demo, and takes no position from the GPS', async () => {
  const page = await openApp({
    hash: '#/survey',
    permissions: ['geolocation'],
    geolocation: { latitude: 42, longitude: -72 },
  });
  await startDemo(page);
  await logSite(page);
  await press(page, 'Start GPS');
  await page.reload();
  await goTo(page, 'Meter');
  const [[name, buffer]] = Object.entries(writersFiles({ seconds: 4 })[0].files);
  await upload(page, 'Open a recording', { name, buffer, mimeType: '' });
  await expect.poll(async () => (await shownLevel(page))?.unit).toBe('dBFS');
  await logSite(page);
  await expectText(lastAction(page), /^Site logged.*dBFS.*not calibrated, no place/);
  await goTo(page, 'Survey');
  await expectCount(siteRows(page), 1);
  await expectText(answer(page), /^Effective radiated power No ERP yet/);
});
