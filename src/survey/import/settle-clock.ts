// Settles how a GPS's clock stands to the log's. The right difference puts each reading at a stop or a waypoint.
import { extent, greatest, group, range } from 'd3-array';
import { parseZone } from '../../common/spelling/zone';
import type { Site } from '../model';
import { countOf } from '../wording';
import { type Located, type Locator, locatorOf } from './locate';
import { sampleOf } from './numbers';
import { isApart, type MapPoint, type MapPoints } from './points';
import { ask, type Dialogue } from './questions';

const HOUR_MS = 3_600_000;
/** Every difference that two time zones in use make, smallest first. */
const DIFFERENCES_MS = range(0.5, 14.5, 0.5).flatMap((hours) => [hours * HOUR_MS, -hours * HOUR_MS]);
const MAX_NOTED = 10;

const clockOf = (ms: number): string => new Date(ms).toISOString().slice(11, 16);
const dayAndClockOf = (ms: number): string => `${new Date(ms).toISOString().slice(0, 10)} ${clockOf(ms)}`;
const spell = (aheadMs: number): string => `${aheadMs < 0 ? '-' : '+'}${clockOf(Math.abs(aheadMs))}`;

const inWords = (aheadMs: number): string =>
  aheadMs === 0
    ? 'the same clock as the log’s'
    : `a GPS clock ${Math.abs(aheadMs) / HOUR_MS}\u00a0h ${aheadMs > 0 ? 'ahead of' : 'behind'} the log’s`;

interface Fit {
  aheadMs: number;
  found: Located[];
  /** A car that is parked all night fits every reading, but at one place. */
  places: number;
}

function fitOf(locate: Locator, sites: Site[], aheadMs: number): Fit {
  const found = locate(sites, aheadMs).filter(({ by }) => by !== 'moving');
  const places: MapPoint[] = [];
  for (const { point } of found) if (places.every((other) => isApart(other, point))) places.push(point);
  return { aheadMs, found, places: places.length };
}

const scoreOf = ({ places, found }: Fit): number => places + found.length / (found.length + 1);

/** Undefined while the question is open. */
function settleDifference(locate: Locator, sites: Site[], zoneless: boolean, dialogue: Dialogue): number | undefined {
  const { zone, gpsClock } = dialogue.answers;
  const firstMs = Date.parse(sites[0].time ?? '');
  const asWritten = fitOf(locate, sites, 0);
  // GPX is meant to be in UTC, but a logger that names no zone may well keep the log's.
  const zoneMs = zoneless && zone !== undefined ? parseZone(zone).offsetMs(firstMs) : 0;
  const inZone = fitOf(locate, sites, zoneMs);
  const [usual, other] = scoreOf(inZone) > scoreOf(asWritten) ? [inZone, asWritten] : [asWritten, inZone];
  const best =
    greatest(
      DIFFERENCES_MS.map((ms) => fitOf(locate, sites, ms)),
      scoreOf,
    ) ?? usual;

  const gain = best.places - usual.places;
  const isBetter = best.places > 1 && (gain > 1 || (gain > 0 && best.found.length === sites.length));
  const isTied =
    scoreOf(other) === scoreOf(usual) && usual.found.some(({ point }, at) => isApart(point, other.found[at].point));
  if (!isBetter && zoneMs === 0 && gpsClock === undefined) return 0;

  const fits = [usual, isBetter ? best : other].filter((fit, at) => at === 0 || fit.aheadMs !== usual.aheadMs);
  const counts = fits.map(({ aheadMs, found }) => `With ${inWords(aheadMs)}, ${found.length} of ${sites.length}`);
  const cause = zoneless ? 'The GPS’s times name no zone' : 'The GPS and the log may keep different clocks';
  const problem = [cause, `${counts[0]} readings fall at a stop or a waypoint`, ...counts.slice(1)].join('. ') + '.';
  const choices = fits.map(({ aheadMs }) => ({ value: spell(aheadMs), label: inWords(aheadMs) }));
  const answer = ask(
    dialogue,
    { key: 'gpsClock', problem, choices },
    isBetter || isTied ? undefined : spell(usual.aheadMs),
  );
  return answer === undefined ? undefined : parseZone(/^\d/.test(answer) ? `+${answer}` : answer).offsetMs(firstMs);
}

function spanOf(items: { time: string | null }[]): string {
  const [from, to] = extent(items, ({ time }) => (time ? Date.parse(time) : undefined));
  return from === undefined ? 'no times' : `times from ${dayAndClockOf(from)} to ${dayAndClockOf(to)} UTC`;
}

function noteMatches(timed: Site[], byTime: Located[], points: MapPoint[], notes: string[]): void {
  for (const [how, same] of [...group(byTime, ({ how }) => how)].slice(0, MAX_NOTED)) {
    const who = same.length > 1 ? `${same.length} readings each take` : `The reading of ${same[0].site.time} takes`;
    notes.push(`${who} ${same.length > 1 ? 'a' : 'its'} position ${how}.`);
  }
  if (new Set(byTime.map(({ how }) => how)).size > MAX_NOTED) {
    notes.push(`In all, ${byTime.length} readings are placed by their times.`);
  }
  const missed = timed.length - byTime.length;
  if (missed === 0) return;
  notes.push(
    `No position for ${countOf(missed, 'reading')}: at that time the GPS was moving, off, or between two places. ` +
      `Check both clocks: the log has ${spanOf(timed)}, and the GPS ${spanOf(points)}.`,
  );
}

/** How far the file's clock is ahead of the readings'. The notes say which of them it then places, and how. */
export function settleClock(sites: Site[], file: MapPoints, dialogue: Dialogue): number | null {
  const locate = locatorOf(file);
  const points = [...file.waypoints, ...file.track].filter(({ time }) => time);
  const named = new Set(locate(sites).flatMap(({ site, by }) => (by === 'name' ? site : [])));
  const timed = sites.filter((site) => !site.place && site.time && !named.has(site));
  if (timed.length === 0 || points.length === 0) return 0;

  const aheadMs = settleDifference(
    locate,
    sampleOf(timed),
    points.some(({ zoneless }) => zoneless),
    dialogue,
  );
  if (aheadMs !== undefined) noteMatches(timed, locate(timed, aheadMs), points, dialogue.notes);
  return aheadMs ?? null;
}
