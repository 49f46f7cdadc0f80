import { readFileSync, writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { READING_FLAGS } from '../../src/common/reading';
import { lfmeter, lfmeterJson, lfmeterRefusal, scratchFolder } from '../support/cli';
import { keyed, mix, render, tone } from '../support/signals';
import { noiseFor, turningLoop } from '../support/turning';

const file = scratchFolder();
const RAW = ['--format', 'cf32', '--rate', 4000, '--center', 137_700];

function recorded(name, signal, cn0DbHz = 58) {
  writeFileSync(file(name), render(mix(signal, noiseFor(cn0DbHz)), { rateHz: 4000, seconds: 30 }));
  return file(name);
}
const turned = (depthDb, rest = {}) => turningLoop({ depthDb, angleDegAt: (t) => 6 * t, ...rest });

test.each([
  [27, 'good'],
  [14, 'doubtful'],
  [6, 'poor'],
])('a null of %d dB is %s', (depthDb, verdict) => {
  const result = lfmeterJson(['null', recorded(`${depthDb}.raw`, turned(depthDb)), ...RAW]);
  expect(result).toMatchObject({ verdict, atLeast: false, flags: [] });
  expect(Math.abs(result.depthDb - depthDb)).toBeLessThan(1);
});

test('gives the peak a ± only if the loop went through it', () => {
  const through = recorded('through.raw', turned(14, { angleDegAt: (t) => 7 * t - 25 }));
  const { peakDbfs, peakUncertaintyDb, complete } = lfmeterJson(['null', through, ...RAW]);
  expect(complete).toBe(true);
  expect(Math.abs(peakDbfs + 40)).toBeLessThanOrEqual(peakUncertaintyDb);
  expect(lfmeter(['null', through, ...RAW]).stdout).toMatch(/Peak +.(40\.0|39\.9)\d dBFS ±0\.0\d dB/);

  const short = recorded('short.raw', turned(14, { angleDegAt: (t) => 50 + 2.5 * t }));
  expect(lfmeterJson(['null', short, ...RAW])).toMatchObject({
    peakUncertaintyDb: null,
    complete: false,
    reasons: [expect.stringMatching(/not seen on its peak/)],
  });
});

test('reads standard input, and prints a table', () => {
  const input = readFileSync(recorded('deep.raw', turned(90), 45));
  const { stdout } = lfmeter(['null', '-', ...RAW, '--freq', '137.7k'], { input });
  expect(stdout).toMatch(/Null depth +at least \d\d dB\nVerdict +good/);
});

test.each([
  ['keyed', keyed(tone({ offsetHz: 3, dbfs: -40 }), { dotS: 3 })],
  ['unturned', tone({ offsetHz: 3, dbfs: -40 })],
  ['no-carrier', mix()],
])('%s is unclear, with no depth', (flag, signal) => {
  const result = lfmeterJson(['null', recorded(`${flag}.raw`, signal), ...RAW]);
  expect(result).toMatchObject({ depthDb: null, verdict: 'unclear', flags: [flag] });
});

test('a peak that clips cannot make a site poor', () => {
  const samples = render(mix(turned(8, { dbfs: 1 }), noiseFor(20)), { rateHz: 4000, seconds: 30 });
  writeFileSync(
    file('clipped.raw'),
    Int16Array.from(samples, (value) => Math.max(-32768, Math.min(32767, value * 32768))),
  );
  const result = lfmeterJson(['null', file('clipped.raw'), ...RAW, '--format', 'cs16']);
  expect(result).toMatchObject({ verdict: 'unclear', flags: ['clipped'], peakUncertaintyDb: null });
});

test('finds the null of the virtual dongle’s site under power lines', () => {
  lfmeterJson(['simulate', file('turn.wav'), '--site', 'power-lines', '--turn', 30, '--duration', 6]);
  const result = lfmeterJson(['null', file('turn.wav')]);
  expect(result).toMatchObject({ verdict: 'poor', simulated: true });
  expect(result.depthDb).toBeCloseTo(6, 0);
});

test('a frequency outside the recording is refused', () => {
  expect(lfmeterRefusal(['null', recorded('any.raw', mix()), ...RAW, '--freq', '475k'])).toMatch(/covers/);
});

test('a recording that was cut off is judged as far as it goes, and flagged', () => {
  const input = readFileSync(recorded('cut.raw', turned(27))).subarray(0, -3);
  expect(lfmeterJson(['null', '-', ...RAW], { input })).toMatchObject({ verdict: 'good', flags: ['truncated'] });
});

describe('the doubts that measure has of a recording', () => {
  const through = (offsetHz) =>
    turned(27, { angleDegAt: (t) => 7 * t - 25, carrier: (rest) => tone({ offsetHz, ...rest }) });
  const iq = (signal) => render(mix(signal, noiseFor(58)), { rateHz: 4000, seconds: 30 });
  const swapped = (values) => values.map((_, n) => values[n ^ 1]);
  const ON_137_779 = [...RAW, '--freq', 137_779];
  const ROUNDED = 'HDSDR_20261122_140509Z_138kHz_RF.cf32';

  test.each([
    ['image', 'weak-q.raw', () => iq(through(79)).map((value, n) => (n % 2 ? value / 2 : value)), ON_137_779],
    ['mirrored', 'swapped.raw', () => swapped(iq(through(79))), ON_137_779],
    ['center-line', 'centred.raw', () => iq(through(0)), RAW],
    ['format-doubt', 'real.raw', () => iq(through(800)), ['--format', 'f32', '--rate', 8000, '--freq', 800]],
  ])('%s is flagged and explained, and the peak is no site’s level', (flag, name, samples, options) => {
    writeFileSync(file(name), samples());
    expect(lfmeterJson(['measure', file(name), ...options]).flags).toContain(flag);
    const { stdout, stderr } = lfmeter(['null', file(name), ...options, '--json']);
    expect(JSON.parse(stdout)).toMatchObject({ flags: expect.arrayContaining([flag]), peakUncertaintyDb: null });
    expect(stderr).toContain(`warning: ${READING_FLAGS[flag].label}.`);
  });

  test('a rounded centre is flagged, and spoils no level', () => {
    writeFileSync(file(ROUNDED), iq(through(-221)));
    const result = lfmeterJson(['null', file(ROUNDED), '--rate', 4000]);
    expect(result).toMatchObject({ verdict: 'good', flags: ['center-rounded'] });
    expect(Math.abs(result.peakDbfs + 40)).toBeLessThanOrEqual(result.peakUncertaintyDb);
  });
});
