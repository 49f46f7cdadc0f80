// Which level may stand for a site: that of the loop on its peak.
import { isComplete, type NullResult } from '../../common/null-result';
import { type CarrierReading, isDoubtful, type Reading } from '../../common/reading';
import { BELOW_PEAK_DB, shortfallDb } from '../logging/off-peak';

/** A turn that fixes the peak's level this well needs no other reading. */
const FIXED_PEAK_DB = 0.2;
/** The live meter averages over a turning loop, and reads low. Farther off than this, it was on another signal. */
const SAME_SIGNAL_DB = 3;

/** A loop in motion makes a reading unsteady. This is whether it would be doubtful even without that. */
const isDoubtfulAtRest = ({ flags }: Reading): boolean => isDoubtful(flags.filter((flag) => flag !== 'unsteady'));

/**
 * The peak of a turn as a reading, if it is good enough for one. `heard` gives the frequency and the noise, and any
 * doubt that the turning does not explain.
 */
export function readingOfTurn(turn: NullResult, heard: CarrierReading | null, durationS: number): Reading | null {
  const { peakDbfs, peakUncertaintyDb, flags } = turn;
  if (!heard || !isComplete(turn) || flags.includes('gap')) return null;
  if (peakDbfs === null || peakUncertaintyDb === null || peakUncertaintyDb > FIXED_PEAK_DB) return null;
  if (isDoubtfulAtRest(heard)) return null;
  if (Math.abs(heard.levelDbfs - peakDbfs) > SAME_SIGNAL_DB) return null;
  const keyed = flags.includes('keyed');
  return {
    ...heard,
    levelDbfs: peakDbfs,
    meanLevelDbfs: peakDbfs + (keyed ? heard.meanLevelDbfs - heard.levelDbfs : 0),
    uncertaintyDb: peakUncertaintyDb,
    durationS,
    flags: keyed ? ['keyed'] : [],
    doubtful: false,
  };
}

/** Whether the turn showed where the peak lies, and the loop has come to it. */
export function nearsPeak(reading: Reading, { peakDbfs, peakUncertaintyDb }: NullResult): boolean {
  if (!reading.detected || isDoubtfulAtRest(reading) || peakDbfs === null || peakUncertaintyDb === null) return false;
  return Math.abs(reading.levelDbfs - peakDbfs) <= Math.min(BELOW_PEAK_DB, Math.max(FIXED_PEAK_DB, peakUncertaintyDb));
}

/** Only such a reading is taken unasked. */
export const restsOnPeak = (reading: Reading, turn: NullResult): boolean =>
  !reading.doubtful && nearsPeak(reading, turn);

/** Why a reading that the user asked for cannot go with this turn, if it cannot. */
export function offPeak(reading: Reading, { peakDbfs, peakUncertaintyDb }: NullResult): string | null {
  if (peakDbfs === null) return null;
  const allowedDb = BELOW_PEAK_DB + (peakUncertaintyDb ?? 0);
  if (shortfallDb(reading, peakDbfs) > allowedDb) {
    const by = reading.detected ? `${(peakDbfs - reading.levelDbfs).toFixed(1)} dB` : 'far';
    return `That was ${by} below the peak of the turn. Turn the loop back to it, or start again.`;
  }
  // Only a peak that the turn passed through is known not to be higher.
  if (!reading.detected || peakUncertaintyDb === null) return null;
  const overDb = reading.levelDbfs - peakDbfs;
  if (overDb - reading.uncertaintyDb <= allowedDb) return null;
  return `That was ${overDb.toFixed(1)} dB above the peak of the turn, so the signal has changed. Start again.`;
}
