import 'fake-indexeddb/auto';
import { readFileSync } from 'node:fs';
import { deleteDB } from 'idb';
import { afterEach, vi } from 'vitest';
import { read, write } from '../../src/storage/database';
import { editBetween } from '../../src/storage/edit';
import { loadSurvey, saveEdit } from '../../src/storage/surveys';

afterEach(async () => {
  vi.restoreAllMocks();
  vi.useRealTimers();
  await deleteDB('lfmeter');
});

export const fixtureText = (name) => readFileSync(new URL(`../fixtures/storage/${name}`, import.meta.url), 'utf8');

export const BACKUP = JSON.parse(fixtureText('backup-v1.json'));
/** The sample of version 1, as it is read today. */
export const SURVEY = { ...BACKUP.surveys[0], version: 2 };
export const [PROFILE] = BACKUP.profiles;

export const save = (before, after, options) => saveEdit(editBetween(before, after), options);
export const stored = async (id = SURVEY.id) => (await loadSurvey(id))?.survey ?? null;

export const withSite = (survey, id, fields) => ({
  ...survey,
  sites: survey.sites.map((site) => (site.id === id ? { ...site, ...fields } : site)),
});
export const withoutSite = (survey, id) => ({ ...survey, sites: survey.sites.filter((site) => site.id !== id) });

export const putRaw = (store, key, record) =>
  write([], (transaction) => transaction.objectStore(store).put(record, key));
export const getRaw = (store, key) => read((transaction) => transaction.objectStore(store).get(key));
