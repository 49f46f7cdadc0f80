// How often the 95 % interval holds the true power. `npm run bench -- coverage` gives the figures, from other seeds.
import { expect, test } from 'vitest';
import { coverage, drawSurvey, TARGET_SCENES } from '../../bench/survey-coverage';
import { positionAt } from '../../src/propagation/geodesy';
import { groundWaveDb } from '../../src/propagation/ground-wave';
import { cleanSite, conductivity, position, surveyOf } from './support';

test.each(TARGET_SCENES)('six sites on $frequencyHz Hz over $type ground miss by 1 to 4 % on each side', (scene) => {
  const { abovePercent, belowPercent, halfWidthDb } = coverage((random) => drawSurvey(scene, random), 1000, 1);
  expect(Math.min(abovePercent, belowPercent)).toBeGreaterThanOrEqual(1);
  expect(Math.max(abovePercent, belowPercent)).toBeLessThanOrEqual(4);
  expect(halfWidthDb).toBeLessThanOrEqual(scene.widestDb);
});

function expectHonest(draw, seed) {
  const { abovePercent, belowPercent } = coverage(draw, 400, seed);
  expect(abovePercent + belowPercent).toBeGreaterThanOrEqual(1);
  expect(abovePercent + belowPercent).toBeLessThanOrEqual(8);
}

test.each([[[7.5]], [[5, 15]]])('with sites only at %j km', (distancesKm) => {
  expectHonest((random) => drawSurvey({ frequencyHz: 137_500, type: 'dry', distancesKm }, random), 2);
});

/** Reference, drift, antenna factor, aiming and ground model. */
const sharedErrorDb = ({ gaussian }) => [0.5, 0.3, 0.3, 0.3, 0.3].reduce((sum, db) => sum + db * gaussian(), 0);

test('with a loop on 630 m whose ground, line and position are all known only roughly', () => {
  const stated = { latDeg: 50, lonDeg: 8 };
  const roughSurvey = (random) => {
    const { gaussian, uniform } = random;
    const truePosition = positionAt(stated, { distanceKm: Math.sqrt(uniform()), bearingDeg: 360 * uniform() });
    const ground = { conductivityMsPerM: 3 * 2 ** (gaussian() / 1.96), permittivity: 15 };
    const [trueAxisDeg, sharedDb] = [70 + 3 * gaussian(), sharedErrorDb(random)];
    const sites = Array.from({ length: 2 }, () => {
      const [distanceKm, bearingDeg] = [4 + 16 * uniform(), 85 + 15 * uniform()];
      const patternDb = 20 * Math.log10(Math.cos(((bearingDeg - trueAxisDeg) * Math.PI) / 180));
      const groundDb = groundWaveDb({ model: 'p368', frequencyHz: 475_000, distanceKm, ground });
      const { latDeg, lonDeg } = positionAt(truePosition, { distanceKm, bearingDeg });
      const db = patternDb + groundDb + sharedDb + gaussian();
      return cleanSite({ km: distanceKm, db, place: position(latDeg, lonDeg) });
    });
    const station = { frequencyHz: 475_000, loopAxisDeg: 70, position: stated, positionUncertaintyM: 1000 };
    return surveyOf(sites, { ...station, ground: conductivity(3) }, { model: 'p368' });
  };
  expectHonest(roughSurvey, 21);
});
