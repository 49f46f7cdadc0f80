// The parts that profiles, surveys and recordings have in common when they are stored.
import * as v from 'valibot';
import { READING_FLAGS, type ReadingFlag } from './reading';

export const finite = v.pipe(v.number(), v.finite());

export const between = (min: number, max: number): v.GenericSchema<number> =>
  v.pipe(v.number(), v.minValue(min), v.maxValue(max));

export const ReadingFlagsSchema = v.array(v.picklist(Object.keys(READING_FLAGS) as ReadingFlag[]));

export const SignalPathSchema = v.object({
  simulated: v.boolean(),
  device: v.nullable(v.string()),
  frontEnd: v.nullable(v.string()),
  gainDb: v.nullable(between(-400, 400)),
  sampleRateHz: between(1e-12, 1e12),
  centerHz: finite,
  tunerIfHz: v.optional(finite),
});
