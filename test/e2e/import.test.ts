import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { gpxOf } from '../survey/import/support';
import { PHONE, useApp } from './support/app';
import { expectUsable } from './support/checks';
import { button, closeWith, dialog, expectCount, expectText, press, select, upload } from './support/page';
import { answer, setUpStation, siteRows } from './support/survey';

const openApp = useApp();

const fixture = (name) => fileURLToPath(new URL(`../fixtures/site-logs/${name}`, import.meta.url));
const fileOf = (name, text) => ({ name, mimeType: 'text/plain', buffer: Buffer.from(text) });
async function paste(page, rows) {
  await press(page, 'Import');
  await dialog(page).getByRole('textbox').fill(rows);
  await press(page, 'Preview the rows');
}

test('pasted rows: questions, a bad cell, the preview, and nothing doubled when they come again', async () => {
  const page = await openApp({ hash: '#/survey', viewport: PHONE });
  await setUpStation(page);
  const rows = (pond) =>
    `Date\tSite\tkm\tBearing\tRycom\tNull\n03/04/2026\t<i>Fire road</i>\t6,57\t69,6\t−65,8\t>25\n03/04/2026\tPond\t30,33\t37,5\t${pond}\t22`;
  async function settle() {
    await select(page, 'Read Rycom as').selectOption('level');
    await select(page, /gives no unit/).selectOption('dBm');
    await select(page, /is ambiguous/).selectOption({ label: 'day first: 3 Apr 2026' });
  }

  await paste(page, rows('-8O,7'));
  await select(page, /is ambiguous/).waitFor();
  expect(await button(dialog(page), 'Import').isDisabled()).toBe(true);
  await settle();
  await expectText(dialog(page), /Row 3, column "Rycom": "-8O,7"/);
  await expectText(dialog(page), /<i>Fire road<\/i> New −65.8 dBm · null ≥25 dB · 6.57 km at 70° · 2026-04-03/);
  await expectUsable(page);
  expect(await page.locator('[aria-label="Sites"] button').count()).toBe(0);
  await closeWith(page, 'Import 1 site');
  // The paper's first example.
  await expectText(answer(page), /0\.75/);

  await paste(page, rows('-80,7'));
  await settle();
  await expectText(dialog(page), /2 sites: 1 new, 1 already in the survey/);
  await closeWith(page, 'Import 1 site');
  await expectCount(siteRows(page), 2);
});

test('of two columns that could be the level, the user picks one', async () => {
  const page = await openApp({ hash: '#/survey' });
  await setUpStation(page);
  await paste(page, 'km,bearing,level (dBm),level (dBm)\n6.57,69.6,-93.8,-65.8');
  const question = select(page, /More than one column could be/);
  await question.waitFor();
  expect(await button(dialog(page), 'Import').isDisabled()).toBe(true);
  await question.selectOption('D');
  await closeWith(page, 'Import 1 site');
  await expectText(answer(page), /0\.75/);
});

test('a dropped GPX file places the readings, and a corrected level replaces the old only if asked', async () => {
  const page = await openApp({ hash: '#/survey' });
  await setUpStation(page);
  await paste(page, 'time,site,dbm\n2026-11-22T14:10Z,Fire road,-75.8');
  await closeWith(page, 'Import 1 site');

  await press(page, 'Import');
  const gpx = gpxOf(['001', 42.020594, -71.92565, '2026-11-22T14:07:00Z'], ['Pond', 42.216414, -71.776386]);
  const dataTransfer = await page.evaluateHandle((text) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], 'day.gpx'));
    return transfer;
  }, gpx);
  await button(page, 'Choose a file').dispatchEvent('drop', { dataTransfer });
  await expectText(dialog(page), /from waypoint "001", 3 min 0 s apart.*Pond New planned/);
  await closeWith(page, 'Import 2 sites');
  await expectText(answer(page), /75(\.4)? mW/);

  await paste(page, 'time,site,dbm\n2026-11-22T14:10Z,Fire road,-65.8');
  await expectText(dialog(page), /Differs −65.8 dBm.*In the survey: −75.8 dBm/);
  expect(await button(dialog(page), 'Import').isDisabled()).toBe(true);
  await dialog(page).getByRole('radio', { name: 'Take the file’s' }).check();
  await closeWith(page, 'Import 1 site');
  await expectText(answer(page), /0\.75/);
  await expectCount(siteRows(page), 2);
});

test('a wrong file is refused by name, a workbook opens, and an export brings its station', async () => {
  const page = await openApp({ hash: '#/survey' });
  await press(page, 'Import a log');
  await upload(page, 'Choose a file', fileOf('backup.json', '{"format":"lfmeter"}'));
  await expectText(dialog(page).getByRole('alert'), /backup.json cannot be read.*restore it/);
  await expectUsable(page);

  await upload(page, 'Choose a file', fixture('workbook.xlsx'));
  await expectText(dialog(page), /Mühle & weir New 1234 µV\/m.*2026-03-07 09:05 UTC/);

  await press(page, 'Start over');
  await upload(page, 'Choose a file', fixture('export.csv'));
  await expectText(dialog(page), /Demo Simulated/);
  await closeWith(page, 'Import 13 sites');
  await expectText(answer(page), /W ERP/);
});

test('a log is checked against the station, and a KML file’s pins are known by their places', async () => {
  const page = await openApp({ hash: '#/survey', viewport: PHONE });
  await setUpStation(page);
  await press(page, 'Import');
  await upload(page, 'Choose a file', fixture('as-kept/level-and-field-disagree.csv'));
  await select(page, /10.0 dB apart/).selectOption('E');
  await expectUsable(page);
  await closeWith(page, 'Import 4 sites');
  await expectText(answer(page), /0\.8/);

  await press(page, 'Import');
  await upload(page, 'Choose a file', fixture('plan.kml'));
  await expectText(dialog(page), /Lines and areas are not read.*2 sites: all already in the survey/);
});
