import type { NullFlag, NullResult } from '../../common/null-result';
import type { Reading } from '../../common/reading';
import { LEAST_FALL_DB } from './landmarks';

/** A null known no better than this is given as a bound. */
const CLEAR_UNCERTAINTY_DB = 1;

/** A null in which nothing is heard may be a transmitter gone off, so the carrier must be heard again afterwards. */
export const needsConfirming = (peak: Reading, inNull: Reading): boolean =>
  peak.detected && !inNull.detected && !peak.flags.includes('keyed');

/** The depth between a reading at the peak and one in the null. `again` is one taken afterwards, back at the peak. */
export function depthBetween(peak: Reading, inNull: Reading, again?: Reading): NullResult {
  // Nothing shows that the mark was made on the very peak, so it has no ±.
  const marked = { peakDbfs: peak.detected ? peak.levelDbfs : null, peakUncertaintyDb: null };
  const undecided = (reason: NullFlag): NullResult => ({ depthDb: null, atLeast: false, flags: [reason], ...marked });
  if (!peak.detected) return undecided('no-carrier');
  if (peak.flags.includes('gap') || inNull.flags.includes('gap')) return undecided('gap');

  const keyed = peak.flags.includes('keyed');
  const heardAgain = again?.detected === true && !again.flags.includes('keyed');
  if (!inNull.detected && (keyed || !heardAgain)) return undecided('keyed');

  // Keying that the noise hides reads as its mean, so the peak's mean is then the level to compare with.
  const keyingHidden = keyed && !inNull.flags.includes('keyed');
  const peakDbfs = keyingHidden ? peak.meanLevelDbfs : peak.levelDbfs;
  const clear = inNull.detected && inNull.uncertaintyDb <= CLEAR_UNCERTAINTY_DB;
  const nullDbfs = inNull.detected ? inNull.levelDbfs + (clear ? 0 : inNull.uncertaintyDb) : inNull.upperLimitDbfs;

  const depthDb = peakDbfs - nullDbfs;
  if (depthDb < LEAST_FALL_DB) return undecided(clear ? 'unturned' : 'no-carrier');
  // A loop that moved during a mark was not on its peak, or in its null, for all of it.
  const moved = [peak, inNull].some(({ flags }) => flags.includes('unsteady'));
  return {
    depthDb,
    atLeast: !clear || keyingHidden || moved,
    flags: peak.flags.includes('clipped') ? ['clipped'] : [],
    ...marked,
  };
}
