import { describe, expect, test } from 'vitest';
import { tally } from '../../../bench/band-rows';
import { CarrierMeter } from '../../../src/dsp/carrier/meter';
import { eLoran, EXTRAS, hump } from '../../support/scenes';
import { drift, formatOf, keyed, mix, noise, render, shaped, swept, tone, wspr } from '../../support/signals';

const rateHz = 4000;
const LEVEL = -50;
const at = (offsetHz, relativeDb = 0) => tone({ offsetHz, dbfs: LEVEL + relativeDb });
const cw = (signal) => keyed(signal, { dotS: 0.1 });
const samplesOf = (signal, seconds) => render(mix(signal, noise({ dbfsPerHz: LEVEL - 45 })), { rateHz, seconds });
const heard = (frequencyHz, relativeDb) => ({
  frequencyHz: expect.closeTo(frequencyHz, 0),
  levelDbfs: expect.closeTo(LEVEL + relativeDb, 0),
});

function measure(signal, options = {}, seconds = 10) {
  const meter = new CarrierMeter(formatOf(rateHz), { frequencyHz: 0, ...options });
  meter.push(samplesOf(signal, seconds));
  return meter.reading();
}

test('on scenes of a crowded band it is seldom wrong, and mostly right', () => {
  const { count, wrong, right, unrivalled, crowded, rivals } = tally(20_000, 100);
  expect(wrong / count).toBeLessThanOrEqual(0.01);
  expect(right / unrivalled).toBeGreaterThanOrEqual(0.9);
  expect(crowded / rivals).toBeGreaterThanOrEqual(0.9);
});

test.each(Object.keys(EXTRAS))('with %s it is right, or in doubt', (extra) => {
  expect(tally(20_000, 8, extra).wrong).toBe(0);
});

describe('beside a steady line 4 dB weaker, whose peak is the highest', () => {
  test.each([
    ['CW', cw(at(0)), ['keyed']],
    ['WSPR', wspr({ dbfs: LEVEL }), ['drifting']],
    ['a drifting carrier', drift({ dbfs: LEVEL, hzPerS: -0.15 }), ['drifting']],
    ['BPSK', shaped(at(0), (t) => ('0110100110'[Math.floor(t)] === '1' ? 1 : -1)), []],
  ])('%s reads right', (_, wanted, flags) => {
    const reading = measure(mix(wanted, at(7, -4)));
    expect(reading).toMatchObject({ levelDbfs: expect.closeTo(LEVEL, 1), flags, doubtful: false });
    expect(reading.signals).toEqual([{ frequencyHz: reading.frequencyHz, levelDbfs: reading.levelDbfs }, heard(7, -4)]);
  });
});

describe('under a stronger signal', () => {
  const both = mix(cw(at(1)), at(-12, 30));

  test('the nearer one is measured, and flagged', () => {
    const signals = [heard(-12, 30), heard(1, 0)];
    expect(measure(both)).toMatchObject({ ...heard(1, 0), flags: ['keyed', 'crowded'], doubtful: true, signals });
  });

  test('a narrower search settles it', () => {
    expect(measure(both, { searchHz: 5 })).toMatchObject({ ...heard(1, 0), doubtful: false, signals: [heard(1, 0)] });
  });

  test('with no frequency to go by, the strongest is no doubt', () => {
    expect(measure(both, { prefer: 'strongest' })).toMatchObject({ ...heard(-12, 30), flags: [] });
  });
});

test('the parts of a long run keep their stations apart', () => {
  const meter = new CarrierMeter(formatOf(250), { frequencyHz: 0 });
  const onlyAtFirst = shaped(at(0), (t) => Number(t < 150));
  meter.push(render(mix(onlyAtFirst, at(9, -6), noise({ dbfsPerHz: -90 })), { rateHz: 250, seconds: 500 }));
  expect(meter.reading()).toMatchObject({ ...heard(0, 0), flags: ['keyed'], signals: [heard(0, 0), heard(9, -6)] });
});

describe('finds no carrier in', () => {
  const tooth = (n) => swept({ dbfs: LEVEL, phaseRad: n * n, offsetHzAt: (t) => 4 + 50 * n + Math.sin(t / 4) });
  test.each([
    ['eLoran', eLoran({ offsetHz: 123, dbfs: LEVEL })],
    ['a mains comb', mix(...[-4, -3, -2, -1, 0, 1, 2, 3, 4].map(tooth))],
    ['pulses', shaped(at(2, 20), (t) => Number(t % 0.11 < 0.004))],
    ['a hump of noise', hump({ offsetHz: 3, widthHz: 5, dbfs: LEVEL, seed: 1 })],
  ])('%s', (_, signal) => expect(measure(signal).detected).toBe(false));
});

test('a neighbour too close to tell apart puts the level in doubt', () => {
  expect(measure(mix(at(0), at(0.3, -10)))).toMatchObject({
    doubtful: true,
    flags: expect.arrayContaining(['unsteady']),
  });
});

describe('live', () => {
  function watch(signal, seconds) {
    const iq = samplesOf(signal, seconds);
    const meter = new CarrierMeter(formatOf(rateHz), { frequencyHz: 0, averagingS: 2 });
    const readings = Array.from({ length: 2 * seconds }, (_, n) => {
      meter.push(iq.subarray(n * rateHz, (n + 1) * rateHz));
      return meter.reading();
    });
    return readings.slice(3);
  }
  const qrss = (signal) => keyed(signal, { dotS: 3, pattern: '1001' });

  test.each([-4, 10])('stays on its station through a key-up, beside a line of %i dB', (relativeDb) => {
    for (const reading of watch(mix(qrss(at(0)), at(11, relativeDb)), 12)) expect(reading).toMatchObject(heard(0, 0));
  });

  test('stays in doubt while a stronger station has its key up', () => {
    for (const { flags } of watch(mix(at(1, -10), qrss(at(9))), 12)) expect(flags).toContain('crowded');
  });

  test.each([-10, -3, -1, 3])('a long average among neighbours follows a step of %i dB within 3 s', (db) => {
    const stepped = shaped(at(0), (t) => (t < 17.3 ? 1 : 10 ** (db / 20)));
    const neighbours = [at(12, -6), at(-7, -12), ...[-63, -17, 37, 87].map((hz) => keyed(at(hz, -12), { dotS: 0.13 }))];
    const iq = samplesOf(mix(stepped, ...neighbours), 20.25);
    const meter = new CarrierMeter(formatOf(rateHz), { frequencyHz: 0, averagingS: 15 });
    meter.push(iq.subarray(0, 2 * 17 * rateHz));
    const before = meter.reading();
    let after;
    for (let start = 2 * 17 * rateHz; start < iq.length; start += rateHz / 2) {
      meter.push(iq.subarray(start, start + rateHz / 2));
      after = meter.reading();
    }
    expect(after.levelDbfs - before.levelDbfs).toBeCloseTo(db, 0);
  });
});
