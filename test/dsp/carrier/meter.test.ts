import { describe, expect, test } from 'vitest';
import { CarrierMeter } from '../../../src/dsp/carrier/meter';
import {
  crashes,
  drift,
  formatOf,
  keyed,
  mix,
  noise,
  render,
  shaped,
  swept,
  tone,
  toReal,
  wspr,
} from '../../support/signals';

const rateHz = 4000;
const LEVEL = -50;
const at = (offsetHz, relativeDb = 0) => tone({ offsetHz, dbfs: LEVEL + relativeDb });
const cw = (signal) => keyed(signal, { dotS: 0.1 });
const qrss = (signal) => keyed(signal, { dotS: 3 });
const stepped = (signal, atS, db) => shaped(signal, (t) => (t < atS ? 1 : 10 ** (db / 20)));

function measure(signal, cn0DbHz, { seconds = 30, seed = 1, rate = rateHz } = {}) {
  const meter = new CarrierMeter(formatOf(rate), { frequencyHz: 0 });
  meter.push(render(mix(signal, noise({ dbfsPerHz: LEVEL - cn0DbHz, seed })), { rateHz: rate, seconds }));
  return meter.reading();
}

describe('reads the level, within its own ±', () => {
  const jumping = mix(
    stepped(at(3), 11, -999),
    shaped(tone({ offsetHz: 3, dbfs: LEVEL, phaseRad: 3 }), (t) => Number(t >= 11)),
  );
  test.each([
    ['noiseless CW', cw(at(3)), 400, 0.02, ['keyed']],
    ['CW at 25 wpm', keyed(at(3), { dotS: 0.048 }), 35, 0.1, ['keyed']],
    ['regular dots', keyed(at(3), { dotS: 0.1, pattern: '10' }), 45, 0.05, ['keyed']],
    ['CW too weak to follow', cw(at(3)), 17, 2, ['weak', 'keyed']],
    ['drifting QRSS', qrss(drift({ hzPerS: 0.1, dbfs: LEVEL })), 25, 0.3, ['keyed', 'drifting']],
    ['weak WSPR', wspr({ dbfs: LEVEL }), 13, 0.8, ['weak', 'drifting']],
    ['regular FSK', swept({ dbfs: LEVEL, offsetHzAt: (t) => (t % 0.4 < 0.2 ? 4 : -4) }), 35, 0.06, ['drifting']],
    ['a carrier that starts late', shaped(at(3), (t) => Number(t > 27)), 35, 0.2, ['keyed']],
    ['across a jump of phase', jumping, 35, 0.06, ['gap']],
    ['beside a neighbour 5 Hz away', mix(at(3), at(8, -6)), 35, 0.06, []],
    ['beside one 50 dB stronger, just outside the search', mix(at(3), at(28, 50)), 35, 0.06, []],
    ['CW with a neighbour inside its sidebands', mix(cw(at(3)), at(9, -12)), 40, 0.06, ['keyed']],
    ['QRSS with a neighbour in its key-ups', mix(qrss(at(3)), at(8, -15)), 45, 0.05, ['keyed']],
    [
      'WSPR beside WSPR',
      mix(wspr({ dbfs: LEVEL }), wspr({ offsetHz: 15, dbfs: LEVEL - 6, seed: 2 })),
      35,
      0.06,
      ['drifting'],
    ],
    ['among the key clicks of a neighbour', mix(at(3), cw(at(103, 30))), 35, 0.1, []],
    [
      'beside strong fast keying, which blanking would splatter',
      mix(at(3), keyed(at(1000, 42), { dotS: 0.04 })),
      35,
      0.06,
      [],
    ],
    ['through long crashes', mix(at(3), crashes({ dbfsPerHz: LEVEL - 5, decayS: 0.01 })), 25, 0.25, []],
    ['CW through crashes', mix(cw(at(3)), crashes({ dbfsPerHz: LEVEL - 15 })), 35, 0.1, ['keyed']],
  ])('%s', (_, signal, cn0DbHz, toleranceDb, flags) => {
    const reading = measure(signal, cn0DbHz);
    expect(Math.abs(reading.levelDbfs - LEVEL)).toBeLessThan(Math.min(toleranceDb, 1.5 * reading.uncertaintyDb));
    expect(reading.flags).toEqual(flags);
  });
});

