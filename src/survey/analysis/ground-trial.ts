// What the sites would give by P.368 if the station's ground were another.
import { bisectLeft, median, sort } from 'd3-array';
import type { Ground } from '../../propagation/ground';
import { groundWaveDb, millingtonTerms } from '../../propagation/ground-wave';
import { erpDbw } from './point';
import { meanAtSpot, type Spot } from './spots';

export interface Trial {
  /** The mean of the sites' ERP. */
  meanDbw: number;
  /** Of the sites about that mean, in dB². */
  sumOfSquares: number;
}

/** Between distances this close the loss is interpolated, within 0.01 dB. That keeps large surveys quick. */
const KNOT_RATIO = 1.1;

/** Those of the distances at which the model is worked out. */
function knotsAmong(distancesKm: number[]): number[] {
  const sorted = sort(new Set(distancesKm));
  const knots: number[] = [];
  sorted.forEach((km, index) => {
    if ((sorted[index + 1] ?? Infinity) > KNOT_RATIO * (knots.at(-1) ?? 0)) knots.push(km);
  });
  return knots;
}

/** A spot's ground loss is a weighted sum of losses over uniform ground. These are the terms over the station's. */
const termsOf = (spot: Spot): { km: number; weight: number }[] =>
  spot.flatMap(({ result: { input } }) =>
    millingtonTerms(input)
      .filter(({ ground }) => ground === input.ground)
      .map(({ km, weight }) => ({ km, weight: weight / spot.length })),
  );

/** Needs at least one spot. Stretches of other ground on a path stay as they were given. */
export function groundTrial(spots: Spot[]): (ground: Ground) => Trial {
  const frequencyHz = median(spots, ([{ result }]) => result.input.frequencyHz) ?? NaN;
  const terms = spots.map(termsOf);
  const knotsKm = knotsAmong(terms.flat().map(({ km }) => km));
  const lossesDb = (ground: Ground): number[] =>
    knotsKm.map((distanceKm) => groundWaveDb({ model: 'p368', distanceKm, frequencyHz, ground }));
  const statedDb = lossesDb(spots[0][0].result.input.ground);

  const sites = spots.map((spot, index) => ({
    statedDbw: meanAtSpot(spot, (point) => erpDbw(point, 'p368')),
    shares: terms[index].flatMap(({ km, weight }) => {
      const knot = bisectLeft(knotsKm, km);
      if (knotsKm[knot] === km) return [{ knot, weight }];
      const nearer = (knotsKm[knot] - km) / (knotsKm[knot] - knotsKm[knot - 1]);
      return [
        { knot: knot - 1, weight: weight * nearer },
        { knot, weight: weight * (1 - nearer) },
      ];
    }),
  }));

  return (ground) => {
    const extraLossDb = lossesDb(ground).map((db, knot) => statedDb[knot] - db);
    let [total, squares] = [0, 0];
    for (const { statedDbw, shares } of sites) {
      let dbw = statedDbw;
      for (const { knot, weight } of shares) dbw += weight * extraLossDb[knot];
      total += dbw;
      squares += dbw * dbw;
    }
    return { meanDbw: total / sites.length, sumOfSquares: Math.max(0, squares - total ** 2 / sites.length) };
  };
}
