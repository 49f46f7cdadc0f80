// Why a sound sum may yet give the wrong ERP: it takes the level to be the station's own, on the peak, at a clean site.
import { formatFrequency } from '../../../common/format';
import { NULL_VERDICTS, type NullVerdict } from '../../../common/null-result';
import { type CarrierReading, DEFAULT_SEARCH_HZ } from '../../../common/reading';
import { BELOW_PEAK_DB, shortfallDb, SUDDEN_FALL_DB } from '../../../survey/logging/off-peak';

interface Circumstances {
  spoiled: boolean;
  /** Of the station to which the distance is reckoned; null if the distance was typed. */
  stationHz: number | null;
  nullTest: { verdict: NullVerdict; peakDbfs: number | null } | null;
  recentPeakDbfs: number | null;
}

export interface Doubt {
  label: string;
  advice: string;
}

/** The gravest one, if any. */
export function erpDoubt(reading: CarrierReading, circumstances: Circumstances): Doubt | null {
  const { spoiled, stationHz, nullTest, recentPeakDbfs } = circumstances;
  const under = (peakDbfs: number | null, byDb: number): boolean =>
    peakDbfs !== null && shortfallDb(reading, peakDbfs) > byDb;

  if (stationHz !== null && Math.abs(reading.frequencyHz - stationHz) > DEFAULT_SEARCH_HZ) {
    return { label: 'Another station', advice: `The distance is to the one on ${formatFrequency(stationHz)}.` };
  }
  if (nullTest?.verdict === 'poor' || nullTest?.verdict === 'doubtful') return NULL_VERDICTS[nullTest.verdict];
  if (nullTest && under(nullTest.peakDbfs, BELOW_PEAK_DB)) {
    return { label: 'Off the peak', advice: 'The null test saw a higher level. Turn the loop back to it.' };
  }
  if (under(recentPeakDbfs, SUDDEN_FALL_DB)) {
    return { label: 'The level fell', advice: 'If the loop was turned, turn it back to its peak.' };
  }
  return spoiled ? { label: 'Doubtful reading', advice: 'See its warning.' } : null;
}
