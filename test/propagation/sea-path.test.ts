import fc from 'fast-check';
import { expect, test } from 'vitest';
import { coastlineOf, isLand, loadCoastline, lonBeside } from '../../src/propagation/coastline';
import { positionAt, rangeBetween } from '../../src/propagation/geodesy';
import { seaFinder } from '../../src/propagation/sea-path';

const at = (latDeg, lonDeg) => ({ latDeg, lonDeg });
const EQUATOR_KM_PER_DEG = 111.3195;

/** Land astride the equator, between these distances east of a meridian. */
function island(originDeg, fromKm, toKm) {
  const [west, east] = [fromKm, toKm].map((km) => lonBeside(originDeg + km / EQUATOR_KM_PER_DEG, 0));
  return [
    [west, -0.3],
    [east, -0.3],
    [east, 0.3],
    [west, 0.3],
    [west, -0.3],
  ];
}

function eastward(originDeg, islands, distanceKm) {
  const coastline = coastlineOf(islands.map(([fromKm, toKm]) => island(originDeg, fromKm, toKm)));
  return seaFinder(coastline, at(0, originDeg), distanceKm)({ distanceKm, bearingDeg: 90 });
}

test.each([10, -0.05, 179.9, 179.99, -180])('a strait east of %d° is found to 10 m', (originDeg) => {
  expect(
    eastward(
      originDeg,
      [
        [-20, 5],
        [17, 40],
      ],
      25,
    ),
  ).toEqual({
    stretches: [{ fromKm: 5, toKm: 17, inshoreKm: 2 }],
    offshore: false,
  });
});

test.each([
  ['a site on a beach', [[-20, 9.4]], []],
  ['a transmitter on a beach', [[0.8, 30]], []],
  ['a transmitter right on the shore', [[0, 30]], []],
  [
    'a beach beyond a bay',
    [
      [-20, 2],
      [10.5, 30],
    ],
    [[2, 10]],
  ],
  [
    'a creek',
    [
      [-20, 4],
      [4.5, 30],
    ],
    [[4, 4.5]],
  ],
])('%s', (_, islands, expected) => {
  const { stretches, offshore } = eastward(10, islands, 10);
  expect(stretches.map(({ fromKm, toKm }) => [fromKm, toKm])).toEqual(expected);
  expect(offshore).toBe(false);
});

test('a site far out is at sea, and is pointed out', () => {
  expect(eastward(10, [[-20, 2]], 10)).toMatchObject({ stretches: [{ fromKm: 2, toKm: 10 }], offshore: true });
});

const world = await loadCoastline();

function seaKm(from, to) {
  const path = rangeBetween(from, to);
  return seaFinder(
    world,
    from,
    path.distanceKm,
  )(path).stretches.reduce((km, { fromKm, toKm }) => km + toKm - fromKm, 0);
}

test('the Strait of Dover is 33 km wide', () => {
  expect(Math.abs(seaKm(at(51.16, 1.34), at(50.85, 1.61)) - 33.5)).toBeLessThan(2);
});

test.each([
  ['Chukotka, across 180°', at(67, 179.8), at(67, -179.8)],
  ['Lake Michigan', at(43, -88), at(43, -86)],
  ['Antarctica', at(-87, 170), at(-87, -170)],
])('there is no sea in %s', (_, from, to) => {
  expect(seaKm(from, to)).toBe(0);
});

test('from Vanua Levu across 180° to Taveuni is partly sea, and the same both ways', () => {
  const [from, to] = [at(-16.68, 179.85), at(-16.82, -179.95)];
  expect(seaKm(from, to)).toBeGreaterThan(7);
  expect(seaKm(from, to)).toBeLessThan(rangeBetween(from, to).distanceKm - 3);
  expect(seaKm(to, from)).toBeCloseTo(seaKm(from, to), 1);
});

test('among the Danish islands, the crossings agree with a walk along the path', () => {
  const degrees = (min, max) => fc.integer({ min: min * 1e3, max: max * 1e3 }).map((value) => value / 1e3);
  const property = fc.property(degrees(54.5, 56), degrees(9.5, 12.5), degrees(0, 359), (latDeg, lonDeg, bearingDeg) => {
    const from = at(latDeg, lonDeg);
    const step = (distanceKm) => positionAt(from, { distanceKm, bearingDeg });
    fc.pre(isLand(world, from) && isLand(world, step(30)));
    const wet = Array.from({ length: 300 }, (_, i) => !isLand(world, step(0.1 * i + 0.05))).filter(Boolean);
    expect(Math.abs(seaKm(from, step(30)) - 0.1 * wet.length)).toBeLessThan(0.3);
  });
  fc.assert(property, { seed: 14, numRuns: 30 });
});
