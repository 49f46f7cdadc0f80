import { openDB } from 'idb';
import { expect, test, vi } from 'vitest';
import { collectBackup } from '../../src/storage/backup';
import { onChange } from '../../src/storage/changes';
import { listSurveys } from '../../src/storage/surveys';
import { fixtureText, getRaw, PROFILE, save, stored, SURVEY, withSite } from './support';

async function installSample(version) {
  const database = await openDB('lfmeter', version, {
    upgrade(created) {
      for (const [name, rows] of Object.entries(JSON.parse(fixtureText(`database-v${version}.json`)))) {
        const store = created.createObjectStore(name);
        for (const { key, record } of rows) store.add(record, key);
      }
    },
  });
  database.close();
}

test('a database of version 1 opens whole, and what is edited is written as version 2', async () => {
  await installSample(1);
  expect(await collectBackup()).toEqual({ profiles: [PROFILE], surveys: [SURVEY], unreadable: [] });
  const edited = withSite(SURVEY, 'd', { txPowerW: 200 });
  await save(SURVEY, edited);
  expect(await stored()).toEqual(edited);
  expect(await getRaw('sites', [SURVEY.id, 'd'])).toMatchObject({ version: 2, site: { txPowerW: 200 } });
  await expect(openDB('lfmeter', 1)).rejects.toMatchObject({ name: 'VersionError' });
});

test('a database of version 2 opens whole', async () => {
  await installSample(2);
  const { profiles, surveys } = JSON.parse(fixtureText('backup-v2.json'));
  expect(await collectBackup()).toEqual({ profiles, surveys, unreadable: [] });
});

test('a write asks for the disk to be flushed, and is then announced here and to other tabs', async () => {
  const transaction = vi.spyOn(IDBDatabase.prototype, 'transaction');
  const otherTab = new BroadcastChannel('lfmeter-changes');
  const heardThere = new Promise((resolve) => (otherTab.onmessage = ({ data }) => resolve(data)));
  const heardHere = vi.fn();
  const stop = onChange(heardHere);
  await save(null, SURVEY);
  expect(transaction.mock.lastCall).toContainEqual({ durability: 'strict' });
  expect(await heardThere).toEqual({ kind: 'surveys' });
  expect(heardHere.mock.calls).toEqual([[{ kind: 'surveys' }]]);
  stop();
  otherTab.close();
});

test('a disk that fills during a write says so, and leaves nothing half written or announced', async () => {
  const { put } = IDBObjectStore.prototype;
  vi.spyOn(IDBObjectStore.prototype, 'put').mockImplementation(function (...args) {
    if (this.name === 'surveys') throw new DOMException('', 'QuotaExceededError');
    return put.apply(this, args);
  });
  const heard = vi.fn();
  const stop = onChange(heard);
  await expect(save(null, SURVEY)).rejects.toMatchObject({ kind: 'full' });
  expect(await collectBackup()).toEqual({ profiles: [], surveys: [], unreadable: [] });
  expect(heard).not.toHaveBeenCalled();
  stop();
});

test('we make way for a newer version, and then say that the data are its', async () => {
  await save(null, SURVEY);
  const newer = await openDB('lfmeter', 3);
  await expect(stored()).rejects.toMatchObject({ kind: 'newer' });
  expect(await newer.count('sites')).toBe(5);
  newer.close();
});

test('an open that is stuck behind another tab’s blocked upgrade says so', async () => {
  const stubborn = await openDB('lfmeter', 1);
  const upgrade = openDB('lfmeter', 3);
  vi.useFakeTimers({ toFake: ['setTimeout'] });
  const refusal = listSurveys().catch((error) => error);
  await vi.runAllTimersAsync();
  expect(await refusal).toMatchObject({ kind: 'blocked' });
  stubborn.close();
  (await upgrade).close();
});
