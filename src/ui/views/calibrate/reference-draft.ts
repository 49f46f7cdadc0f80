import * as v from 'valibot';
import { type Method, type Reference, ReferenceSchema, type Tolerances } from '../../../calibration/profile';
import type { LEVEL_UNITS } from '../../../calibration/spelling';

/** The form for a reference: every method's entries, any of which may still be empty. */
export interface ReferenceDraft {
  method: Method;
  level: number | null;
  unit: keyof typeof LEVEL_UNITS;
  /** No default: a wrong guess is 6 dB. */
  emf: boolean | null;
  attenuationDb: number | null;
  fieldUvPerM: number | null;
  turns: number | null;
  coilRadiusM: number | null;
  loopRadiusM: number | null;
  distanceM: number | null;
  currentMa: number | null;
  dcV: number | null;
  resistorOhms: number | null;
  tolerances?: Tolerances;
  tunedLoop?: boolean;
}

export function referenceDraft(start: Reference | { method: Method }): ReferenceDraft {
  const draft: ReferenceDraft = {
    level: null,
    unit: 'dBm',
    emf: null,
    attenuationDb: 0,
    fieldUvPerM: null,
    turns: 1,
    coilRadiusM: null,
    loopRadiusM: null,
    distanceM: null,
    currentMa: null,
    dcV: null,
    resistorOhms: null,
    ...start,
  };
  // A level in dBm never had to answer the question.
  return draft.unit === 'dBm' ? { ...draft, emf: null } : draft;
}

/** Null until the form is complete. The schema picks out the entries that the method uses. */
export function draftedReference(draft: ReferenceDraft): Reference | null {
  const result = v.safeParse(ReferenceSchema, { ...draft, emf: draft.unit === 'dBm' ? false : draft.emf });
  return result.success ? result.output : null;
}
