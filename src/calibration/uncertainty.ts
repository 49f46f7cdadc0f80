import type { Profile, Tolerances } from './profile';

/** From a standard uncertainty to half the width of a 95 % interval. */
export const COVERAGE_95 = 1.96;

/** Standard uncertainties that are assumed where the user knows no better. */
export const ASSUMED_UNCERTAINTY = { referenceDb: 0.5, driftAndLinearityDb: 0.3, antennaFactorDb: 0.3 } as const;

/** A cheap multimeter, a metal-film resistor and a tape measure. */
export const USUAL_TOLERANCES: Tolerances = { meterPercent: 1, resistorPercent: 1, diameterMm: 2, distanceMm: 10 };

export interface BudgetPart {
  label: string;
  standardDb: number;
}

/** The independent errors of a calibration, as far as dBm (`level`) or all the way to field strength. */
export function uncertaintyBudget({ standardUncertainty, scale }: Profile, upTo: 'level' | 'field'): BudgetPart[] {
  const antenna = upTo === 'field' && scale.kind === 'level' ? scale.antenna : null;
  return [
    { label: 'Reference', standardDb: standardUncertainty.referenceDb },
    { label: 'Noise while measuring it', standardDb: standardUncertainty.measurementDb },
    { label: 'Drift and linearity', standardDb: standardUncertainty.driftAndLinearityDb },
    ...(antenna ? [{ label: 'Antenna factor', standardDb: antenna.standardUncertaintyDb }] : []),
  ];
}

/** The budget's root sum of squares. */
export const standardUncertaintyDb = (profile: Profile, upTo: 'level' | 'field'): number =>
  Math.hypot(...uncertaintyBudget(profile, upTo).map(({ standardDb }) => standardDb));

/** Half the width of the 95 % interval of the last thing that a profile gives: the field, or failing that the dBm. */
export const profileUncertaintyDb = (profile: Profile): number => COVERAGE_95 * standardUncertaintyDb(profile, 'field');

/** At 95 %: a reading's own ± together with a standard uncertainty of its calibration. */
export const combinedUncertaintyDb = (readingDb: number, calibrationStandardDb: number): number =>
  Math.hypot(readingDb, COVERAGE_95 * calibrationStandardDb);
