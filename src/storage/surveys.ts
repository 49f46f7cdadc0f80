import equal from 'fast-deep-equal';
import { InputError } from '../common/errors';
import { quote } from '../common/spelling/tidy';
import type { Survey } from '../survey/model';
import { read, type Reader, write, type Writer } from './database';
import { type Edit, mergeHead, mergeSite, type OnConflict } from './edit';
import { passOnRechecks } from './rechecks';
import { list, type Listing, type Unreadable } from './records';
import { assemble, checkHead, checkStoredSite, newStoredSite, sitesOf, type SurveyHead } from './survey-records';

/** What was edited has been changed since, most likely in another tab. Nothing was written. */
export class ConflictError extends InputError {
  override readonly name = 'ConflictError';
}

/** Every survey, newest first, without its sites. */
export async function listSurveys(): Promise<Listing<SurveyHead>> {
  const listing = await read((transaction) => list(transaction, 'surveys', checkHead));
  listing.items.sort((a, b) => Date.parse(b.createdAt) - Date.parse(a.createdAt));
  return listing;
}

export interface LoadedSurvey {
  survey: Survey;
  /** Sites that are stored, but are not in `survey`. */
  unreadable: Unreadable[];
}

export async function withSites(transaction: Reader, head: SurveyHead): Promise<LoadedSurvey> {
  const { items, unreadable } = await list(transaction, 'sites', checkStoredSite, sitesOf(head.id));
  return { survey: assemble(head, items), unreadable };
}

/** Null if there is no such survey. */
export function loadSurvey(id: string): Promise<LoadedSurvey | null> {
  return read(async (transaction) => {
    const record = await transaction.objectStore('surveys').get(id);
    return record === undefined ? null : withSites(transaction, checkHead(record));
  });
}

/** "transmitterPowerW" as "transmitter power". */
const inWords = (field: string): string =>
  field
    .replace(/(PerM|Deg|Hz|[CMW])$/, '')
    .replace(/[A-Z]/g, ' $&')
    .toLowerCase();

function refuse(what: 'site' | 'survey'): OnConflict {
  return ({ field, stored }) => {
    const value = typeof stored === 'string' || typeof stored === 'number' ? ` to ${quote(String(stored))}` : '';
    const whole = `${stored === null ? 'deleted' : 'changed'} this ${what}`;
    const deed = field === null ? whole : `changed this ${what}’s ${inWords(field)}${value}`;
    throw new ConflictError(`Meanwhile, another tab ${deed}.`, 'Choose which to keep.');
  };
}

async function saveSite(
  transaction: Writer,
  surveyId: string,
  edit: Edit['sites'][number],
  onConflict: OnConflict,
): Promise<void> {
  const store = transaction.objectStore('sites');
  const found = await store.get([surveyId, edit.id]);
  const stored = found === undefined ? null : checkStoredSite(found);
  const site = mergeSite(stored?.site ?? null, edit, onConflict);
  if (site) await store.put(stored ? { ...stored, site } : newStoredSite(site), [surveyId, edit.id]);
  else await store.delete([surveyId, edit.id]);
}

async function saveHead(transaction: Writer, { surveyId, head }: Edit, onConflict: OnConflict): Promise<void> {
  const store = transaction.objectStore('surveys');
  const found = await store.get(surveyId);
  if (head.after === null) {
    // A site that another tab has just added keeps its survey alive.
    const { items } = await list(transaction, 'sites', checkStoredSite, sitesOf(surveyId));
    if (items.length > 0) return;
  }
  const merged = mergeHead(found === undefined ? null : checkHead(found), head, onConflict);
  if (merged) await store.put(merged, surveyId);
  else await store.delete(surveyId);
}

/**
 * Merges an edit, field by field, into what is stored now. Where both changed the same field it throws a
 * `ConflictError`, unless told to `overwrite`. A record that cannot be read is never written over.
 */
export function saveEdit(edit: Edit, { overwrite = false } = {}): Promise<void> {
  const onConflict = (what: 'site' | 'survey'): OnConflict => (overwrite ? () => {} : refuse(what));
  return write([{ kind: 'surveys' }], async (transaction) => {
    await Promise.all(edit.sites.map((site) => saveSite(transaction, edit.surveyId, site, onConflict('site'))));
    await saveHead(transaction, edit, onConflict('survey'));
    // An undo or a held entry may bring back readings from before a re-check.
    if (!equal(edit.head.before?.calibrations, edit.head.after?.calibrations)) await passOnRechecks(transaction);
  });
}
