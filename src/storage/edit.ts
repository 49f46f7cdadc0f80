// An edit says what each record was and what it shall be. That is enough to merge it with another tab's, and to undo it.
import equal from 'fast-deep-equal';
import * as v from 'valibot';
import { type Site, SiteSchema, type Survey } from '../survey/model';
import { checkHead, checkSite, headOf, type SurveyHead, SurveyHeadSchema } from './survey-records';

export const EditSchema = v.object({
  surveyId: v.string(),
  head: v.object({ before: v.nullable(SurveyHeadSchema), after: v.nullable(SurveyHeadSchema) }),
  sites: v.array(v.object({ id: v.string(), before: v.nullable(SiteSchema), after: v.nullable(SiteSchema) })),
});
export type Edit = v.InferOutput<typeof EditSchema>;

/** Null stands for a record that does not exist. */
interface Versions<T> {
  before: T | null;
  after: T | null;
}

/** Just what a backup would bring back, so that the two compare equal: no undefined values, and no proxies. */
function plain<T>(record: T | undefined, check: (record: unknown) => T): T | null {
  return record === undefined ? null : JSON.parse(JSON.stringify(check(record)));
}

/** The edit that turns one state of a survey into another. Null creates or deletes it. Throws if a record is not valid. */
export function editBetween(before: Survey | null, after: Survey | null): Edit {
  const [was, is] = [before, after].map((survey) => new Map(survey?.sites.map((site) => [site.id, site])));
  const changed = [...new Set([...was.keys(), ...is.keys()])].filter((id) => !equal(was.get(id), is.get(id)));
  return {
    surveyId: (after ?? before)?.id ?? '',
    head: { before: before && plain(headOf(before), checkHead), after: after && plain(headOf(after), checkHead) },
    sites: changed.map((id) => ({ id, before: plain(was.get(id), checkSite), after: plain(is.get(id), checkSite) })),
  };
}

export function reversed({ surveyId, head, sites }: Edit): Edit {
  return {
    surveyId,
    head: { before: head.after, after: head.before },
    sites: sites.map(({ id, before, after }) => ({ id, before: after, after: before })),
  };
}

/** Told of each value that both sides changed, differently. If it returns, the edit's value wins. */
export type OnConflict = (conflict: { field: string | null; stored: unknown }) => void;

/** What is stored, with the fields that the edit changed. */
function mergeFields<T extends object>(stored: T, before: T, after: T, onConflict: OnConflict): T {
  const merged = { ...stored };
  for (const field of Object.keys({ ...before, ...after }) as (keyof T & string)[]) {
    if (equal(before[field], after[field]) || equal(stored[field], after[field])) continue;
    if (!equal(stored[field], before[field])) onConflict({ field, stored: stored[field] });
    if (field in after) merged[field] = after[field];
    else Reflect.deleteProperty(merged, field);
  }
  return merged;
}

/** Where one of the three versions does not exist there are no fields to merge: the record stands or falls whole. */
function mergeWhole<T>(stored: T | null, { before, after }: Versions<T>, onConflict: OnConflict): T | null {
  if (!equal(stored, before) && !equal(stored, after)) onConflict({ field: null, stored });
  return after;
}

export function mergeSite(stored: Site | null, edit: Versions<Site>, onConflict: OnConflict): Site | null {
  const { before, after } = edit;
  if (!stored || !before || !after) return mergeWhole(stored, edit, onConflict);
  return mergeFields(stored, before, after, onConflict);
}

export function mergeHead(
  stored: SurveyHead | null,
  edit: Versions<SurveyHead>,
  onConflict: OnConflict,
): SurveyHead | null {
  const { before, after } = edit;
  if (!stored) return mergeWhole(stored, edit, onConflict);
  // A calibration or re-check that has come in since is nobody's edit, and does not stand in the way of a deletion.
  if (!after) return mergeWhole(before ? { ...stored, calibrations: before.calibrations } : stored, edit, onConflict);
  // If the survey that the edit creates is there already, as the demo’s may be, it stays as it is.
  const base = before ?? after;
  const station = mergeFields(stored.station, base.station, after.station, onConflict);
  // Calibrations are only ever added: a site that this edit knows nothing of may rest on any of them.
  const parts = { station, calibrations: { ...after.calibrations, ...stored.calibrations } };
  return mergeFields({ ...stored, ...parts }, { ...base, ...parts }, { ...after, ...parts }, onConflict);
}
