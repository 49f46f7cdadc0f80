import { dbToPower } from '../../common/decibels';
import type { CarrierReading } from '../../common/reading';
import { median, quantileInPlace } from '../../dsp/statistics';
import type { Excerpt } from './excerpt';
import { shortSpectra } from './short-spectra';

/** About 30 ms a spectrum, so that one fits into a dot of Morse. */
const [BANDWIDTH_HZ, SIZE] = [1500, 64];
/** The window spreads the carrier this far. */
const CARRIER_BINS = 4;
const [MIN_SPECTRA, MIN_BINS] = [12, 4];
/** The rise that counts, and the spread between bins that a change of gain may show: as logarithms of power. */
const [MIN_RISE, MAX_SPREAD] = [Math.log(dbToPower(1.5)), Math.log(dbToPower(3))];
/** Bins this far below the rest lie in the receiver's stop band. */
const STOP_BAND = dbToPower(-13);

const powerAt = (bins: Float64Array, bin: number): number => {
  const at = 2 * ((bin + SIZE) % SIZE);
  return bins[at] ** 2 + bins[at + 1] ** 2;
};
const quantile = (values: number[], share: number): number => quantileInPlace(Float64Array.from(values), share);

/**
 * Whether the noise beside a keyed carrier rises while the key is up, by the same factor at every frequency. Keying
 * itself can only add to the noise with the key down, and the other tone of an FSK signal lifts some bins only.
 */
export function showsAgc(excerpt: Excerpt, { frequencyHz, levelDbfs }: CarrierReading): boolean {
  const bandwidthHz = Math.min(BANDWIDTH_HZ, excerpt.format.sampleRateHz / 2);
  const { spectra, binHz } = shortSpectra(excerpt, { centerHz: frequencyHz, bandwidthHz }, { size: SIZE, maxS: 120 });
  const level = dbToPower(levelDbfs);
  const down = spectra.filter((bins) => powerAt(bins, 0) > level / 4);
  const up = spectra.filter((bins) => powerAt(bins, 0) < level / 10);
  if (Math.min(down.length, up.length) < MIN_SPECTRA) return false;

  const floors: { down: number; up: number }[] = [];
  for (let distance = CARRIER_BINS; distance * binHz < bandwidthHz / 2; distance++) {
    for (const bin of [distance, -distance]) {
      const floorOf = (part: Float64Array[]): number => median(part.map((bins) => powerAt(bins, bin)));
      floors.push({ down: floorOf(down), up: floorOf(up) });
    }
  }
  if (floors.length < MIN_BINS) return false;
  const passBand = quantile(
    floors.map((floor) => floor.down),
    0.85,
  );
  const rises = floors
    .filter((floor) => floor.down > STOP_BAND * passBand)
    .map((floor) => Math.log(floor.up / floor.down));
  if (rises.length < MIN_BINS) return false;
  // Of the logarithm of a ratio of two medians of noise.
  const scatter = Math.sqrt(1 / down.length + 1 / up.length) / Math.LN2;
  const [low, high] = [0.25, 0.75].map((share) => quantile(rises, share));
  return low > MIN_RISE + (3 * scatter) / Math.sqrt(rises.length) && high - low < MAX_SPREAD + 2 * scatter;
}
