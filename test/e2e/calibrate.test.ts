import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { lfmeterJson, scratchFolder } from '../support/cli';
import { PHONE, useApp } from './support/app';
import { beginCalibration, calibrateInDemo, measureStep, saveCalibration, stepRows } from './support/calibrate';
import { expectUsable } from './support/checks';
import { expectLevel, readingPanel, setScene, shownLevel, startDemo } from './support/meter';
import { choose, expectText, field, fill, goTo, press, region, unfold, upload } from './support/page';

const openApp = useApp();
const inScratch = scratchFolder();
const REAL_PROFILE = fileURLToPath(new URL('../fixtures/calibration-v1.json', import.meta.url));

async function openDemo(options = {}) {
  const page = await openApp(options);
  await startDemo(page);
  return page;
}

const inUse = (page) => region(page, 'Calibration in use');

async function measureAttenuated(page, attenuationsDb) {
  for (const attenuationDb of attenuationsDb) {
    await fill(page, { 'Its level': '-40', Attenuator: String(attenuationDb) });
    await measureStep(page);
  }
}

test('a reference that is unclear, clipped, missing or keyed is refused, and so is a change of path', async () => {
  const page = await openDemo();
  await beginCalibration(page, 'A signal generator');
  await choose(page, 'µV rms');
  await fill(page, { 'Its level': '500', Attenuator: '0' });
  await expect(measureStep(page)).rejects.toThrow(/PD or EMF/);

  await choose(page, 'dBm');
  await fill(page, { 'Its level': '-20' });
  await expect(measureStep(page)).rejects.toThrow(/clipped/);

  await fill(page, { 'Its level': '-60' });
  await measureStep(page);
  await press(page, /^Receiver/);
  await choose(page, '2.4 MS/s');
  await press(page, 'Close');
  await expect(measureStep(page)).rejects.toThrow(/sample rate is 2400 kS\/s/);

  await press(page, /^Receiver/);
  await choose(page, '1.024 MS/s');
  await press(page, 'Close');
  await page.getByLabel('Have the demo supply this signal').uncheck();
  await setScene(page, { keying: 'off' });
  await page.getByText('No carrier').waitFor();
  await expect(measureStep(page)).rejects.toThrow(/missing/);
  await setScene(page, { keying: 'cw' });
  await expect(measureStep(page)).rejects.toThrow(/keyed/);
  expect(await stepRows(page).count()).toBe(1);
});

test('compression ends the checked range, and a reading beyond it is flagged; all of it fits a phone', async () => {
  const page = await openDemo({ viewport: PHONE });
  await setScene(page, { compressionDbm: -42 });
  await beginCalibration(page, 'A signal generator');
  await measureAttenuated(page, [35, 20, 0]);
  await page.getByText(/Compression: the strongest step reads 1\.\d dB low/).waitFor();
  await page.getByText('Linear from −48 to −31 dBFS').waitFor();
  await page.getByRole('img', { name: 'Linearity over 3 steps' }).waitFor();
  await expectUsable(page);

  await press(page, 'Continue');
  await choose(page, 'From loop size');
  await expectUsable(page);
  await choose(page, 'None');
  await press(page, 'Continue');
  await expectUsable(page);
  await saveCalibration(page, 'Bench');

  await setScene(page, { generatorDbm: -55 });
  await goTo(page, 'Meter');
  await expectLevel(page, -55, 'dBm');
  await readingPanel(page).getByText('Outside the checked range').waitFor();

  await setScene(page, { generatorDbm: null });
  await goTo(page, 'Calibrate');
  await press(page, 'Add an antenna factor');
  await fill(page, { 'Antenna factor': '7.84' });
  await press(page, 'Save');
  await inUse(page).getByText('Reads field strength to ±1.3 dB').waitFor();
  await goTo(page, 'Meter');
  await expectLevel(page, 899, 'µV/m');
});

test('a hidden AGC is named, and allows no calibration', async () => {
  const page = await openDemo();
  await setScene(page, { fault: 'hidden-agc' });
  await beginCalibration(page, 'A signal generator');
  await measureAttenuated(page, [20, 5]);
  await page.getByRole('alert').getByText('A hidden AGC is at work').waitFor();
  expect(await page.getByRole('button', { name: 'Continue' }).count()).toBe(0);
});

test('the demo’s example is gone once the demo is', async () => {
  const page = await openDemo();
  await beginCalibration(page, 'A field of known strength');
  await expect.poll(() => field(page, 'Field strength').inputValue()).toBe('1000');
  await press(page, /^Receiver/);
  await press(page, 'Leave the demo');
  await goTo(page, 'Calibrate');
  await expect.poll(() => field(page, 'Field strength').inputValue()).toBe('');
});

