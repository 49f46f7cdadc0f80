export interface Band {
  name: '2200 m' | '630 m';
  lowHz: number;
  highHz: number;
  /** Where the meter starts in this band. */
  defaultHz: number;
}

export const BAND_2200M: Band = { name: '2200 m', lowHz: 135_700, highHz: 137_800, defaultHz: 137_700 };
const BAND_630M: Band = { name: '630 m', lowHz: 472_000, highHz: 479_000, defaultHz: 475_700 };
export const BANDS: readonly Band[] = [BAND_2200M, BAND_630M];

/** Wide enough to take in the stations just outside 2200 m that serve as references (135.43 and 138.83 kHz). */
const BAND_MARGIN_HZ = 1500;

/** The band that a frequency lies in or right beside. */
export function bandNear(frequencyHz: number): Band | undefined {
  return BANDS.find(
    ({ lowHz, highHz }) => frequencyHz >= lowHz - BAND_MARGIN_HZ && frequencyHz <= highHz + BAND_MARGIN_HZ,
  );
}

/** E / H in a plane wave. It is what a meter with a loop takes for granted, whichever of the two it shows. */
export const FREE_SPACE_OHMS = 376.730313;

const SPEED_OF_LIGHT_M_PER_S = 299_792_458;

export const wavelengthM = (frequencyHz: number): number => SPEED_OF_LIGHT_M_PER_S / frequencyHz;
