import { NOMINAL_STEP_DB, tunerStepsDb } from '../rtlsdr/chip';
import { DEFAULT_DONGLE_SETTINGS } from '../rtlsdr/settings';

const DEFAULT_STEPS = DEFAULT_DONGLE_SETTINGS.gainDb / NOMINAL_STEP_DB;

/** The tuner's gain at these steps, over that at the default setting. */
export const tunerGainDb = (lna: number, mixer: number): number =>
  tunerStepsDb(lna, mixer) - tunerStepsDb(DEFAULT_STEPS, DEFAULT_STEPS);
