// Pulses, such as eLoran's or a switching supply's, make a row of even lines. No tooth of such a comb is a carrier.
import { added } from '../../../common/vectors';
import { periodogram, powerOfTwoAtLeast } from '../../fourier';
import { median } from '../../statistics';
import { blackmanHarris } from '../../windows';
import type { Band } from '../stretch';

/** Wide enough to hold a tooth that wanders with the mains. */
const BIN_HZ = 1;
const MAX_FRAMES = 12;
const MIN_SPACING_BINS = 5;
/** The two teeth on either side have at least this share of a tooth's power. */
const TOOTH_SHARE = 0.25;

/** The mean power in each bin over some frames, and what noise alone seldom reaches. */
function coarseSpectrum({ iq, rateHz }: Band): { powers: Float64Array; floor: number } {
  const size = powerOfTwoAtLeast(rateHz / BIN_HZ);
  const length = Math.min(size, iq.length / 2);
  const window = blackmanHarris(length).map(Math.sqrt);
  const frames = Math.min(MAX_FRAMES, Math.floor(iq.length / 2 / length));
  let powers: Float64Array = new Float64Array(size);
  for (let count = 0; count < frames; count++) {
    const start = 2 * Math.floor((count * iq.length) / 2 / frames);
    powers = added(powers, periodogram(iq.subarray(start, start + 2 * length), window, size), 1);
  }
  return { powers, floor: median(powers) * (1 + 4 / Math.sqrt(frames)) };
}

/** Returns a test of whether the line at a frequency is one tooth of a comb. */
export function combTest(band: Band): (hz: number) => boolean {
  const { powers, floor } = coarseSpectrum(band);
  const binHz = band.rateHz / powers.length;
  const powerAt = (hz: number): number => powers[Math.round(hz / binHz) & (powers.length - 1)];
  return (hz) => {
    const own = powerAt(hz);
    if (own < floor) return false;
    const widestHz = Math.min(hz - band.usable.lowHz, band.usable.highHz - hz) / 2;
    for (let spacingHz = MIN_SPACING_BINS * binHz; spacingHz < widestHz; spacingHz += binHz / 2) {
      const isTooth = (n: number): boolean => {
        const power = powerAt(hz + n * spacingHz);
        const gap = powerAt(hz + (n - Math.sign(n) / 2) * spacingHz);
        return power > Math.max(floor, TOOTH_SHARE * own, 2 * gap);
      };
      if ([1, -1, 2, -2].every(isTooth)) return true;
    }
    return false;
  };
}
