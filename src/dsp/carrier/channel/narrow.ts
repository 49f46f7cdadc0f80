import type { FrequencyRange } from '../../../common/samples';
import { dot } from '../../../common/vectors';
import { antiAliasTaps, type StageDesign } from '../../fir/design';
import { floatStage } from '../../fir/stage';
import type { Band, Stretch } from '../stretch';
import type { Crashes } from './crashes';

/** Room beside the search, for the sidebands of keying and for measuring the noise. */
const MARGIN_HZ = 60;
/** The share of the narrow band that is flat and has no aliases. */
const FLAT_SHARE = 0.76;
/** Puts the filter's half-power point at the band's edge, so that what folds over leaves the noise white. */
const [CUTOFF, TRANSITION] = [1.036, 0.2];
/** A short stretch is kept wider, so that it has this many samples to judge the noise by. */
const MIN_SAMPLES = 140;

const tapsByFactor = new Map<number, Float64Array>();

export function narrowingFor(rateHz: number, { lowHz, highHz }: FrequencyRange, durationS: number): StageDesign {
  const reachHz = Math.max(-lowHz, highHz, MARGIN_HZ / 3) + MARGIN_HZ;
  const factor = Math.max(1, Math.floor(rateHz / Math.max(2 * reachHz, MIN_SAMPLES / durationS)));
  const taps = tapsByFactor.get(factor) ?? antiAliasTaps(Math.max(1, factor / CUTOFF), (CUTOFF - TRANSITION) / factor);
  tapsByFactor.set(factor, taps);
  return { factor, taps };
}

/** The output whose taps begin at the sample `first`, with each sample weighted; and its noise over that of one sample. */
function filterWeighted(
  band: Band,
  crashes: Crashes,
  taps: Float64Array,
  first: number,
): { re: number; im: number; noise: number } {
  const { iq } = band;
  // prettier-ignore
  let re = 0, im = 0, gain = 0, noise = 0, lean = 0;
  for (let k = 0, at = first; k < taps.length; k++, at++) {
    const tap = taps[k] * crashes.weights[at];
    re += tap * iq[2 * at];
    im += tap * iq[2 * at + 1];
    gain += tap;
    lean += tap * k;
    noise += tap * taps[k];
  }
  if (gain <= 0) return { re: 0, im: 0, noise: Infinity };
  // Uneven weights shift the sample in time, which is an error in any signal that is off 0 Hz.
  const errorRad = ((Math.PI * MARGIN_HZ) / band.rateHz) * (lean / gain - (taps.length - 1) / 2);
  return { re: re / gain, im: im / gain, noise: noise / (gain * gain) + crashes.signalToNoise * errorRad * errorRad };
}

/** Filters and decimates. Weighting comes first, so that a short crash does not ring on in the filter. */
export function narrow(band: Band, crashes: Crashes, narrowing: StageDesign): Omit<Stretch, 'search'> {
  const { factor, taps } = narrowing;
  const iq = new Float64Array(floatStage(narrowing).push(band.iq));
  const weights = new Float64Array(iq.length / 2).fill(1);
  const usualNoise = dot(taps, taps);
  let n = 0;
  for (const crash of crashes.samples) {
    n = Math.max(n, Math.ceil((crash - taps.length + 1) / factor));
    for (; n * factor <= crash && n < weights.length; n++) {
      const { re, im, noise } = filterWeighted(band, crashes, taps, n * factor);
      iq[2 * n] = re;
      iq[2 * n + 1] = im;
      weights[n] = usualNoise / noise;
    }
  }
  const rateHz = band.rateHz / factor;
  const reachHz = factor === 1 ? Infinity : (FLAT_SHARE * rateHz) / 2;
  const usable = { lowHz: Math.max(-reachHz, band.usable.lowHz), highHz: Math.min(reachHz, band.usable.highHz) };
  return { iq, weights, rateHz, usable };
}
