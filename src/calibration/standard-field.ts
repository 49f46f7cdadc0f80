import { FREE_SPACE_OHMS, wavelengthM } from '../common/bands';
import { InputError } from '../common/errors';
import type { Reference } from './profile';

type Helmholtz = Omit<Extract<Reference, { method: 'helmholtz' }>, 'method'>;
type CoaxialLoop = Omit<Extract<Reference, { method: 'coaxial-loop' }>, 'method'>;

/** Over a loop of radius b the mean field of a pair is 0.144 (b/R)⁴ below that at the centre: 0.08 dB at this b/R. */
const HELMHOLTZ_MAX_FILL = 0.5;
/** The bound on ab/R² within which the first term of Greene's series will do. */
const GREENE_MAX_COUPLING = 0.05;
/** A twentieth of a wavelength of wire still carries the same current throughout, within about 0.1 dB. */
const MAX_WIRE_WAVELENGTHS = 0.05;

/** The plane wave that has this magnetic field. */
const equivalentFieldUvPerM = (magneticMaPerM: number): number => magneticMaPerM * 1e3 * FREE_SPACE_OHMS;

/** Every formula for a coil here takes its current to be the same all along the wire. */
export function checkWireLength(lengthM: number, frequencyHz: number): void {
  const limitM = MAX_WIRE_WAVELENGTHS * wavelengthM(frequencyHz);
  if (lengthM <= limitM) return;
  throw new InputError(
    `The winding has ${Math.round(lengthM)} m of wire; the formula holds up to ${Math.floor(limitM)} m at this frequency.`,
    'Check the size and its unit, or use fewer turns.',
  );
}

/** At the centre of two coils one radius apart: H = (4/5)^1.5 N I / R. */
export function helmholtzFieldUvPerM(pair: Helmholtz, frequencyHz: number): number {
  const { turns, coilRadiusM, loopRadiusM, currentMa } = pair;
  checkWireLength(2 * 2 * Math.PI * coilRadiusM * turns, frequencyHz);
  if (loopRadiusM > HELMHOLTZ_MAX_FILL * coilRadiusM) {
    throw new InputError(
      'The field of the pair is not even across a loop more than half as wide as its coils.',
      'Use larger coils, or a single coaxial loop further away.',
    );
  }
  return equivalentFieldUvPerM((0.8 ** 1.5 * turns * currentMa) / coilRadiusM);
}

/** The mean over a receiving loop on the same axis (Greene): H = N I a² √(1 + (kR)²) / 2R³, R² = d² + a² + b². */
export function coaxialLoopFieldUvPerM(loop: CoaxialLoop, frequencyHz: number): number {
  const { turns, coilRadiusM: a, loopRadiusM: b, distanceM, currentMa } = loop;
  checkWireLength(2 * Math.PI * a * turns, frequencyHz);
  const rangeM = Math.hypot(distanceM, a, b);
  if ((a * b) / rangeM ** 2 >= GREENE_MAX_COUPLING) {
    const nearestM = Math.sqrt((a * b) / GREENE_MAX_COUPLING - a ** 2 - b ** 2);
    throw new InputError(
      'The loops are too close for the formula.',
      `Set them at least ${(Math.floor(nearestM * 100) + 1) / 100} m apart.`,
    );
  }
  const retardation = Math.hypot(1, (2 * Math.PI * rangeM) / wavelengthM(frequencyHz));
  return equivalentFieldUvPerM((turns * currentMa * a ** 2 * retardation) / (2 * rangeM ** 3));
}
