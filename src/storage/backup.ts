import equal from 'fast-deep-equal';
import { checkProfile } from '../calibration/profile-file';
import type { Site, Survey } from '../survey/model';
import type { Backup } from './backup-file';
import { read, type Reader, write, type Writer } from './database';
import { type Edit, mergeHead } from './edit';
import { mergeProfile } from './profiles';
import { passOnRechecks } from './rechecks';
import { list, numbered, type Unreadable } from './records';
import { checkHead, checkStoredSite, headOf, newStoredSite, sitesOf, type SurveyHead } from './survey-records';
import { withSites } from './surveys';

/** The sites of surveys that cannot be read, or are gone. */
async function straySites(transaction: Reader, surveys: Survey[]): Promise<Unreadable[]> {
  const store = transaction.objectStore('sites');
  const known = new Set<IDBValidKey>(surveys.map(({ id }) => id));
  const keys = (await store.getAllKeys()).filter((key) => !(Array.isArray(key) && known.has(key[0])));
  const reason = 'Its survey cannot be read.';
  return Promise.all(keys.map(async (key) => ({ store: 'sites', key, record: await store.get(key), reason })));
}

/** Every record in storage, whether it can be read or not. */
export function collectBackup(): Promise<Backup> {
  return read(async (transaction) => {
    const profiles = await list(transaction, 'profiles', checkProfile);
    const heads = await list(transaction, 'surveys', checkHead);
    const loaded = await Promise.all(heads.items.map((head) => withSites(transaction, head)));
    const surveys = loaded.map(({ survey }) => survey);
    const unreadable = [profiles, heads, ...loaded].flatMap((listing) => listing.unreadable);
    return { profiles: profiles.items, surveys, unreadable: unreadable.concat(await straySites(transaction, surveys)) };
  });
}

/** The backup with all that an edit, which could not be saved, adds or changes. What it deletes stays. */
export function withEdit(backup: Backup, edit: Edit): Backup {
  const stored = backup.surveys.find(({ id }) => id === edit.surveyId);
  const head = mergeHead(stored ? headOf(stored) : null, edit.head, () => {});
  if (!head) return backup;
  const sites = new Map(stored?.sites.map((site) => [site.id, site]));
  for (const { id, after } of edit.sites) if (after) sites.set(id, after);
  const others = backup.surveys.filter((survey) => survey !== stored);
  return { ...backup, surveys: [...others, { ...head, sites: [...sites.values()] }] };
}

export interface Restored {
  /** How many of each were added. */
  profiles: number;
  surveys: number;
  sites: number;
  /** The names of surveys that went in beside a differing one. */
  copies: string[];
}

function readableHead(record: unknown): SurveyHead | null {
  try {
    return checkHead(record);
  } catch {
    return null;
  }
}

/** Adds what is missing of a survey. If anything of it is stored differently, adds nothing and returns null. */
async function fillIn(transaction: Writer, survey: Survey): Promise<{ isNew: boolean; sites: number } | null> {
  const [heads, sites] = [transaction.objectStore('surveys'), transaction.objectStore('sites')];
  const head = headOf(survey);
  const found = await heads.get(survey.id);
  const stored = found === undefined ? head : readableHead(found);
  if (!stored || !equal({ ...stored, calibrations: null }, { ...head, calibrations: null })) return null;

  const { items, unreadable } = await list(transaction, 'sites', checkStoredSite, sitesOf(survey.id));
  const here = new Map<unknown, Site | null>(items.map(({ site }) => [site.id, site]));
  for (const { key } of unreadable) here.set(Array.isArray(key) && key[1], null);
  if (survey.sites.some((site) => here.has(site.id) && !equal(here.get(site.id), site))) return null;

  const missing = survey.sites.filter(({ id }) => !here.has(id));
  await heads.put({ ...head, calibrations: { ...head.calibrations, ...stored.calibrations } }, survey.id);
  await Promise.all(missing.map((site) => sites.add(newStoredSite(site), [survey.id, site.id])));
  return { isNew: found === undefined, sites: missing.length };
}

async function restoreSurvey(transaction: Writer, survey: Survey, restored: Restored): Promise<void> {
  for (let number = 1; ; number++) {
    const candidate = numbered(survey, number);
    const added = await fillIn(transaction, candidate);
    if (!added) continue;
    restored.sites += added.sites;
    restored.surveys += Number(added.isNew);
    if (added.isNew && number > 1) restored.copies.push(candidate.name);
    return;
  }
}

/** Adds to storage, all or nothing. It changes and deletes nothing, and a second time it adds nothing. */
export function restoreBackup({ profiles, surveys, unreadable }: Backup): Promise<Restored> {
  return write([{ kind: 'profiles' }, { kind: 'surveys' }], async (transaction) => {
    const restored: Restored = { profiles: 0, surveys: 0, sites: 0, copies: [] };
    for (const profile of profiles) restored.profiles += Number((await mergeProfile(transaction, profile)).added);
    for (const survey of surveys) await restoreSurvey(transaction, survey, restored);
    // The version that made the backup could not read these, but this one or a later one may.
    for (const { store, key, record } of unreadable) {
      const target = transaction.objectStore(store);
      if ((await target.count(key)) === 0) await target.add(record, key);
    }
    await passOnRechecks(transaction);
    return restored;
  });
}
