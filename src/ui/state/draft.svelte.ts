import equal from 'fast-deep-equal';
import * as v from 'valibot';
import { newStation, newSurvey } from '../../survey/create';
import { type Site, SiteSchema, type Survey, SurveySchema } from '../../survey/model';
import { hasAssumedFrequency } from '../../survey/transmitter';
import { Remembered } from '../kit/remembered.svelte';
import { siteForm, SiteFormSchema, withSiteForm } from './forms/site-form';
import { stationForm, StationFormSchema, withStationForm } from './forms/station-form';
import type { Needs } from './app-state';

/** `base` is the survey as it was when the form was opened, with no site but the one that is being edited. */
export const SiteDraftSchema = v.object({
  kind: v.literal('site'),
  base: SurveySchema,
  site: SiteSchema,
  form: SiteFormSchema,
});
const DraftSchema = v.variant('kind', [
  v.object({
    kind: v.literal('station'),
    base: SurveySchema,
    isNew: v.boolean(),
    form: StationFormSchema,
    /** How the label of the field to start in begins. */
    field: v.optional(v.string()),
  }),
  SiteDraftSchema,
]);
export type Draft = v.InferOutput<typeof DraftSchema>;
export type SiteDraft = v.InferOutput<typeof SiteDraftSchema>;

export interface Drafts {
  /** The form that is open, with all that has been typed into it. */
  draft: Remembered<Draft | null>;
  editStation: (survey: Survey, isNew?: boolean, field?: string) => void;
  startSurvey: (field?: string) => void;
  editSite: (survey: Survey, site: Site) => void;
}

export function draftsOf({ receiver, surveys }: Needs<'receiver' | 'surveys'>): Drafts {
  const draft = new Remembered('draft', v.nullable(DraftSchema), null, { perTab: true });

  function editStation(survey: Survey, isNew = false, field?: string): void {
    const form = stationForm(survey);
    // Saving the form vouches for its frequency, so readings that came with none must have one typed.
    if (hasAssumedFrequency(survey.station) && survey.sites.some(({ level }) => level)) form.frequencyHz = null;
    draft.current = { kind: 'station', base: { ...survey, sites: [] }, isNew, form, field };
  }

  /** Most people have one station, so a new survey starts from the last real one. */
  function startSurvey(field?: string): void {
    const last = surveys.destination({ demo: false });
    const station =
      last?.station ?? newStation(receiver.input?.kind === 'dongle' ? { frequencyHz: receiver.frequencyHz } : {});
    editStation(
      newSurvey({ station, limit: last?.limit ?? null, antennaFactorPerM: last?.antennaFactorPerM ?? null }),
      true,
      field,
    );
  }

  function editSite(survey: Survey, site: Site): void {
    draft.current = siteDraft(survey, site);
  }

  return { draft, editStation, startSurvey, editSite };
}

/** The site may be new, or stand in for one of the survey's with the same id. */
export function siteDraft(survey: Survey, site: Site): SiteDraft {
  const sites = survey.sites.filter(({ id }) => id === site.id);
  return { kind: 'site', base: { ...survey, sites }, site, form: siteForm(site, survey) };
}

/** The survey as saving the draft would leave it. Throws an `InputError` if the form does not make sense. */
export const outcomeOf = (entry: Draft): Survey =>
  entry.kind === 'site' ? withSiteForm(entry.base, entry.site, entry.form) : withStationForm(entry.base, entry.form);

export function hasTyping(entry: Draft): boolean {
  if (entry.kind === 'site')
    return !equal({ ...entry.form, time: null }, { ...siteForm(entry.site, entry.base), time: null });
  const opened = stationForm(entry.base);
  return !equal({ ...entry.form, frequencyHz: entry.form.frequencyHz ?? opened.frequencyHz }, opened);
}
