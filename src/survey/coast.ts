// The sea on each site's path, taken from the coastline.
import { max } from 'd3-array';
import { type Coastline, loadCoastline } from '../propagation/coastline';
import { MODEL_RANGE } from '../propagation/ground-wave';
import { seaFinder, type SeaStretch } from '../propagation/sea-path';
import type { SurveyAnalysis } from './analysis/analyse';
import { judgePlace } from './analysis/place';
import { type Remark, remarksOf } from './analysis/remarks';
import type { Segment, Site, Survey } from './model';
import { isFromCoastline, isSea } from './sea';
import { namingSites } from './wording';

/** What is left of a stretch of sea around those that the user typed. */
function around(typed: Segment[], { fromKm, toKm, inshoreKm }: SeaStretch): Segment[] {
  const cuts = typed.filter((cut) => cut.fromKm < toKm && cut.toKm > fromKm).toSorted((a, b) => a.fromKm - b.fromKm);
  const pieces = [fromKm, ...cuts.map((cut) => cut.toKm)]
    .map((startKm, index) => ({ fromKm: startKm, toKm: cuts[index]?.fromKm ?? toKm }))
    .filter((piece) => piece.toKm > piece.fromKm);
  return pieces.map((piece) => ({
    ...piece,
    ground: { kind: 'type', type: 'sea-water' },
    inshoreKm: Math.round(100 * Math.min(inshoreKm / pieces.length, piece.toKm - piece.fromKm)) / 100,
  }));
}

/** Whoever typed any sea on a path has described its sea. Other ground that they typed is cut out of the coastline's. */
function withSea(site: Site, stretches: SeaStretch[]): Site {
  const typed = site.segments.filter((segment) => !isFromCoastline(segment));
  const found = typed.some(isSea) ? [] : stretches.flatMap((stretch) => around(typed, stretch));
  const ends = (segments: Segment[]): string => segments.map(({ fromKm, toKm }) => `${fromKm}-${toKm}`).join();
  if (ends(found) === ends(site.segments.filter(isFromCoastline))) return site;
  return { ...site, segments: [...typed, ...found].sort((a, b) => a.fromKm - b.fromKm) };
}

export interface CoastResult {
  survey: Survey;
  /** The numbers of the sites whose stretches are new, or no longer what they were. */
  changed: number[];
  /** What could not be done or looks wrong, in whole sentences. */
  notes: string[];
}

/** Replaces whatever came from the coastline before, so that it follows a site or a transmitter that has moved. */
export function withCoastline(survey: Survey, coastline: Coastline): CoastResult {
  const { station, sites } = survey;
  if (!station.position)
    return { survey, changed: [], notes: ['The sea cannot be found without the transmitter’s position.'] };
  const paths = sites.map(({ place }) => {
    const { distanceKm, bearingDeg } = judgePlace(place, station);
    const known = distanceKm !== null && bearingDeg !== null && distanceKm <= MODEL_RANGE.distanceKm.max;
    return known ? { distanceKm, bearingDeg } : null;
  });
  const find = seaFinder(coastline, station.position, max(paths, (path) => path?.distanceKm) ?? 0);
  const seas = paths.map((path) => path && find(path));
  const updated = sites.map((site, index) => withSea(site, seas[index]?.stretches ?? []));
  const numbers = (test: (index: number) => unknown): number[] => sites.flatMap((_, i) => (test(i) ? [i + 1] : []));
  const [unplaced, offshore] = [numbers((i) => !paths[i] && sites[i].level), numbers((i) => seas[i]?.offshore)];
  const notes = [
    unplaced.length > 0 &&
      `No sea was looked for on the way to ${namingSites(unplaced)}: that takes a position or a bearing, within 1,000 km.`,
    offshore.length > 0 &&
      `The path to ${namingSites(offshore)} starts or ends well out at sea. Unless that is a boat or a small island, check the positions and their signs.`,
  ];
  return {
    survey: { ...survey, sites: updated },
    changed: numbers((i) => updated[i] !== sites[i]),
    notes: notes.filter((note) => note !== false),
  };
}

/** The survey with the sea on its paths. */
export const applyCoastline = async (survey: Survey): Promise<CoastResult> =>
  withCoastline(survey, await loadCoastline());

function seaWarnings(survey: Survey, coastline: Coastline): Remark[] {
  const { sites } = survey;
  const readings = withCoastline(survey, coastline).changed.filter((number) => sites[number - 1].level);
  const outdated = readings.filter((number) => sites[number - 1].segments.some(isFromCoastline));
  const ignored = readings.filter((number) => !sites[number - 1].segments.some(isFromCoastline));
  return remarksOf({
    'sea-outdated':
      outdated.length > 0 &&
      `The sea on the way to ${namingSites(outdated)} is out of date: the path has changed since it was found, so the ERP may be wrong. Allow for the sea again.`,
    'sea-ignored':
      ignored.length > 0 &&
      `There is sea on the way to ${namingSites(ignored)}. It is taken for land, which makes the ERP too high.`,
  });
}

/** The analysis, with a warning wherever a reading's sea is not what the coastline shows on its path. */
export async function withSeaWarnings(survey: Survey, analysis: SurveyAnalysis): Promise<SurveyAnalysis> {
  if (!survey.station.position) return analysis;
  const warnings = await loadCoastline().then(
    (coastline) => seaWarnings(survey, coastline),
    () => remarksOf({ 'sea-unchecked': 'The coastline could not be loaded, so no path has been checked for sea.' }),
  );
  return { ...analysis, warnings: [...analysis.warnings, ...warnings] };
}
