// The rules of a site visit: arrive, turn, peak, result, saved.
import * as v from 'valibot';
import { isComplete, NULL_FLAGS, type NullResult, shownDepth } from '../../common/null-result';
import type { Reading } from '../../common/reading';
import { isStale } from '../analysis/place';
import { BELOW_PEAK_DB, shortfallDb } from '../logging/off-peak';
import { ReadingSchema, type SiteNull } from '../model';
import { betterPlace, isElsewhere, isForAnotherSurvey, lapseOf } from './lapse';
import { offPeak, readingOfTurn, restsOnPeak } from './peak';
import { ARRIVED, type Here, type SiteRecord, type Stand, type Visit, type VisitEvent } from './state';

type At<Step extends Visit['step']> = Extract<Visit, { step: Step }>;

/** Ample for any one step, and too short to pack up and reach another site. */
const STEP_MS = 3 * 60_000;

const dropped = (problem: string): Visit => ({ step: 'arrive', problem });
const extended = (stand: Stand, { nowMs }: Here, forS = 0): Stand => ({
  ...stand,
  untilMs: nowMs + forS * 1e3 + STEP_MS,
});

function standAt({ nowMs, surveyId, place, spot, receiver }: Here): Stand | null {
  return receiver && { surveyId, place, spot, receiver, startedMs: nowMs, untilMs: nowMs + STEP_MS };
}

function siteNull(turn: NullResult): SiteNull {
  const unclear = turn.flags.map((flag) => NULL_FLAGS[flag]).join(' ');
  return shownDepth(turn) ?? { depthDb: 0, atLeast: true, unclear };
}

function resultOf(stand: Stand, reading: Reading, turn: NullResult | null, here: Here): At<'result'> {
  const { path } = stand.receiver;
  const record: SiteRecord = {
    reading: v.parse(ReadingSchema, reading),
    nullDepth: turn && siteNull(turn),
    path,
    profile: here.profile?.path.simulated === path.simulated ? here.profile : null,
    time: new Date(here.nowMs).toISOString(),
    // A GPS that has fallen silent cannot show a move, and the record must say so.
    place: here.place && isStale(here.place) ? here.place : stand.place,
    description: stand.spot,
    temperatureC: null,
  };
  return { step: 'result', stand, turn, record };
}

/** After a reload, say, the receiver and the GPS must both be back before a visit can go on. */
export const canGoOn = ({ place }: Stand, here: Here): boolean =>
  here.receiver !== null && (place === null || here.place !== null);

/** A result may be saved only into the survey that it was measured for. */
export const canSave = (visit: Visit, here: Here): visit is At<'result'> =>
  visit.step === 'result' && !isForAnotherSurvey(visit.stand, here);

/** Drops a visit that no longer holds here and now, and takes a better fix into one that does. */
function revalidated(visit: Visit, here: Here): Visit {
  if (visit.step === 'arrive' || visit.step === 'result') return visit;
  if (visit.step === 'saved') return isElsewhere(visit.stand, here) ? ARRIVED : visit;
  const lapse = lapseOf(visit.stand, here);
  if (lapse) return dropped(lapse);
  if (visit.step === 'turn' && !here.receiver) return dropped('The receiver stopped.');
  const place = betterPlace(visit.stand.place, here.place);
  return place === visit.stand.place ? visit : { ...visit, stand: { ...visit.stand, place } };
}

function inTurn(visit: At<'turn'>, event: VisitEvent, here: Here): Visit {
  const { stand, heard } = visit;
  if (event.type === 'heard') {
    const { reading } = event;
    return reading.detected && reading.levelDbfs > (heard?.levelDbfs ?? -Infinity)
      ? { ...visit, heard: reading }
      : visit;
  }
  if (event.type !== 'turned') return visit;
  const { turn, last } = event;
  // A turn that began on the peak has not shown it to be one, so it goes on to the other.
  if (!last && !(isComplete(turn) && turn.peakUncertaintyDb !== null)) return { ...visit, turn };
  const reading = canGoOn(stand, here) && readingOfTurn(turn, heard, (here.nowMs - stand.startedMs) / 1e3);
  return reading
    ? resultOf(stand, reading, turn, here)
    : { step: 'peak', stand: extended(stand, here), turn, problem: null };
}

function atPeak(visit: At<'peak'>, event: VisitEvent, here: Here): Visit {
  const { stand, turn } = visit;
  if (event.type !== 'read' || !canGoOn(stand, here)) return visit;
  if (!event.asked && !restsOnPeak(event.reading, turn)) return visit;
  const problem = offPeak(event.reading, turn);
  return problem ? { ...visit, problem } : resultOf(stand, event.reading, turn, here);
}

function inHold(visit: At<'hold'>, event: VisitEvent, here: Here): Visit {
  const { stand } = visit;
  if (!canGoOn(stand, here)) return visit;
  if (event.type === 'skip-null' && visit.marks.length > 0) return resultOf(stand, visit.marks[0], null, here);
  if (event.type !== 'marked') return visit;
  const { reading, turn } = event;
  const marks = [...visit.marks, reading];
  if (reading.detected && shortfallDb(marks[0], reading.levelDbfs - reading.uncertaintyDb) > BELOW_PEAK_DB) {
    return { ...visit, marks: [], problem: 'That was stronger than the first mark, so the first was not on the peak.' };
  }
  return turn ? resultOf(stand, marks[0], turn, here) : { ...visit, marks, problem: null };
}

function atResult(visit: At<'result'>, event: VisitEvent, here: Here): Visit {
  if (event.type === 'describe') return { ...visit, record: { ...visit.record, ...event.details } };
  if (event.type === 'readdress') return { ...visit, stand: { ...visit.stand, surveyId: here.surveyId } };
  return event.type === 'saved' ? { step: 'saved', stand: visit.stand } : visit;
}

function begun(visit: Visit, event: VisitEvent & { type: 'begin' | 'recording' }, here: Here): Visit {
  const stand = standAt(here);
  // A result that is not saved must be discarded first.
  if (!stand || visit.step === 'result') return visit;
  if (event.type === 'recording') {
    const result = resultOf(stand, event.reading, null, here);
    return { ...result, record: { ...result.record, time: event.time } };
  }
  return event.way === 'turn'
    ? { step: 'turn', stand, turn: null, heard: null }
    : { step: 'hold', stand, marks: [], problem: null };
}

/** The visit after an event. One that does not apply to the present step changes nothing. */
export function nextVisit(before: Visit, event: VisitEvent, here: Here): Visit {
  if (event.type === 'cancel') return ARRIVED;
  const visit = revalidated(before, here);
  if (event.type === 'begin' || event.type === 'recording') return begun(visit, event, here);
  if (event.type === 'failed' && visit.step === 'turn') return dropped(event.problem);
  if (event.type === 'failed' && 'problem' in visit) return { ...visit, problem: visit.problem ?? event.problem };
  if (event.type === 'measuring' && (visit.step === 'peak' || visit.step === 'hold')) {
    return { ...visit, stand: extended(visit.stand, here, event.durationS), problem: null };
  }
  switch (visit.step) {
    case 'turn':
      return inTurn(visit, event, here);
    case 'peak':
      return atPeak(visit, event, here);
    case 'hold':
      return inHold(visit, event, here);
    case 'result':
      return atResult(visit, event, here);
    default:
      return visit;
  }
}
