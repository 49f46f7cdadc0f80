import equal from 'fast-deep-equal';
import * as v from 'valibot';
import { newStation, newSurvey } from '../../survey/create';
import { type Site, SiteSchema, type Survey, SurveySchema } from '../../survey/model';
import { hasAssumedFrequency } from '../../survey/transmitter';
import { receiver } from './receiver.svelte';
import { Remembered } from '../kit/remembered.svelte';
import { siteForm, SiteFormSchema, withSiteForm } from './forms/site-form';
import { stationForm, StationFormSchema, withStationForm } from './forms/station-form';
import { surveys } from './surveys.svelte';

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

/** The form that is open, with all that has been typed into it. */
export const draft = new Remembered('draft', v.nullable(DraftSchema), null, { perTab: true });

export function editStation(survey: Survey, isNew = false, field?: string): void {
  const form = stationForm(survey);
  // Saving the form vouches for its frequency, so readings that came with none must have one typed.
  if (hasAssumedFrequency(survey.station) && survey.sites.some(({ level }) => level)) form.frequencyHz = null;
  draft.current = { kind: 'station', base: { ...survey, sites: [] }, isNew, form, field };
}

/** Most people have one station, so a new survey starts from the last real one. */
export function startSurvey(field?: string): void {
  const last = surveys.destination({ demo: false });
  const station =
    last?.station ?? newStation(receiver.input?.kind === 'dongle' ? { frequencyHz: receiver.frequencyHz } : {});
  editStation(
    newSurvey({ station, limit: last?.limit ?? null, antennaFactorPerM: last?.antennaFactorPerM ?? null }),
    true,
    field,
  );
}

/** The site may be new, or stand in for one of the survey's with the same id. */
export function siteDraft(survey: Survey, site: Site): SiteDraft {
  const sites = survey.sites.filter(({ id }) => id === site.id);
  return { kind: 'site', base: { ...survey, sites }, site, form: siteForm(site, survey) };
}

export function editSite(survey: Survey, site: Site): void {
  draft.current = siteDraft(survey, site);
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
