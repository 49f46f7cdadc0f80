import { deleteDB } from 'idb';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { collectBackup, restoreBackup, withEdit } from '../../src/storage/backup';
import { backupToJson, readBackup } from '../../src/storage/backup-file';
import { editBetween } from '../../src/storage/edit';
import { saveProfile } from '../../src/storage/profiles';
import { BACKUP, fixtureText, getRaw, PROFILE, putRaw, save, stored, SURVEY, withoutSite, withSite } from './support';

const TEXT = fixtureText('backup-v1.json');
const WHOLE = { profiles: [PROFILE], surveys: [SURVEY], unreadable: [] };
const NOTHING = { profiles: 0, surveys: 0, sites: 0, copies: [] };
const readText = (content) => readBackup(new Blob([content]));
const restore = async (content) => restoreBackup(await readText(content));
const changed = (fields) => JSON.stringify({ ...BACKUP, ...fields });

test('a backup of version 1 restores whole, and a second time adds nothing', async () => {
  expect(await restore(TEXT)).toEqual({ profiles: 1, surveys: 1, sites: 5, copies: [] });
  expect(await restore(TEXT)).toEqual(NOTHING);
  expect(await collectBackup()).toEqual(WHOLE);
});

test('a backup of version 2 restores whole, with a flag that is not known here', async () => {
  const text = fixtureText('backup-v2.json');
  const { profiles, surveys } = JSON.parse(text);
  expect(surveys[0].sites[0].level.reading.flags).toContain('from-a-later-version');
  expect(await restore(text)).toEqual({ profiles: 1, surveys: 2, sites: 5, copies: [] });
  expect(await collectBackup()).toEqual({ profiles, surveys, unreadable: [] });
});

test('a backup with an antenna and a stretch from the coastline restores whole', async () => {
  const text = fixtureText('backup-v2-coast.json');
  const { surveys } = JSON.parse(text);
  expect(surveys[0]).toMatchObject({
    station: { antenna: { size: { topM: 40 } } },
    sites: [{ segments: [{ inshoreKm: 2 }] }],
  });
  await restore(text);
  expect(await collectBackup()).toEqual({ profiles: [], surveys, unreadable: [] });
});

test('a backup matches the storage that it came from', async () => {
  await saveProfile(PROFILE);
  await save(null, withSite(SURVEY, 'b', { level: { kind: 'none', flags: undefined } }));
  expect(await restore(backupToJson(await collectBackup()))).toEqual(NOTHING);
});

test('a restore brings back a deleted site, and keeps a later one', async () => {
  const later = { ...SURVEY.sites[4], id: 'later' };
  await save(null, { ...SURVEY, sites: [...withoutSite(SURVEY, 'd').sites, later] });
  expect(await restore(TEXT)).toMatchObject({ surveys: 0, sites: 1 });
  expect((await stored()).sites).toEqual([...SURVEY.sites, later]);
});

test.each([
  ['site', withSite(SURVEY, 'd', { temperatureC: 9 })],
  ['station', { ...SURVEY, station: { ...SURVEY.station, loopAxisDeg: 75 } }],
])('where a %s differs, both surveys are kept', async (_what, edited) => {
  await save(null, edited);
  expect((await restore(TEXT)).copies).toEqual(['November (2)']);
  expect(await restore(TEXT)).toEqual(NOTHING);
  expect(await stored()).toEqual(edited);
  expect(await stored('november (2)')).toEqual({ ...SURVEY, id: 'november (2)', name: 'November (2)' });
});

test('records that cannot be read travel through a backup, with the sites of such a survey', async () => {
  const newer = { ...(await restore(TEXT).then(() => getRaw('surveys', SURVEY.id))), version: 3 };
  await putRaw('surveys', SURVEY.id, newer);
  await putRaw('profiles', 'odd', { size: 10n, level: NaN });
  const text = backupToJson(await collectBackup());
  await deleteDB('lfmeter');
  await restore(text);
  expect(await getRaw('surveys', SURVEY.id)).toEqual(newer);
  expect((await getRaw('sites', [SURVEY.id, 'e'])).site).toEqual(SURVEY.sites[0]);
  expect(await getRaw('profiles', 'odd')).toEqual({ size: '10', level: 'NaN' });
});

test('a good copy of a damaged record goes in beside it', async () => {
  await restore(TEXT);
  await putRaw('sites', [SURVEY.id, 'd'], 'noise');
  await restore(TEXT);
  expect(await getRaw('sites', [SURVEY.id, 'd'])).toBe('noise');
  expect((await stored('november (2)')).sites).toEqual(SURVEY.sites);
});

test('a backup takes in an edit that could not be saved', () => {
  const before = withoutSite(SURVEY, 'a');
  expect(withEdit({ ...WHOLE, surveys: [before] }, editBetween(before, SURVEY))).toEqual(WHOLE);
  expect(withEdit({ ...WHOLE, surveys: [] }, editBetween(null, SURVEY))).toEqual(WHOLE);
});

test('a damaged site in a backup is named, and the rest is read', async () => {
  const { surveys, warnings } = await readText(changed({ surveys: [withSite(SURVEY, 'd', { time: 'noon' })] }));
  expect(surveys).toEqual([withoutSite(SURVEY, 'd')]);
  expect(warnings).toEqual(['“November”, site 2 was passed over. A site is damaged: its time cannot be read.']);
});

test.each([
  ['a byte-order mark', `\ufeff${TEXT}`],
  ['UTF-16', Buffer.from(`\ufeff${TEXT.replaceAll('\n', '\r\n')}`, 'utf16le')],
])('a backup saved again with %s reads the same', async (_how, content) => {
  expect(await readText(content)).toEqual({ ...WHOLE, warnings: [] });
});

test.each([
  ['from a newer lfmeter (format 3', changed({ version: 3 })],
  ['not an lfmeter backup', JSON.stringify(PROFILE)],
  ['its surveys cannot be read', changed({ surveys: null })],
  ['cut off', TEXT.slice(0, 900)],
])('a file is refused as %s', async (message, content) => {
  await expect(readText(content)).rejects.toThrow(message);
});

test('a backup saved again in a code page is read with a warning', async () => {
  const { warnings } = await readText(Buffer.from(TEXT.replace(/[“”]/g, ''), 'latin1'));
  expect(warnings).toEqual([expect.stringContaining('accented letters')]);
});

test('a file that is too large is refused unread', async () => {
  await expect(readBackup({ size: 201e6 })).rejects.toThrow('200 MB');
});

test('a backup with any character changed restores or is refused clearly', async () => {
  const damage = fc.tuple(fc.nat(TEXT.length - 1), fc.constantFrom(...'"{[,:0-e9 x'));
  const survives = fc.asyncProperty(damage, async ([at, character]) => {
    await restore(TEXT.slice(0, at) + character + TEXT.slice(at + 1)).catch((error) => {
      expect(error.name).toBe('InputError');
    });
    expect((await collectBackup()).unreadable).toEqual([]);
  });
  await fc.assert(survives, { seed: 2, numRuns: 150 });
});
