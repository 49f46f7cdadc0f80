import { SAME_SPOT_M } from '../analysis/spots';
import { keepCalibration, newSite } from '../create';
import type { Place, Site, Survey } from '../model';
import { withTransmitter } from '../transmitter';
import type { SiteRecord } from '../visit/state';
import { metresBetween } from './fix';

/** A planned site is picked from a map, and the open ground there may be a short walk away. */
export const PLANNED_REACH_M = 200;

function siteAt(sites: Site[], here: Place | null): Site | undefined {
  if (here?.kind !== 'position') return undefined;
  const near = sites.flatMap((site) => {
    const metres = site.place?.kind === 'position' ? metresBetween(site.place, here) : Infinity;
    return metres <= (site.level ? SAME_SPOT_M : PLANNED_REACH_M) ? [{ site, metres }] : [];
  });
  return near.sort((a, b) => a.metres - b.metres).at(0)?.site;
}

/** The record for a new reading. It takes over a site planned there, and has the name and path of one seen before. */
export function siteForReading(sites: Site[], place: Place | null): Site {
  const known = siteAt(sites, place);
  if (!known) return newSite({ place });
  const { id, level, description, segments } = known;
  return newSite({ ...(level === null && { id }), description, segments, place });
}

/** The survey with a reading of the meter. */
export function withReading(survey: Survey, record: SiteRecord): { survey: Survey; site: Site } {
  const { reading, path, profile, time, place, nullDepth, temperatureC } = record;
  const { calibrations, calibrationKey } = profile
    ? keepCalibration(survey.calibrations, profile)
    : { calibrations: survey.calibrations, calibrationKey: null };
  const blank = siteForReading(survey.sites, place);
  const logged: Site = {
    ...blank,
    description: record.description.trim() || blank.description,
    level: { kind: 'meter', reading, path, calibrationKey },
    time,
    nullDepth,
    temperatureC,
  };
  const site = withTransmitter(logged, survey.station);
  return {
    survey: { ...survey, calibrations, sites: [...survey.sites.filter(({ id }) => id !== site.id), site] },
    site,
  };
}
