import type { NullResult } from '../../common/null-result';
import type { Reading } from '../../common/reading';
import { depthBetween, needsConfirming } from '../../dsp/null/two-tap';

/** What timed readings at the peak, in the null and at the peak again come to. Null while another is needed. */
export function nullFromMarks(marks: readonly Reading[]): NullResult | null {
  const [peak, inNull = peak, again] = marks;
  const more = marks.length === 1 ? peak.detected : marks.length === 2 && needsConfirming(peak, inNull);
  return more ? null : depthBetween(peak, inNull, again);
}
