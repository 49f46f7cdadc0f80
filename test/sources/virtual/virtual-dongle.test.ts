import { describe, expect, test } from 'vitest';
import { openDongle } from '../../../src/sources/rtlsdr/dongle';
import { DEFAULT_DONGLE_SETTINGS } from '../../../src/sources/rtlsdr/settings';
import { DEMO_SITES, DEMO_TRANSMITTER } from '../../../src/sources/virtual/demo-sites';
import { DEFAULT_SCENE } from '../../../src/sources/virtual/scene';
import { capture, dftBin, levelAt, openVirtual } from '../../support/dongle';

const CARRIER_HZ = 137_779;
const RATE_HZ = 1_024_000;
/** The paper's −65.8 dBm, into 28 dB of gain. */
const PEAK_DBFS = -37.8;
const PEAK_DEG = DEFAULT_SCENE.bearingDeg;
const QUIET = { noiseUvPerM: 0, otherStations: [] };

async function heard(scene, seconds = 0.1, settings = {}) {
  const { dongle } = await openVirtual(scene, settings);
  const bytes = await capture(dongle, seconds);
  const between = (fromS, toS) => bytes.subarray(2 * Math.round(fromS * RATE_HZ), 2 * Math.round(toS * RATE_HZ));
  const level = (frequencyHz = CARRIER_HZ, part = bytes) => levelAt(part, frequencyHz, dongle.format);
  return { bytes, level, levelBetween: (fromS, toS) => level(CARRIER_HZ, between(fromS, toS)) };
}

describe("the paper's first site", () => {
  test("holds the carrier, its mirror, and the converter's offset", async () => {
    const { level } = await heard({}, 0.25);
    expect(level(CARRIER_HZ)).toBeCloseTo(PEAK_DBFS, 1);
    expect(level(-CARRIER_HZ)).toBeCloseTo(PEAK_DBFS, 1);
    expect(level(0)).toBeGreaterThan(-45);
    expect(level(138_830)).toBeGreaterThan(-55);
  });

  test('has a C/N₀ of 58 dB-Hz', async () => {
    const { bytes } = await heard({}, 0.004);
    const bins = Array.from({ length: 400 }, (_, n) => 10 ** (dftBin(bytes, 10_000 + 1000 * n, RATE_HZ).dbfs / 10));
    // A Hann window's noise bandwidth is 1.5 bins.
    const noiseDbfsPerHz = 10 * Math.log10(bins.reduce((a, b) => a + b) / bins.length / (1.5 / 0.004));
    expect(Math.abs(PEAK_DBFS - noiseDbfsPerHz - 58)).toBeLessThan(0.6);
  });
});

test('the noise is white and does not repeat', async () => {
  const { bytes } = await heard({ model: 'blog-v4', keying: 'off', otherStations: [] }, 0.4);
  const count = 2 ** 18;
  const correlation = (lag) => {
    let sum = 0;
    for (let n = 0; n < count; n++) sum += (bytes[n] - 127.5) * (bytes[n + lag] - 127.5);
    return sum;
  };
  const lags = [3, 5, 7, ...Array.from({ length: 20 }, (_, n) => 2 ** n)];
  for (const lag of lags) expect(Math.abs(correlation(lag) / correlation(0))).toBeLessThan(4 / Math.sqrt(count));
});

test('a seed gives the same samples again, and another seed others', async () => {
  const [first, again, other] = await Promise.all([5, 5, 6].map(async (seed) => (await heard({ seed }, 0.001)).bytes));
  expect(again).toEqual(first);
  expect(other).not.toEqual(first);
});

describe('the loop', () => {
  test.each([
    [60, -6.0],
    [180, 0],
    [90, -28],
  ])('%i° off the peak gives %f dB', async (offDeg, db) => {
    const { level } = await heard({ ...QUIET, loopHeadingDeg: PEAK_DEG + offDeg }, 0.3);
    expect(Math.abs(level() - PEAK_DBFS - db)).toBeLessThan(db < -20 ? 0.4 : 0.05);
  });

  test('turns by itself', async () => {
    const { levelBetween } = await heard({ ...QUIET, turnDegPerS: 60 }, 1.1);
    expect(levelBetween(0.98, 1.02)).toBeCloseTo(PEAK_DBFS - 6, 0);
  });

  test('goes back to its heading when its turning is stopped', async () => {
    const { usb, dongle } = await openVirtual({ ...QUIET, turnDegPerS: 180 });
    const levels = [];
    for await (const { samples } of dongle.blocks()) {
      levels.push(dftBin(samples, CARRIER_HZ - 225_000, RATE_HZ).dbfs - PEAK_DBFS);
      if (levels.length === 10) usb.setScene({ turnDegPerS: 0 });
      if (levels.length === 35) break;
    }
    expect(levels[9]).toBeLessThan(-3);
    expect(levels.at(-1)).toBeCloseTo(0, 0);
  });

  test('glides to a new heading the short way round, and the carrier keeps its phase', async () => {
    const { usb, dongle } = await openVirtual({ ...QUIET, bearingDeg: 350, loopHeadingDeg: 350 });
    const seen = [];
    for await (const { samples } of dongle.blocks()) {
      const offsetHz = CARRIER_HZ - 225_000;
      const { dbfs, phase } = dftBin(samples, offsetHz, RATE_HZ);
      const turns = phase / (2 * Math.PI) - offsetHz * 0.032 * seen.length;
      seen.push({ db: dbfs - PEAK_DBFS, slip: Math.abs(turns - Math.round(turns)) });
      if (seen.length === 1) usb.setScene({ loopHeadingDeg: 50 });
      if (seen.length === 20) break;
    }
    expect(seen.at(-1).db).toBeCloseTo(-6, 0);
    expect(seen.filter(({ db }) => db < -0.5 && db > -5.5).length).toBeGreaterThan(1);
    expect(Math.min(...seen.map(({ db }) => db))).toBeGreaterThan(-6.3);
    expect(Math.max(...seen.map(({ slip }) => slip))).toBeLessThan(0.02);
  });
});

