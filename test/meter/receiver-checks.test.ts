import { describe, expect, test } from 'vitest';
import { measureSource } from '../../src/meter/measure';
import { crashes, formatOf, keyed, mix, noise, render, sourceOf, swept, tone, toReal } from '../support/signals';

const rateHz = 12_000;
const format = formatOf(rateHz, { centerHz: 136_500, bits: 16 });
const floor = (seed = 1) => noise({ dbfsPerHz: -100, seed });
const samplesOf = (...signals) => render(mix(...signals), { rateHz, seconds: 6 });
const measure = (samples, options = {}, changes = {}) =>
  measureSource(sourceOf(samples, { ...format, ...changes }), options);
const asked = { frequencyHz: 137_779 };
const carrier = (dbfs = -30) => tone({ offsetHz: 1279, dbfs });

describe('a receiver’s DC offset', () => {
  test.each([
    [1279, []],
    [9, ['crowded']],
  ])('gives way to a weaker carrier %d Hz from it', async (offsetHz, flags) => {
    const reading = await measure(samplesOf(tone({ dbfs: -30 }), tone({ offsetHz, dbfs: -55 }), floor()));
    expect(reading).toMatchObject({ frequencyHz: expect.closeTo(136_500 + offsetHz, 1), flags });
  });

  test('alone is doubted', async () => {
    expect((await measure(samplesOf(tone({ dbfs: -43 }), floor()))).flags).toEqual(['center-line']);
  });
});

describe('an image', () => {
  const unbalanced = (gain) => samplesOf(carrier(), floor()).map((value, n) => (n % 2 ? gain * value : value));

  // Q at g times I leaves an image of (1 − g) / (1 + g).
  test.each([
    [0.9, []],
    [0.75, ['image']],
    [0, ['image']],
    [-0.5, ['image', 'mirrored']],
    [-0.95, ['mirrored']],
  ])('from Q at %d times I gives %j', async (gain, flags) => {
    expect((await measure(unbalanced(gain), asked)).flags).toEqual(flags);
  });

  test('is not another station near the mirror frequency', async () => {
    const reading = await measure(samplesOf(carrier(), tone({ offsetHz: -1276.3, dbfs: -20 }), floor()), asked);
    expect(reading.flags).toEqual([]);
  });
});

describe('with I and Q swapped', () => {
  const swapped = samplesOf(tone({ offsetHz: -1279, dbfs: -30 }), floor());

  test('the carrier at the mirror frequency is named', async () => {
    const mirror = { frequencyHz: expect.closeTo(135_221, 1), levelDbfs: expect.closeTo(-30, 1) };
    expect(await measure(swapped, asked)).toMatchObject({ detected: false, flags: ['mirrored'], mirror });
    expect(await measure(swapped)).toMatchObject({ ...mirror, flags: ['mirrored'], searched: { within: 'mirror' } });
  });

  test('is not said of an empty band, or of HGA22', async () => {
    expect(await measure(samplesOf(floor()), asked)).toMatchObject({ detected: false, flags: [] });
    const hga22 = samplesOf(tone({ offsetHz: 135_430 - 136_500, dbfs: -30 }), floor());
    expect(await measure(hga22)).toMatchObject({ detected: false, flags: [] });
  });
});

test('a centre known to 1 kHz widens the search', async () => {
  const reading = await measure(samplesOf(carrier(), floor()), asked, { centerHz: 136_000, centerWithinHz: 1000 });
  expect(reading).toMatchObject({ levelDbfs: expect.closeTo(-30, 1), flags: ['center-rounded'] });
});

describe('an AGC', () => {
  /** Attacks at once, and lets the gain rise again by at most `rangeDb`. */
  function throughAgc(iq, { rangeDb, decayS }) {
    const threshold = 10 ** ((-30 - rangeDb) / 20);
    let envelope = threshold;
    return iq.map((value, n) => {
      if (n % 2 === 0)
        envelope = Math.max(threshold, Math.hypot(value, iq[n + 1]), envelope * Math.exp(-1 / (decayS * rateHz)));
      return (0.25 * value) / envelope;
    });
  }

  test.each([
    [0.1, 20, 0.02],
    [0.1, 20, 0.2],
    [1, 6, 0.1],
  ])('is seen with dots of %d s, %d dB of range and %d s of decay', async (dotS, rangeDb, decayS) => {
    const iq = throughAgc(samplesOf(keyed(carrier(), { dotS }), floor()), { rangeDb, decayS });
    expect((await measure(iq, asked)).flags).toContain('agc');
    expect((await measure(toReal(iq), asked, { real: true })).flags).toContain('agc');
  });

  test.each([1, 2, 3, 4, 5, 6])('is not seen in plain keying among static (seed %d)', async (seed) => {
    const signal = keyed(carrier(-10 * seed), { dotS: seed % 2 ? 0.1 : 1 });
    const reading = await measure(samplesOf(signal, floor(seed), crashes({ dbfsPerHz: -95, seed })), asked);
    expect(reading.flags).toContain('keyed');
    expect(reading.flags).not.toContain('agc');
  });

  test('is not seen in the telegrams of an FSK station', async () => {
    const offsetHzAt = (t) => 1279 + (t % 2 > 1.2 && Math.sin(Math.floor(200 * t) ** 2) > -0.5 ? 340 : 0);
    expect((await measure(samplesOf(swept({ offsetHzAt, dbfs: -30 }), floor()), asked)).flags).not.toContain('agc');
  });
});
