// A logic pin drives a coil through a resistor. A multimeter's DC reading gives the current at the fundamental.
import { amplitudeToDb } from '../common/decibels';
import { InputError } from '../common/errors';
import { roundToDigits } from '../common/format';
import { ringInductanceH } from './loop';
import type { SquareWave } from './profile';
import { coaxialLoopFieldUvPerM } from './standard-field';

/** From 0 to Vpp at 50 % duty, the fundamental is (√2/π) Vpp rms, and the mean is Vpp/2. */
const FUNDAMENTAL_PER_DC = (2 * Math.SQRT2) / Math.PI;

/** What is taken for the parts that nobody measures: thin wire in a tight bundle, and 2 m of twisted leads. */
const STRAY = { wireM: 0.5e-3, leadsH: 1.5e-6, leadsF: 100e-12, resistorF: 0.5e-12 };
const MAX_REACTANCE_PER_RESISTANCE = 0.1;
const MAX_STRAY_DB = 0.7;

/** The field at the loop if the resistor alone sets the current. */
function idealFieldUvPerM(bench: SquareWave, frequencyHz: number): number {
  const currentMa = (1e3 * FUNDAMENTAL_PER_DC * bench.dcV) / bench.resistorOhms;
  return coaxialLoopFieldUvPerM({ ...bench, currentMa }, frequencyHz);
}

function reactanceOhms({ coilRadiusM, turns }: SquareWave, frequencyHz: number): number {
  const bundleM = Math.min(STRAY.wireM * Math.sqrt(turns), coilRadiusM);
  return 2 * Math.PI * frequencyHz * (ringInductanceH(2 * coilRadiusM, bundleM) * turns ** 2 + STRAY.leadsH);
}

/** How far each stray may move the current. They are too roughly known to be corrected for. */
export function strayEffectsDb(
  bench: SquareWave,
  frequencyHz: number,
): Record<'reactance' | 'resonance' | 'bypass', number> {
  const [omega, coilOhms] = [2 * Math.PI * frequencyHz, reactanceOhms(bench, frequencyHz)];
  return {
    reactance: amplitudeToDb(Math.hypot(1, coilOhms / bench.resistorOhms)),
    resonance: -amplitudeToDb(Math.max(0, 1 - omega * STRAY.leadsF * coilOhms)),
    bypass: amplitudeToDb(Math.hypot(1, omega * STRAY.resistorF * bench.resistorOhms)),
  };
}

/** "470 Ω", "4.7 kΩ" */
export const formatOhms = (ohms: number): string =>
  ohms >= 1e3 ? `${roundToDigits(ohms / 1e3, 3)} kΩ` : `${roundToDigits(ohms, 3)} Ω`;

/** Refuses a bench on which the DC reading does not give the current. */
export function squareWaveFieldUvPerM(bench: SquareWave, frequencyHz: number): number {
  const fieldUvPerM = idealFieldUvPerM(bench, frequencyHz);
  const coilOhms = reactanceOhms(bench, frequencyHz);
  const { resonance, bypass } = strayEffectsDb(bench, frequencyHz);
  if (coilOhms > MAX_REACTANCE_PER_RESISTANCE * bench.resistorOhms) {
    throw new InputError(
      `The coil’s reactance, about ${formatOhms(roundToDigits(coilOhms, 2))}, is over a tenth of the resistor, so the DC reading does not give the current.`,
      `Use fewer turns, or a resistor of more than ${formatOhms(roundToDigits((1.05 * coilOhms) / MAX_REACTANCE_PER_RESISTANCE, 2))}.`,
    );
  }
  if (resonance > MAX_STRAY_DB) {
    throw new InputError(
      'The coil has so much reactance that it begins to resonate with its leads, which raises its current.',
      'Use fewer turns, and a smaller resistor for the same field.',
    );
  }
  if (bypass > MAX_STRAY_DB) {
    throw new InputError(
      `At this frequency, current gets round a resistor of ${formatOhms(bench.resistorOhms)} through its own capacitance.`,
      'Use 100 kΩ or less. For a weaker field, move the coil farther away.',
    );
  }
  return fieldUvPerM;
}
