import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { describe, expect, onTestFinished, test } from 'vitest';
import { CLI_PATH, lfmeter, lfmeterJson, scratchFolder } from '../support/cli';
import { describeShared, sharedPath } from '../support/shared';
import { mix, noise, render, tone } from '../support/signals';

const scratch = scratchFolder();
const RAW = ['--format', 'cf32', '--rate', '12k', '--center', '137k'];
const samples = render(mix(tone({ offsetHz: 779, dbfs: -40 }), noise({ dbfsPerHz: -110 })), {
  rateHz: 12_000,
  seconds: 4,
});
const near = (value, tolerance) => expect.toSatisfy((found) => Math.abs(found - value) <= tolerance);

test('the JSON has every key, with null for what is not known', () => {
  const common = { noiseDbfsPerHz: near(-110, 1.5), durationS: 4, sampleRateHz: 12_000, centerHz: 137_000, flags: [] };
  const uncalibrated = { ...common, levelDbm: null, fieldUvPerM: null };
  expect(lfmeterJson(['measure', '-', ...RAW], { input: samples })).toMatchObject({
    ...uncalibrated,
    detected: true,
    frequencyHz: near(137_779, 0.001),
    levelDbfs: near(-40, 0.01),
    meanLevelDbfs: near(-40, 0.01),
    uncertaintyDb: near(0.003, 0.002),
    upperLimitDbfs: null,
  });
  expect(lfmeterJson(['measure', '-', ...RAW, '--freq', '136,5 kHz'], { input: samples })).toMatchObject({
    ...uncalibrated,
    detected: false,
    frequencyHz: null,
    levelDbfs: null,
    meanLevelDbfs: null,
    uncertaintyDb: null,
    upperLimitDbfs: near(-102, 2),
  });
});

test('the table says which carrier it took', () => {
  const { stdout } = lfmeter(['measure', '-', ...RAW], { input: samples });
  expect(stdout).toMatch(
    /Carrier +the strongest in the 2200 m band\nFrequency +137.77900 kHz\nLevel +−40.00 dBFS ±0.01 dB/,
  );
});

describe.skipIf(process.platform === 'win32')('progress is shown, and Ctrl+C ends with no result', () => {
  async function expectCancelled(child) {
    onTestFinished(() => child.kill('SIGKILL'));
    const output = { stdout: '', stderr: '' };
    for (const name of Object.keys(output)) child[name].on('data', (text) => (output[name] += text));
    try {
      await expect.poll(() => output.stderr, { timeout: 60_000 }).toMatch(/read .*; Ctrl\+C cancels/);
    } finally {
      child.kill('SIGINT');
    }
    expect(await once(child, 'close')).toEqual([130, null]);
    expect(output).toEqual({ stdout: '', stderr: expect.stringContaining('cancelled') });
  }
  const measure = (file) => spawn(process.execPath, [CLI_PATH, 'measure', file, ...RAW, '--freq', '137779']);

  test('on an endless pipe', async () => {
    const child = measure('-');
    child.stdin.on('error', () => {});
    const feeding = setInterval(
      () => child.stdin.writableNeedDrain || child.stdin.write(new Uint8Array(samples.buffer)),
      50,
    );
    await expectCancelled(child).finally(() => clearInterval(feeding));
  });

  test('on a long file', async () => {
    const file = scratch('long.bin');
    writeFileSync(file, samples);
    // The rest is a hole, which takes no room on the disk.
    truncateSync(file, 2 ** 35);
    await expectCancelled(measure(file));
  });
});

describeShared('real recordings', () => {
  const path = (name) => sharedPath(`recordings/${name}`);
  const having = (flag) => expect.arrayContaining([flag]);

  test.each([
    [
      '20171127T104156Z_77500_HB9RYZ_iq.wav',
      { frequencyHz: near(77_500.01, 0.01), levelDbfs: near(-14.32, 0.3), flags: having('keyed') },
    ],
    [
      '20171127T104156Z_77500_DF0KL_iq.wav',
      { frequencyHz: near(77_500.01, 0.01), levelDbfs: near(-33.28, 0.3), flags: having('keyed') },
    ],
    ['sample.wav', { frequencyHz: near(1399.76, 0.05), levelDbfs: near(-18.27, 0.15), flags: ['keyed'] }],
    ['210115_0058.wav', { frequencyHz: near(475_534, 3), levelDbfs: near(-22, 1), flags: having('unsteady') }],
    // Its phase jumps by 1.6 rad at 0.45 s. On either side of that the tone is at 30.2 Hz.
    ['293deg_short_1.wav', { frequencyHz: near(30.3, 0.1), levelDbfs: near(-25.55, 0.2), flags: ['gap'] }],
    ['HDSDR_20230515_072359Z_15047kHz_AF.wav', { detected: false }],
    ['rtlsdr_868.950M_1M6_samples2.cu8', { detected: false, flags: ['clipped'] }],
    ['sigmf_logo.sigmf-meta', { detected: false }],
  ])('%s', (name, expected) => expect(lfmeterJson(['measure', path(name)])).toMatchObject(expected));

  test('the unmodulated 0.14 s of a burst', () => {
    const [headerBytes, bytesPerS] = [44, 4 * 37_500];
    const wav = readFileSync(path('SDRSharp_20210131_084058Z_401605000Hz_IQ.wav'));
    const [start, end] = [1.285, 1.425].map((timeS) => headerBytes + 4 * Math.round((timeS * bytesPerS) / 4));
    writeFileSync(scratch('burst.cs16'), wav.subarray(start, end));
    const reading = lfmeterJson(['measure', scratch('burst.cs16'), '--rate', 37_500]);
    expect(reading).toMatchObject({ frequencyHz: near(782.5, 0.5), levelDbfs: near(-23.18, 0.1) });
  });
});

describeShared('a crowded band', () => {
  const read = (name) => lfmeterJson(['measure', sharedPath(`failing/band/${name}_137k_4k.cf32`), '--freq', '137300']);
  const wanted = { levelDbfs: near(-50, 0.1) };

  test.each(['cw-beside-line', 'wspr-beside-line', 'drift-beside-line', 'between-two-lines', 'bpsk'])('%s', (name) => {
    expect(read(name)).toMatchObject({ ...wanted, doubtful: false });
  });

  test('stronger-rival', () => {
    const signals = [wanted, { frequencyHz: near(137_312, 0.1), levelDbfs: near(-42, 0.1) }];
    expect(read('stronger-rival')).toMatchObject({ ...wanted, flags: ['crowded'], doubtful: true, signals });
  });
});