describe('reports no carrier for', () => {
  test.each([
    ['a carrier just outside the search', at(20.4)],
    ['the sidebands of CW outside it', cw(at(33))],
    ['those of regular dots', keyed(at(23), { dotS: 0.1, pattern: '10' })],
    ['those of dots beyond the channel', keyed(at(182), { dotS: 0.1, pattern: '10', riseS: 0 })],
    ['the skirt of WSPR', wspr({ offsetHz: 25, dbfs: LEVEL })],
    ['lightning', crashes({ dbfsPerHz: LEVEL - 50 })],
  ])('%s', (_, signal) => expect(measure(signal, 70).detected).toBe(false));
});

describe('flags as unsteady', () => {
  test.each([
    ['a slow fade of ±1 dB', shaped(at(3), (t) => 10 ** (Math.sin(t / 3) / 20))],
    ['a step of 1 dB', stepped(at(3), 14, -1)],
    ['a step of 20 dB', stepped(at(3), 14, -20)],
  ])('%s', (_, signal) => expect(measure(signal, 40).flags).toContain('unsteady'));
});

test('a modulated signal near the noise never reads low without a flag', () => {
  const signals = [cw(at(3)), qrss(at(3)), wspr({ dbfs: LEVEL }), drift({ hzPerS: 0.05, dbfs: LEVEL })];
  const readings = [5, 8, 11, 14, 17, 20].flatMap((cn0DbHz) =>
    signals.map((signal) => measure(signal, cn0DbHz, { rate: 400, seed: cn0DbHz })),
  );
  const low = readings.filter(({ levelDbfs, uncertaintyDb }) => levelDbfs + 1.5 * uncertaintyDb < LEVEL);
  expect(low.length).toBeGreaterThan(0);
  for (const { flags } of low) expect(flags).toContain('weak');
});

test('beside strong CW, the noise is not the sidebands; the mean level follows the duty', () => {
  const { noiseDbfsPerHz, meanLevelDbfs } = measure(cw(at(3)), 75);
  expect(Math.abs(noiseDbfsPerHz - (LEVEL - 75))).toBeLessThan(1);
  expect(meanLevelDbfs).toBeCloseTo(LEVEL + 10 * Math.log10(22 / 50), 0);
});

test('a real sine near 0 Hz is read apart from its mirror and an offset', () => {
  const meter = new CarrierMeter(formatOf(rateHz, { real: true }), { frequencyHz: 10 });
  meter.push(toReal(render(at(8.3), { rateHz, seconds: 10 })).map((value) => value + 1e-4));
  expect(meter.reading()).toMatchObject({ levelDbfs: expect.closeTo(LEVEL, 1), frequencyHz: expect.closeTo(8.3, 2) });
});

test.each([0.2, 1999.9])('a real sine at %f Hz, which merges with its mirror, is not passed as clean', (hz) => {
  const meter = new CarrierMeter(formatOf(rateHz, { real: true }), { frequencyHz: hz });
  meter.push(toReal(render(at(hz), { rateHz, seconds: 1 })));
  const { levelDbfs, uncertaintyDb, flags } = meter.reading();
  expect(Math.abs(levelDbfs - LEVEL)).toBeLessThan(uncertaintyDb);
  expect(flags).toContain('unsteady');
});

test('0.14 s give a reading, and 0.05 s none', () => {
  expect(measure(at(3), 60, { seconds: 0.14 }).levelDbfs).toBeCloseTo(LEVEL, 1);
  expect(measure(at(3), 60, { seconds: 0.05 })).toBeNull();
});

describe('a run of many minutes', () => {
  const long = (signal, cn0DbHz) => measure(signal, cn0DbHz, { seconds: 1200, rate: 250 });

  test('keeps shrinking its ± as the bound does', () => {
    const { levelDbfs, uncertaintyDb, flags } = long(at(3), 20);
    expect(uncertaintyDb).toBeCloseTo(1.96 * 4.343 * Math.sqrt(2 / (100 * 1200)), 2);
    expect(Math.abs(levelDbfs - LEVEL)).toBeLessThan(1.5 * uncertaintyDb);
    expect(flags).toEqual([]);
  });

  test('finds a carrier that drifts right out of the channel', () => {
    const { levelDbfs, flags } = measure(drift({ hzPerS: 0.5, dbfs: LEVEL }), 35, { seconds: 300, rate: 800 });
    expect(levelDbfs).toBeCloseTo(LEVEL, 1);
    expect(flags).toContain('drifting');
  });

  test('sees a step, or a key-up, between its parts', () => {
    expect(long(stepped(at(3), 480.01, -2), 20).flags).toContain('unsteady');
    expect(long(stepped(at(3), 480.01, -999), 20)).toMatchObject({
      flags: ['keyed'],
      levelDbfs: expect.closeTo(LEVEL, 0),
    });
  });
});
