// What to beware of in an answer, and what would improve it.
import { extent, greatest, rollups } from 'd3-array';
import { toRadians } from '../../common/angles';
import { powerToDb } from '../../common/decibels';
import { formatBearing, formatPower, formatSignificant, roundToDigits } from '../../common/format';
import { MODELS_DIFFER_DB } from '../../propagation/erp';
import { nearFieldKm, USEFUL_RANGE_KM } from '../../propagation/near-field';
import { formatSetPower } from '../limits';
import type { Station } from '../model';
import { countOf, inSentence } from '../wording';
import type { Answer } from './answer';
import type { BudgetLine } from './budget';
import type { ConductivityFit } from './conductivity';
import { POOR_FIX_FRACTION } from './place';
import { isUsed, mayHaveDrifted, type Point } from './point';

export interface Remark {
  /** A word for scripts. */
  flag: string;
  /** Whole sentences. */
  text: string;
}

interface Facts {
  station: Station;
  points: Point[];
  answer: Answer;
  other: Answer;
  conductivity: ConductivityFit;
}

/** The paper asks for five to ten. */
const ENOUGH_SITES = 5;
/** Twice what clean sites show. */
const WIDE_SCATTER_DB = 2;
const GOOD_DISTANCE_RATIO = 2;

/** The remarks whose text is not false. */
export const remarksOf = (candidates: Record<string, string | false>): Remark[] =>
  Object.entries(candidates).flatMap(([flag, text]) => (text ? [{ flag, text }] : []));

/** "poor null", or "poor null (2), clipped (1)". */
function tally(labels: string[]): string {
  const counts = rollups(labels, ({ length }) => length, inSentence);
  return counts.map(([label, count]) => (counts.length > 1 ? `${label} (${count})` : label)).join(', ');
}

/** What became of the readings, and doubts about their distances. These hold with or without an answer. */
export function readingWarnings(points: Point[], station: Station, simulated: boolean): Remark[] {
  const leftOut = points.filter(({ used, level }) => level && !used).map(({ findings }) => findings[0].label);
  const warned = points
    .filter(isUsed)
    .map(({ findings }) => findings.filter(({ effect }) => effect !== 'notes').map(({ label }) => label))
    .filter((labels) => labels.length > 0);
  const radiusM = station.positionUncertaintyM ?? 0;
  const coarse = points.some(
    ({ site, level, distanceKm }) =>
      level && site.place?.kind === 'position' && radiusM > (distanceKm ?? Infinity) * 1e3 * POOR_FIX_FRACTION,
  );
  return remarksOf({
    simulated: simulated && 'These readings are simulated. They say nothing about any real station.',
    'coarse-position':
      coarse &&
      `The transmitter’s position is known only within ${formatSignificant(radiusM / 1e3, 2)} km, too coarse for sites this near. Give it from a GPS or a map.`,
    'left-out': leftOut.length > 0 && `${countOf(leftOut.length, 'reading')} left out: ${tally(leftOut)}.`,
    warned: warned.length > 0 && `${countOf(warned.length, 'reading')} used with a warning: ${tally(warned.flat())}.`,
  });
}

export function answerWarnings({ points, answer, other, conductivity }: Facts): Remark[] {
  const gapDb = powerToDb(other.erpW / answer.erpW);
  const [norton, p368] = answer.model === 'norton' ? [answer, other] : [other, answer];
  const used = points.filter(isUsed);
  const drifted = used.filter(mayHaveDrifted).length;
  const scaled = used.filter(({ scaleDb }) => scaleDb !== 0).length;
  const power = formatSetPower(answer.txPowerW ?? 0);
  return remarksOf({
    'recheck-failed':
      drifted > 0 &&
      `The calibration behind ${countOf(drifted, 'reading')} has failed a re-check, and the interval is widened for its drift. Look over the reference and its cables, then re-check or measure again.`,
    'one-site':
      answer.siteCount === 1 && 'This rests on one site. A hidden wire or pipe could put it out by several dB.',
    'models-differ':
      Math.abs(gapDb) > MODELS_DIFFER_DB &&
      `The models differ by ${Math.abs(gapDb).toFixed(1)} dB: Norton gives ${formatPower(norton.erpW)} ERP, and P.368 ${formatPower(p368.erpW)}. The best estimate rests on P.368, which is the more complete.`,
    'wide-scatter':
      (p368.scatterDb ?? 0) > WIDE_SCATTER_DB &&
      `The sites scatter by ${p368.scatterDb?.toFixed(1)} dB, where clean ones keep to about 1 dB. Check the entries, the antenna’s pattern and the ground.`,
    'ground-disagrees':
      !conductivity.agrees && `The station’s conductivity does not fit the sites. ${conductivity.summary}`,
    'power-scaled':
      scaled > 0 &&
      `${countOf(scaled, 'reading')} taken at another transmitter power ${scaled > 1 ? 'are' : 'is'} scaled to ${power}.`,
  });
}

