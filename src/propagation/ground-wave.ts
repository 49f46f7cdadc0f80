import { amplitudeToDb } from '../common/decibels';
import { InputError } from '../common/errors';
import { formatFrequency, roundToDigits } from '../common/format';
import type { Ground, PathSegment } from './ground';
import { nortonAttenuation, nortonNumericalDistance } from './norton';
import { p368Attenuation } from './p368';

export const MODELS = ['norton', 'p368'] as const;
export type Model = (typeof MODELS)[number];

export const MODEL_LABELS: Record<Model, string> = {
  norton: 'Norton (flat earth)',
  p368: 'ITU-R P.368 (full ground wave)',
};

export const SHORT_MODEL_LABELS: Record<Model, string> = { norton: 'Norton', p368: 'P.368' };

export const otherModel = (model: Model): Model => (model === 'norton' ? 'p368' : 'norton');

/** What the models are used for. Anything beyond is refused. */
export const MODEL_RANGE = {
  frequencyHz: { min: 10e3, max: 2e6 },
  distanceKm: { min: 0.001, max: 1000 },
  conductivityMsPerM: { min: 0.001, max: 1e12 },
  permittivity: { min: 1, max: 100 },
} as const;

export interface GroundPath {
  distanceKm: number;
  frequencyHz: number;
  ground: Ground;
  /** Stretches of other ground, such as water. Whatever lies beyond `distanceKm` does not count. */
  segments?: readonly PathSegment[];
  /** `norton` unless given. */
  model?: Model;
}

const within = (value: number, { min, max }: { min: number; max: number }): boolean => value >= min && value <= max;

function checkGround({ conductivityMsPerM, permittivity }: Ground): void {
  if (!within(conductivityMsPerM, MODEL_RANGE.conductivityMsPerM)) {
    throw new InputError(
      `No ground has a conductivity of ${conductivityMsPerM} mS/m.`,
      'Give it in mS/m: about 0.5 for very poor ground, 10 for good ground, 5000 for sea water.',
    );
  }
  if (!within(permittivity, MODEL_RANGE.permittivity)) {
    throw new InputError(`No ground has a permittivity of ${permittivity}.`, 'Give 1 to 100; 15 suits most land.');
  }
}

/** Refuses a path that the models do not cover. */
function checkPath({ distanceKm, frequencyHz, ground, segments = [], model = 'norton' }: GroundPath): void {
  if (!MODELS.includes(model)) throw new InputError(`There is no model called ${model}.`, 'Choose norton or p368.');
  if (!within(frequencyHz, MODEL_RANGE.frequencyHz)) {
    throw new InputError(
      `The ground-wave models cover 10 kHz to 2 MHz, not ${formatFrequency(frequencyHz)}.`,
      'Check the frequency and its unit, as in 137.7 kHz.',
    );
  }
  if (!within(distanceKm, MODEL_RANGE.distanceKm)) {
    throw new InputError(
      `The ground-wave models cover 1 m to 1,000 km, not ${roundToDigits(distanceKm, 5)} km.`,
      'Check the distance, or the positions that it came from.',
    );
  }
  checkGround(ground);
  for (const segment of segments) checkGround(segment.ground);
}

/** The whole path as segments in order, with `ground` filling the gaps. */
function fillPath({ distanceKm, ground, segments = [] }: GroundPath): PathSegment[] {
  const filled: PathSegment[] = [];
  let reachedKm = 0;
  for (const segment of segments.toSorted((a, b) => a.fromKm - b.fromKm)) {
    if (!(segment.fromKm >= reachedKm && segment.toKm > segment.fromKm)) {
      throw new InputError(
        `The stretch from ${segment.fromKm} to ${segment.toKm} km runs backwards or overlaps another.`,
        'Give the start and end of each as distances from the transmitter.',
      );
    }
    filled.push({ fromKm: reachedKm, toKm: segment.fromKm, ground }, segment);
    reachedKm = segment.toKm;
  }
  return [...filled, { fromKm: reachedKm, toKm: distanceKm, ground }]
    .map((segment) => ({ ...segment, toKm: Math.min(segment.toKm, distanceKm) }))
    .filter(({ fromKm, toKm }) => toKm > fromKm);
}

export const isMixed = ({ distanceKm, segments = [] }: Pick<GroundPath, 'distanceKm' | 'segments'>): boolean =>
  segments.some(({ fromKm }) => fromKm < distanceKm);

/** A path's loss in dB is the weighted sum of the losses over these distances of uniform ground. */
export function millingtonTerms(path: GroundPath): { km: number; ground: Ground; weight: number }[] {
  const { distanceKm } = path;
  if (!isMixed(path)) return [{ km: distanceKm, ground: path.ground, weight: 1 }];
  // Each segment's loss as seen from either end, and the mean of the two totals.
  return fillPath(path)
    .flatMap(({ fromKm, toKm, ground }) => [
      { km: toKm, ground, weight: 0.5 },
      { km: fromKm, ground, weight: -0.5 },
      { km: distanceKm - fromKm, ground, weight: 0.5 },
      { km: distanceKm - toKm, ground, weight: -0.5 },
    ])
    .filter(({ km }) => km >= MODEL_RANGE.distanceKm.min);
}

/** The ground wave against that over a flat, perfect conductor: negative, and without the near field. */
export function groundWaveDb(path: GroundPath): number {
  checkPath(path);
  const { frequencyHz, model = 'norton' } = path;
  let totalDb = 0;
  for (const { km, ground, weight } of millingtonTerms(path)) {
    const attenuation =
      model === 'p368'
        ? p368Attenuation(km, frequencyHz, ground)
        : nortonAttenuation(nortonNumericalDistance(km, frequencyHz, ground.conductivityMsPerM));
    totalDb += weight * amplitudeToDb(attenuation);
  }
  return totalDb;
}
