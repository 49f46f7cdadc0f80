import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { isComplete, nullVerdict } from '../../../src/common/null-result';
import { LevelFollower } from '../../../src/dsp/null/level-follower';
import { TurnTracker } from '../../../src/dsp/null/turn-tracker';
import { crashes, drift, formatOf, keyed, mix, render, shaped, tone, wspr } from '../../support/signals';
import { noiseFor, turningLoop } from '../../support/turning';

const RATE_HZ = 1000;
const TARGET = { frequencyHz: 0, searchHz: 20 };
const halfTurn = (t) => 6 * t;

/** `lostS` is a stretch of the signal that never arrives. */
function testOf(signal, { seconds = 30, cn0DbHz = 58, seed = 1, lostS = undefined, rateHz = RATE_HZ } = {}) {
  const iq = render(mix(signal, noiseFor(cn0DbHz, seed)), { rateHz, seconds });
  const tracker = new TurnTracker(formatOf(rateHz), TARGET);
  const [from, to] = (lostS ?? [seconds, seconds]).map((s) => 2 * Math.round(s * rateHz));
  tracker.push(iq.subarray(0, from));
  if (lostS) tracker.markGap();
  tracker.push(iq.subarray(to));
  const result = tracker.result();
  return { ...result, verdict: nullVerdict(result) };
}

const loop = (depthDb, angleDegAt = halfTurn, rest = {}) => turningLoop({ depthDb, angleDegAt, ...rest });
const offBetween = (signal, fromS, toS) => shaped(signal, (t) => (t > fromS && t < toS ? 0 : 1));

describe('a loop turned at 6°/s, at 58 dB-Hz', () => {
  test.each([5, 8, 12, 15, 20, 25, 30])('reads a null of %d dB within 1 dB', (depthDb) => {
    for (let seed = 1; seed <= 4; seed++) {
      const result = testOf(loop(depthDb), { seed });
      expect(Math.abs(result.depthDb - depthDb)).toBeLessThan(1);
      expect(result).toMatchObject({ atLeast: false, flags: [] });
      expect(result.peakDbfs).toBeCloseTo(-40, 0);
    }
  });

  test.each([
    [26, 'good'],
    [15, 'doubtful'],
    [7, 'poor'],
  ])('judges %d dB as %s', (depthDb, verdict) => {
    expect(testOf(loop(depthDb)).verdict).toBe(verdict);
  });

  test.each([
    ['WSPR', (rest) => wspr({ offsetHz: -5, ...rest })],
    ['a drifting carrier', (rest) => drift({ offsetHz: -8, hzPerS: 0.5, ...rest })],
  ])('follows %s', (_, carrier) => {
    expect(Math.abs(testOf(loop(24, halfTurn, { carrier })).depthDb - 24)).toBeLessThan(1);
  });

  test('is not led off by a neighbour that is louder than the null', () => {
    const result = testOf(mix(loop(28), tone({ offsetHz: -19, dbfs: -55 })));
    expect(Math.abs(result.depthDb - 28)).toBeLessThan(1);
  });

  test('takes no crash of lightning for the peak, or for keying', () => {
    const result = testOf(mix(loop(22), crashes({ dbfsPerHz: -72 })), { rateHz: 8000 });
    expect(Math.abs(result.depthDb - 22)).toBeLessThan(1);
    expect(result.flags).toEqual([]);
  });
});

test('any even or uneven turn through a peak and a null reads within 1 dB', () => {
  const turns = fc.record({
    depthDb: fc.integer({ min: 5, max: 25 }),
    startDeg: fc.integer({ min: -60, max: 0 }),
    degPerS: fc.integer({ min: 6, max: 30 }),
    unevenness: fc.constantFrom(0, 0.3, 0.6),
    seed: fc.nat(1000),
  });
  fc.assert(
    fc.property(turns, ({ depthDb, startDeg, degPerS, unevenness, seed }) => {
      const angleDegAt = (t) => startDeg + degPerS * (t + (unevenness * Math.sin(2 * t + seed)) / 2);
      const result = testOf(loop(depthDb, angleDegAt), { seconds: 230 / degPerS, seed });
      expect(Math.abs(result.depthDb - depthDb)).toBeLessThan(1);
      expect(result.flags).toEqual([]);
    }),
    { seed: 1, numRuns: 25 },
  );
});

describe('a null that reaches the noise', () => {
  test('is a lower bound, which can still be good', () => {
    const result = testOf(loop(80), { cn0DbHz: 45 });
    expect(result).toMatchObject({ atLeast: true, verdict: 'good' });
    // The noise in the follower's 9.4 Hz stands 35 dB below the peak.
    expect(result.depthDb).toBeLessThan(36);
  });

  test('is unclear, not poor, when the bound cannot decide', () => {
    expect(testOf(loop(80), { cn0DbHz: 27 })).toMatchObject({ atLeast: true, verdict: 'unclear' });
  });

  test('never claims more than is true, whatever the signal', () => {
    for (let seed = 1; seed <= 24; seed++) {
      const [depthDb, cn0DbHz] = [8 + (seed % 4) * 4, 24 + seed];
      const { depthDb: shownDb, atLeast } = testOf(loop(depthDb), { cn0DbHz, seed });
      if (shownDb !== null) expect(shownDb).toBeLessThan(depthDb + (atLeast ? 1 : 2));
    }
  });
});

