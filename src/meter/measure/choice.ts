import { dbToPower } from '../../common/decibels';
import { DEFAULT_SEARCH_HZ } from '../../common/reading';

export interface Contender {
  frequencyHz: number;
  energy: number;
  prominence: number;
  likelyCarrier: boolean;
  /** Found only once the search was widened from an empty part of a band to the whole recording. */
  outsideBands: boolean;
}

/** A signal further below the strongest than this is more likely a spur than what was asked for. */
const FAINTEST_SHARE = dbToPower(-30);

/** A likely carrier is passed over for a less likely one with this many times its energy and its prominence. */
const [DWARFING_ENERGY, DWARFING_PROMINENCE] = [100, 30];

const dwarfs = (a: Contender, b: Contender): boolean =>
  !a.likelyCarrier &&
  a.outsideBands === b.outsideBands &&
  a.energy > DWARFING_ENERGY * b.energy &&
  a.prominence > DWARFING_PROMINENCE * b.prominence;

/** A likely carrier comes before anything else, and then one in a band before one outside. */
const rankOf = ({ likelyCarrier, outsideBands }: Contender): number => (likelyCarrier ? 0 : 2) + (outsideBands ? 1 : 0);

/** The energy of what may be no carrier is mostly that of the noise under it. */
const weightOf = ({ likelyCarrier, energy, prominence }: Contender): number => (likelyCarrier ? energy : prominence);

/** Of the best rank: the signal nearest the asked frequency, or with none asked, the strongest. */
export function choose<Signal extends Contender>(signals: Signal[], askedHz: number | undefined): Signal | undefined {
  const [best, ...rest] = signals
    .filter((signal) => !signals.some((other) => dwarfs(other, signal)))
    .sort((a, b) => rankOf(a) - rankOf(b) || weightOf(b) - weightOf(a));
  if (!best || askedHz === undefined) return best;
  const distanceHz = ({ frequencyHz }: Signal): number => Math.abs(frequencyHz - askedHz);
  // A signal of lower rank counts too if it is right where the user said.
  const isEligible = (signal: Signal): boolean =>
    rankOf(signal) === rankOf(best) || distanceHz(signal) <= DEFAULT_SEARCH_HZ;
  return rest
    .filter((signal) => isEligible(signal) && signal.energy >= FAINTEST_SHARE * best.energy)
    .reduce((nearest, signal) => (distanceHz(signal) < distanceHz(nearest) ? signal : nearest), best);
}
