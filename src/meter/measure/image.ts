import { dbToPower } from '../../common/decibels';
import type { FoundSignal } from '../../common/reading';
import type { Excerpt } from './excerpt';
import { shortSpectra } from './short-spectra';

/** An image this strong means an imbalance that can move the level by 0.8 dB. */
export const STRONG_IMAGE = dbToPower(-20);
const MAX_S = 10;
const SIZE = 16;
/** The bandwidth is chosen to give about this many stretches, within these bounds. */
const [STRETCHES, NARROWEST_HZ, WIDEST_HZ] = [40, 50, 1000];
/** Noise reaches this once in e¹⁰ tries. */
const SIGNIFICANCE = 10;
/** With less of its power than this, the carrier is not on in the excerpt, and what is there says nothing of it. */
const LEAST_SHARE = 1e-3;

/**
 * The power of a carrier's image across the centre, as a share of its own; 0 if none is seen. An image is the carrier's
 * complex conjugate, so the product of the two stands still, which that of a carrier and a neighbour does not.
 */
export function imageShare(excerpt: Excerpt, { frequencyHz, levelDbfs }: FoundSignal): number {
  const { centerHz, sampleRateHz } = excerpt.format;
  const offsetHz = Math.abs(frequencyHz - centerHz);
  // The centre, with its DC offset, and the edge of the band must stay out of both.
  const roomHz = Math.min(offsetHz, sampleRateHz / 2 - offsetHz, sampleRateHz / 4);
  if (roomHz < 5) return 0;
  const wantedHz = Math.max(NARROWEST_HZ, (STRETCHES * SIZE) / Math.min(MAX_S, excerpt.durationS));
  const bandwidthHz = Math.min(roomHz, wantedHz, WIDEST_HZ);
  const [own, mirror] = [frequencyHz, 2 * centerHz - frequencyHz].map(
    (hz) => shortSpectra(excerpt, { centerHz: hz, bandwidthHz }, { size: SIZE, maxS: MAX_S }).spectra,
  );
  let [re, im, chance, power] = [0, 0, 0, 0];
  for (const [n, [ownRe, ownIm]] of own.entries()) {
    const [mirrorRe, mirrorIm] = mirror[n];
    re += ownRe * mirrorRe - ownIm * mirrorIm;
    im += ownRe * mirrorIm + ownIm * mirrorRe;
    chance += (ownRe ** 2 + ownIm ** 2) * (mirrorRe ** 2 + mirrorIm ** 2);
    power += ownRe ** 2 + ownIm ** 2;
  }
  if (power < LEAST_SHARE * dbToPower(levelDbfs) * own.length) return 0;
  const steady = re ** 2 + im ** 2;
  return steady > SIGNIFICANCE * chance ? steady / power ** 2 : 0;
}
