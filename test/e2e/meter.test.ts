import { expect, test } from 'vitest';
import { lfmeterJson, scratchFolder } from '../support/cli';
import { PHONE, useApp } from './support/app';
import { expectUsable } from './support/checks';
import { expectLevel, readingPanel, setScene, shownLevel, startDemo, watchHeights } from './support/meter';
import {
  button,
  choose,
  expectCount,
  expectText,
  field,
  fill,
  press,
  region,
  select,
  type,
  upload,
} from './support/page';

const openApp = useApp();
const file = scratchFolder();

const DISTANCE = 'Distance to the transmitter';

const erpPanel = (page) => region(page, 'ERP');
const erpErrorDb = async (page, erpW) =>
  Math.abs(10 * Math.log10(Number(await page.locator('[data-erp]').getAttribute('value')) / erpW));

async function openDemo(options) {
  const page = await openApp(options);
  await startDemo(page);
  await expectLevel(page, 899.09, 'µV/m');
  return page;
}

test('the demo goes from the virtual dongle, through the driver and the worker, to the paper’s 0.75 W', async () => {
  const page = await openApp();
  await expectUsable(page);
  await startDemo(page);
  await expectLevel(page, 899.09, 'µV/m');
  expect(await erpErrorDb(page, 0.7537)).toBeLessThan(0.1);
  expect(page.workers()).toHaveLength(1);
  await expectText(page.getByRole('banner'), /Simulated/);
  await expectText(readingPanel(page), /137\.77(89\d|90\d) kHz/);

  await choose(page, 'dBm');
  await expectLevel(page, -65.8, 'dBm');
  await choose(page, 'dBµV/m');
  await expectLevel(page, 59.08, 'dBµV/m');
  await page.getByText('Path and working').click();
  await expectText(page.getByRole('table'), /0\.07267[^]*0\.9693/);
  await expectUsable(page);
});

test.each([
  ['-65.8 dBm', '6.57', '69.6', '0.7537 W', '0.754 W'],
  ['−80,7 dBm', '30330 m', '37.5', '0.9140 W', '0.914 W'],
])('%s at %s, typed in, gives the paper’s ERP', async (reading, distance, bearing, worked, shown) => {
  const page = await openApp();
  await page.getByRole('link', { name: 'Work out its ERP' }).click();
  await choose(page, 'Loop');
  const typed = { Reading: reading, Frequency: '137.779', 'Antenna factor': '7.84', Conductivity: '1' };
  await fill(page, { ...typed, [DISTANCE]: distance, 'Line of the loop': '70', 'Bearing from it': bearing });
  expect(await page.locator('[data-erp]').innerText()).toBe(shown);
  await page.getByText('Show the working').click();
  await expectText(page.getByRole('table'), worked);
  await expectUsable(page);

  await type(page, DISTANCE, 'far');
  await expectText(page.getByRole('alert'), /far/);
  expect(await page.locator('[data-erp]').count()).toBe(0);
});

test('tunes by typing, by the offer of a stronger line, by a tap and by band', async () => {
  const page = await openDemo();
  await type(page, 'Frequency', '137,5');
  await expectText(readingPanel(page), /No carrier\s+below [\d.]+ µV\/m/);
  expect(await page.locator('[data-erp]').count()).toBe(0);
  await press(page, 'Measure that one');
  await expectLevel(page, 899.09, 'µV/m');

  // DCF39, at 138.83 kHz, on an axis from 134.2 to 139.3 kHz.
  const waterfall = page.getByRole('img', { name: /Waterfall/ }).locator('canvas');
  const { width } = await waterfall.boundingBox();
  await waterfall.click({ position: { x: (width * 4.63) / 5.1 + 6, y: 20 } });
  await expectText(readingPanel(page), /138\.8(299|300)\d kHz/);
  await expectText(erpPanel(page), /Another station.*137\.779 kHz/);

  for (let step = 0; step < 5; step++) await press(page, 'Zoom in');
  await expectText(page.getByRole('group', { name: 'Zoom' }), '4 Hz');

  await setScene(page, { frequencyHz: 475_705 });
  await press(page, '630 m');
  await expectText(readingPanel(page), /475\.70(49|50)\d kHz[^]*does not fit/);
  expect((await shownLevel(page)).unit).toBe('dBFS');

  await type(page, 'Frequency', '14 MHz');
  await expectText(page.getByRole('alert'), /does not tune/);
});

