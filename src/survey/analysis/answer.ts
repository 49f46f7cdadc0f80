// The ERP: the posterior's median and interval, and beside them each model's plain mean.
import { deviation, mean } from 'd3-array';
import { dbToPower } from '../../common/decibels';
import type { Model } from '../../propagation/ground-wave';
import { type RadiatedPower, radiatedPower, WATTS_PER_ERP_WATT } from '../../propagation/power';
import type { Station } from '../model';
import { type BudgetLine, posteriorErrors, sharedErrors } from './budget';
import { erpDbw } from './point';
import { conductivityQuantile, erpMixture, type Posterior } from './posterior';
import { meanAtSpot, type Spot } from './spots';
import { mixtureQuantile } from './statistics';

/** What the sites give by P.368 at one conductivity, and the stated permittivity. */
export interface GroundCase {
  /** The chance that the true conductivity is lower. */
  percentile: number;
  conductivityMsPerM: number;
  erpW: number;
  scatterDb: number | null;
}

/** From the posterior, and so the same whichever model is chosen. */
export interface Estimate {
  /** The median. */
  bestErpW: number;
  /** The 95 % interval: the truth is as likely to lie under it as over it. */
  erpLowW: number;
  erpHighW: number;
  /** Half the interval's width. It may reach farther on one side than on the other. */
  uncertaintyDb: number;
  /** The transmitter power that all these figures are for; null if it is not known. */
  txPowerW: number | null;
  /** Separate spots. A spot that was visited again counts once. */
  siteCount: number;
  budget: BudgetLine[];
  /** The budget's root sum of squares. */
  standardDb: number;
  /** `uncertaintyDb` over `standardDb`. */
  coverageFactor: number;
  groundCases: GroundCase[];
}

/** `erpW`, `eirpW` and `emrpW` are the sites' mean in dB, by `model` over the ground as stated. */
export interface Answer extends Estimate, RadiatedPower {
  model: Model;
  /** The sites' standard deviation by `model`; null for one site. */
  scatterDb: number | null;
  /** EMRP over transmitter power: by `model`, at the median, and the 95 % interval. Null without a transmitter power. */
  efficiency: { percent: number; bestPercent: number; lowPercent: number; highPercent: number } | null;
}

const CASE_PERCENTILES = [2.5, 16, 50, 84, 97.5];

function groundCase(posterior: Posterior, percentile: number): GroundCase {
  const { siteCount } = posterior;
  const ground = posterior.groundAt(conductivityQuantile(posterior, percentile / 100));
  const { meanDbw, sumOfSquares } = posterior.trial(ground);
  const scatterDb = siteCount > 1 ? Math.sqrt(sumOfSquares / (siteCount - 1)) : null;
  return { percentile, conductivityMsPerM: ground.conductivityMsPerM, erpW: dbToPower(meanDbw), scatterDb };
}

const rootSumOfSquares = (lines: BudgetLine[]): number => Math.hypot(...lines.map(({ standardDb }) => standardDb));

export function estimateFrom(posterior: Posterior, spots: Spot[], station: Station, txPowerW: number | null): Estimate {
  const shared = sharedErrors(spots, station);
  const mixture = erpMixture(posterior, rootSumOfSquares(shared));
  const [lowDbw, bestDbw, highDbw] = [0.025, 0.5, 0.975].map((share) => mixtureQuantile(mixture, share));
  const uncertaintyDb = (highDbw - lowDbw) / 2;

  const groundCases = CASE_PERCENTILES.map((percentile) => groundCase(posterior, percentile));
  const budget = [...shared, ...posteriorErrors(posterior, groundCases, station)];
  const standardDb = rootSumOfSquares(budget);
  return {
    bestErpW: dbToPower(bestDbw),
    erpLowW: dbToPower(lowDbw),
    erpHighW: dbToPower(highDbw),
    uncertaintyDb,
    txPowerW,
    siteCount: spots.length,
    budget,
    standardDb,
    coverageFactor: uncertaintyDb / standardDb,
    groundCases,
  };
}

export function answerFrom(estimate: Estimate, spots: Spot[], model: Model): Answer {
  const { bestErpW, erpLowW, erpHighW, txPowerW } = estimate;
  const levelsDbw = spots.map((spot) => meanAtSpot(spot, (point) => erpDbw(point, model)));
  const erpW = dbToPower(mean(levelsDbw) ?? NaN);
  const [percent, bestPercent, lowPercent, highPercent] = [erpW, bestErpW, erpLowW, erpHighW].map(
    (watts) => (100 * watts * WATTS_PER_ERP_WATT.emrp) / (txPowerW ?? NaN),
  );
  return {
    ...estimate,
    model,
    ...radiatedPower(erpW),
    scatterDb: deviation(levelsDbw) ?? null,
    efficiency: txPowerW === null ? null : { percent, bestPercent, lowPercent, highPercent },
  };
}
