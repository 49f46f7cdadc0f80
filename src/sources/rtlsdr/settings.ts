import { InputError } from '../../common/errors';
import { FRONT_END_IDS, type FrontEnd, type FrontEndId, frontEndKey } from '../../common/front-ends';
import { withoutUndefined } from '../../common/options';
import type { SignalPath } from '../../common/signal-path';
import { tunerIfFor } from './chip';

/** Both divide the 28.8 MHz clock exactly. At the higher, no broadcast below 1.9 MHz can fold onto 2200 m. */
export const SAMPLE_RATES_HZ = [1_024_000, 2_400_000] as const;

/** Nominal: the tuner's true steps are uneven, which calibration absorbs. */
export const TUNER_GAINS_DB = [0, 7, 14, 21, 28, 35, 42, 49] as const;

/** Where the tuner can follow an upconverter. */
export const UPCONVERTER_RANGE_HZ = { low: 30e6, high: 1000e6 };

/** Beyond any crystal that still works. */
export const MAX_ERROR_PPM = 250;

export interface DongleSettings {
  /** A V4 or V4 Lite is recognised whatever this says, unless it names an external upconverter. */
  frontEnd: FrontEndId;
  /** The oscillator of the front end `upconverter`. */
  upconverterHz: number;
  /** The tuner's nominal gain. Direct sampling has none. */
  gainDb: number;
  sampleRateHz: number;
  /** Puts 4.5 V on the antenna socket. A loop is a short circuit to it. */
  biasTee: boolean;
  /** How much too high frequencies read on each front end, in millionths of `errorScaleHz`. Corrected in software. */
  errorPpm: Partial<Record<FrontEndId, number>>;
}

export const DEFAULT_DONGLE_SETTINGS: DongleSettings = {
  frontEnd: 'direct-q',
  upconverterHz: 100e6,
  gainDb: 21,
  sampleRateHz: 1_024_000,
  biasTee: false,
  errorPpm: {},
};

/** The settings as the library and the command line take them. */
export interface DongleOptions extends Partial<Omit<DongleSettings, 'errorPpm'>> {
  /** Any frequency in the band to be measured. */
  frequencyHz: number;
  /** How much too high frequencies read, in millionths of an upconverter's oscillator, or with none, of their frequency. */
  errorPpm?: number;
}

export function settingsFrom({
  frontEnd,
  upconverterHz,
  gainDb,
  sampleRateHz,
  biasTee,
  errorPpm = 0,
}: DongleOptions): DongleSettings {
  const chosen = withoutUndefined<Partial<DongleSettings>>({ frontEnd, upconverterHz, gainDb, sampleRateHz, biasTee });
  // A V4 is recognised only once it is open, so the error is filed under every front end.
  const errors = Object.fromEntries(FRONT_END_IDS.map((id) => [id, errorPpm]));
  return { ...DEFAULT_DONGLE_SETTINGS, ...chosen, errorPpm: errors };
}

/** The part of a signal path that the settings decide. */
export function signalPathOf(
  frontEnd: FrontEnd,
  { upconverterHz, gainDb, sampleRateHz }: DongleSettings,
  centerHz: number,
): Omit<SignalPath, 'simulated' | 'device'> {
  const path = { frontEnd: frontEndKey(frontEnd, upconverterHz), gainDb: null, sampleRateHz, centerHz };
  return frontEnd.kind === 'direct' ? path : { ...path, gainDb, tunerIfHz: tunerIfFor(sampleRateHz).frequencyHz };
}

/** What an external upconverter adds to the radio frequency; 0 with none. */
export function externalOscillatorHz(frontEnd: FrontEnd, settings: Pick<DongleSettings, 'upconverterHz'>): number {
  return frontEnd.kind === 'external' ? (frontEnd.oscillatorHz ?? settings.upconverterHz) : 0;
}

/**
 * The frequency that an oscillator's error is a share of. An external upconverter shifts all signals alike.
 * Without one, a single crystal drives everything (a V4's upconverter too), and the shift grows with the frequency.
 */
export function errorScaleHz(frontEnd: FrontEnd, settings: DongleSettings, frequencyHz: number): number {
  return externalOscillatorHz(frontEnd, settings) || frequencyHz;
}

/** How much too high a frequency would read without the correction. */
export function correctionHz(frontEnd: FrontEnd, settings: DongleSettings, frequencyHz: number): number {
  return (settings.errorPpm[frontEnd.id] ?? 0) * 1e-6 * errorScaleHz(frontEnd, settings, frequencyHz);
}

const within = (value: number, low: number, high: number): boolean => value >= low && value <= high;

/** The driver takes any number without complaint, and then runs at some other rate, gain or frequency. */
export function checkSettings({ frontEnd, upconverterHz, gainDb, sampleRateHz, errorPpm }: DongleSettings): void {
  if (!FRONT_END_IDS.includes(frontEnd)) {
    throw new InputError(`There is no front end "${frontEnd}".`, `Choose one of ${FRONT_END_IDS.join(', ')}.`);
  }
  if (!SAMPLE_RATES_HZ.some((rateHz) => rateHz === sampleRateHz)) {
    throw new InputError(`The meter does not run a dongle at ${sampleRateHz} S/s.`, 'Choose 1.024 or 2.4 MS/s.');
  }
  if (!TUNER_GAINS_DB.some((stepDb) => stepDb === gainDb)) {
    throw new InputError(`The tuner has no gain of ${gainDb} dB.`, `Choose one of ${TUNER_GAINS_DB.join(', ')}.`);
  }
  const { low, high } = UPCONVERTER_RANGE_HZ;
  if (frontEnd === 'upconverter' && !within(upconverterHz, low, high)) {
    throw new InputError(
      `The tuner cannot follow an upconverter on ${upconverterHz / 1e6} MHz.`,
      `Give its oscillator's frequency, from ${low / 1e6} to ${high / 1e6} MHz.`,
    );
  }
  if (!Object.values(errorPpm).every((ppm) => within(ppm, -MAX_ERROR_PPM, MAX_ERROR_PPM))) {
    throw new InputError(
      `An oscillator is never more than ${MAX_ERROR_PPM} ppm off.`,
      'Clear its error and find it again.',
    );
  }
}
