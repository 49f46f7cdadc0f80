// What the spectral lines of pairs of values say that the pairs are.
import FFT from 'fft.js';

const SIZE = 1024;
const MAX_SEGMENTS = 8;
const MAX_LINES = 8;
/** A line's own width, in bins to each side; and how far the floor beside it is taken. */
const [LINE_BINS, FLOOR_BINS] = [3, 12];
/** A line stands this many times above its floor. */
const PROMINENCE = 20;
/** A twin 15 dB down is more than any working I/Q receiver leaves. */
const STRONG_TWIN = 0.03;

/** How many lines stand alone, and how many have a twin, if the pairs are read in one way. */
export interface Votes {
  alone: number;
  twinned: number;
}

/**
 * Read rightly, a carrier is one line. Stereo or real samples read as I/Q give it a twin at minus its frequency, and
 * I/Q read as real samples one at half the rate less its frequency.
 */
export function voteOnPairs(stretches: Float32Array[]): { asIq: Votes; asReal: Votes } {
  const [asIq, asReal] = [0, 1].map(() => ({ alone: 0, twinned: 0 }));
  const { power, crossRe, crossIm, steady, segments, clipped } = crossSpectrum(stretches);
  // Overload makes lines of its own, on both sides.
  if (clipped > 0.02 * SIZE * segments) return { asIq, asReal };
  const strongest = Math.max(...power.subarray(LINE_BINS));
  // The sidebands of a carrier at 0 Hz lie on both sides of it.
  const centred = Math.max(steady, ...power.subarray(0, LINE_BINS)) > strongest;
  for (const { bin, floor } of linesOf(power)) {
    const vote = (votes: Votes, lagRad: number): void => {
      const coherent = 2 * Math.abs(crossRe[bin] * Math.cos(lagRad) + crossIm[bin] * Math.sin(lagRad));
      const [line, twin] = [power[bin] + coherent - floor, power[bin] - coherent - floor];
      if (twin < STRONG_TWIN * line) votes.alone++;
      else if (twin > STRONG_TWIN * line + (5 * floor) / Math.sqrt(segments) && !centred) votes.twinned++;
    };
    vote(asIq, Math.PI / 2);
    vote(asReal, (Math.PI * bin) / SIZE);
  }
  return { asIq, asReal };
}

/** Whether the lines speak against this reading, and none for it. */
export const isRefuted = ({ alone, twinned }: Votes): boolean => twinned > 0 && alone === 0;

function linesOf(power: Float64Array): { bin: number; floor: number }[] {
  const lines: { bin: number; floor: number }[] = [];
  for (let bin = LINE_BINS; bin < power.length - LINE_BINS; bin++) {
    if (power[bin] <= power[bin - 1] || power[bin] < power[bin + 1]) continue;
    const around = power.slice(Math.max(0, bin - FLOOR_BINS), bin + FLOOR_BINS + 1).sort();
    const floor = around[around.length >> 1];
    if (power[bin] > PROMINENCE * floor) lines.push({ bin, floor });
  }
  lines.sort((a, b) => power[b.bin] - power[a.bin]);
  // Far below the strongest lie the products of rounding.
  return lines.filter(({ bin }) => power[bin] > 1e-5 * power[lines[0].bin]).slice(0, MAX_LINES);
}

interface CrossSpectrum {
  /** Of the first and second values together. */
  power: Float64Array;
  crossRe: Float64Array;
  crossIm: Float64Array;
  /** The power of the means, on the scale of a line's. */
  steady: number;
  segments: number;
  /** How many values stand at full scale. */
  clipped: number;
}

function crossSpectrum(stretches: Float32Array[]): CrossSpectrum {
  const [power, crossRe, crossIm] = [0, 1, 2].map(() => new Float64Array(SIZE / 2));
  const [pairs, bins] = [0, 1].map(() => new Float64Array(2 * SIZE));
  const hann = Float64Array.from({ length: SIZE }, (_, n) => Math.sin((Math.PI * n) / SIZE) ** 2);
  const fft = new FFT(SIZE);
  const perStretch = Math.ceil(MAX_SEGMENTS / stretches.length);
  let [steady, segments, clipped] = [0, 0, 0];
  for (const values of stretches) {
    for (let index = 0; index < Math.min(perStretch, Math.floor(values.length / (2 * SIZE))); index++, segments++) {
      pairs.set(values.subarray(2 * SIZE * index, 2 * SIZE * (index + 1)));
      for (let n = 0; n < pairs.length; n++) if (Math.abs(Math.abs(pairs[n]) - 1) < 1e-4) clipped++;
      for (let part = 0; part < 2; part++) {
        let mean = 0;
        for (let n = 0; n < SIZE; n++) mean += (pairs[2 * n + part] * hann[n]) / (SIZE / 2);
        for (let n = 0; n < SIZE; n++) pairs[2 * n + part] = (pairs[2 * n + part] - mean) * hann[n];
        steady += (mean * SIZE) ** 2;
      }
      fft.transform(bins, pairs);
      // One transform holds the spectra of both: a is its even part, b its odd part.
      for (let bin = 1; bin < SIZE / 2; bin++) {
        const mirror = 2 * (SIZE - bin);
        const aRe = bins[2 * bin] + bins[mirror];
        const aIm = bins[2 * bin + 1] - bins[mirror + 1];
        const bRe = bins[2 * bin + 1] + bins[mirror + 1];
        const bIm = bins[mirror] - bins[2 * bin];
        power[bin] += aRe * aRe + aIm * aIm + bRe * bRe + bIm * bIm;
        crossRe[bin] += bRe * aRe + bIm * aIm;
        crossIm[bin] += bIm * aRe - bRe * aIm;
      }
    }
  }
  return { power, crossRe, crossIm, steady, segments, clipped };
}
