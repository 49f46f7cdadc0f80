// What the sites say of the conductivity: the posterior, without the weight that it gives to the stated value.
import { greatest } from 'd3-array';
import { formatSignificant } from '../../common/format';
import { centreOf, type Cell, type Posterior } from './posterior';

export interface ConductivityFit {
  /** Null where the data cannot decide. */
  conductivityMsPerM: number | null;
  /** The 95 % interval; an end is null where the data set no bound. */
  lowMsPerM: number | null;
  highMsPerM: number | null;
  /** Whether the station's own conductivity fits the sites. */
  agrees: boolean;
  /** In whole sentences. */
  summary: string;
}

const MIN_SITES = 3;
/** Half the 95 % point of χ² with one degree of freedom. */
const LOG_LIKELIHOOD_DROP = 1.92;
/** An interval wider than this spans three of the named ground types, and decides nothing. */
const WIDEST_USEFUL_RATIO = 10;

function summarise({ conductivityMsPerM, lowMsPerM, highMsPerM }: Omit<ConductivityFit, 'summary'>): string {
  const [best, low, high] = [conductivityMsPerM, lowMsPerM, highMsPerM].map((x) => x && formatSignificant(x, 2));
  if (best) return `The sites fit a conductivity of ${best} mS/m (${low} to ${high} at 95 %).`;
  const span =
    low && high ? ` from ${low} to ${high} mS/m` : low ? ` above ${low} mS/m` : high && ` below ${high} mS/m`;
  return `The data cannot decide the conductivity: ${span ? `any value${span} may fit` : 'they set no bound'}.`;
}

export function fitConductivity(posterior: Posterior | null): ConductivityFit {
  if (!posterior || posterior.siteCount < MIN_SITES) {
    const summary = `The data cannot decide the conductivity: a fit needs at least ${MIN_SITES} sites.`;
    return { conductivityMsPerM: null, lowMsPerM: null, highMsPerM: null, agrees: true, summary };
  }
  const { cells, groundAt } = posterior;
  const best = greatest(cells, ({ logLikelihood }) => logLikelihood) ?? cells[0];
  const fits = ({ logLikelihood }: Cell): boolean => logLikelihood >= best.logLikelihood - LOG_LIKELIHOOD_DROP;
  const valueOf = (cell?: Cell): number | null => (cell ? groundAt(centreOf(cell)).conductivityMsPerM : null);

  // The interval ends at the first cells that do not fit, so the grid never makes it too narrow.
  const lowMsPerM = valueOf(cells[cells.findIndex(fits) - 1]);
  const highMsPerM = valueOf(cells[cells.findLastIndex(fits) + 1]);
  const decided = lowMsPerM !== null && highMsPerM !== null && highMsPerM / lowMsPerM <= WIDEST_USEFUL_RATIO;
  const stated = groundAt(0).conductivityMsPerM;
  const agrees = stated >= (lowMsPerM ?? 0) && stated <= (highMsPerM ?? Infinity);
  const fit = { conductivityMsPerM: decided ? valueOf(best) : null, lowMsPerM, highMsPerM, agrees };
  return { ...fit, summary: summarise(fit) };
}
