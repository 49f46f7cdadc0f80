// A survey is stored as one record for its head and one for each site, so that a change rewrites only what it touches.
import * as v from 'valibot';
import { InputError } from '../common/errors';
import { type Site, SiteSchema, type Survey, SURVEY_VERSION, SurveySchema, VersionSchema } from '../survey/model';

export const SurveyHeadSchema = v.omit(SurveySchema, ['sites']);
/** A survey without its sites. */
export type SurveyHead = v.InferOutput<typeof SurveyHeadSchema>;

const StoredSiteSchema = v.object({
  version: VersionSchema,
  /** Rises as sites are added, and orders those that their times do not. */
  order: v.number(),
  site: SiteSchema,
});
export type StoredSite = v.InferOutput<typeof StoredSiteSchema>;

const NewerSchema = v.object({ version: v.pipe(v.number(), v.gtValue(SURVEY_VERSION)) });

function check<T>(schema: v.GenericSchema<unknown, T>, record: unknown, what: string): T {
  const result = v.safeParse(schema, record, { abortEarly: true });
  if (result.success) return result.output;
  if (v.is(NewerSchema, record)) {
    throw new InputError(`A ${what} is from a newer lfmeter (format ${record.version}).`, 'Update lfmeter to see it.');
  }
  const part = v.getDotPath(result.issues[0])?.replace(/^site\./, '') ?? 'record';
  throw new InputError(`A ${what} is damaged: its ${part} cannot be read.`, 'Restore a backup, or enter it again.');
}

export const checkHead = (record: unknown): SurveyHead => check(SurveyHeadSchema, record, 'survey');
export const checkSite = (site: unknown): Site => check(SiteSchema, site, 'site');
export const checkStoredSite = (record: unknown): StoredSite => check(StoredSiteSchema, record, 'site');

export function headOf(survey: SurveyHead & { sites?: Site[] }): SurveyHead {
  const head = { ...survey };
  delete head.sites;
  return head;
}

let lastOrder = 0;

export function newStoredSite(site: Site): StoredSite {
  lastOrder = Math.max(lastOrder + 1, Date.now() * 1000);
  return { version: SURVEY_VERSION, order: lastOrder, site };
}

/** The keys of one survey's sites. An array sorts after every string. */
export const sitesOf = (surveyId: string): IDBKeyRange => IDBKeyRange.bound([surveyId], [surveyId, []]);

/** Sites come in the order of their times. Those without one follow, in the order in which they were added. */
export function assemble(head: SurveyHead, records: StoredSite[]): Survey {
  const timed = records.map(({ site, order }) => ({
    site,
    order,
    ms: site.time ? Date.parse(site.time) : Number.MAX_VALUE,
  }));
  timed.sort((a, b) => a.ms - b.ms || a.order - b.order);
  return { ...head, sites: timed.map(({ site }) => site) };
}