test('CW starts with a dash of 0.3 s, a space as long, and a dot', async () => {
  const { levelBetween } = await heard({ ...QUIET, keying: 'cw' }, 0.8);
  expect(levelBetween(0.02, 0.29)).toBeCloseTo(PEAK_DBFS, 1);
  expect(levelBetween(0.32, 0.59)).toBeLessThan(PEAK_DBFS - 40);
  expect(levelBetween(0.61, 0.7)).toBeCloseTo(PEAK_DBFS, 1);
  expect(levelBetween(0.72, 0.8)).toBeLessThan(PEAK_DBFS - 40);
});

describe('the receiver', () => {
  test('compresses by 1 dB at its compression point, and clips beyond full scale', async () => {
    expect((await heard({ generatorDbm: -45, compressionDbm: -45 })).level()).toBeCloseTo(-18, 1);
    const { bytes } = await heard({ generatorDbm: -25 }, 0.01);
    expect([Math.min(...bytes), Math.max(...bytes)]).toEqual([0, 255]);
  });

  test('with a hidden AGC opens, and flattens a step of 10 dB', async () => {
    const level = async (generatorDbm) => (await heard({ generatorDbm, fault: 'hidden-agc' })).level();
    expect((await level(-45)) - (await level(-55))).toBeLessThan(1);
  });

  test.each([
    [0, 0],
    [14, 14.4],
    [42, 43.4],
  ])("at a nominal %i dB has the %f dB of librtlsdr's table, where the default has 20.7", async (gainDb, trueDb) => {
    const generatorDbm = -40 - gainDb;
    const { level } = await heard({ model: 'blog-v4', generatorDbm }, 0.2, { gainDb });
    expect(level() - generatorDbm).toBeCloseTo(28 + trueDb - 20.7, 1);
  });

  test('folds a broadcast on 1161.7 kHz onto 137.7 kHz, but not at 2.4 MS/s', async () => {
    const station = { frequencyHz: 1_161_700, fieldUvPerM: 20_000, bearingDeg: PEAK_DEG };
    const scene = { ...QUIET, keying: 'off', otherStations: [station] };
    expect((await heard(scene)).level(137_700)).toBeGreaterThan(-65);
    expect((await heard(scene, 0.1, { sampleRateHz: 2_400_000 })).level(137_700)).toBeLessThan(-80);
  });

  test('behind a SpyVerter hears nothing without the bias tee', async () => {
    expect((await heard({ model: 'spyverter' }, 0.1, { biasTee: false })).level()).toBeLessThan(-80);
  });

  test('becomes another model when it is next opened', async () => {
    const { usb, dongle } = await openVirtual();
    usb.setScene({ model: 'blog-v4' });
    expect(levelAt(await capture(dongle, 0.4), CARRIER_HZ, dongle.format)).toBeCloseTo(PEAK_DBFS, 1);
    await dongle.close();
    expect((await openDongle(usb, DEFAULT_DONGLE_SETTINGS, CARRIER_HZ)).frontEnd.id).toBe('blog-v4');
  });
});

describe("the demo's sites", () => {
  const ERROR_DB = { clean: 0, hilltop: 0, meadow: 0, fence: -1.2, 'power-lines': 4.5, 'too-close': 1.59, weak: 0 };

  test.each(Object.values(DEMO_SITES))("$id has the paper's ground wave, and its own error", (site) => {
    const { frequencyHz, conductivityMsPerM, erpW, loopAxisDeg } = DEMO_TRANSMITTER;
    const p = (Math.PI * site.distanceKm * (frequencyHz / 1e3) ** 2) / (5.392e6 * conductivityMsPerM);
    const pattern = Math.abs(Math.cos(((site.bearingDeg - loopAxisDeg) * Math.PI) / 180));
    const paperUvPerM = (7020 * Math.sqrt(erpW) * pattern * Math.exp(-0.43 * p + 0.01 * p ** 2)) / site.distanceKm;
    expect(20 * Math.log10(site.scene.fieldUvPerM / paperUvPerM)).toBeCloseTo(ERROR_DB[site.id], 2);
    expect((site.scene.bearingDeg + 180) % 360).toBeCloseTo(site.bearingDeg);
  });

  test("too close, the error is a transmitting loop's near field, and the dongle does not clip", async () => {
    const { distanceKm, scene } = DEMO_SITES['too-close'];
    const u = 299_792.458 / CARRIER_HZ / (2 * Math.PI * distanceKm);
    expect(10 * Math.log10(1 - u ** 2 + u ** 4)).toBeCloseTo(ERROR_DB['too-close'], 2);
    expect(Math.max(...(await heard(scene, 0.01)).bytes)).toBeLessThan(250);
  });
});
