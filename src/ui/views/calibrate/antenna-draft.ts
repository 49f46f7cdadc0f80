import * as v from 'valibot';
import { knownAntenna, loopAntenna } from '../../../calibration/antenna';
import { type Antenna, type Loop, LoopSchema } from '../../../calibration/profile';
import { ASSUMED_UNCERTAINTY } from '../../../calibration/uncertainty';
import { InputError } from '../../../common/errors';

/** The form for an antenna factor, any entry of which may still be empty. */
export interface AntennaDraft {
  source: 'known' | 'loop' | 'none';
  factorPerM: number | null;
  standardUncertaintyDb: number | null;
  loop: { [Key in keyof Loop]: Loop[Key] | null };
}

const BARE_LOOP: AntennaDraft['loop'] = {
  shape: 'circle',
  widthM: null,
  turns: 1,
  thicknessMm: 2,
  inductanceUh: null,
  resistanceOhms: 0,
  loadOhms: 50,
  preampGainDb: 0,
};

export function antennaDraft(antenna: Antenna | null): AntennaDraft {
  const typed = antenna?.loop ? null : antenna;
  return {
    source: antenna?.loop ? 'loop' : 'known',
    factorPerM: typed?.factorPerM ?? null,
    standardUncertaintyDb: typed?.standardUncertaintyDb ?? ASSUMED_UNCERTAINTY.antennaFactorDb,
    loop: { ...(antenna?.loop ?? BARE_LOOP) },
  };
}

export class IncompleteFormError extends InputError {
  constructor() {
    super('The antenna factor is incomplete.', 'Fill in its entries, or choose None.');
  }
}

/** Null if the user does without. */
export function draftedAntenna(draft: AntennaDraft, frequencyHz: number): Antenna | null {
  const { source, factorPerM, standardUncertaintyDb, loop } = draft;
  if (source === 'none') return null;
  if (source === 'known' && factorPerM !== null && standardUncertaintyDb !== null) {
    return knownAntenna(factorPerM, standardUncertaintyDb);
  }
  const parsed = v.safeParse(LoopSchema, loop);
  if (source === 'loop' && parsed.success) return loopAntenna(parsed.output, frequencyHz);
  throw new IncompleteFormError();
}
