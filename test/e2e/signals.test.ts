import { expect, test } from 'vitest';
import { scratchFolder } from '../support/cli';
import { PHONE, useApp } from './support/app';
import { expectUsable } from './support/checks';
import { expectLevel, readingPanel, setScene, startDemo } from './support/meter';
import { button, choose, expectCount, expectText, field, press, upload } from './support/page';

const openApp = useApp();
const file = scratchFolder();

/** The demo's carrier is at 137.779 kHz and −37.8 dBFS. This one is 10 Hz above it, and twice as strong. */
const RIVAL = { frequencyHz: 137_789, fieldUvPerM: 2 * 899.09, bearingDeg: 249.6 };
const [OWN_DBFS, RIVAL_DBFS] = [-37.8, -31.78];

const signals = (page) => page.getByRole('group', { name: 'Signals in the search' });
const spectrum = (page) => page.getByRole('img', { name: 'Spectrum, with 2 signals marked' });

async function openCrowded() {
  const page = await openApp({ viewport: PHONE });
  await startDemo(page);
  await choose(page, 'dBFS');
  await setScene(page, { otherStations: [RIVAL] });
  await expectText(readingPanel(page), 'Crowded');
  await spectrum(page).waitFor();
  return page;
}

async function expectAlone(page, levelDbfs, caption) {
  await expectLevel(page, levelDbfs, 'dBFS');
  await expectText(readingPanel(page), caption);
  await expectCount(page.locator('[data-level].doubtful'), 0);
  expect(await readingPanel(page).innerText()).not.toContain('Crowded');
  await expectText(signals(page), /within ±5 Hz.*137\.779\d kHz.*137\.789\d kHz/);
  await spectrum(page).waitFor();
}

test('a signal chosen by keyboard or by a tap is measured alone, live and in a Measure, until the full search', async () => {
  const page = await openCrowded();
  await expectUsable(page);
  await button(signals(page), /^137\.779/).press('Enter');
  await expectAlone(page, OWN_DBFS, /^Live/);
  await press(page, 'Measure 10 s');
  await expectAlone(page, OWN_DBFS, /^Held/);

  // At the band's span one finger covers both, so the first tap zooms in.
  const waterfall = page.getByRole('img', { name: /Waterfall/ }).locator('canvas');
  const { width } = await waterfall.boundingBox();
  await waterfall.click({ position: { x: (width * (137.784 - 134.2)) / 5.1, y: 20 } });
  await expectText(page.getByRole('group', { name: 'Zoom' }), '50 Hz');
  await expect
    .poll(
      async () => {
        await waterfall.click({ position: { x: width * (0.5 + 10 / 50), y: 20 } });
        return button(signals(page), /^137\.789/).getAttribute('aria-pressed');
      },
      { interval: 2000 },
    )
    .toBe('true');
  await expectAlone(page, RIVAL_DBFS, /^Live/);

  await press(page, 'Full search');
  await expectText(readingPanel(page), 'Crowded');
  expect(await field(page, 'Frequency').inputValue()).toBe('137.779');
});

test('so is one in a recording', async () => {
  const page = await openCrowded();
  await press(page, 'Record');
  const [download] = await Promise.all([page.waitForEvent('download'), press(page, /Save ([6-9]|\d\d) s/)]);
  await download.saveAs(file(download.suggestedFilename()));
  await press(page, /Receiver/);
  await press(page, 'Leave the demo');
  await upload(page, 'Open a recording', file(download.suggestedFilename()));
  await expectText(readingPanel(page), /^Whole recording.*Crowded/);

  await press(signals(page), /^137\.779/);
  await expectAlone(page, OWN_DBFS, /^Whole recording/);
  await press(signals(page), /^137\.789/);
  await expectAlone(page, RIVAL_DBFS, /^Whole recording/);
  await press(page, 'Full search');
  await expectText(readingPanel(page), /^Whole recording.*Crowded/);
});
