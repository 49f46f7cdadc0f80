// The uncertainty of a square wave's field, from the tolerances of what it was measured with.
import { greatest } from 'd3-array';
import { amplitudeToDb, dbToAmplitude } from '../common/decibels';
import type { Leakage, SquareWave } from './profile';
import { strayEffectsDb } from './square-wave';
import { USUAL_TOLERANCES } from './uncertainty';

/** Limits that are assumed: for alignment, duty and the room; and for leakage that nobody has checked. */
const ASSUMED_DB = { setting: 0.25, leakage: 0.5 };

export interface BenchError {
  label: string;
  /** The most that it moves the field. */
  limitDb: number;
  /** How to make it smaller, as a sentence. */
  mend: string;
}

/** The leak adds to the coil's field at an unknown phase. */
const leakageLimitDb = ({ belowDb }: Leakage): number => -amplitudeToDb(1 - dbToAmplitude(-belowDb));

export function benchErrors(bench: SquareWave, frequencyHz: number, leakage?: Leakage): BenchError[] {
  const { coilRadiusM: a, loopRadiusM: b, distanceM: d, tolerances = USUAL_TOLERANCES } = bench;
  const [radiusM, distanceM] = [tolerances.diameterMm / 2e3, tolerances.distanceMm / 1e3];
  const rangeM2 = a ** 2 + b ** 2 + d ** 2;
  const error = (label: string, limitDb: number, mend: string): BenchError => ({ label, limitDb, mend });
  const share = (fraction: number): number => amplitudeToDb(1 + Math.abs(fraction));
  // The field goes as a² / R³.
  return [
    error('Multimeter', share(tolerances.meterPercent / 100), 'Use a better multimeter.'),
    error('Resistor', share(tolerances.resistorPercent / 100), 'Use a closer resistor, or measure this one.'),
    error(
      'Diameters',
      share(radiusM * Math.hypot(2 / a - (3 * a) / rangeM2, (3 * b) / rangeM2)),
      'Use a larger coil, or measure round it and divide by π.',
    ),
    error('Distance', share((3 * d * distanceM) / rangeM2), 'Measure it more closely, or move the coil farther away.'),
    error('Reactance', Math.hypot(...Object.values(strayEffectsDb(bench, frequencyHz))), 'Use fewer turns.'),
    leakage
      ? error('Leakage', leakageLimitDb(leakage), 'Twist the leads, and move the source away from the loop.')
      : error('Leakage, unchecked', ASSUMED_DB.leakage, 'Measure once more with the coil shorted.'),
    error('Alignment and room', ASSUMED_DB.setting, 'This is assumed. Keep to one axis, and far from metal.'),
  ];
}

/** Each error is taken to lie anywhere within its limit. */
export const benchStandardDb = (errors: BenchError[]): number =>
  Math.hypot(...errors.map(({ limitDb }) => limitDb)) / Math.sqrt(3);

/** The largest error that the user can do something about. */
export const worthImproving = (errors: BenchError[]): BenchError =>
  greatest(errors.slice(0, -1), ({ limitDb }) => limitDb) ?? errors[0];