test('a re-check shows the drift, and another path shows dBFS and what differs', async () => {
  const page = await openDemo();
  await calibrateInDemo(page);
  await setScene(page, { gainDb: 27 });
  await press(page, 'Re-check');
  await press(page, 'Measure the drift');
  await page.getByText(/Drift since calibration: −(0\.9[5-9]|1\.0[0-5]) dB/).waitFor();
  await goTo(page, 'Site');
  await expectText(region(page, 'Where you are'), 'Failed its re-check');
  await region(page, 'Visit').locator('.huge.doubtful').waitFor();
  await goTo(page, 'Meter');
  await readingPanel(page).getByText('Failed its re-check').waitFor();

  await press(page, /^Receiver/);
  await page.getByLabel('Front end').selectOption('blog-v4');
  await press(page, 'Close');
  await readingPanel(page).getByText('The front end is RTL-SDR Blog V4, but was RTL-SDR Blog V3').waitFor();
  await expect.poll(async () => (await shownLevel(page))?.unit).toBe('dBFS');
});

test('a profile outlives a reload, and goes by file to another browser', async () => {
  const page = await openDemo();
  await setScene(page, { gainDb: 24 });
  await calibrateInDemo(page, '<b>Loop</b> µ');
  await page.reload();
  await inUse(page).getByText('<b>Loop</b> µ').waitFor();
  await unfold(page, 'Details and changes');
  const download = page.waitForEvent('download');
  await press(page, 'Export');
  const file = inScratch((await download).suggestedFilename());
  await (await download).saveAs(file);
  expect(file).toMatch(/simulated\.json$/);
  await page.close();

  const other = await openDemo();
  await setScene(other, { gainDb: 24 });
  await goTo(other, 'Calibrate');
  await upload(other, 'Import', file);
  await press(other, 'Use');
  await goTo(other, 'Meter');
  await expectLevel(other, 899, 'µV/m');
});

test('profiles are imported once, renamed, and deleted with undo; a real one never reads the demo', async () => {
  const page = await openApp({ hash: '#/calibrate' });
  const text = readFileSync(REAL_PROFILE, 'utf8');
  const asFile = (name, content) => ({ name, mimeType: 'application/json', buffer: Buffer.from(content) });
  await upload(page, 'Import', [
    asFile('a.json', text),
    asFile('again.json', text),
    asFile('new.json', text.replace(/"version": \d+/, '"version": 99')),
  ]);
  await page.getByText(/new\.json: .*newer lfmeter/).waitFor();
  await expect.poll(() => page.getByRole('article').count()).toBe(1);

  await press(page, 'Use');
  await unfold(page, 'Details and changes');
  await expectUsable(page);
  await press(page, 'Rename');
  await fill(page, { Name: 'Garden' });
  await press(page, 'Save');
  await inUse(page).getByText('Garden').waitFor();
  await press(page, 'Delete');
  await inUse(page).getByText('Not calibrated').waitFor();
  await goTo(page, 'Meter');
  await goTo(page, 'Calibrate');
  await press(page, 'Undo');
  await inUse(page).getByText('Garden').waitFor();

  await goTo(page, 'Meter');
  await startDemo(page);
  await setScene(page, { gainDb: 24 });
  await readingPanel(page).getByText('The signal is simulated, but the calibration is real.').waitFor();
  await expect.poll(async () => (await shownLevel(page))?.unit).toBe('dBFS');
});

test('a recording calibrates the app as it does the command line', async () => {
  const recording = inScratch('field.sigmf');
  lfmeterJson(['simulate', recording, '--duration', '4']);
  const { dbuvPerMAt0Dbfs } = lfmeterJson(['calibrate', recording, '--field-uvm', '899', '--out', inScratch('p.json')]);
  // The demo's dongle reads 28 dB above dBm, through a loop of 17.89 dB/m.
  expect(dbuvPerMAt0Dbfs).toBeCloseTo(106.99 - 28 + 17.89, 1);

  const page = await openApp();
  await beginCalibration(page, 'A field of known strength');
  await fill(page, { 'Field strength': '899' });
  await upload(page, 'Open a recording', recording);
  await measureStep(page);
  await press(page, 'Continue');
  await page.getByText(`${dbuvPerMAt0Dbfs.toFixed(2)} dBµV/m`).waitFor();
});