test('reads a keyed carrier with the key down, and marks a clipped one as doubtful', async () => {
  const page = await openDemo();
  await choose(page, 'CW');
  await expectText(readingPanel(page), /Keyed/);
  await expectLevel(page, 899.09, 'µV/m', 0.2);

  await setScene(page, { keying: 'steady', generatorDbm: -20 });
  await expectText(readingPanel(page), /Clipped/);
  await page.locator('[data-level].doubtful').waitFor();
  await page.locator('[data-erp].doubtful').waitFor();
});

test('a timed Measure narrows its ±, holds its result, and does not survive a retune', async () => {
  const page = await openDemo();
  await setScene(page, { fieldUvPerM: 30 });
  await press(page, 'Measure 10 s');
  const scatterDb = async () => Number(/Scatter\s+±([\d.]+)/.exec(await readingPanel(page).innerText())?.[1]);
  await expectText(readingPanel(page), /Measuring[^]*Scatter\s+±/);
  const earlyDb = await scatterDb();
  await expectText(readingPanel(page), /Held: 10 s/);
  expect(await scatterDb()).toBeLessThan(earlyDb);
  await expectLevel(page, 30, 'µV/m', 0.3);

  await press(page, 'Back to live');
  await press(page, 'Measure 10 s');
  await type(page, 'Frequency', '137.78');
  await expectText(readingPanel(page), /^Live/);
  await button(page, 'Measure 10 s').waitFor();
});

test('a loop turned off its peak marks the ERP, and no flag moves the controls', async () => {
  const page = await openDemo({ viewport: PHONE });
  const heights = await watchHeights(page.getByRole('slider'));
  await setScene(page, { loopHeadingDeg: 249.6 + 60 });
  await expectText(erpPanel(page), /The level fell/);
  await page.locator('[data-erp].doubtful').waitFor();
  await setScene(page, { loopHeadingDeg: 249.6, keying: 'cw' });
  await expectText(readingPanel(page), /Keyed/);
  await expectCount(page.locator('[data-erp].doubtful'), 0);
  await select(page, 'Demo site').selectOption({ label: 'Too close' });
  await expectText(erpPanel(page), /Too close/);
  await type(page, 'Frequency', '137.5');
  await expectText(readingPanel(page), /No carrier/);
  expect(await heights()).toHaveLength(1);
});

test('a typed distance holds for its own site alone', async () => {
  const page = await openDemo();
  await page.getByText('Path and working').click();
  await type(page, DISTANCE, '3');
  await expectText(erpPanel(page), '3.00 km');
  await press(page, 'Back to where I am');
  expect(await field(page, DISTANCE).inputValue()).toBe('6.57');
  await type(page, DISTANCE, '3');
  await select(page, 'Demo site').selectOption({ label: 'By a wire fence' });
  await expectText(erpPanel(page), '9.20 km');
});

test('a recording of the signal replays to the same level, still marked simulated', async () => {
  const page = await openDemo();
  await press(page, 'Record');
  const saving = page.waitForEvent('download');
  await press(page, /Save ([3-9]|\d\d) s/);
  const path = file((await saving).suggestedFilename());
  await (await saving).saveAs(path);
  expect(path).toMatch(/137779Hz_simulated\.sigmf$/);
  expect(lfmeterJson(['measure', path]).levelDbfs).toBeCloseTo(-37.8, 1);

  await press(page, /Receiver/);
  await press(page, 'Leave the demo');
  await upload(page, 'Open a recording', path);
  await expectText(readingPanel(page), /Whole recording/);
  await expectLevel(page, -37.8, 'dBFS');
  await expectText(page.getByRole('banner'), /Simulated/);
});

test('keeps the screen awake while it runs, and remembers its settings', async () => {
  const prepare = (page) =>
    page.addInitScript(() => {
      window.locks = 0;
      navigator.wakeLock.request = async () => (window.locks++, { release: () => window.locks-- });
    });
  const page = await openDemo({ prepare });
  expect(await page.evaluate('locks')).toBe(1);
  await choose(page, 'dBm');
  await choose(page, 'Slow (15 s)');
  await press(page, /Receiver/);
  await press(page, 'Leave the demo');
  await expect.poll(() => page.evaluate('locks')).toBe(0);

  await page.reload();
  await startDemo(page);
  await expectLevel(page, -65.8, 'dBm');
  expect(await page.getByRole('radio', { name: 'Slow (15 s)' }).isChecked()).toBe(true);
});
