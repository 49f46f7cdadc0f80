// The checks for slips must leave an ordinary log alone, and still find the slips. Both are rates over seeded logs.
import fc from 'fast-check';
import { mean } from 'd3-array';
import { expect, test } from 'vitest';
import { positionAt } from '../../../src/propagation/geodesy';
import { preview } from './support';

const between = (min, max) => fc.noBias(fc.integer({ min: min * 1000, max: max * 1000 })).map((whole) => whole / 1000);
const site = fc.record({
  distanceKm: between(2, 30),
  bearingDeg: between(0, 359),
  scatter: fc.tuple(between(-2, 2), between(-2, 2)),
});

/** Beside the Greenwich meridian, where a mirror image is hardest to tell, over good ground and poor. */
const SURVEYS = fc
  .sample(
    fc.record({
      lonDeg: between(-0.3, -0.02),
      fall: between(20, 32),
      sites: fc.array(site, { minLength: 4, maxLength: 10 }),
    }),
    { seed: 11, numRuns: 300 },
  )
  .map(({ lonDeg, fall, sites }) => {
    const position = { latDeg: 51.7, lonDeg };
    const rows = sites.map(({ scatter, ...range }, at) => ({
      name: `Site ${at}`,
      ...range,
      ...positionAt(position, range),
      dbm: -45 - fall * Math.log10(range.distanceKm) + scatter[0] + scatter[1],
    }));
    return { rows, context: { position, antennaFactorPerM: 7.84, isFinal: true } };
  });

async function share(logOf, holds) {
  let count = 0;
  for (const { rows, context } of SURVEYS) count += holds(await preview(logOf(rows), {}, context), rows) ? 1 : 0;
  return count / SURVEYS.length;
}

const isWhole = ({ sites, questions }, rows) => questions.length === 0 && sites.length === rows.length;
const ranges = (rows) => [
  'Site,km,dBm',
  ...rows.map(({ name, distanceKm, dbm }) => [name, distanceKm.toFixed(1), dbm.toFixed(1)].join()),
];

test('a log of distances is read whole', async () => expect(await share(ranges, isWhole)).toBe(1));

test('so is one with coordinates, distances, levels, fields and noise', async () => {
  const logOf = (rows) => [
    'Site,Lat,Lon,km,dBm,dBuV/m,Floor,Height',
    ...rows.map(({ name, latDeg, lonDeg, distanceKm, dbm, bearingDeg }) =>
      [
        name,
        latDeg.toFixed(4),
        lonDeg.toFixed(4),
        distanceKm.toFixed(1),
        dbm.toFixed(1),
        Math.round(dbm + 124.9),
        -110,
        bearingDeg,
      ].join(),
    ),
  ];
  expect(await share(logOf, isWhole)).toBe(1);
});

test('one with only coordinates is almost never asked about', async () => {
  const logOf = (rows) => [
    'Lat,Lon,dBm',
    ...rows.map(({ latDeg, lonDeg, dbm }) => [latDeg.toFixed(4), lonDeg.toFixed(4), dbm.toFixed(1)].join()),
  ];
  expect(await share(logOf, isWhole)).toBeGreaterThan(0.99);
});

test('an average with no label is found', async () => {
  const logOf = (rows) => {
    const means = ['distanceKm', 'dbm'].map((key) => mean(rows, (row) => Number(row[key].toFixed(1))).toFixed(1));
    return [...ranges(rows), `,${means.join()}`];
  };
  expect(await share(logOf, ({ sites }, rows) => sites.length === rows.length)).toBeGreaterThan(0.98);
});
