// How a loop that has been turned away from its peak shows in the level.
import type { Reading } from '../../common/reading';

/** A loop 20° off its peak. Beyond its own ±, a level may lie this far under the peak of the site's null test. */
export const BELOW_PEAK_DB = 0.5;
/** Without a null test, only a fall of this much within the last moments shows it. */
export const SUDDEN_FALL_DB = 3;
const RECENT_S = 30;

/** How far a reading is sure to lie under a peak. */
export const shortfallDb = (reading: Reading, peakDbfs: number): number =>
  peakDbfs - (reading.detected ? reading.levelDbfs + reading.uncertaintyDb : reading.upperLimitDbfs);

export function recentPeakDbfs(history: readonly { timeS: number; levelDbfs: number | null }[]): number | null {
  const sinceS = (history.at(-1)?.timeS ?? 0) - RECENT_S;
  const levels = history.flatMap(({ timeS, levelDbfs }) => (timeS > sinceS && levelDbfs !== null ? [levelDbfs] : []));
  return levels.length > 0 ? Math.max(...levels) : null;
}
