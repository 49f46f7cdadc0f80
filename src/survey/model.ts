// A survey as it is stored: only what was observed or chosen. All else is derived by `analyseSurvey`, so that a
// corrected conductivity, position or antenna factor recomputes everything. What is not known is null.
import * as v from 'valibot';
import { ProfileSchema } from '../calibration/profile';
import { between, finite, SignalPathSchema } from '../common/schemas';
import { GROUND_TYPES, type GroundType } from '../propagation/ground';
import { MODEL_RANGE, MODELS } from '../propagation/ground-wave';
import { POWER_QUANTITIES } from '../propagation/power';

export const SURVEY_FORMAT = 'lfmeter-survey';
export const SURVEY_VERSION = 2;

/** Version 2 only adds what may be absent, so a record of version 1 is read as it stands and takes the new number. */
export const VersionSchema = v.pipe(
  v.picklist([1, SURVEY_VERSION]),
  v.transform((): 1 | typeof SURVEY_VERSION => SURVEY_VERSION),
);

const positive = v.pipe(finite, v.gtValue(0));
const notNegative = v.pipe(finite, v.minValue(0));
const inModelRange = (name: keyof typeof MODEL_RANGE): v.GenericSchema<number> =>
  between(MODEL_RANGE[name].min, MODEL_RANGE[name].max);
const id = v.pipe(v.string(), v.nonEmpty());
const time = v.pipe(v.string(), v.isoTimestamp());
const trueBearing = between(0, 360);
/** Any words, so that a flag from a later lfmeter is kept. */
const flags = v.array(v.string());

const PositionSchema = v.object({ latDeg: between(-90, 90), lonDeg: between(-180, 180) });

const GroundChoiceSchema = v.variant('kind', [
  v.object({
    kind: v.literal('conductivity'),
    conductivityMsPerM: inModelRange('conductivityMsPerM'),
    permittivity: inModelRange('permittivity'),
    /** The true conductivity is within this factor either way, at 95 %. Without it, 2 is assumed. */
    withinFactor: v.optional(between(1, 100)),
  }),
  v.object({ kind: v.literal('type'), type: v.picklist(Object.keys(GROUND_TYPES) as GroundType[]) }),
]);

/** The transmitting antenna, for an estimate of what it radiates. */
const TxAntennaSchema = v.object({
  size: v.variant('kind', [
    v.object({ kind: v.literal('vertical'), heightM: positive, topM: notNegative }),
    v.object({ kind: v.literal('loop'), areaM2: positive, turns: positive }),
  ]),
  feed: v.variant('kind', [
    /** With the transmitter power at which it was read, so that it can follow a change of power. */
    v.object({ kind: v.literal('current'), currentA: positive, atPowerW: v.nullable(positive) }),
    v.object({ kind: v.literal('resistance'), resistanceOhm: positive }),
  ]),
});

const StationSchema = v.object({
  name: v.string(),
  position: v.nullable(PositionSchema),
  /** The true position is within this radius: a GPS fix's accuracy, or half a locator square's diagonal. */
  positionUncertaintyM: v.nullable(notNegative),
  frequencyHz: inModelRange('frequencyHz'),
  /** What was filled in because nobody gave a frequency. While `frequencyHz` equals it, there is no verdict. */
  assumedFrequencyHz: v.optional(finite),
  /** The true bearing along which a transmitting loop's wire runs; null for a vertical. */
  loopAxisDeg: v.nullable(trueBearing),
  /** Into the antenna system, with the key down. The answer is for this power, and a new reading takes it. */
  transmitterPowerW: v.nullable(positive),
  ground: v.nullable(GroundChoiceSchema),
  antenna: v.optional(TxAntennaSchema),
});

const readingBase = { noiseDbfsPerHz: finite, durationS: notNegative, flags };

export const ReadingSchema = v.variant('detected', [
  v.object({
    ...readingBase,
    detected: v.literal(true),
    frequencyHz: finite,
    levelDbfs: finite,
    meanLevelDbfs: finite,
    uncertaintyDb: notNegative,
  }),
  v.object({ ...readingBase, detected: v.literal(false), upperLimitDbfs: finite }),
]);

/** What a log can say of a level besides its value. With these a meter's reading survives a trip through CSV. */
const logged = {
  simulated: v.optional(v.boolean()),
  /** Flags of the reading and of its calibration. */
  flags: v.optional(flags),
  /** Where the carrier was heard. */
  frequencyHz: v.optional(finite),
  /** Half the width of the reading's own 95 % statistical interval. */
  uncertaintyDb: v.optional(notNegative),
  /** The standard uncertainty of the whole calibration, as far as field strength. */
  calibrationUncertaintyDb: v.optional(notNegative),
};

