// How often a survey's 95 % interval misses the true power, on either side. The truth is 1 W ERP, by P.368.
import { mean } from 'd3-array';
import { type Random, seededRandom } from '../src/common/random';
import { predictFieldUvPerM } from '../src/propagation/erp';
import { GROUND_TYPES, type GroundType } from '../src/propagation/ground';
import { analyseSurvey } from '../src/survey/analysis/analyse';
import { newSite, newStation, newSurvey } from '../src/survey/create';
import type { Survey } from '../src/survey/model';

export interface Scene {
  frequencyHz: number;
  /** What the surveyor states. */
  type: GroundType;
  distancesKm?: number[];
  scatterDb?: number;
  /** The true conductivity is drawn around the stated one times this. */
  misstatedBy?: number;
}

const SIX_SITES_KM = [3.5, 5, 7.5, 11, 15, 19];
/** Reference, drift, antenna factor, aiming and ground model. */
const SHARED_ERRORS_DB = [0.5, 0.3, 0.3, 0.3, 0.3];

/** The true conductivity is within a factor of 3 of the stated one, and the permittivity within 2, both at 95 %. */
export function drawSurvey(scene: Scene, { gaussian }: Random): Survey {
  const { frequencyHz, type, distancesKm = SIX_SITES_KM, scatterDb = 1, misstatedBy = 1 } = scene;
  const ground = {
    conductivityMsPerM: GROUND_TYPES[type].conductivityMsPerM * misstatedBy * 3 ** (gaussian() / 1.96),
    permittivity: Math.min(100, Math.max(1, GROUND_TYPES[type].permittivity * 2 ** (gaussian() / 1.96))),
  };
  const sharedDb = Math.hypot(...SHARED_ERRORS_DB) * gaussian();
  const sites = distancesKm.map((distanceKm) => {
    const trueUvPerM = predictFieldUvPerM(1, { model: 'p368', distanceKm, frequencyHz, ground });
    return newSite({
      level: { kind: 'field', fieldUvPerM: trueUvPerM * 10 ** ((sharedDb + scatterDb * gaussian()) / 20) },
      place: { kind: 'range', distanceKm, bearingDeg: null },
    });
  });
  return newSurvey({ station: newStation({ frequencyHz, ground: { kind: 'type', type } }), sites });
}

export interface Coverage {
  abovePercent: number;
  belowPercent: number;
  halfWidthDb: number;
}

export function coverage(draw: (random: Random) => Survey, trials: number, seed: number): Coverage {
  const random = seededRandom(seed);
  const answers = Array.from({ length: trials }, () => analyseSurvey(draw(random)).answer ?? []).flat();
  return {
    abovePercent: (100 * answers.filter(({ erpHighW }) => erpHighW < 1).length) / trials,
    belowPercent: (100 * answers.filter(({ erpLowW }) => erpLowW > 1).length) / trials,
    halfWidthDb: mean(answers, ({ uncertaintyDb }) => uncertaintyDb) ?? NaN,
  };
}

/** The widest allowed is 1.2 times what an independent posterior on a fixed grid gave. */
export const TARGET_SCENES: (Scene & { widestDb: number })[] = [
  { frequencyHz: 137_500, type: 'average', widestDb: 1.2 * 1.8 },
  { frequencyHz: 137_500, type: 'dry', widestDb: 1.2 * 2.5 },
  { frequencyHz: 474_200, type: 'average', widestDb: 1.2 * 2.6 },
  { frequencyHz: 474_200, type: 'medium-dry', widestDb: 1.2 * 3.4 },
];

/** These have no target. The last three break the interval's assumptions. */
const OTHER_SCENES: Record<string, Scene> = {
  'one site at 7.5 km': { frequencyHz: 137_500, type: 'dry', distancesKm: [7.5] },
  'two sites': { frequencyHz: 474_200, type: 'medium-dry', distancesKm: [5, 15] },
  'six sites': { frequencyHz: 474_200, type: 'very-dry' },
  'sites that scatter by 2 dB': { frequencyHz: 137_500, type: 'average', scatterDb: 2 },
  'ground 3 times worse than stated': { frequencyHz: 474_200, type: 'average', misstatedBy: 1 / 3 },
  'ground 10 times worse than stated': { frequencyHz: 474_200, type: 'wet', misstatedBy: 0.1 },
};

/** Enough to know a share of 2 % within ±0.4. A thousand leave it uncertain by ±0.9. */
const TRIALS = 4000;

export function* surveyCoverage(): Generator<{ name: string; found: string; target?: string; holds?: boolean }> {
  let seed = 100;
  const run = (scene: Scene, what: string): Coverage & { name: string; found: string } => {
    const result = coverage((random) => drawSurvey(scene, random), TRIALS, seed++);
    const { abovePercent, belowPercent, halfWidthDb } = result;
    return {
      ...result,
      name: `${scene.frequencyHz / 1e3} kHz, ${scene.type}, ${what} (${TRIALS} surveys)`,
      found: `truth above ${abovePercent.toFixed(1)} %, below ${belowPercent.toFixed(1)} %; ±${halfWidthDb.toFixed(2)} dB`,
    };
  };
  for (const scene of TARGET_SCENES) {
    const { name, found, abovePercent, belowPercent, halfWidthDb } = run(scene, 'six sites');
    const honest = [abovePercent, belowPercent].every((percent) => percent >= 1 && percent <= 4);
    const target = `1 to 4 % each; ±${scene.widestDb.toFixed(2)} dB`;
    yield { name, found, target, holds: honest && halfWidthDb <= scene.widestDb };
  }
  for (const [what, scene] of Object.entries(OTHER_SCENES)) yield run(scene, what);
}