describe('what is no null', () => {
  const still = loop(30, () => 0);
  const expectUnclear = (result, reason) => {
    expect(result.verdict).toBe('unclear');
    expect(result.flags).toContain(reason);
  };

  test.each([
    [58, 'unturned'],
    [35, 'unturned'],
    [26, 'no-carrier'],
  ])('a loop never turned, at %d dB-Hz', (cn0DbHz, reason) => {
    expectUnclear(testOf(still, { cn0DbHz }), reason);
  });

  test('a turn that the noise hides', () => expectUnclear(testOf(loop(30), { cn0DbHz: 21 }), 'no-carrier'));

  test('noise alone', () => expectUnclear(testOf(mix()), 'no-carrier'));

  test.each([
    ['CW', { dotS: 0.1 }],
    ['fast CW', { dotS: 0.04 }],
    ['QRSS', { dotS: 3 }],
    ['QRSS with soft edges', { dotS: 3, riseS: 0.25 }],
  ])('%s, whether the loop is turned or not', (_, keying) => {
    for (const cn0DbHz of [58, 40]) {
      expectUnclear(testOf(keyed(still, keying), { cn0DbHz }), 'keyed');
      const turned = testOf(keyed(loop(12), keying), { cn0DbHz });
      if (turned.depthDb === null) expectUnclear(turned, 'keyed');
      else expect(turned.depthDb).toBeLessThan(13);
    }
  });

  test('a transmitter that goes off for good', () => expectUnclear(testOf(offBetween(still, 12, 99)), 'keyed'));

  test.each([0.06, 0.15, 0.5, 2])('one key-up of %d s, right in a shallow null', (lengthS) => {
    const result = testOf(offBetween(loop(16), 15, 15 + lengthS));
    expect(result.verdict).not.toBe('good');
    expect(result.depthDb ?? 0).toBeLessThan(17);
  });

  test('lost samples', () => {
    expectUnclear(testOf(still, { lostS: [10, 10.15] }), 'gap');
    expectUnclear(testOf(loop(28), { lostS: [11, 19] }), 'gap');
  });

  test('digital silence', () => {
    const iq = render(offBetween(mix(still, noiseFor(58)), 10, 12), { rateHz: RATE_HZ, seconds: 20 });
    const tracker = new TurnTracker(formatOf(RATE_HZ), TARGET);
    tracker.push(iq);
    expect(tracker.result()).toMatchObject({ depthDb: null, flags: ['gap'] });
  });

  test('a turn that stops short of the null', () => {
    expectUnclear(testOf(loop(30, (t) => Math.min(60, 6 * t))), 'incomplete');
  });

  test('a turn that misses the peak', () => {
    expectUnclear(
      testOf(
        loop(15, (t) => 55 + 6 * t),
        { seconds: 11 },
      ),
      'incomplete',
    );
  });
});

test('a gap or a key-up away from the null does not spoil it', () => {
  expect(testOf(loop(25), { lostS: [27, 27.2] })).toMatchObject({ verdict: 'good', flags: ['gap'] });
  expect(testOf(offBetween(loop(25), -1, 1))).toMatchObject({ verdict: 'good', flags: ['keyed'] });
});

test('a loop that is turned 90° and held there shows its depth', () => {
  const result = testOf(loop(24, (t) => Math.min(90, Math.max(0, 12 * (t - 3)))));
  expect(Math.abs(result.depthDb - 24)).toBeLessThan(1);
  expect(result.verdict).toBe('good');
});

test('the needle is within 1 dB of a 20 dB fall after 200 ms of signal', () => {
  const signal = shaped(tone({ offsetHz: 3.3, dbfs: -40 }), (t) => (t < 1 ? 1 : 0.1));
  const iq = render(mix(signal, noiseFor(58)), { rateHz: 16_000, seconds: 1.2 });
  const { power } = new LevelFollower(formatOf(16_000), TARGET).push(iq).at(-1);
  expect(Math.abs(10 * Math.log10(power) + 60)).toBeLessThan(1);
});

test.each([
  ['no samples', 0],
  ['a blink', 0.1],
  ['half a second', 0.5],
])('%s gives no depth, and a reason', (_, seconds) => {
  const result = testOf(loop(20), { seconds });
  expect(result.depthDb).toBeNull();
  expect(result.flags).toHaveLength(1);
});

test.each([100, 375, 48_000])('a recording of %d samples a second reads as any other', (rateHz) => {
  expect(Math.abs(testOf(loop(15), { rateHz }).depthDb - 15)).toBeLessThan(0.5);
});

test('a made-up turn with no noise at all reads true', () => {
  expect(Math.abs(testOf(keyed(loop(15), { dotS: 0.1 }), { cn0DbHz: 300 }).depthDb - 15)).toBeLessThan(0.5);
  expect(testOf(loop(25), { cn0DbHz: 300 })).toMatchObject({ depthDb: expect.closeTo(25, 0), flags: [] });
});

test('a live turn is incomplete until it has passed its null, and then reads as the whole does', () => {
  const signal = mix(keyed(loop(15), { dotS: 0.1 }), tone({ offsetHz: 9, dbfs: -55 }), noiseFor(60));
  const iq = render(signal, { rateHz: RATE_HZ, seconds: 24 });
  const tracker = new TurnTracker(formatOf(RATE_HZ), TARGET);
  const reports = [];
  for (let at = 0; at < iq.length; at += 64) {
    tracker.push(iq.subarray(at, at + 64));
    const result = tracker.soFar();
    if (result) reports.push({ timeS: at / 2 / RATE_HZ, ...result });
  }
  expect(reports.length).toBeGreaterThan(24);
  const complete = reports.filter(isComplete);
  expect(complete[0].timeS).toBeGreaterThan(15);
  expect(complete[0].timeS).toBeLessThan(20);
  for (const { depthDb } of [...complete, tracker.result()]) expect(Math.abs(depthDb - 15)).toBeLessThan(1);
});
