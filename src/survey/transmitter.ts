// The transmitter's power and frequency: the station has today's, and each reading keeps those that it was taken at.
import { greatest } from 'd3-array';
import type { Site, Station, Survey } from './model';

/** Twice as wide as either amateur band. */
const SAME_BAND_RATIO = 1.03;

export const isSameBand = (aHz: number, bHz: number): boolean => Math.max(aHz / bHz, bHz / aHz) <= SAME_BAND_RATIO;

export const hasAssumedFrequency = ({ frequencyHz, assumedFrequencyHz }: Station): boolean =>
  frequencyHz === assumedFrequencyHz;

/** The power that the answer is for: the station's, or else the latest reading's. */
export function answerPowerW({ station, sites }: Survey): number | null {
  if (station.transmitterPowerW !== null) return station.transmitterPowerW;
  const readings = sites.filter(({ level, txPowerW }) => level && txPowerW !== undefined);
  const timed = readings.every(({ time }) => time !== null);
  const latest = timed ? greatest(readings.toReversed(), ({ time }) => Date.parse(time ?? '')) : readings.at(-1);
  return latest?.txPowerW ?? null;
}

/** A reading with the station's power and frequency, where it has none of its own and they are known. */
export function withTransmitter(site: Site, station: Station): Site {
  if (!site.level) return site;
  const txPowerW = site.txPowerW ?? station.transmitterPowerW;
  const frequencyHz = site.frequencyHz ?? (hasAssumedFrequency(station) ? null : station.frequencyHz);
  return { ...site, ...(txPowerW !== null && { txPowerW }), ...(frequencyHz !== null && { frequencyHz }) };
}

/** The station's keys for what a reading keeps, and the reading's own. */
const KEPT = { transmitterPowerW: 'txPowerW', frequencyHz: 'frequencyHz' } as const;
export type Setting = keyof typeof KEPT;

/** The readings that were taken at the station's present power or frequency. */
export const readingsAt = ({ station, sites }: Survey, setting: Setting): Site[] =>
  sites.filter((site) => site.level && (site[KEPT[setting]] ?? station[setting]) === station[setting]);

/** A `correction` says that the old figure was never true. A `change` holds from now on. */
type EditKind = 'correction' | 'change';

/** The sites, once the station's setting is `value`. Readings from before an earlier change keep their own figure. */
export function sitesAfterEdit(survey: Survey, setting: Setting, value: number | null, kind: EditKind): Site[] {
  const [concerned, key] = [new Set(readingsAt(survey, setting)), KEPT[setting]];
  return survey.sites.map((site) => {
    if (!concerned.has(site)) return site;
    const edited = { ...site };
    const kept = kind === 'change' ? survey.station[setting] : key in site ? value : null;
    if (kept === null) Reflect.deleteProperty(edited, key);
    else edited[key] = kept;
    return edited;
  });
}
