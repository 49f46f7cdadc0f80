import equal from 'fast-deep-equal';
import * as v from 'valibot';
import { InputError } from '../../../common/errors';
import type { Level, Place, Segment, Site, Survey } from '../../../survey/model';
import { withTransmitter } from '../../../survey/transmitter';
import { isDemo } from '../demo-survey';
import { groundForm, GroundFormSchema, groundFrom, typedNumber } from './ground-form';

export const SiteFormSchema = v.object({
  description: v.string(),
  time: v.nullable(v.string()),
  /** Null also for a reading of the meter, which is not typed and cannot be changed. */
  level: v.nullable(
    v.variant('kind', [
      v.object({ kind: v.literal('level'), dbm: v.number() }),
      v.object({ kind: v.literal('field'), uvPerM: v.number() }),
    ]),
  ),
  antennaFactorPerM: typedNumber,
  placeKind: v.picklist(['position', 'range']),
  position: v.nullable(
    v.object({ latDeg: v.number(), lonDeg: v.number(), uncertaintyM: typedNumber, fixAgeS: v.nullish(v.number()) }),
  ),
  awaitsFix: v.optional(v.boolean(), false),
  distanceKm: typedNumber,
  bearingDeg: typedNumber,
  nullDepth: v.nullable(v.object({ depthDb: v.number(), atLeast: v.boolean() })),
  temperatureC: typedNumber,
  /** Null stands for the station's. */
  txPowerW: v.optional(typedNumber, null),
  segments: v.array(v.object({ fromKm: typedNumber, toKm: typedNumber, ground: GroundFormSchema })),
});
export type SiteForm = v.InferOutput<typeof SiteFormSchema>;

export function positionInForm(place: Place | null): SiteForm['position'] {
  if (place?.kind !== 'position') return null;
  return { latDeg: place.latDeg, lonDeg: place.lonDeg, uncertaintyM: place.accuracyM, fixAgeS: place.fixAgeS };
}

function levelInForm(level: Level | null): SiteForm['level'] {
  if (level?.kind === 'dbm') return { kind: 'level', dbm: level.dbm };
  return level?.kind === 'field' ? { kind: 'field', uvPerM: level.fieldUvPerM } : null;
}

export function siteForm(site: Site, survey: Survey): SiteForm {
  const { description, time, level, place, nullDepth, temperatureC } = site;
  const range = place?.kind === 'range' ? place : null;
  return {
    description,
    time: level ? time : new Date().toISOString(),
    level: levelInForm(level),
    antennaFactorPerM: (level?.kind === 'dbm' ? level.antennaFactorPerM : null) ?? survey.antennaFactorPerM,
    placeKind: place?.kind ?? (survey.station.position ? 'position' : 'range'),
    position: positionInForm(place),
    awaitsFix: false,
    distanceKm: range?.distanceKm ?? null,
    bearingDeg: range?.bearingDeg ?? null,
    nullDepth: nullDepth?.unclear === undefined ? nullDepth : null,
    temperatureC,
    txPowerW: site.txPowerW ?? null,
    segments: site.segments.map((segment) => ({ ...segment, ground: groundForm(segment.ground) })),
  };
}

/** Saving while the GPS is awaited would drop the position that the user has asked for. */
export const noFixYet = (): InputError =>
  new InputError('The GPS has given no position yet.', 'Wait for it, type the position, or tap Stop waiting.');

function placeFrom({ placeKind, position, awaitsFix, distanceKm, bearingDeg }: SiteForm): Place | null {
  if (placeKind === 'range') return distanceKm === null ? null : { kind: 'range', distanceKm, bearingDeg };
  if (awaitsFix) throw noFixYet();
  if (!position) return null;
  const { latDeg, lonDeg, uncertaintyM, fixAgeS = null } = position;
  return { kind: 'position', latDeg, lonDeg, accuracyM: uncertaintyM, fixAgeS };
}

function levelFrom({ level, antennaFactorPerM }: SiteForm, before: Level | null, survey: Survey): Level | null {
  if (before?.kind === 'meter') return before;
  if (!level) return before?.kind === 'none' ? before : null;
  // An imported level keeps its flags and its uncertainty.
  const kept = { ...(before?.kind !== 'none' && before), ...(isDemo(survey) && { simulated: true }) };
  if (level.kind === 'field') return { ...kept, kind: 'field', fieldUvPerM: level.uvPerM };
  const hadOwn = before?.kind === 'dbm' && before.antennaFactorPerM !== null;
  const isOwn = hadOwn || antennaFactorPerM !== survey.antennaFactorPerM;
  return { ...kept, kind: 'dbm', dbm: level.dbm, antennaFactorPerM: isOwn ? antennaFactorPerM : null };
}

/** A stretch from the coastline stays the coastline's until it is changed. */
function segmentsFrom(form: SiteForm, before: Segment[]): Segment[] {
  const segments = form.segments.map(({ fromKm, toKm, ground: choice }) => {
    const ground = groundFrom(choice);
    if (ground && fromKm !== null && toKm !== null && fromKm < toKm) {
      const typed = { fromKm, toKm, ground };
      return before.find((was) => equal({ ...was, inshoreKm: 0 }, { ...typed, inshoreKm: 0 })) ?? typed;
    }
    throw new InputError('A stretch of other ground must end farther out than it starts.', 'Check its distances.');
  });
  segments.sort((a, b) => a.fromKm - b.fromKm);
  if (segments.every(({ fromKm }, index) => index === 0 || fromKm >= segments[index - 1].toKm)) return segments;
  throw new InputError('Two stretches of other ground overlap.', 'Let each start where the last ends, or beyond.');
}

/** The survey with this site as the form has it. The first antenna factor that is typed becomes the survey's. */
export function withSiteForm(before: Survey, site: Site, form: SiteForm): Survey {
  const isFirstFactor = before.antennaFactorPerM === null && form.level?.kind === 'level';
  const isOwnAlready = site.level?.kind === 'dbm' && site.level.antennaFactorPerM !== null;
  const survey = isFirstFactor && !isOwnAlready ? { ...before, antennaFactorPerM: form.antennaFactorPerM } : before;
  const level = levelFrom(form, site.level, survey);
  const edited: Site = {
    ...site,
    description: form.description.trim(),
    time: level ? form.time : null,
    level,
    place: placeFrom(form),
    // An unclear null has no depth to show in the form, and stays until one is typed.
    nullDepth: form.nullDepth ?? (site.nullDepth?.unclear === undefined ? null : site.nullDepth),
    temperatureC: form.temperatureC,
    segments: segmentsFrom(form, site.segments),
  };
  if (level && form.txPowerW !== null) edited.txPowerW = form.txPowerW;
  else delete edited.txPowerW;
  if (!edited.level && !edited.place) throw new InputError('The site has neither a level nor a place.', 'Type one.');
  const saved = site.level ? edited : withTransmitter(edited, survey.station);
  return { ...survey, sites: [...survey.sites.filter(({ id }) => id !== site.id), saved] };
}
