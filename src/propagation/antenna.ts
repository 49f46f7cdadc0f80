// Radiated power from the antenna's size and current: the estimate that operators make before any survey.
import { wavelengthM } from '../common/bands';
import { InputError } from '../common/errors';
import { formatFrequency, formatPower, roundToDigits } from '../common/format';
import { MODEL_RANGE } from './ground-wave';
import { type RadiatedPower, radiatedPower, WATTS_PER_ERP_WATT } from './power';

export type AntennaSize =
  /** A vertical, or with `topM` of top wire in all, a T or an inverted L. */
  | { kind: 'vertical'; heightM: number; topM?: number }
  /** Upright, and near the ground. */
  | { kind: 'loop'; areaM2: number; turns?: number };

export interface AntennaInput {
  frequencyHz: number;
  size: AntennaSize;
  /** Rms, at the feed. Without it, the power and the resistance are needed. */
  currentA?: number;
  txPowerW?: number | null;
  /** The whole feed resistance: ground, coil and radiation. */
  resistanceOhm?: number;
}

export interface AntennaEstimate extends RadiatedPower {
  radiationResistanceOhm: number;
  currentA: number;
  /** Why the formula may be out for this antenna, in whole sentences. */
  cautions: string[];
}

/** Measured minus estimated, at the ends of what has been published for 136 kHz (M0BMU, PA0SE). */
export const PUBLISHED_SPREAD_DB = { low: -6.4, high: 1.5 };

/** In wavelengths: the formulas take the current to be even in a loop, and to fall evenly along a wire. */
const SMALL = { doubted: 1 / 8, refused: 1 / 4 };

function checkFigure(value: number, name: string, min: number, max: number, unit: string): number {
  if (value >= min && value <= max) return value;
  throw new InputError(
    `No antenna has ${name} of ${value}${unit}.`,
    `Give ${min} to ${max}${unit}, and check the unit.`,
  );
}

interface Shape {
  resistanceOhm: number;
  /** Each length that must be small against the wavelength, with its name. */
  extents: [name: string, metres: number][];
}

function shapeOf(size: AntennaSize, lambdaM: number): Shape {
  if (size.kind === 'loop') {
    const areaM2 = checkFigure(size.areaM2, 'an area', 0.01, 1e5, ' m²');
    const turns = checkFigure(size.turns ?? 1, 'a number of turns', 1, 1000, '');
    // Twice the free-space figure, because of the loop's image in the ground.
    const resistanceOhm = (640 * Math.PI ** 4 * (turns * areaM2) ** 2) / lambdaM ** 4;
    return { resistanceOhm, extents: [['The loop’s wire', 4 * Math.sqrt(areaM2) * turns]] };
  }
  const heightM = checkFigure(size.heightM, 'a height', 0.1, 1000, ' m');
  const topM = checkFigure(size.topM ?? 0, 'a top', 0, 10_000, ' m');
  const effectiveM = (heightM * (topM + heightM / 2)) / (topM + heightM);
  return {
    resistanceOhm: 160 * Math.PI ** 2 * (effectiveM / lambdaM) ** 2,
    // A top has at least this reach, even if it is shared among four wires.
    extents: [
      ['The height', heightM],
      ['Each wire of the top', topM / 4],
    ],
  };
}

function feedCurrentA({ currentA, txPowerW, resistanceOhm }: AntennaInput, radiationOhm: number): number {
  if (txPowerW != null) checkFigure(txPowerW, 'a power', 1e-6, 2e6, ' W');
  if (currentA !== undefined) {
    const radiatedW = checkFigure(currentA, 'a current', 1e-4, 1000, ' A') ** 2 * radiationOhm;
    if (txPowerW == null || radiatedW <= txPowerW) return currentA;
    throw new InputError(
      `At ${currentA} A this antenna would radiate ${formatPower(radiatedW)}, more than the transmitter makes.`,
      'Check the current, the size and the power.',
    );
  }
  if (txPowerW == null || resistanceOhm === undefined) {
    throw new InputError(
      'The antenna’s current is not known.',
      'Give it, or both the transmitter’s power and the feed resistance.',
    );
  }
  if (checkFigure(resistanceOhm, 'a resistance', 1e-3, 1e4, ' Ω') >= radiationOhm)
    return Math.sqrt(txPowerW / resistanceOhm);
  throw new InputError(
    `A feed resistance of ${resistanceOhm} Ω is less than this antenna’s radiation resistance, ${roundToDigits(radiationOhm, 3)} Ω.`,
    'Give the whole resistance at the feed, with the ground’s and the coil’s, and check the size.',
  );
}

/** EMRP = I² Rr, over perfect ground and with nothing nearby. Throws an `InputError` for what the formulas do not cover. */
export function estimateFromAntenna(input: AntennaInput): AntennaEstimate {
  const { frequencyHz, size } = input;
  if (!(frequencyHz >= MODEL_RANGE.frequencyHz.min && frequencyHz <= MODEL_RANGE.frequencyHz.max)) {
    throw new InputError(
      `The estimate covers 10 kHz to 2 MHz, not ${formatFrequency(frequencyHz)}.`,
      'Check the frequency and its unit.',
    );
  }
  const lambdaM = wavelengthM(frequencyHz);
  const { resistanceOhm, extents } = shapeOf(size, lambdaM);
  const beyond = (wavelengths: number): string[] =>
    extents
      .filter(([, metres]) => metres > wavelengths * lambdaM)
      .map(([name]) => `${name} is more than ${Math.floor(wavelengths * lambdaM)} m`);
  const [tooLarge] = beyond(SMALL.refused);
  if (tooLarge) {
    throw new InputError(
      `${tooLarge}, a quarter of a wavelength, and the formula is for small antennas.`,
      'Check the size, its unit and the frequency.',
    );
  }
  const currentA = feedCurrentA(input, resistanceOhm);
  return {
    ...radiatedPower((currentA ** 2 * resistanceOhm) / WATTS_PER_ERP_WATT.emrp),
    radiationResistanceOhm: resistanceOhm,
    currentA,
    cautions: beyond(SMALL.doubted).map(
      (fact) => `${fact}, an eighth of a wavelength. So large an antenna may radiate more than the formula says.`,
    ),
  };
}
