import type { Profile } from '../calibration/profile';
import { BAND_2200M } from '../common/bands';
import { newId } from '../common/id';
import { type Site, type Station, type Survey, SURVEY_FORMAT, SURVEY_VERSION } from './model';

/** Without a frequency it has an assumed one. */
export function newStation(known: Partial<Station> = {}): Station {
  return {
    name: '',
    position: null,
    positionUncertaintyM: null,
    frequencyHz: BAND_2200M.defaultHz,
    ...(known.frequencyHz === undefined && { assumedFrequencyHz: BAND_2200M.defaultHz }),
    loopAxisDeg: null,
    transmitterPowerW: null,
    ground: null,
    ...known,
  };
}

export function newSurvey(known: Partial<Survey> = {}): Survey {
  return {
    format: SURVEY_FORMAT,
    version: SURVEY_VERSION,
    id: newId(),
    name: '',
    createdAt: new Date().toISOString(),
    station: newStation(),
    model: 'norton',
    limit: null,
    antennaFactorPerM: null,
    calibrations: {},
    sites: [],
    ...known,
  };
}

export function newSite(known: Partial<Site> = {}): Site {
  return {
    id: newId(),
    description: '',
    time: null,
    level: null,
    place: null,
    nullDepth: null,
    temperatureC: null,
    overrule: null,
    segments: [],
    ...known,
  };
}

/** A survey's calibrations with this profile among them, and the key by which a site refers to it. */
export function keepCalibration(
  calibrations: Survey['calibrations'],
  profile: Profile,
): { calibrations: Survey['calibrations']; calibrationKey: string } {
  const json = JSON.stringify(profile);
  const known = Object.keys(calibrations).find((key) => JSON.stringify(calibrations[key]) === json);
  if (known) return { calibrations, calibrationKey: known };
  const calibrationKey = newId();
  return { calibrations: { ...calibrations, [calibrationKey]: profile }, calibrationKey };
}
