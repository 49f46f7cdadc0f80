/** All that sets the gain between the antenna socket and the samples. A calibration holds for one path only. */
export interface SignalPath {
  /** The samples come from the virtual dongle, live or recorded. */
  simulated: boolean;
  /** The dongle's USB product name and serial number, or a sound card's name and channel; null where a recording does not say. */
  device: string | null;
  /** A `frontEndKey`, or a key of `SOUND_CARD_NAMES`; null where a recording does not say. */
  frontEnd: string | null;
  /** The tuner's nominal gain; null in direct sampling, which has none, and where a recording does not say. */
  gainDb: number | null;
  sampleRateHz: number;
  /** The nominal centre, without any correction for oscillator error. */
  centerHz: number;
  /** The tuner's IF, which goes with its filter. Absent with no tuner, and from version 0.1, which used television's. */
  tunerIfHz?: number;
}
