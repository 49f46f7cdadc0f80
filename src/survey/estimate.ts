// What the antenna's size and current lead one to expect, and how that stands to a limit and to a survey.
import { dbToPower, powerToDb } from '../common/decibels';
import { InputError } from '../common/errors';
import { formatFixed, formatPower, formatSigned } from '../common/format';
import {
  type AntennaEstimate,
  type AntennaSize,
  estimateFromAntenna,
  PUBLISHED_SPREAD_DB,
} from '../propagation/antenna';
import { WATTS_PER_ERP_WATT } from '../propagation/power';
import type { SurveyAnalysis } from './analysis/analyse';
import { describeLimit, formatSetPower, limitCaution, transmitterCapW } from './limits';
import type { PowerLimit, Station } from './model';

const { low, high } = PUBLISHED_SPREAD_DB;

export const spreadInWords = ({ kind }: AntennaSize): string =>
  `Published measurements on 2200 m lie from ${-low} dB below such an estimate to ${high} dB above it.${kind === 'loop' ? ' None of them is of a loop.' : ''}`;

/** Where a measurement would lie, by that spread. */
export const likelyW = (watts: number): [low: number, high: number] => [
  watts * dbToPower(low),
  watts * dbToPower(high),
];

/** At this transmitter power. Null if the station's antenna is not described, or is no longer of that kind. */
export function stationEstimate(
  { antenna, frequencyHz, loopAxisDeg }: Station,
  txPowerW: number | null,
): AntennaEstimate | null {
  if (!antenna || (antenna.size.kind === 'loop') !== (loopAxisDeg !== null)) return null;
  const { size, feed } = antenna;
  if (feed.kind === 'resistance')
    return estimateFromAntenna({ frequencyHz, size, txPowerW, resistanceOhm: feed.resistanceOhm });
  const scale = txPowerW && feed.atPowerW ? Math.sqrt(txPowerW / feed.atPowerW) : 1;
  return estimateFromAntenna({ frequencyHz, size, txPowerW, currentA: feed.currentA * scale });
}

export interface EstimateLimitCheck {
  limit: PowerLimit;
  transmitterCapW: number | null;
  /** Never `under`, which only a measurement can show: where the whole spread is below the limit, it is null. */
  verdict: 'over' | 'too-close' | null;
  /** The estimate and its spread, in the limit's own quantity. */
  powerW: number;
  lowW: number;
  highW: number;
  headline: string;
  detail: string;
  caution: string;
}

export function checkEstimate(
  limit: PowerLimit,
  { erpW }: AntennaEstimate,
  frequencyHz: number,
  txPowerW: number | null,
): EstimateLimitCheck {
  const powerW = erpW * WATTS_PER_ERP_WATT[limit.quantity];
  const [lowW, highW] = likelyW(powerW);
  const capW = transmitterCapW(limit, frequencyHz);
  const facts = { limit, transmitterCapW: capW, powerW, lowW, highW, caution: limitCaution(limit, frequencyHz) };
  if (capW !== null && txPowerW !== null && txPowerW > capW) {
    const headline = `Over the limit of ${formatSetPower(capW)} from the transmitter`;
    return { ...facts, verdict: 'over', headline, detail: 'That holds whatever the antenna radiates.' };
  }
  const marginDb = powerToDb(limit.watts / powerW);
  const verdict = lowW > limit.watts ? 'over' : highW > limit.watts ? 'too-close' : null;
  const opening = verdict === 'over' ? 'Probably over' : verdict ? 'May be over' : 'No verdict on';
  return {
    ...facts,
    verdict,
    headline: `${opening} the limit of ${describeLimit(limit)}`,
    detail: `The estimate is ${formatFixed(Math.abs(marginDb), 1)} dB ${marginDb < 0 ? 'above' : 'below'} it. Only a survey can show that the station is within it.`,
  };
}

export interface Comparison {
  estimatedErpW: number;
  /** Measured minus estimated, and its 95 % interval. Negative is a loss to the surroundings. */
  differenceDb: number;
  lowDb: number;
  highDb: number;
  /** In whole sentences. */
  summary: string;
}

function meaningOf(differenceDb: number, lowDb: number, highDb: number): string {
  if (highDb < 0) {
    const loss = `About ${Math.round(100 * (1 - dbToPower(differenceDb)))} % of the expected power is lost to the surroundings, such as trees and buildings.`;
    return highDb < low
      ? `${loss} That is more than any published loss, so check the antenna’s figures and the calibration too.`
      : loss;
  }
  if (lowDb <= 0) return 'The interval includes 0 dB, so the survey cannot tell whether the surroundings take any.';
  if (lowDb <= high) return 'The surroundings take nothing that shows.';
  return 'That is more than the antenna should give. Check its size, its current and the calibration.';
}

/** Null without both an answer and an estimate. */
export function compareWithEstimate(station: Station, { answer, doubts }: SurveyAnalysis): Comparison | null {
  let estimate: AntennaEstimate | null = null;
  try {
    estimate = answer && stationEstimate(station, answer.txPowerW);
  } catch (error) {
    // The station may have changed since its antenna was described. The survey's own answer still stands.
    if (!(error instanceof InputError)) throw error;
  }
  if (!answer || !estimate) return null;
  const estimatedErpW = estimate.erpW;
  const [differenceDb, lowDb, highDb] = [answer.bestErpW, answer.erpLowW, answer.erpHighW].map((erpW) =>
    powerToDb(erpW / estimatedErpW),
  );
  const figures = `The antenna’s size and current give an estimate of ${formatPower(estimatedErpW, 2)} ERP. Measured against that is ${formatSigned(differenceDb, 1)} dB (${formatSigned(lowDb, 1)} to ${formatSigned(highDb, 1)}).`;
  const meaning =
    doubts.length > 0 ? 'That means little while the survey is in doubt.' : meaningOf(differenceDb, lowDb, highDb);
  return {
    estimatedErpW,
    differenceDb,
    lowDb,
    highDb,
    summary: `${figures} ${meaning}`,
  };
}
