import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { useApp } from './support/app';
import { expectUsable } from './support/checks';
import { downloaded, expectCount, expectText, field, fill, goTo, press, secondTab, unfold } from './support/page';
import {
  answer,
  FIRE_ROAD,
  lastAction,
  openSite,
  POND,
  restore,
  save,
  saveReading,
  setUpStation,
  siteRows,
  startReading,
  typeReading,
} from './support/survey';

const openApp = useApp();
const BACKUP = JSON.parse(readFileSync('test/fixtures/storage/backup-v1.json', 'utf8'));
const UPGRADED = { ...BACKUP, version: 2, surveys: [{ ...BACKUP.surveys[0], version: 2 }] };
const main = (page) => page.getByRole('main');

async function openSurvey(options) {
  const page = await openApp({ hash: '#/survey', ...options });
  await setUpStation(page);
  return page;
}

async function openRestored() {
  const page = await openApp({ hash: '#/survey' });
  await restore(page, BACKUP);
  await expectCount(siteRows(page), 5);
  return page;
}

test('a reload mid-entry brings the form back, once', async () => {
  const page = await openSurvey();
  await startReading(page, FIRE_ROAD);
  await page.reload();
  expect(await field(page, 'Level').inputValue()).toBe('-65.8 dBm');
  await saveReading(page);
  await page.reload();
  await expectText(siteRows(page), /Fire road 0\.754 W 6\.57 km at 70° · 899 µV\/m · null ≥25 dB/);
  await goTo(page, 'Site');
  expect(await field(page, 'Level').inputValue()).toBe('');
});

test('a form outlives its tab, and one closed by mistake can be reopened', async () => {
  const page = await openSurvey();
  await startReading(page, POND);
  const tab = await secondTab(page);
  await page.close();
  await saveReading(tab);
  await openSite(tab, 'Pond');
  await press(tab, 'Edit');
  await fill(tab, { Description: 'Mere' });
  await field(tab, 'Level').press('Escape');
  await press(tab, 'Reopen');
  await save(tab);
  await expectText(siteRows(tab), 'Mere 0.914 W');
});

test('two tabs see each other’s sites, merge their edits, and ask where they clash', async () => {
  const one = await openSurvey();
  const two = await secondTab(one);
  await startReading(one, FIRE_ROAD);
  await startReading(two, POND);
  await Promise.all([saveReading(one), saveReading(two)]);
  for (const tab of [one, two]) await expectText(answer(tab), '0.83 W ERP');

  async function editInBoth(first, second) {
    for (const tab of [one, two]) {
      await openSite(tab, '30.33 km');
      await press(tab, 'Edit');
    }
    await fill(one, first);
    await fill(two, second);
    await save(one);
    await save(two);
  }
  await editInBoth({ 'Null depth': '27' }, { Description: 'Mill pond' });
  await expectText(siteRows(one), /Mill pond .* null 27 dB/);

  await editInBoth({ Description: 'Mere' }, { Description: 'Tarn' });
  await expectText(main(two), /Not saved: Tarn.*another tab changed this site’s description to "Mere"/);
  await expectText(siteRows(two), 'Mere');
  await press(two, 'Keep mine');
  await expectText(siteRows(one), 'Tarn');
});

test('on a full disk an entry is held, outlives a reload, goes into a backup, and is saved once there is room', async () => {
  const page = await openApp({ hash: '#/survey' });
  const browser = await page.context().newCDPSession(page);
  const { origin } = new URL(page.url());
  // The browser remembers spare room for a while, so there is never more than this entry needs.
  await browser.send('Storage.overrideQuotaForOrigin', { origin, quotaSize: 100_000 });
  await setUpStation(page);
  const description = `Fire road ${'and on '.repeat(40_000)}`.trim();
  await typeReading(page, { ...FIRE_ROAD, Description: description });
  await expectText(lastAction(page), 'Not saved. The storage on this device is full.');
  await expectCount(siteRows(page), 0);

  page.on('dialog', (leave) => leave.accept());
  await page.reload();
  const { surveys } = JSON.parse(await downloaded(page, 'Save in a backup'));
  expect(surveys[0].sites.map((site) => site.description)).toEqual([description]);
  await expectUsable(page);

  await browser.send('Storage.overrideQuotaForOrigin', { origin });
  await press(page, 'Try again');
  await expectText(answer(page), '0.75 W ERP');
  await expectCount(page.getByRole('alert'), 0);
});

