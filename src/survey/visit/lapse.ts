// When an unfinished visit stops holding. A level and a null from two spots would look just as good in the record.
import equal from 'fast-deep-equal';
import { isStale } from '../analysis/place';
import { hasMoved } from '../logging/fix';
import type { Place } from '../model';
import type { Here, Stand } from './state';

/** A first fix this soon after the start is still of the spot where the turn began. */
const FIRST_FIX_MS = 30_000;

/** False as well where there is no telling. */
export function isElsewhere({ place, spot }: Stand, here: Here): boolean {
  if (here.receiver && here.spot !== spot) return true;
  if (!place || !here.place) return false;
  return place.kind === 'position' && here.place.kind === 'position'
    ? hasMoved(place, here.place)
    : !equal(place, here.place);
}

export const isForAnotherSurvey = ({ surveyId }: Stand, here: Here): boolean =>
  surveyId !== null && surveyId !== here.surveyId;

/** Why what has been measured so far no longer holds, if it does not. */
export function lapseOf(stand: Stand, here: Here): string | null {
  if (isElsewhere(stand, here)) return 'You moved before it was finished.';
  if (here.receiver && !equal(here.receiver, stand.receiver)) return 'The receiver was retuned or set differently.';
  if (isForAnotherSurvey(stand, here)) return 'Another survey was chosen.';
  if (here.nowMs > stand.untilMs) return 'It was left unfinished for too long.';
  const late = !stand.place && here.place && here.nowMs - stand.startedMs > FIRST_FIX_MS;
  return late ? 'The first fix came too late to show where it began.' : null;
}

/** Of two fixes of one spot. The second must be far better, or a slow walk could drag the place along. */
export function betterPlace(kept: Place | null, now: Place | null): Place | null {
  if (kept?.kind !== 'position' || now?.kind !== 'position') return kept ?? now;
  return !isStale(now) && (isStale(kept) || 2 * (now.accuracyM ?? 0) < (kept.accuracyM ?? 0)) ? now : kept;
}
