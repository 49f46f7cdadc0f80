import * as v from 'valibot';
import { between, finite, SignalPathSchema } from '../common/schemas';

export const PROFILE_FORMAT = 'lfmeter-calibration';
/** Version 2 adds the square wave. A profile by any other method is written as version 1, which older releases read. */
export const PROFILE_VERSION = 2;
export const MAX_NAME_LENGTH = 200;

// Both reach far beyond anything real, yet no formula overflows within them.
const positive = between(1e-12, 1e12);
const decibels = between(-400, 400);
const uncertainty = between(0, 100);
const text = v.pipe(v.string(), v.maxLength(MAX_NAME_LENGTH));
const time = v.pipe(
  v.string(),
  v.isoTimestamp(),
  v.check((iso) => !Number.isNaN(Date.parse(iso))),
);

/** How far each may be out, either way. */
const TolerancesSchema = v.object({
  meterPercent: between(0, 50),
  resistorPercent: between(0, 50),
  diameterMm: between(0, 1000),
  distanceMm: between(0, 1000),
});

/** A known signal, as the user entered it. Currents are rms. */
export const ReferenceSchema = v.variant('method', [
  v.object({
    method: v.literal('square-wave'),
    /** What a multimeter reads, on DC, across the resistor. */
    dcV: positive,
    resistorOhms: positive,
    turns: positive,
    coilRadiusM: positive,
    loopRadiusM: positive,
    distanceM: positive,
    /** Without them, the usual ones hold. */
    tolerances: v.optional(TolerancesSchema),
    /** Whether the receiving loop is tuned; absent if the user has not said. */
    tunedLoop: v.optional(v.boolean()),
  }),
  v.object({
    method: v.literal('generator'),
    level: finite,
    unit: v.picklist(['dBm', 'dBuV', 'uV', 'Vpp']),
    /** The level is the open-circuit voltage, twice that across 50 Ω. Has no bearing on dBm. */
    emf: v.boolean(),
    attenuationDb: decibels,
  }),
  v.object({ method: v.literal('known-field'), fieldUvPerM: positive }),
  v.object({
    method: v.literal('helmholtz'),
    /** On each coil. */
    turns: positive,
    coilRadiusM: positive,
    loopRadiusM: positive,
    currentMa: positive,
  }),
  v.object({
    method: v.literal('coaxial-loop'),
    turns: positive,
    coilRadiusM: positive,
    loopRadiusM: positive,
    distanceM: positive,
    currentMa: positive,
  }),
  v.object({
    method: v.literal('substitution'),
    level: finite,
    unit: v.picklist(['dBm', 'dBuV', 'uV/m', 'dBuV/m']),
  }),
]);

/** A reference, and what the dongle made of it. */
const StepSchema = v.object({
  reference: ReferenceSchema,
  frequencyHz: positive,
  levelDbfs: decibels,
  /** Half the width of the 95 % statistical interval. */
  uncertaintyDb: uncertainty,
});

/** An untuned receiving loop. */
export const LoopSchema = v.object({
  shape: v.picklist(['circle', 'square']),
  /** A circle's diameter, or a square's side. */
  widthM: positive,
  turns: positive,
  /** Of the wire, or of the bundle of all turns. */
  thicknessMm: positive,
  /** As measured; null to estimate it from the size. */
  inductanceUh: v.nullable(positive),
  resistanceOhms: between(0, 1e6),
  /** Null for a load so high that it draws no current. */
  loadOhms: v.nullable(positive),
  /** From the voltage across the load to that across 50 Ω at the dongle. */
  preampGainDb: decibels,
});

const AntennaSchema = v.object({
  /** At the profile's frequency. */
  factorPerM: positive,
  standardUncertaintyDb: uncertainty,
  /** The loop that the factor was worked out from; null if it was typed. */
  loop: v.nullable(LoopSchema),
});

/** A level at the socket needs an antenna factor to give a field. A field covers the antenna, and says nothing of dBm. */
const ScaleSchema = v.variant('kind', [
  v.object({ kind: v.literal('level'), dbmAt0Dbfs: decibels, antenna: v.nullable(AntennaSchema) }),
  v.object({ kind: v.literal('field'), dbuvPerMAt0Dbfs: decibels }),
]);

const RecheckSchema = v.object({
  checkedAt: time,
  step: StepSchema,
  /** Positive if the meter now reads high. */
  driftDb: decibels,
  /** That of the path on which it was made. */
  tunerIfHz: v.optional(finite),
});

/** How far below the weakest step the signal lay with the coil shorted. `atLeast` if it was lost in the noise. */
const LeakageSchema = v.object({ belowDb: between(1, 400), atLeast: v.boolean() });

export const ProfileSchema = v.object({
  format: v.literal(PROFILE_FORMAT),
  version: v.picklist([1, PROFILE_VERSION]),
  id: v.pipe(text, v.nonEmpty()),
  name: v.pipe(text, v.nonEmpty()),
  /** The user's name for the dongle, since serial numbers are seldom unique. May be empty. */
  dongleName: text,
  createdAt: time,
  path: SignalPathSchema,
  frequencyHz: positive,
  /** All by one method. Only the demo's own profile has none. */
  steps: v.array(StepSchema),
  leakage: v.optional(LeakageSchema),
  scale: ScaleSchema,
  /** Independent parts. The antenna factor carries its own. */
  standardUncertainty: v.object({
    referenceDb: uncertainty,
    measurementDb: uncertainty,
    driftAndLinearityDb: uncertainty,
  }),
  checkedRange: v.pipe(
    v.object({ lowDbfs: decibels, highDbfs: decibels }),
    v.check(({ lowDbfs, highDbfs }) => lowDbfs <= highDbfs),
  ),
  /** Oldest first. */
  rechecks: v.array(RecheckSchema),
});

/** A calibration: what turns dBFS into dBm or field strength on one signal path, and how it was found. */
export type Profile = v.InferOutput<typeof ProfileSchema>;
export type Reference = v.InferOutput<typeof ReferenceSchema>;
export type Method = Reference['method'];
export type SquareWave = Extract<Reference, { method: 'square-wave' }>;
export type Tolerances = v.InferOutput<typeof TolerancesSchema>;
export type Leakage = v.InferOutput<typeof LeakageSchema>;
export type Step = v.InferOutput<typeof StepSchema>;
export type Loop = v.InferOutput<typeof LoopSchema>;
export type Antenna = v.InferOutput<typeof AntennaSchema>;
export type Scale = v.InferOutput<typeof ScaleSchema>;
export type Recheck = v.InferOutput<typeof RecheckSchema>;
