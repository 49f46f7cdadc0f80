// All that can be said against a site, and what follows from each.
import { CALIBRATION_FLAGS, type CalibrationFlag } from '../../calibration/apply';
import { READING_FLAGS, type ReadingFlag } from '../../common/reading';
import { ERP_FLAGS, type ErpFlag } from '../../propagation/erp';

/**
 * `blocks`: the site gives no ERP that could be used. `leaves-out`: it is left out unless the user overrules.
 * `warns`: it is used, with a warning. `notes`: nothing is wrong.
 */
export type Effect = 'blocks' | 'leaves-out' | 'warns' | 'notes';

interface Meaning {
  effect: Effect;
  label: string;
  /** Whole sentences: why it matters, or what to do. */
  advice: string;
}

const meaning = (effect: Effect, label: string, advice: string): Meaning => ({ effect, label, advice });
const adopt = (effect: Effect, { label, advice }: Omit<Meaning, 'effect'>): Meaning => ({ effect, label, advice });

/** Gravest first, which is the order in which a site's findings are shown. */
const MEANINGS = {
  planned: meaning('blocks', 'Planned', 'No reading has been taken here yet.'),
  'simulated-among-real': meaning('blocks', 'Simulated', 'A simulated reading never counts beside real ones.'),
  'no-carrier': meaning('blocks', 'No carrier', 'Nothing was heard. Check that the key is down, or go nearer.'),
  uncalibrated: meaning('blocks', 'Not calibrated', 'A level in dBFS gives no field. Calibrate, then measure again.'),
  'calibration-mismatch': adopt('blocks', CALIBRATION_FLAGS['calibration-mismatch']),
  'no-antenna-factor': meaning('blocks', 'No antenna factor', 'Give the survey one, to turn dBm into a field.'),
  'no-place': meaning('blocks', 'No place', 'Give the site a position, or its distance from the transmitter.'),
  'no-station-position': meaning('blocks', 'No distance', 'Give the transmitter’s position.'),
  'no-bearing': meaning('blocks', 'No bearing', 'A loop’s field depends on direction. Give the site’s bearing.'),
  'no-ground': meaning('blocks', 'No ground', 'Give the station a ground conductivity or type.'),
  refused: meaning('blocks', 'Outside the model', 'Check the site’s level and place.'),

  'left-out': meaning('leaves-out', 'Left out by choice', 'The surveyor chose not to count this reading.'),
  'other-band': meaning('leaves-out', 'Another band', 'An antenna radiates differently on each band.'),
  'poor-null': meaning('leaves-out', 'Poor null', 'Wires or metal nearby re-radiate the signal. Go somewhere else.'),
  clipped: adopt('leaves-out', READING_FLAGS.clipped),
  'too-close': adopt('leaves-out', ERP_FLAGS['too-close']),
  'off-axis': adopt('leaves-out', ERP_FLAGS['off-axis']),
  crowded: adopt('leaves-out', READING_FLAGS.crowded),
  'center-line': adopt('leaves-out', READING_FLAGS['center-line']),
  image: adopt('leaves-out', READING_FLAGS.image),
  mirrored: adopt('leaves-out', READING_FLAGS.mirrored),
  agc: adopt('leaves-out', READING_FLAGS.agc),
  'format-doubt': adopt('leaves-out', READING_FLAGS['format-doubt']),
  'wrong-frequency': meaning('leaves-out', 'Wrong frequency', 'This is not the station’s frequency. Check both.'),
  'recheck-failed': adopt('leaves-out', CALIBRATION_FLAGS['recheck-failed']),

  implausible: meaning('warns', 'Implausible', 'Check the level, its unit and the place.'),
  overruled: meaning('warns', 'Used by choice', 'The surveyor chose to count a reading that would be left out.'),
  'later-recheck-failed': meaning(
    'warns',
    'Later re-check failed',
    'The gain may have moved before this was logged. Look over the reference and its cables, and re-check again.',
  ),
  outlier: meaning('warns', 'Outlier', 'Far from the other sites. Look for a slip in the entry, or metal nearby.'),
  gap: adopt('warns', READING_FLAGS.gap),
  unsteady: adopt('warns', READING_FLAGS.unsteady),
  'center-rounded': adopt('warns', READING_FLAGS['center-rounded']),
  underdriven: adopt('warns', READING_FLAGS.underdriven),
  weak: adopt('warns', READING_FLAGS.weak),
  held: meaning('warns', 'Key up', 'The carrier was off when this was logged, so the level is an earlier one.'),
  'doubtful-null': meaning('warns', 'Doubtful null', 'Some re-radiation is likely. A more open spot may be better.'),
  'unclear-null': meaning('warns', 'Unclear null', 'The null does not show whether the site is clean.'),
  'no-null': meaning('warns', 'No null', 'Without a null depth, nothing shows that the site is clean.'),
  'near-field': adopt('warns', ERP_FLAGS['near-field']),
  far: adopt('warns', ERP_FLAGS.far),
  'poor-fix': meaning('warns', 'Poor fix', 'The position is vague for this distance. Wait for a better fix.'),
  'stale-fix': meaning('warns', 'Stale fix', 'The position was old when it was logged. Check it on the map.'),
  'frequency-differs': meaning('warns', 'Frequency differs', 'Make sure that this carrier was the station’s own.'),
  'outside-checked-range': adopt('warns', CALIBRATION_FLAGS['outside-checked-range']),
  'recheck-due': adopt('warns', CALIBRATION_FLAGS['recheck-due']),
  'off-frequency': adopt('warns', CALIBRATION_FLAGS['off-frequency']),
  'unverified-path': adopt('warns', CALIBRATION_FLAGS['unverified-path']),
  'unknown-flag': meaning('warns', 'Unknown flag', 'A later lfmeter may know what it means.'),

  simulated: meaning('notes', 'Simulated', 'This reading came from the virtual dongle.'),
  'models-differ': adopt('notes', ERP_FLAGS['models-differ']),
  'unseen-volume': adopt('notes', CALIBRATION_FLAGS['unseen-volume']),
  keyed: adopt('notes', READING_FLAGS.keyed),
  drifting: adopt('notes', READING_FLAGS.drifting),
  truncated: adopt('notes', READING_FLAGS.truncated),
} satisfies Record<ReadingFlag | CalibrationFlag | ErpFlag, Meaning> & Record<string, Meaning>;

export type SiteFlag = keyof typeof MEANINGS;

export interface Finding extends Meaning {
  flag: SiteFlag;
}

const ORDER = Object.keys(MEANINGS);

/** A finding, with advice for this very case if there is any. */
export const finding = (flag: SiteFlag, advice = MEANINGS[flag].advice): Finding => ({
  flag,
  ...MEANINGS[flag],
  advice,
});

export const gravestFirst = (findings: Finding[]): Finding[] =>
  findings.toSorted((a, b) => ORDER.indexOf(a.flag) - ORDER.indexOf(b.flag));

export const isKnownFlag = (word: string): boolean => Object.hasOwn(MEANINGS, word);

/** Whether a word logged with a level is a flag of the reading or its calibration. Others are worked out afresh. */
export const isLevelFlag = (word: string): word is SiteFlag =>
  ['uncalibrated', 'later-recheck-failed'].includes(word) ||
  Object.hasOwn(READING_FLAGS, word) ||
  Object.hasOwn(CALIBRATION_FLAGS, word);
