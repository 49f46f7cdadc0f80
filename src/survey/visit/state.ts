// A visit to one site, as plain data. `visit.ts` has its rules.
import * as v from 'valibot';
import { type Profile, ProfileSchema } from '../../calibration/profile';
import { NULL_FLAGS, type NullFlag, type NullResult } from '../../common/null-result';
import type { CarrierReading, Reading } from '../../common/reading';
import { finite, SignalPathSchema } from '../../common/schemas';
import { type Place, ReadingSchema, SiteSchema } from '../model';

const { place, nullDepth, time, description, temperatureC } = SiteSchema.entries;

/** Levels can be compared only while all of this stays the same. */
const ReceiverSchema = v.object({ path: SignalPathSchema, frequencyHz: finite, searchHz: finite });

/** Where, with what and for which survey a visit was begun. */
const StandSchema = v.object({
  surveyId: v.nullable(v.string()),
  place,
  spot: v.string(),
  receiver: ReceiverSchema,
  startedMs: finite,
  /** Without GPS, nothing but time shows that the user may have moved on. */
  untilMs: finite,
});

const NullResultSchema = v.object({
  depthDb: v.nullable(finite),
  atLeast: v.boolean(),
  flags: v.array(v.picklist(Object.keys(NULL_FLAGS) as NullFlag[])),
  peakDbfs: v.nullable(finite),
  peakUncertaintyDb: v.nullable(finite),
});

/** All that is saved of a site. It is whole in itself, so it holds wherever the user goes afterwards. */
const SiteRecordSchema = v.object({
  reading: ReadingSchema,
  nullDepth,
  path: SignalPathSchema,
  profile: v.nullable(ProfileSchema),
  time,
  place,
  description,
  temperatureC,
});

/** The steps that hold a finished null test or reading, and so outlive a reload. */
export const KeptVisitSchema = v.variant('step', [
  v.object({ step: v.literal('peak'), stand: StandSchema, turn: NullResultSchema, problem: v.nullable(v.string()) }),
  v.object({
    step: v.literal('result'),
    stand: StandSchema,
    turn: v.nullable(NullResultSchema),
    record: SiteRecordSchema,
  }),
]);

export type Stand = v.InferOutput<typeof StandSchema>;
export type SiteRecord = v.InferOutput<typeof SiteRecordSchema>;
export type KeptVisit = v.InferOutput<typeof KeptVisitSchema>;

export type Visit =
  /** `problem` says why the last attempt came to nothing. */
  | { step: 'arrive'; problem: string | null }
  /** `heard` is the strongest live reading so far. */
  | { step: 'turn'; stand: Stand; turn: NullResult | null; heard: CarrierReading | null }
  /** For a weak or slowly keyed signal: timed readings on the peak, in the null, and perhaps on the peak again. */
  | { step: 'hold'; stand: Stand; marks: Reading[]; problem: string | null }
  | KeptVisit
  | { step: 'saved'; stand: Stand };

export const ARRIVED: Visit = { step: 'arrive', problem: null };

export const keptOf = (visit: Visit): KeptVisit | null =>
  visit.step === 'peak' || visit.step === 'result' ? visit : null;

/** How things stand at the moment of an event. */
export interface Here {
  nowMs: number;
  /** The survey that takes readings; null if the first reading will start one. */
  surveyId: string | null;
  place: Place | null;
  /** Names a place that no GPS knows: a site of the demo, or a recording. Otherwise empty. */
  spot: string;
  /** Null while no signal comes in. */
  receiver: Stand['receiver'] | null;
  profile: Profile | null;
}

export type VisitEvent =
  /** Nothing happened, but `Here` may have changed. */
  | { type: 'look' }
  | { type: 'begin'; way: 'turn' | 'hold' }
  | { type: 'cancel' }
  /** The turn or a timed reading broke off. */
  | { type: 'failed'; problem: string }
  | { type: 'heard'; reading: Reading }
  /** `last` if the user has ended the turn. */
  | { type: 'turned'; turn: NullResult; last: boolean }
  | { type: 'measuring'; durationS: number }
  /** A timed reading on the way back to the peak. `asked` if the user tapped for it. */
  | { type: 'read'; reading: Reading; asked: boolean }
  /** `turn` is what the marks show with this one, or null if another is needed. */
  | { type: 'marked'; reading: Reading; turn: NullResult | null }
  | { type: 'skip-null' }
  | { type: 'recording'; reading: Reading; time: string | null }
  | { type: 'describe'; details: Partial<Pick<SiteRecord, 'description' | 'temperatureC'>> }
  /** The user sends a result to the survey that now takes readings, though it was measured for another. */
  | { type: 'readdress' }
  | { type: 'saved' };
