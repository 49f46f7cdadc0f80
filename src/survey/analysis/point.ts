// One site, worked out and judged on its own.
import { dbToAmplitude, powerToDb } from '../../common/decibels';
import { InputError } from '../../common/errors';
import { formatFrequency } from '../../common/format';
import { judgeNull, type NullVerdict } from '../../common/null-result';
import { DEFAULT_SEARCH_HZ } from '../../common/reading';
import { type ErpEstimate, type ErpInput, estimateErp } from '../../propagation/erp';
import type { Model } from '../../propagation/ground-wave';
import { bestPossibleNullDb } from '../../propagation/near-field';
import { type WorkingStep, workingSteps } from '../../propagation/working';
import { groundOf, pathSegments } from '../ground';
import { asTypedLevel, fieldOf, type SiteField, type TypedLevel } from '../level';
import type { Site, Station, Survey } from '../model';
import { powerDoubt } from '../plausible';
import { isSameBand } from '../transmitter';
import { type Finding, finding, gravestFirst, isKnownFlag, isLevelFlag } from './findings';
import { type JudgedPlace, judgePlace } from './place';

/** More than a WSPR sub-band is wide, and well short of the 1 kHz from 2200 m to DCF39. */
const WRONG_FREQUENCY_HZ = 250;

export interface Point extends SiteField {
  site: Site;
  /** Its place in the survey, from 1. Tables and plots show it. */
  number: number;
  /** With its calibration applied. */
  level: TypedLevel | null;
  distanceKm: number | null;
  bearingDeg: number | null;
  /** The transmitter's power when the reading was taken; null if it is not known. */
  txPowerW: number | null;
  /** What brings the reading to the transmitter power that the answer is for. */
  scaleDb: number;
  /** Of its own null, or else of the worst at the same spot. */
  nullVerdict: NullVerdict | null;
  /** Infinity unless the site is close to a transmitting loop and off its plane. */
  bestPossibleNullDb: number;
  /** The site's own ERP, and all that went into it; null where a finding blocks it. */
  result: { input: ErpInput; estimate: ErpEstimate } | null;
  /** Gravest first. */
  findings: Finding[];
  /** Whether it counts toward the answer. Any point with a result can be overruled either way. */
  used: boolean;
}

export interface WorkedPoint extends Point {
  result: NonNullable<Point['result']>;
}

export const isWorked = (point: Point): point is WorkedPoint => point.result !== null;
export const isUsed = (point: Point): point is WorkedPoint => point.used;

/** A point's ERP at the transmitter power that the answer is for. */
export function erpDbw({ result: { estimate }, scaleDb }: WorkedPoint, model: Model): number {
  return powerToDb(estimate.model === model ? estimate.erpW : estimate.otherModelErpW) + scaleDb;
}

/** What a point's field is multiplied by to bring it to that power. */
export const fieldScale = ({ scaleDb }: Point): number => dbToAmplitude(scaleDb);

/** The calibration failed a re-check before this reading, or after it. */
export const mayHaveDrifted = ({ findings }: Point): boolean =>
  findings.some(({ flag }) => flag === 'recheck-failed' || flag === 'later-recheck-failed');

/** Each step from a point's level to its ERP; none if it has no ERP. */
export const stepsOf = ({ result, receiver }: Point): WorkingStep[] =>
  result ? workingSteps(result.input, receiver) : [];

const blocks = ({ effect }: Finding): boolean => effect === 'blocks';

function frequencyFindings(heardHz: number | undefined, stationHz: number): Finding[] {
  if (heardHz === undefined || Math.abs(heardHz - stationHz) <= DEFAULT_SEARCH_HZ) return [];
  const flag = Math.abs(heardHz - stationHz) > WRONG_FREQUENCY_HZ ? 'wrong-frequency' : 'frequency-differs';
  const fact = `The carrier was on ${formatFrequency(heardHz)}, and the station is on ${formatFrequency(stationHz)}.`;
  return [finding(flag, `${fact} Make sure that it was the station’s own.`)];
}

function levelFindings(level: TypedLevel, fieldUvPerM: number | null, survey: Survey, anyReal: boolean): Finding[] {
  const findings = [...new Set(level.flags)].filter(isLevelFlag).map((flag) => finding(flag));
  const unknown = level.flags?.filter((word) => !isKnownFlag(word)) ?? [];
  if (unknown.length > 0) {
    findings.push(
      finding('unknown-flag', `The reading is marked “${unknown.join('”, “')}”, which this lfmeter does not know.`),
    );
  }
  if (level.kind === 'none' && !findings.some(blocks)) findings.push(finding('no-carrier'));
  if (level.kind === 'dbm' && fieldUvPerM === null) findings.push(finding('no-antenna-factor'));
  if (level.simulated) findings.push(finding(anyReal ? 'simulated-among-real' : 'simulated'));
  if (!survey.station.ground) findings.push(finding('no-ground'));
  return [...findings, ...frequencyFindings(level.frequencyHz, survey.station.frequencyHz)];
}

