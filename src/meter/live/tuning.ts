import { bandNear } from '../../common/bands';
import { coveredRange, type FrequencyRange, type StreamFormat } from '../../common/samples';

/** What the meter listens to, and how it shows it. */
export interface Tuning {
  frequencyHz: number;
  searchHz: number;
  averagingS: number;
  /** The width of the spectrum; null for the whole band. */
  spanHz: number | null;
}

/** Shown beyond each edge of a band: enough for the reference stations beside 2200 m. */
const MARGIN_HZ = 1500;
/** Shown on each side of a frequency that lies in no band. */
const OUT_OF_BAND_HZ = 4000;

/** The part of a range that a stream holds. */
export function heldPart({ lowHz, highHz }: FrequencyRange, format: StreamFormat): FrequencyRange {
  const covered = coveredRange(format);
  return { lowHz: Math.max(lowHz, covered.lowHz), highHz: Math.min(highHz, covered.highHz) };
}

/** What "the whole band" is for this frequency. */
export function wholeBand(frequencyHz: number, format: StreamFormat): FrequencyRange {
  const band = bandNear(frequencyHz);
  const range = band
    ? { lowHz: band.lowHz - MARGIN_HZ, highHz: band.highHz + MARGIN_HZ }
    : { lowHz: frequencyHz - OUT_OF_BAND_HZ, highHz: frequencyHz + OUT_OF_BAND_HZ };
  return heldPart(range, format);
}
