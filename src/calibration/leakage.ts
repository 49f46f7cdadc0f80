// With the coil shorted at its terminals, whatever the loop still hears has come round the coil.
import { InputError } from '../common/errors';
import { formatFixed } from '../common/format';
import type { Reading } from '../common/reading';
import { isOffFrequency } from './apply';
import type { Leakage, Step } from './profile';

/** A leak this far down can move the field by 0.9 dB. */
const MIN_BELOW_DB = 20;

/** Judges a reading with the coil shorted against the weakest step, which a leak spoils most. */
export function acceptLeakage(shorted: Reading, weakest: Step): Leakage {
  if (
    shorted.flags.includes('clipped') ||
    (shorted.detected && isOffFrequency(weakest.frequencyHz, shorted.frequencyHz))
  ) {
    throw new InputError(
      'With the coil shorted, the receiver was overloaded or on another frequency.',
      'Change nothing but the short, and measure again.',
    );
  }
  const belowDb = weakest.levelDbfs - (shorted.detected ? shorted.levelDbfs : shorted.upperLimitDbfs);
  if (belowDb >= MIN_BELOW_DB) return { belowDb, atLeast: !shorted.detected };
  throw shorted.detected
    ? new InputError(
        `With the coil shorted, the signal falls by only ${formatFixed(belowDb, 1)} dB; it must fall by ${MIN_BELOW_DB} dB. The loop hears the source or its leads.`,
        'Short the coil at its own terminals, twist the leads, and run the source from a battery, away from the loop. Then measure again.',
      )
    : new InputError(
        `The noise could hide a leak ${formatFixed(belowDb, 0)} dB below the weakest level.`,
        'Measure for longer with the coil shorted.',
      );
}

/** "34 dB down", "at least 40 dB down" */
export const formatLeakage = ({ belowDb, atLeast }: Leakage): string =>
  `${atLeast ? 'at least ' : ''}${Math.floor(belowDb)} dB down`;