const LevelSchema = v.variant('kind', [
  v.object({
    kind: v.literal('meter'),
    reading: ReadingSchema,
    path: SignalPathSchema,
    /** A key of the survey's `calibrations`; null if the meter had none. */
    calibrationKey: v.nullable(id),
  }),
  /** Without an antenna factor of its own it takes the survey's. */
  v.object({ kind: v.literal('dbm'), dbm: finite, antennaFactorPerM: v.nullable(positive), ...logged }),
  v.object({ kind: v.literal('field'), fieldUvPerM: positive, ...logged }),
  /** The site was visited, and gave no level: nothing was heard, or its `flags` give another reason. */
  v.object({ kind: v.literal('none'), ...logged }),
]);

const PlaceSchema = v.variant('kind', [
  v.object({
    kind: v.literal('position'),
    ...PositionSchema.entries,
    /** The radius that holds the true position. */
    accuracyM: v.nullable(notNegative),
    /** How old the GPS fix was when the site was logged. */
    fixAgeS: v.nullable(notNegative),
  }),
  /** As seen from the transmitter. */
  v.object({ kind: v.literal('range'), distanceKm: notNegative, bearingDeg: v.nullable(trueBearing) }),
]);

const SiteNullSchema = v.object({
  depthDb: notNegative,
  atLeast: v.boolean(),
  /** Why this depth says nothing about the site, as a sentence: the key was up, say, or the loop never turned. */
  unclear: v.optional(v.string()),
});

/** A stretch of the path over other ground than the station's, measured from the transmitter. */
const SegmentSchema = v.pipe(
  v.object({
    fromKm: notNegative,
    toKm: positive,
    ground: GroundChoiceSchema,
    /** Only on a stretch from the coastline: how much of it is so near a shore that it may be land. */
    inshoreKm: v.optional(notNegative),
  }),
  v.check(({ fromKm, toKm }) => fromKm < toKm),
);

export const SiteSchema = v.object({
  id,
  description: v.string(),
  time: v.nullable(time),
  /** Null for a site that is only planned. */
  level: v.nullable(LevelSchema),
  place: v.nullable(PlaceSchema),
  nullDepth: v.nullable(SiteNullSchema),
  temperatureC: v.nullable(finite),
  /** The user's word against the default verdict. */
  overrule: v.nullable(v.picklist(['use', 'leave-out'])),
  segments: v.array(SegmentSchema),
  /** The transmitter's power when the reading was taken. Without it, the station's holds. */
  txPowerW: v.optional(positive),
  /** The transmitter's frequency when the reading was taken. Without it, the station's holds. */
  frequencyHz: v.optional(inModelRange('frequencyHz')),
});

const PowerLimitSchema = v.object({ name: v.string(), watts: positive, quantity: v.picklist(POWER_QUANTITIES) });

export const SurveySchema = v.object({
  format: v.literal(SURVEY_FORMAT),
  version: VersionSchema,
  id,
  name: v.string(),
  createdAt: time,
  station: StationSchema,
  model: v.picklist(MODELS),
  limit: v.nullable(PowerLimitSchema),
  /** For any level in dBm that brings no antenna factor of its own. */
  antennaFactorPerM: v.nullable(positive),
  /** Each calibration as it was when it was used, kept once however many sites share it. */
  calibrations: v.record(id, ProfileSchema),
  sites: v.array(SiteSchema),
  /** What the reader of a log assumed or left unread, in whole sentences. They go wherever the answer goes. */
  importNotes: v.optional(v.array(v.string())),
});

export type Survey = v.InferOutput<typeof SurveySchema>;
export type Station = v.InferOutput<typeof StationSchema>;
export type TxAntenna = v.InferOutput<typeof TxAntennaSchema>;
export type GroundChoice = v.InferOutput<typeof GroundChoiceSchema>;
export type PowerLimit = v.InferOutput<typeof PowerLimitSchema>;
export type Site = v.InferOutput<typeof SiteSchema>;
export type Level = v.InferOutput<typeof LevelSchema>;
export type Place = v.InferOutput<typeof PlaceSchema>;
export type SiteNull = v.InferOutput<typeof SiteNullSchema>;
export type Segment = v.InferOutput<typeof SegmentSchema>;