function bandFindings({ frequencyHz }: Site, station: Station): Finding[] {
  if (frequencyHz === undefined || isSameBand(frequencyHz, station.frequencyHz)) return [];
  const fact = `This was read on ${formatFrequency(frequencyHz)}, and the station is on ${formatFrequency(station.frequencyHz)}.`;
  return [finding('other-band', `${fact} Each band needs a survey of its own.`)];
}

function nullFindings(verdict: NullVerdict | null, { nullDepth }: Site, nullFrom?: Point): Finding[] {
  if (verdict === 'good') return [];
  if (!verdict) return [finding('no-null')];
  const found = finding(`${verdict}-null`);
  if (nullFrom) return [{ ...found, advice: `Site ${nullFrom.number} found it at this same spot. ${found.advice}` }];
  return [{ ...found, advice: nullDepth?.unclear || found.advice }];
}

/** The site's ERP. Where the models refuse it, their reason joins the findings. */
function workOut(
  { distanceKm, bearingDeg, findings }: JudgedPlace,
  fieldUvPerM: number | null,
  site: Site,
  { station, model }: Survey,
): Point['result'] {
  if (findings.some(blocks) || fieldUvPerM === null || distanceKm === null || !station.ground) return null;
  const { frequencyHz, loopAxisDeg } = station;
  const ground = groundOf(station.ground);
  const segments = pathSegments(site.segments);
  const input = { fieldUvPerM, distanceKm, bearingDeg, frequencyHz, loopAxisDeg, ground, segments, model };
  try {
    const estimate = estimateErp(input);
    if (estimate.flags.includes('models-differ')) findings.push(finding('models-differ'));
    return { input, estimate };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    findings.push(finding('refused', error.message));
    return null;
  }
}

/** What the rest of the survey has to do with a site. */
interface Context {
  /** The survey holds real readings, beside which a simulated one must not count. */
  anyReal?: boolean;
  answerPowerW?: number | null;
  /** Another reading at the same spot, whose null stands for this one's. */
  nullFrom?: Point;
}

export function judgeSite(site: Site, number: number, today: Survey, context: Context = {}): Point {
  const { anyReal = false, answerPowerW, nullFrom } = context;
  const { nullDepth, overrule, frequencyHz = today.station.frequencyHz } = site;
  const survey = { ...today, station: { ...today.station, frequencyHz } };
  const txPowerW = site.txPowerW ?? today.station.transmitterPowerW;

  const place = judgePlace(site.place, survey.station);
  const { distanceKm, bearingDeg, findings } = place;
  const level = site.level && asTypedLevel(site.level, survey);
  const { fieldUvPerM, receiver } = fieldOf(level, survey);
  findings.push(...(level ? levelFindings(level, fieldUvPerM, survey, anyReal) : [finding('planned')]));
  findings.push(...bandFindings(site, today.station));

  const { loopAxisDeg } = survey.station;
  const bestDb = bestPossibleNullDb({ distanceKm: distanceKm ?? Infinity, bearingDeg, frequencyHz, loopAxisDeg });
  const ownVerdict = nullDepth && (nullDepth.unclear === undefined ? judgeNull(nullDepth, bestDb) : 'unclear');
  const nullVerdict = nullFrom?.nullVerdict ?? ownVerdict;
  if (level && level.kind !== 'none') findings.push(...nullFindings(nullVerdict, site, nullFrom));

  const result = workOut(place, fieldUvPerM, site, survey);
  const doubt = result && powerDoubt(result.estimate, frequencyHz, txPowerW);
  if (doubt) findings.push(finding('implausible', doubt));
  const spoiled = findings.some(({ effect }) => effect === 'leaves-out');
  const used = result !== null && (overrule ? overrule === 'use' : !spoiled);
  if (overrule === 'leave-out') findings.push(finding('left-out'));
  if (used && spoiled) findings.push(finding('overruled'));
  return {
    site,
    number,
    level,
    fieldUvPerM,
    receiver,
    distanceKm,
    bearingDeg,
    txPowerW,
    scaleDb: answerPowerW && txPowerW ? powerToDb(answerPowerW / txPowerW) : 0,
    nullVerdict,
    bestPossibleNullDb: bestDb,
    result,
    findings: gravestFirst(findings),
    used,
  };
}
