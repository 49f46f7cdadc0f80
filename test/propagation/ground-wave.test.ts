import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import Papa from 'papaparse';
import { describe, expect, test } from 'vitest';
import { GROUND_TYPES } from '../../src/propagation/ground';
import { groundWaveDb } from '../../src/propagation/ground-wave';
import { flatEarthRangeKm } from '../../src/propagation/p368';
import { describeShared, sharedPath } from '../support/shared';

const p368 = (frequencyKhz, conductivityMsPerM, permittivity, distanceKm) =>
  groundWaveDb({
    model: 'p368',
    frequencyHz: frequencyKhz * 1e3,
    distanceKm,
    ground: { conductivityMsPerM, permittivity },
  });

const logUniform = (min, max) => fc.double({ min: Math.log(min), max: Math.log(max), noNaN: true }).map(Math.exp);
const anyGround = [logUniform(10.01, 1999), logUniform(0.01, 1e6), logUniform(2, 81)];

function lfmfErrorsDb(path) {
  const { data } = Papa.parse(readFileSync(path, 'utf8').trim(), { header: true, comments: '#', dynamicTyping: true });
  return data.map((row) => Math.abs(p368(row.f_khz, row.sigma_ms_m, row.eps_r, row.d_km) - row.atten_db));
}

describe('p368', () => {
  test('meets 105 outputs of NTIA’s LFMF within 0.015 dB', () => {
    const errorsDb = lfmfErrorsDb(new URL('../fixtures/groundwave-lfmf.csv', import.meta.url));
    expect(errorsDb).toHaveLength(105);
    expect(Math.max(...errorsDb)).toBeLessThan(0.015);
  });

  test('its two methods meet where one hands over to the other', () => {
    const meet = (kHz, sigma, permittivity) => {
      const km = flatEarthRangeKm(kHz * 1e3);
      const stepDb = p368(kHz, sigma, permittivity, km * 1.000001) - p368(kHz, sigma, permittivity, km * 0.999999);
      expect(Math.abs(stepDb)).toBeLessThan(0.03);
    };
    fc.assert(fc.property(...anyGround, meet), { seed: 1, numRuns: 150 });
  });

  test('it is a loss, and grows with distance', () => {
    const grows = (kHz, sigma, permittivity, km) => {
      const [near, far] = [km, km * 1.5].map((d) => p368(kHz, sigma, permittivity, d));
      expect(near).toBeLessThan(1e-4);
      expect(far).toBeLessThan(near + 1e-4);
    };
    fc.assert(fc.property(...anyGround, logUniform(0.01, 600), grows), { seed: 2, numRuns: 300 });
  });

  test.each([5000, 1e9, 1e12])('over %d mS/m at 10 kHz it has the closed form of a perfect sphere', (sigma) => {
    // W ≈ 1 + e^{−j3π/4} √π x^1.5 / 4 + 7j x³ / 60. Wait's brackets in closed form would be all rounding error here.
    const x = (Math.cbrt(((2 * Math.PI * 1e4) / 299_792_458 / 2) * 8_729_280) * 100) / 8729.28;
    const first = (Math.sqrt(Math.PI / 2) * x ** 1.5) / 4;
    expect(p368(10, sigma, 70, 100)).toBeCloseTo(20 * Math.log10(Math.hypot(1 - first, (7 * x ** 3) / 60 - first)), 4);
  });
});

describeShared('p368 against the reference program', () => {
  test('meets all 1,155 rows within 0.05 dB', () => {
    const errorsDb = lfmfErrorsDb(sharedPath('reference/groundwave-lfmf.csv'));
    expect(errorsDb).toHaveLength(1155);
    expect(Math.max(...errorsDb)).toBeLessThan(0.05);
  });
});

describe('norton', () => {
  const norton = (kHz, conductivityMsPerM, distanceKm) =>
    groundWaveDb({ frequencyHz: kHz * 1e3, distanceKm, ground: { conductivityMsPerM, permittivity: 15 } });

  test('keeps the paper’s step of 0.56 dB at p = 4.5', () => {
    const km = (4.5 * 5.392e6) / (Math.PI * 475 ** 2);
    expect(norton(475, 1, km * 1.00001) - norton(475, 1, km * 0.99999)).toBeCloseTo(0.56, 2);
  });

  test.each([
    [137.779, 1, 0.44],
    [137.779, 0.5, 1.08],
    [475, 1, 1.96],
  ])('at %d kHz over 20 km of %d mS/m it has %d dB too little loss', (kHz, sigma, db) => {
    expect(norton(kHz, sigma, 20) - p368(kHz, sigma, 15, 20)).toBeCloseTo(db, 1);
  });
});

describe('a mixed path', () => {
  const [land, sea] = [GROUND_TYPES['medium-dry'], GROUND_TYPES['sea-water']];
  const mixed = (ground, ...segments) =>
    groundWaveDb({
      model: 'p368',
      frequencyHz: 137_779,
      distanceKm: 50,
      ground,
      segments: segments.map(([fromKm, toKm, other]) => ({ fromKm, toKm, ground: other })),
    });

  test('of 20 km of land and 30 km of sea loses 1.205 dB, from either end', () => {
    expect(mixed(land, [20, 50, sea])).toBeCloseTo(-1.205, 2);
    expect(mixed(land, [0, 30, sea])).toBeCloseTo(-1.205, 2);
    expect(mixed(sea, [0, 20, land])).toBeCloseTo(-1.205, 2);
  });

  test('does not depend on how its stretches are cut or ordered, nor on what lies beyond the site', () => {
    expect(mixed(land, [35, 80, sea], [20, 35, sea])).toBeCloseTo(mixed(land, [20, 50, sea]), 9);
    expect(mixed(land, [60, 70, sea])).toBe(mixed(land));
  });

  test('is refused if stretches overlap', () => {
    expect(() => mixed(land, [10, 30, sea], [20, 40, sea])).toThrow(/20 to 40 km.*overlaps/);
  });
});
