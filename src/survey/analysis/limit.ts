import { dbToPower, powerToDb } from '../../common/decibels';
import { formatPower, roundToDigits } from '../../common/format';
import type { Model } from '../../propagation/ground-wave';
import { WATTS_PER_ERP_WATT } from '../../propagation/power';
import { describeLimit, formatSetPower, limitCaution, transmitterCapW } from '../limits';
import type { PowerLimit } from '../model';
import type { Estimate } from './answer';
import type { Remark } from './remarks';

type Verdict = 'under' | 'over' | 'too-close';

export interface LimitCheck {
  limit: PowerLimit;
  /** The most that the transmitter itself may put out; null if the limit has no such cap. */
  transmitterCapW: number | null;
  /** Under or over only if the whole 95 % interval is; over also above the cap. Null while an input is in doubt. */
  verdict: Verdict | null;
  /** The model by which the verdict goes. */
  model: Model;
  /** The best estimate and its interval, in the limit's own quantity. */
  powerW: number;
  lowW: number;
  highW: number;
  /** From the top of the interval up to the limit; negative where it lies above. */
  marginDb: number;
  /**
   * The transmitter power that puts the whole interval under the limit, rounded down, and at most the cap.
   * Null if today's is unknown, or there is no verdict.
   */
  safeTransmitterPowerW: number | null;
  /** "Under the limit of 1 W EIRP" */
  headline: string;
  /** The figures behind it and what to do, in whole sentences. */
  detail: string;
  /** How far the limit itself can be trusted, in whole sentences. */
  caution: string;
}

const VERDICT_WORDS = { under: 'Under', over: 'Over', 'too-close': 'Too close to tell against' };

/** Down to two significant digits, so that the figure shown is itself safe. */
function roundDown(value: number): number {
  const step = 10 ** (Math.floor(Math.log10(value)) - 1);
  return roundToDigits(Math.floor(value / step) * step, 2);
}

function whatToDo(marginDb: number, safeW: number | null, capW: number | null): string {
  const cap = capW === null ? '' : ` The transmitter itself may not exceed ${formatSetPower(capW)} PEP.`;
  if (safeW !== null) return `A transmitter power of up to ${formatPower(safeW, 2)} would be safely under.${cap}`;
  const unchecked = cap && `${cap} Give its power to have that checked.`;
  if (marginDb >= 0) return `There is ${(Math.floor(marginDb * 10) / 10).toFixed(1)} dB to spare.${unchecked}`;
  return `To be safely under, cut the transmitter’s power to ${roundDown(100 * dbToPower(marginDb))} % of what it was.${unchecked}`;
}

/** Judges by the posterior's interval, so that the choice of model cannot put a station under its limit. */
export function checkLimit(limit: PowerLimit, estimate: Estimate, frequencyHz: number, doubts: Remark[]): LimitCheck {
  const { bestErpW, erpLowW, erpHighW, txPowerW } = estimate;
  const [powerW, lowW, highW] = [bestErpW, erpLowW, erpHighW].map((erpW) => erpW * WATTS_PER_ERP_WATT[limit.quantity]);
  const capW = transmitterCapW(limit, frequencyHz);
  const marginDb = powerToDb(limit.watts / highW);
  const caution = limitCaution(limit, frequencyHz);
  const facts = { limit, transmitterCapW: capW, model: 'p368' as const, powerW, lowW, highW, marginDb, caution };
  if (doubts.length > 0) {
    return {
      ...facts,
      verdict: null,
      safeTransmitterPowerW: null,
      headline: `No verdict on the limit of ${describeLimit(limit)}`,
      detail: doubts.map(({ text }) => text).join(' '),
    };
  }

  const radiated = highW <= limit.watts ? 'under' : lowW > limit.watts ? 'over' : 'too-close';
  const overCap = txPowerW !== null && capW !== null && txPowerW > capW;
  const safeW = txPowerW && Math.min(roundDown((txPowerW * limit.watts) / highW), capW ?? Infinity);
  const figures = `${formatPower(powerW)} ${limit.quantity.toUpperCase()} (${formatPower(lowW)} to ${formatPower(highW)})`;
  const from = txPowerW === null ? '' : `, from a transmitter of ${formatSetPower(txPowerW)}`;
  return {
    ...facts,
    verdict: overCap ? 'over' : radiated,
    safeTransmitterPowerW: safeW,
    headline:
      overCap && radiated !== 'over'
        ? `Over the limit of ${formatSetPower(capW)} from the transmitter`
        : `${VERDICT_WORDS[radiated]} the limit of ${describeLimit(limit)}`,
    detail: `The best estimate is ${figures}${from}. ${whatToDo(marginDb, safeW, capW)}`,
  };
}
