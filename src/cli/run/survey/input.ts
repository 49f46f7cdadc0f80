// A site log and the command's flags, joined into a survey.
import { InputError } from '../../../common/errors';
import type { SurveyAnalysis } from '../../../survey/analysis/analyse';
import type { SiteFlag } from '../../../survey/analysis/findings';
import type { LogSettings } from '../../../survey/columns/settings';
import { stationEstimate } from '../../../survey/estimate';
import { groundOf } from '../../../survey/ground';
import { parseLimit } from '../../../survey/limits';
import type { Site, Survey } from '../../../survey/model';
import { isFromCoastline } from '../../../survey/sea';
import { answerPowerW } from '../../../survey/transmitter';
import { warn } from '../../io/output';
import { antennaFrom, describesAntenna } from '../../options/antenna';
import type { LogOptions } from '../../options/log';
import { groundFrom } from '../../options/path';
import type { SurveyOptions } from '../../options/survey';
import { readSiteLog } from './site-log';

function withOverrules(sites: Site[], { use = [], leaveOut = [] }: SurveyOptions): Site[] {
  const unknown = [...use, ...leaveOut].find((number) => number > sites.length);
  if (unknown)
    throw new InputError(`There is no site ${unknown}.`, `The log’s sites are numbered 1 to ${sites.length}.`);
  const both = use.find((number) => leaveOut.includes(number));
  if (both) throw new InputError(`Site ${both} is in both --use and --leave-out.`, 'Take it out of one.');
  return sites.map((site, index) => ({
    ...site,
    overrule: use.includes(index + 1) ? 'use' : leaveOut.includes(index + 1) ? 'leave-out' : site.overrule,
  }));
}

function settingsFrom({ tx, ...options }: SurveyOptions): LogSettings {
  return {
    name: options.station,
    position: tx && { latDeg: tx.latDeg, lonDeg: tx.lonDeg },
    positionUncertaintyM: tx?.uncertaintyM,
    frequencyHz: options.freq,
    loopAxisDeg: options.loopAxis,
    transmitterPowerW: options.txPower,
    model: options.model,
    antennaFactorPerM: options.antennaFactor,
  };
}

function withAntenna(survey: Survey, options: SurveyOptions): Survey {
  if (!describesAntenna(options)) return survey;
  const txPowerW = answerPowerW(survey);
  const station = { ...survey.station, antenna: antennaFrom(options, txPowerW) };
  const estimate = stationEstimate(station, txPowerW);
  if (!estimate) {
    throw new InputError(
      'The antenna is given as a loop and as a vertical.',
      'A loop takes --loop-area-m2 and --loop-axis. A vertical takes --height-m, and no axis.',
    );
  }
  estimate.cautions.forEach(warn);
  return { ...survey, station };
}

async function withCoast(survey: Survey): Promise<Survey> {
  if (!survey.station.position) {
    throw new InputError('--coast needs the transmitter’s position.', 'Give it, as in --tx 42.1,-72.3.');
  }
  const coast = await (await import('../../../survey/coast')).applyCoastline(survey);
  coast.notes.forEach(warn);
  return coast.survey;
}

/** A flag wins over what an exported log says of the station. */
export async function readSurvey(path: string, options: SurveyOptions & LogOptions): Promise<Survey> {
  const { limit, sigmaWithin: withinFactor } = options;
  const survey = await readSiteLog(path, options, settingsFrom(options));
  const { station, sites } = survey;
  const ground = groundFrom(options, station.ground);
  const joined: Survey = {
    ...survey,
    station: {
      ...station,
      ground: withinFactor ? { kind: 'conductivity', ...groundOf(ground), withinFactor } : ground,
    },
    limit: limit === undefined ? survey.limit : parseLimit(limit, station.frequencyHz),
    sites: withOverrules(sites, options),
  };
  // Sea that an exported log holds was found from where the transmitter then stood.
  const moved = options.tx !== undefined && sites.some(({ segments }) => segments.some(isFromCoastline));
  return withAntenna(options.coast || moved ? await withCoast(joined) : joined, options);
}

/** Refuses a survey that lacks a flag, or whose readings all lack something. A few bad sites are only left out. */
export function refuseIfIncomplete({ points }: SurveyAnalysis): void {
  const readings = points.filter(({ level, site }) => level && level.kind !== 'none' && site.overrule !== 'leave-out');
  const first = (flag: SiteFlag): string | undefined =>
    readings.flatMap(({ findings }) => findings).find((finding) => finding.flag === flag)?.advice;

  if (first('no-station-position')) {
    throw new InputError('The log has positions, but the transmitter has none.', 'Give it, as in --tx 42.1,-72.3.');
  }
  if (first('no-antenna-factor')) {
    throw new InputError('Levels in dBm need an antenna factor.', 'Add --antenna-factor, as in 7.84 or 17.9dB.');
  }
  if (readings.some(({ result }) => result)) return;
  const refusal = first('refused');
  if (refusal) throw new InputError('No site can be worked out.', refusal);
  if (first('no-bearing')) {
    throw new InputError(
      'A loop’s field depends on direction, and no site has a bearing.',
      'Add a column bearing_deg.',
    );
  }
  if (first('no-place')) {
    throw new InputError('No site has a place.', 'Add columns lat and lon, or distance_km, or give --positions.');
  }
}
