import { InputError } from '../common/errors';
import { formatFixed, formatUncertainty } from '../common/format';
import { type Reading, READING_FLAGS, type ReadingFlag } from '../common/reading';
import type { Reference, Step } from './profile';
import { referenceValue } from './reference';

/** A reference read less surely than this (95 %) would add noticeably to the budget. */
const MAX_REFERENCE_UNCERTAINTY_DB = 0.2;
/** A tone this strong crosses enough of the 8-bit steps to read within 0.1 dB with no noise at all. */
const SELF_DITHERING_DBFS = -22;

/** In the order in which one fault causes the next: a clipped or interrupted signal often looks unsteady too. */
const REFUSED: readonly [flag: ReadingFlag, problem: string, mend: string][] = [
  ['clipped', 'The reference is clipped.', 'Turn it down or add attenuation, then measure again.'],
  ['gap', 'Samples were lost while the reference was measured.', 'Measure it again.'],
  ['keyed', 'The reference is keyed on and off.', 'Use a steady carrier, with any modulation off.'],
  ['held', 'The reference went off while it was measured.', 'Check its cables, then measure again.'],
  ['unsteady', 'The reference is unsteady.', 'Let it warm up, keep the loop and cables still, then measure again.'],
  ['weak', 'The reference is too weak to be sure that it is steady.', 'Turn it up, or measure for longer.'],
];

/** Measuring for longer cannot make this reading acceptable. */
export const isPastSaving = ({ detected, flags }: Reading): boolean =>
  !detected || flags.some((flag) => flag === 'clipped' || flag === 'gap' || flag === 'keyed');

/** Pairs a reference with its reading. Refuses a reading that no calibration should rest on. */
export function acceptStep(reference: Reference, reading: Reading): Step {
  if (reference.method === 'square-wave' && reading.flags.includes('clipped')) {
    throw new InputError(
      'The square wave is clipped. An untuned loop hears each odd harmonic as strongly as the fundamental, so this happens well below 0 dBFS.',
      'Use a larger resistor or move the coil farther away, then measure again.',
    );
  }
  // Overload and lost samples can hide a carrier, so they are named before its absence is.
  for (const [flag, problem, mend] of REFUSED) {
    if (reading.flags.includes(flag)) throw new InputError(problem, mend);
  }
  if (!reading.detected) {
    throw new InputError(
      `The reference is missing: there is no carrier above ${formatFixed(reading.upperLimitDbfs, 0)} dBFS.`,
      'Check that it is on, connected, and on the frequency being measured.',
    );
  }
  const { frequencyHz, levelDbfs, uncertaintyDb } = reading;
  if (reading.flags.includes('underdriven') && levelDbfs < SELF_DITHERING_DBFS) {
    throw new InputError(
      'The dongle sees too little noise to read so weak a reference truly in 8 bits.',
      `Add gain ahead of the dongle, or raise the reference above ${formatFixed(SELF_DITHERING_DBFS, 0)} dBFS.`,
    );
  }
  const spoiled = reading.flags.find((flag) => flag !== 'underdriven' && READING_FLAGS[flag].spoils);
  if (spoiled) throw new InputError('The reading of the reference cannot be trusted.', READING_FLAGS[spoiled].advice);
  if (frequencyHz <= 0) {
    throw new InputError('The reference is not at a radio frequency.', "Check the recording's centre frequency.");
  }
  if (uncertaintyDb > MAX_REFERENCE_UNCERTAINTY_DB) {
    throw new InputError(
      `The reference is too weak: it reads to ${formatUncertainty(uncertaintyDb)}, and a calibration needs ${formatUncertainty(MAX_REFERENCE_UNCERTAINTY_DB)}.`,
      'Turn it up, or measure for longer.',
    );
  }
  referenceValue(reference, frequencyHz);
  return { reference, frequencyHz, levelDbfs, uncertaintyDb };
}
