import type { FrontEndId } from '../../common/front-ends';

/** The hardware that suits each front end, a V4 with other USB names, and two TV sticks with other tuners. */
export type VirtualModel = FrontEndId | 'renamed-v4' | 'e4000' | 'r828d';

export const KEYINGS = ['steady', 'cw', 'qrss', 'off'] as const;
export type Keying = (typeof KEYINGS)[number];

export type VirtualFault =
  /** Clearing this plugs the dongle in again, with its registers as at power-on. */
  | 'unplugged'
  /** Reads of samples never complete. */
  | 'hung'
  /** Every read of samples stalls. */
  | 'stalled'
  /** Once a second, the endpoint stalls until it is cleared. */
  | 'stalling'
  /** Once a second, 100 ms of samples vanish without a sign. */
  | 'lossy'
  | 'busy'
  /** Linux's TV driver holds it, and turns the bias tee of any R828D on. */
  | 'tv-driver'
  /** As on Windows with no driver: claiming it never settles. */
  | 'no-driver'
  /** Every control transfer stalls until it is reset. */
  | 'needs-reset'
  /** The tuner's registers from 5 up read as zeros. */
  | 'write-only-tuner'
  /** Registers read as all ones while samples flow. */
  | 'unreadable-while-streaming'
  | 'forbidden'
  /** The digital AGC is on, and reads back as on, whatever is written. */
  | 'agc-stuck'
  /** An AGC is at work that no register shows. */
  | 'hidden-agc'
  /** The tuner's PLL does not lock. */
  | 'unlocked';

export interface Station {
  frequencyHz: number;
  fieldUvPerM: number;
  /** The true bearing from the site to the station. */
  bearingDeg: number;
}

/** All that the virtual dongle is and hears; its own `Station` fields are the transmitter's. Flat, plain data. */
export interface Scene extends Station {
  /** CW is at 12 words a minute, QRSS at 3 s a dot. */
  keying: Keying;
  /** It is a square wave in a coil, heard by an untuned loop: this many odd harmonics are as strong as it is. */
  oddHarmonics: number;
  /** How far the transmitter falls in the loop's null, which re-radiation fills. */
  nullDepthDb: number;
  /** The band's noise, in µV/m in 1 Hz. */
  noiseUvPerM: number;
  otherStations: readonly Station[];

  /** The true bearing of the receiving loop's plane: a station on that line is at its peak. */
  loopHeadingDeg: number;
  /** The loop turns on from that heading at this rate. */
  turnDegPerS: number;
  antennaFactorPerM: number;
  /** A generator on `frequencyHz` takes the antenna's place, unless this is null. It follows `keying` too. */
  generatorDbm: number | null;

  /** Takes effect when the dongle is next opened. A SpyVerter needs the bias tee. */
  model: VirtualModel;
  /** dBFS minus dBm, in direct sampling or at the default tuner gain. */
  gainDb: number;
  /** The input at which the gain has fallen by 1 dB; null if it never does. */
  compressionDbm: number | null;
  /** The converter's own noise, rms in each of I and Q. */
  adcNoiseLsb: number;
  /** How fast the dongle's crystal runs. */
  crystalPpm: number;
  /** The oscillator of the model `upconverter`. */
  upconverterHz: number;
  /** How fast an external upconverter's oscillator runs. */
  upconverterPpm: number;
  /** That oscillator's leakage, as a level at the antenna socket; null for none. */
  leakageDbm: number | null;

  fault: VirtualFault | null;
  /** Read once, when the dongle is made. */
  seed: number;
}

/** The first site of Andrews (2006), on a Blog V3: −65.8 dBm from his loop, at a C/N₀ of 58 dB-Hz. */
export const DEFAULT_SCENE: Scene = {
  frequencyHz: 137_779,
  fieldUvPerM: 899.09,
  bearingDeg: 249.6,
  keying: 'steady',
  oddHarmonics: 0,
  nullDepthDb: 28,
  noiseUvPerM: 1,
  otherStations: [
    { frequencyHz: 138_830, fieldUvPerM: 300, bearingDeg: 45 }, // DCF39
    { frequencyHz: 135_430, fieldUvPerM: 120, bearingDeg: 100 }, // HGA22
    { frequencyHz: 77_500, fieldUvPerM: 500, bearingDeg: 60 }, // DCF77
  ],
  loopHeadingDeg: 249.6,
  turnDegPerS: 0,
  antennaFactorPerM: 7.84,
  generatorDbm: null,
  model: 'direct-q',
  gainDb: 28,
  compressionDbm: null,
  adcNoiseLsb: 0.6,
  crystalPpm: 0,
  upconverterHz: 100e6,
  upconverterPpm: 0,
  leakageDbm: -55,
  fault: null,
  seed: 1,
};
