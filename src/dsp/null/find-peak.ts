import { dbToPower, powerToDb } from '../../common/decibels';
import { type Extreme, fitExtreme, LEAST_FITTED } from './extreme';
import { FIT_STEPS, type Null } from './find-null';
import { around, isPassed, type Landmark, shifted, surelyAbove } from './landmarks';

/** A fit reaches at least this far down from the peak, which is 12° on each side. */
const FIT_FALL = dbToPower(-0.2);
/** The filters, and the turn's not being a parabola, add this to the peak's ±. */
const METHOD_DB = 0.03;
/** Humps within this ratio of each other, and their errors, are the same peak. */
const SAME_RATIO = dbToPower(0.05);
/** The highest level may be the crest of a beat: √2 times its rms, twice that in power, and with its slow part unseen. */
const RIPPLE_CREST = 6;
/** A smaller fall than this, beyond the noise, may be the tremor of a hand at rest. */
const CLEAR_FALL = dbToPower(0.12);
/** The top of a turn that starts or ends on it may fall short of its vertex by this share of the way from the null: 20°. */
const MOST_SHORTFALL = 0.12;
/** Two passes through the null that are closer in time are one swing of a hunt, unless both went the same way. */
const SHORTEST_HALF_TURN_S = 12;
/** A hunt's swings reach at most this share of the way from null to peak, in power: 50° on each side. */
const WIDEST_SWING = 0.6;
/** A start from rest may itself be the end of a swing, so then they must be smaller: 42°. */
const WIDEST_SWING_FROM_REST = 0.45;

export interface Peak {
  power: number;
  /** The loop was on it, by all signs. */
  reached: boolean;
  /** Null unless the loop went through it, or came to it on both sides of the null. */
  uncertaintyDb: number | null;
}

export const highest = (humps: readonly Landmark[]): Landmark =>
  humps.reduce((best, hump) => (surelyAbove(hump.level) > surelyAbove(best.level) ? hump : best));

export function fitHump(hump: Landmark): Extreme {
  const { power, noise } = hump.level;
  return fitExtreme(around(hump, Math.min(FIT_FALL * power, shifted(power, noise, -FIT_STEPS)), 2), 'peak');
}

/** The end of a swing makes a hump just as the peak does. It lies between two passes that went opposite ways. */
function kindOf({ level: { timeS } }: Landmark, { visits }: Null): 'swing' | 'unsure' | 'free' {
  const before = visits.findLast((dip) => dip.timeS < timeS);
  const after = visits.find((dip) => dip.timeS > timeS);
  if (!before || !after || (before.crossing && before.crossing === after.crossing)) return 'free';
  if (after.timeS - before.timeS < SHORTEST_HALF_TURN_S) return 'swing';
  return before.crossing && after.crossing ? 'unsure' : 'free';
}

const lobeOf = ({ level }: Landmark, { visits }: Null): number =>
  visits.filter(({ timeS }) => timeS < level.timeS).length;

/** The loop's two lobes are alike. If their peaks are not, the signal faded or beat with another. */
function mismatch(humps: readonly Landmark[], bottom: Null, best: Extreme): number {
  const lobes = [...new Set(humps.map((hump) => lobeOf(hump, bottom)))];
  const tops = lobes.map((lobe) => highest(humps.filter((hump) => lobeOf(hump, bottom) === lobe)));
  const passed = tops.filter((hump) => isPassed(hump) && kindOf(hump, bottom) === 'free').map(fitHump);
  return Math.max(0, ...passed.map(({ power, error }) => best.power - power - 2 * Math.hypot(error, best.error)));
}

/** `ripple` is the rms share of the carrier's amplitude that nothing explains. */
export function findPeak(humps: readonly Landmark[], bottom: Null, ripple: number): Peak {
  const top = highest(humps);
  const best = fitHump(top);
  const height = (hump: Landmark): number => (hump.level.power - bottom.power) / (best.power - bottom.power);
  const rivals = humps.filter((hump) => height(hump) > (isPassed(top) ? WIDEST_SWING : WIDEST_SWING_FROM_REST));
  if (rivals.some((hump) => kindOf(hump, bottom) === 'swing')) {
    return { power: best.power, reached: false, uncertaintyDb: null };
  }

  const asHigh = rivals
    .map((hump) => ({ hump, ...fitHump(hump) }))
    .filter(({ power, error }) => SAME_RATIO * power + 3 * Math.hypot(error, best.error) >= best.power);
  // What a curve adds within a pause is only half believed.
  const found = ({ power, error, seenPower }: Extreme, shortfall = 0): Peak => {
    const doubts = [(power - seenPower) / 2, shortfall, mismatch(rivals, bottom, best), RIPPLE_CREST * ripple * power];
    const spread = Math.hypot(2 * error, ...doubts);
    return { power, reached: true, uncertaintyDb: Math.hypot(powerToDb(1 + spread / power), METHOD_DB) };
  };
  const surest = <Fit extends Extreme>(fits: Fit[]): Fit => fits.reduce((a, b) => (b.error < a.error ? b : a));
  const free = asHigh.filter(({ hump }) => kindOf(hump, bottom) === 'free');
  const through = free.filter(({ hump }) => isPassed(hump, CLEAR_FALL));
  if (through.length > 0) return found(surest(through));

  // A peak at the very start or end counts too, if the level leaves it as gently as it would leave a true one.
  const shortfallOf = (hump: Landmark): number => {
    const shoulder = around(hump, best.power - (best.power - bottom.power) / 4);
    const { power, vertexPower } = fitExtreme(shoulder, 'peak');
    return shoulder.length >= LEAST_FITTED ? vertexPower - power : Infinity;
  };
  const gentle = ({ hump }: { hump: Landmark }): boolean =>
    shortfallOf(hump) <= MOST_SHORTFALL * (best.power - bottom.power);
  // A loop at rest may be anywhere, but hardly at the same level on both sides of its null, unless that is the peak.
  const ends = free.filter(gentle);
  if (new Set(ends.map(({ hump }) => lobeOf(hump, bottom))).size > 1) {
    const end = surest(ends);
    return found(end, 2 * shortfallOf(end.hump));
  }
  // The test is started on the peak, but may be ended anywhere.
  const reached = asHigh.some((fit) => gentle(fit) && lobeOf(fit.hump, bottom) === 0);
  return { power: best.power, reached, uncertaintyDb: null };
}
