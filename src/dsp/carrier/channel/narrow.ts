import type { FrequencyRange } from '../../../common/samples';
import { antiAliasTaps } from '../../fir/design';
import { sum } from '../../statistics';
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

interface Narrowing {
  factor: number;
  taps: Float64Array;
}

const tapsByFactor = new Map<number, Float64Array>();

export function narrowingFor(rateHz: number, { lowHz, highHz }: FrequencyRange, durationS: number): Narrowing {
  const reachHz = Math.max(-lowHz, highHz, MARGIN_HZ / 3) + MARGIN_HZ;
  const factor = Math.max(1, Math.floor(rateHz / Math.max(2 * reachHz, MIN_SAMPLES / durationS)));
  const taps = tapsByFactor.get(factor) ?? antiAliasTaps(Math.max(1, factor / CUTOFF), (CUTOFF - TRANSITION) / factor);
  tapsByFactor.set(factor, taps);
  return { factor, taps };
}

/** One output where there is no crash, which is most of the work. The taps are symmetric about `middle`. */
function filterEvenly(wide: Band['iq'], middle: number, taps: Float64Array, iq: Float64Array, n: number): void {
  const half = taps.length >> 1;
  let re = taps[half] * wide[2 * middle];
  let im = taps[half] * wide[2 * middle + 1];
  for (let k = 0, early = 2 * (middle - half), late = 2 * (middle + half); k < half; k++, early += 2, late -= 2) {
    re += taps[k] * (wide[early] + wide[late]);
    im += taps[k] * (wide[early + 1] + wide[late + 1]);
  }
  iq[2 * n] = re;
  iq[2 * n + 1] = im;
}

/** Filters and decimates. Weighting comes first, so that a short crash does not ring on in the filter. */
export function narrow(band: Band, crashes: Crashes, { factor, taps }: Narrowing): Omit<Stretch, 'search'> {
  const wide = band.iq;
  const wideWeights = crashes.weights;
  const count = Math.max(0, Math.floor((wideWeights.length - taps.length) / factor) + 1);
  const iq = new Float64Array(2 * count);
  const weights = new Float64Array(count);
  const usualNoise = sum(taps.map((tap) => tap * tap));
  const radPerSample = (2 * Math.PI * MARGIN_HZ) / 2 / band.rateHz;
  const half = (taps.length - 1) / 2;
  for (let n = 0, crash = 0; n < count; n++) {
    while (crash < wideWeights.length && (crash < n * factor || wideWeights[crash] === 1)) crash++;
    if (crash >= n * factor + taps.length) {
      filterEvenly(wide, n * factor + half, taps, iq, n);
      weights[n] = 1;
      continue;
    }
    let re = 0;
    let im = 0;
    let gain = 0;
    let noise = 0;
    let lean = 0;
    for (let k = 0, at = n * factor; k < taps.length; k++, at++) {
      const tap = taps[k] * wideWeights[at];
      re += tap * wide[2 * at];
      im += tap * wide[2 * at + 1];
      gain += tap;
      lean += tap * k;
      noise += tap * taps[k];
    }
    if (gain <= 0) continue;
    iq[2 * n] = re / gain;
    iq[2 * n + 1] = im / gain;
    // Uneven weights shift the sample in time, which is an error in any signal that is off 0 Hz.
    const errorRad = radPerSample * (lean / gain - half);
    weights[n] = usualNoise / (noise / (gain * gain) + crashes.signalToNoise * errorRad * errorRad);
  }
  const rateHz = band.rateHz / factor;
  const reachHz = factor === 1 ? Infinity : (FLAT_SHARE * rateHz) / 2;
  const usable = { lowHz: Math.max(-reachHz, band.usable.lowHz), highHz: Math.min(reachHz, band.usable.highHz) };
  return { iq, weights, rateHz, usable };
}