export function firstAdvice({ frequencyHz, loopAxisDeg }: Station): Remark[] {
  const where = loopAxisDeg === null ? '' : `, near the loop’s line (${lobes(loopAxisDeg)})`;
  return remarksOf({ 'more-sites': `Measure at five to ten open sites, ${goodRange(frequencyHz)} out${where}.` });
}

const goodRange = (frequencyHz: number): string =>
  `${roundToDigits(nearFieldKm(frequencyHz), 1)} to ${USEFUL_RANGE_KM} km`;
const lobes = (axisDeg: number): string => `${formatBearing(axisDeg)} and ${formatBearing(axisDeg + 180)}`;

function otherSide(bearingsDeg: number[], { loopAxisDeg }: Station): Record<string, string | false> {
  if (bearingsDeg.length === 0) return {};
  const allToward = (centreDeg: number, withinDeg: number): boolean =>
    bearingsDeg.every((bearingDeg) => Math.cos(toRadians(bearingDeg - centreDeg)) > Math.cos(toRadians(withinDeg)));
  if (loopAxisDeg === null) {
    const text = `All the sites lie to one side. Add some toward ${formatBearing(bearingsDeg[0] + 180)}.`;
    return { 'other-side': allToward(bearingsDeg[0], 60) && text };
  }
  const emptyDeg = [loopAxisDeg, loopAxisDeg + 180].find((lobeDeg) => allToward(lobeDeg + 180, 90));
  return {
    'other-lobe': emptyDeg !== undefined && `Measure in the loop’s other lobe too, toward ${formatBearing(emptyDeg)}.`,
  };
}

const TO_SHRINK: Partial<Record<BudgetLine['id'], string>> = {
  calibration: 'The calibration is now the largest error. A better reference would help more than further sites.',
  conductivity: 'The ground’s conductivity is the largest error. Nearer sites depend on it less.',
  coastline: 'The coastline is the largest error. Type the stretches of sea from a good map.',
  position: 'The transmitter’s position is the largest error. Give it more exactly.',
  scatter: 'Site scatter is the largest error, so more sites will narrow the interval.',
};

export function nextAdvice({ station, points, answer }: Facts): Remark[] {
  const used = points.filter(isUsed);
  const [nearestKm = 0, farthestKm = 0] = extent(used, ({ result }) => result.input.distanceKm);
  const missing = ENOUGH_SITES - answer.siteCount;
  const largest = greatest(answer.budget, ({ standardDb }) => standardDb)?.id ?? 'scatter';
  return remarksOf({
    'more-sites': missing > 0 && `Add at least ${countOf(missing, 'more site')}: five to ten make a sound survey.`,
    ...otherSide(
      used.flatMap(({ bearingDeg }) => bearingDeg ?? []),
      station,
    ),
    'wider-distances':
      answer.siteCount > 1 &&
      farthestKm < GOOD_DISTANCE_RATIO * nearestKm &&
      `The sites are all at much the same distance. Spread them over ${goodRange(station.frequencyHz)} to test the ground.`,
    'measure-nulls':
      used.some(({ nullVerdict }) => nullVerdict === null) && 'Turn the loop at each site, and log the null’s depth.',
    'largest-error': (missing <= 0 || !['scatter', 'calibration'].includes(largest)) && (TO_SHRINK[largest] ?? false),
  });
}
