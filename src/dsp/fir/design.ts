import { dot, sum } from '../../common/vectors';
import { kaiser, unitGain } from '../windows';

/** Kaiser's formulas are approximate, most of all for short filters; this much leaves 80 dB in every case. */
const DESIGN_STOP_BAND_DB = 88;
/** The output rate is at least this many bandwidths; the rest is the last filter's transition. */
const OVERSAMPLING = 1.4;
/** Keeps the sums of the byte kernel within 32 bits. */
const MAX_FACTOR = 64;
/** A sharp filter is dear, so it comes last, where the rate is low. */
const LAST_FACTOR = 4;
/** The comb's output rate is at least this many bandwidths, which leaves its aliases 82 dB down. */
const COMB_OVERSAMPLING = 8;
/** Below this there are too few taps for the saving to matter. */
const MIN_COMB_FACTOR = 4;

export interface StageDesign {
  factor: number;
  taps: Float64Array;
}

/** The decimation of each stage. A lone 1 means that the input is only shifted. Bandwidths are in cycles per sample. */
function planFactors(bandwidth: number): number[] {
  const factors: number[] = [];
  let ratio = 1 / (OVERSAMPLING * bandwidth);
  do {
    const wanted = ratio < 3 * LAST_FACTOR ? ratio : ratio / LAST_FACTOR;
    const factor = Math.max(1, Math.min(MAX_FACTOR, Math.floor(wanted)));
    factors.push(factor);
    ratio /= factor;
  } while (ratio >= 2);
  return factors;
}

/**
 * A low-pass filter with unit gain that passes `bandwidth` (both sides) and stops all that decimation by `factor`
 * would fold into it. Kaiser's window method (Oppenheim & Schafer, section 7.5.3).
 */
export function antiAliasTaps(factor: number, bandwidth: number): Float64Array {
  if (factor === 1) return Float64Array.of(1);
  const transition = 1 / factor - bandwidth;
  const half = Math.ceil((DESIGN_STOP_BAND_DB - 7.95) / (14.36 * transition) / 2);
  const taps = kaiser(2 * half + 1, 0.1102 * (DESIGN_STOP_BAND_DB - 8.7)).map((weight, n) => {
    const angle = (Math.PI * (n - half)) / factor;
    return n === half ? weight : (weight * Math.sin(angle)) / angle;
  });
  return unitGain(taps);
}

/** `b` is symmetric. */
function convolve(a: Float64Array, b: Float64Array): Float64Array {
  const padded = new Float64Array(a.length + 2 * (b.length - 1));
  padded.set(a, b.length - 1);
  return new Float64Array(a.length + b.length - 1).map((_, n) => dot(b, padded.subarray(n)));
}

/**
 * Three moving sums in a row, as in a CIC filter, but two of them are tuned aside so that the three zeros spread over
 * each alias band, at Chebyshev's nodes. That takes three taps a sample, where a flat filter takes seven; but the
 * passband droops by up to 0.2 dB.
 */
function combTaps(factor: number, bandwidth: number): Float64Array {
  const asideRad = Math.PI * bandwidth * Math.cos(Math.PI / 6);
  // The two sums that are tuned aside, together.
  const pair = new Float64Array(2 * factor - 1).map((_, n) =>
    Math.sin(asideRad * (factor - Math.abs(n - (factor - 1)))),
  );
  // A zero at each end makes three whole blocks.
  return unitGain(Float64Array.of(0, ...convolve(pair, new Float64Array(factor).fill(1)), 0));
}

/** Five taps at the next stage's rate that undo the droop: 1 + a·u + b·u² with u = sin²(πf), exact at two frequencies. */
function droopCorrection({ taps, factor }: StageDesign, bandwidth: number): Float64Array {
  const [near, edge] = [0.3 * bandwidth, 0.48 * bandwidth].map((f) => {
    const gain = sum(taps.map((tap, n) => tap * Math.cos(2 * Math.PI * f * (n - (taps.length - 1) / 2))));
    const u = Math.sin(Math.PI * f * factor) ** 2;
    return { u, slope: (1 / gain - 1) / u };
  });
  // In a band far narrower than the rate, b would be all rounding error, and is not needed.
  const b = edge.u > 1e-3 ? (edge.slope - near.slope) / (edge.u - near.u) : 0;
  const a = edge.u > 1e-6 ? edge.slope - b * edge.u : 0;
  return Float64Array.of(b / 16, -(a + b) / 4, 1 + a / 2 + (3 * b) / 8, -(a + b) / 4, b / 16);
}

function flatStages(bandwidth: number): StageDesign[] {
  return planFactors(bandwidth).map((factor) => {
    const taps = antiAliasTaps(factor, bandwidth);
    bandwidth *= factor;
    return { factor, taps };
  });
}

/** The filters that bring a band down to a low rate: a cheap comb, where the band is narrow enough, then flat ones. */
export function designStages(bandwidth: number): { comb: StageDesign | null; flat: StageDesign[] } {
  const most = Math.min(MAX_FACTOR, Math.floor(1 / (COMB_OVERSAMPLING * bandwidth)));
  if (most < MIN_COMB_FACTOR) return { comb: null, flat: flatStages(bandwidth) };
  // A little less than the most leaves a whole factor for the rest, and so the lowest rate.
  const ratio = 1 / (OVERSAMPLING * bandwidth);
  const factor = Math.floor(ratio / Math.ceil(ratio / most));
  const comb = { factor, taps: combTaps(factor, bandwidth) };
  const flat = flatStages(bandwidth * factor);
  flat[0].taps = convolve(flat[0].taps, droopCorrection(comb, bandwidth));
  return { comb, flat };
}