test('a damaged record is reported, and goes into the backup as it stands', async () => {
  const page = await openRestored();
  const record = { version: 1, order: 1, site: { id: 'd', description: 'Pond', level: 'loud' } };
  await page.evaluate(async (record) => {
    const ended = (request, event) => new Promise((resolve) => request.addEventListener(event, resolve));
    const { target } = await ended(indexedDB.open('lfmeter'), 'success');
    const transaction = target.result.transaction('sites', 'readwrite');
    transaction.objectStore('sites').put(record, ['november', 'd']);
    await ended(transaction, 'complete');
  }, record);
  await page.reload();
  await expectText(main(page), '1 record cannot be read. A site is damaged');
  await expectCount(siteRows(page), 4);
  const { unreadable } = JSON.parse(await downloaded(page, 'Save in a backup'));
  expect(unreadable).toMatchObject([{ key: ['november', 'd'], record }]);
});

test('a database from a newer version is named, and an entry made meanwhile can still be taken out', async () => {
  const page = await openSurvey();
  await page.evaluate(() => new Promise((resolve) => (indexedDB.open('lfmeter', 3).onsuccess = () => resolve())));
  await typeReading(page, FIRE_ROAD);
  await expectText(main(page), /Not saved: Fire road.*belong to a newer lfmeter/);
  page.on('dialog', (leave) => leave.accept());
  await page.reload();
  await expectText(main(page), 'The surveys cannot be read. The saved data belong to a newer lfmeter');
  const { surveys } = JSON.parse(await downloaded(page, 'Save in a backup'));
  expect(surveys[0].sites[0].level.dbm).toBe(-65.8);
});

test('a backup comes out as it went in, and one from a newer version changes nothing', async () => {
  const page = await openRestored();
  await restore(page, { ...BACKUP, version: 3, surveys: [{ ...BACKUP.surveys[0], id: 'other' }] });
  await expectText(lastAction(page), 'Not restored. This backup is from a newer lfmeter');
  await restore(page, BACKUP);
  await expectText(lastAction(page), 'Nothing was added');
  expect(JSON.parse(await downloaded(page, 'Download backup'))).toEqual({ ...UPGRADED, createdAt: expect.any(String) });
});

test('a day’s readings prompt for a backup, and in Safari the prompt says why', async () => {
  const asSafari = () => Object.defineProperty(navigator, 'vendor', { value: 'Apple Computer, Inc.' });
  const page = await openSurvey({ prepare: (page) => page.addInitScript(asSafari) });
  await goTo(page, 'Prepare');
  await expectText(main(page), 'Safari deletes a website’s data after seven days');
  await typeReading(page, FIRE_ROAD);
  await page.reload();
  await expectText(main(page), /Done for the day\?.*Safari deletes them/);
  expect(JSON.parse(await downloaded(page, 'Back them up')).surveys[0].sites).toHaveLength(1);
  await expectCount(page.getByText('Done for the day?'), 0);
});

test('persistent storage is asked for with the first change, and its state is shown', async () => {
  const grantWhenAsked = () => {
    let granted = false;
    navigator.storage.persist = async () => (granted = true);
    navigator.storage.persisted = async () => granted;
  };
  const page = await openApp({ hash: '#/survey', prepare: (page) => page.addInitScript(grantWhenAsked) });
  await unfold(page, 'Backup and storage');
  await expectText(main(page), 'Storage is not persistent');
  await setUpStation(page);
  await unfold(page, 'Backup and storage');
  await expectText(main(page), 'Storage is persistent');
});
