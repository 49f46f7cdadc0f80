import { periodogram, powerOfTwoAtLeast } from '../fourier';
import { sum } from '../../common/vectors';
import { median } from '../statistics';
import { hann } from '../windows';

/** A carrier's frequency, as a straight line in time. */
export interface Track {
  startHz: number;
  hzPerS: number;
}

/** About a dash of fast CW, so that a keyed carrier shows its full level. */
const WINDOW_S = 0.16;
const FASTEST_DRIFT_HZ_PER_S = 0.6;
/** Noise alone reaches about this far over its mean, in a spectrum. */
const NOISE_CREST = 5;
/** The noise is read between the crashes, if so many windows are free of them. */
const LEAST_QUIET = 5;

/**
 * The strongest signal within `searchHz` of 0 Hz, to a hertz or two, and the noise density within `reachHz`.
 * Powers are squared before they are summed, so that a keyed carrier on a turning loop beats a weaker steady one.
 */
export function findCarrier(
  iq: Float32Array,
  rateHz: number,
  { searchHz, reachHz }: { searchHz: number; reachHz: number },
  crashedWithin: (fromS: number, toS: number) => boolean,
): { track: Track; noisePerHz: number } {
  const window = hann(Math.max(2, Math.round(WINDOW_S * rateHz)));
  const windowS = window.length / rateHz;
  const size = powerOfTwoAtLeast(3 * window.length);
  const spectra = Array.from({ length: Math.floor(iq.length / 2 / window.length) }, (_, n) =>
    periodogram(iq.subarray(2 * n * window.length, 2 * (n + 1) * window.length), window, size).slice(),
  );
  const binHz = rateHz / size;
  const reach = Math.min(size / 2 - 1, Math.floor(reachHz / binHz));
  const floors = spectra.map(
    (bins) => median([...bins.subarray(0, reach + 1), ...bins.subarray(size - reach)]) / Math.LN2,
  );

  const searchBins = Math.ceil(searchHz / binHz);
  const driftBins = Math.min(2 * searchBins, Math.floor((FASTEST_DRIFT_HZ_PER_S * windowS * spectra.length) / binHz));
  let best = { score: 0, first: 0, drift: 0 };
  for (let drift = -driftBins; drift <= driftBins; drift++) {
    for (let middle = -searchBins; middle <= searchBins; middle++) {
      const first = middle - drift / 2;
      let score = 0;
      for (let n = 0; n < spectra.length; n++) {
        const bin = Math.round(first + (drift * n) / spectra.length) & (size - 1);
        score += Math.max(0, spectra[n][bin] - NOISE_CREST * floors[n]) ** 2;
      }
      if (score > best.score) best = { score, first, drift };
    }
  }
  const heard = floors.filter((floor) => floor > 0);
  const quiet = floors.filter((floor, n) => floor > 0 && !crashedWithin(n * windowS, (n + 1) * windowS));
  const usual = median(quiet.length >= LEAST_QUIET ? quiet : heard) ?? 0;
  return {
    track: { startHz: best.first * binHz, hzPerS: (best.drift * binHz) / (windowS * spectra.length || 1) },
    noisePerHz: usual / (rateHz * sum(window.map((value) => value ** 2))),
  };
}
