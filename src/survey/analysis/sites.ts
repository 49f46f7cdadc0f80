// Every site, judged on its own and then beside the others.
import { least, median, sort } from 'd3-array';
import type { Model } from '../../propagation/ground-wave';
import { isSimulated } from '../level';
import type { Survey } from '../model';
import { answerPowerW } from '../transmitter';
import { type Finding, finding, gravestFirst } from './findings';
import { erpDbw, isUsed, judgeSite, type Point, type WorkedPoint } from './point';
import { groupBySpot } from './spots';

/** Three times the scatter of clean sites. */
const OUTLIER_DB = 3;
/** Turns a median absolute deviation into a normal standard deviation. */
const MAD_TO_SIGMA = 1.4826;
/** A slipped decimal point is 20 dB, less whatever the sites scatter by. No spoiled site comes near it. */
const IMPLAUSIBLE_DB = 15;

type Judge = (point: WorkedPoint) => Finding | null;

/** By the median, which the outlier itself cannot drag along. */
function outlierAmong(used: WorkedPoint[], model: Model): Judge {
  if (used.length < 3) return () => null;
  const levelsDbw = used.map((point) => erpDbw(point, model));
  const middleDbw = median(levelsDbw) ?? NaN;
  const sigmaDb = MAD_TO_SIGMA * (median(levelsDbw, (dbw) => Math.abs(dbw - middleDbw)) ?? NaN);
  const toleratedDb = Math.max(OUTLIER_DB, 3 * sigmaDb);
  return (point) => (Math.abs(erpDbw(point, model) - middleDbw) > toleratedDb ? finding('outlier') : null);
}

/** Against both middle sites of an even number, so that where half disagree with half, all are doubted. */
function implausibleAmong(used: WorkedPoint[]): Judge {
  const levelsDbw = sort(used.map((point) => erpDbw(point, 'p368')));
  const [lowerDbw, upperDbw] = [Math.floor, Math.ceil].map((round) => levelsDbw[round((used.length - 1) / 2)]);
  return (point) => {
    const dbw = erpDbw(point, 'p368');
    const [aboveDb, belowDb] = [dbw - lowerDbw, upperDbw - dbw];
    if (Math.max(aboveDb, belowDb) < IMPLAUSIBLE_DB) return null;
    const gap = aboveDb > belowDb ? `${aboveDb.toFixed(0)} dB above` : `${belowDb.toFixed(0)} dB below`;
    return finding('implausible', `This reading is ${gap} the others. Check the level, its unit and the place.`);
  };
}

/** Such sites are only marked: the user decides. */
function markStrays(points: Point[], model: Model): Point[] {
  const used = points.filter(isUsed);
  const [implausible, outlier] = [implausibleAmong(used), outlierAmong(used, model)];
  return points.map((point) => {
    if (!isUsed(point) || point.findings.some(({ flag }) => flag === 'implausible')) return point;
    const found = implausible(point) ?? outlier(point);
    return found ? { ...point, findings: gravestFirst([...point.findings, found]) } : point;
  });
}

const hasClearNull = ({ nullVerdict }: Point): boolean => nullVerdict !== null && nullVerdict !== 'unclear';

/** For each reading with no clear null of its own, the one with the worst null at the same spot. */
function nullLenders(points: Point[]): Map<Point, Point> {
  const lenders = new Map<Point, Point>();
  for (const simulated of [false, true]) {
    for (const spot of groupBySpot(points.filter(({ level }) => isSimulated(level) === simulated))) {
      const lender = least(spot.filter(hasClearNull), ({ site }) => site.nullDepth?.depthDb);
      const borrowers = spot.filter((point) => point.level && !hasClearNull(point));
      if (lender) for (const point of borrowers) lenders.set(point, lender);
    }
  }
  return lenders;
}

/** One point for each site, in the survey's order. */
export function judgeSites(survey: Survey): Point[] {
  const anyReal = survey.sites.some(({ level, overrule }) => level && !isSimulated(level) && overrule !== 'leave-out');
  const context = { anyReal, answerPowerW: answerPowerW(survey) };
  const alone = survey.sites.map((site, index) => judgeSite(site, index + 1, survey, context));
  const lenders = nullLenders(alone);
  const points = alone.map((point) => {
    const nullFrom = lenders.get(point);
    return nullFrom ? judgeSite(point.site, point.number, survey, { ...context, nullFrom }) : point;
  });
  return markStrays(points, survey.model);
}
