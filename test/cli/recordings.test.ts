import { mkdirSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { describe, expect, test } from 'vitest';
import { readWhole } from '../../src/cli/io/files';
import { lfmeterJson, lfmeterRefusal, scratchFolder } from '../support/cli';
import { auxi, chunk, fmt, join, riff, stored, tone, wav, writersFiles } from '../support/recording-files';
import { describeShared, sharedPath } from '../support/shared';

const scratch = scratchFolder();

/** Writes the files and returns the path of the first. */
function save(files) {
  for (const [name, bytes] of Object.entries(files)) writeFileSync(scratch(name), bytes);
  return scratch(Object.keys(files)[0]);
}

const WRITERS = writersFiles({ seconds: 2 });
const filesOf = (name) => WRITERS.find(({ writer }) => writer === name).files;

// The readers' own tests go through every sample type; here each writer needs only one run.
const oneEach = WRITERS.filter(({ writer }) => !/^SigMF c(?!i16)|^raw | in (u8|f32|f64)$/.test(writer));

test.each(oneEach)('$writer is measured with no flags', ({ files, centerHz, offsetHz, dbfs, truncated, rounded }) => {
  const reading = lfmeterJson(['measure', save(files)]);
  expect(Math.abs(reading.levelDbfs - dbfs)).toBeLessThan(0.02);
  expect(Math.abs(reading.frequencyHz - (centerHz + offsetHz))).toBeLessThan(0.02);
  expect(reading.flags).toEqual(truncated ? ['truncated'] : rounded ? ['center-rounded'] : []);
});

test('a SigMF pair opens by its data file, or by its stem', () => {
  save(filesOf('SigMF ci16_le'));
  for (const name of ['a.sigmf-data', 'a']) expect(lfmeterJson(['measure', scratch(name)]).centerHz).toBe(136_100);
});

test('a mirrored recording is named as such, and reads once I and Q are swapped', () => {
  const values = tone({ hz: -1400, rateHz: 12_000, frames: 24_000 });
  const asked = ['measure', save({ 'x_136.1k_12k.cs16': stored('i16', values) }), '--freq', '137.5k'];
  const mirror = { frequencyHz: expect.closeTo(134_700, 1), levelDbfs: expect.closeTo(-12, 1) };
  expect(lfmeterJson(asked)).toMatchObject({ detected: false, flags: ['mirrored'], doubtful: true, mirror });
  expect(lfmeterJson([...asked, '--swap-iq'])).toMatchObject({ levelDbfs: mirror.levelDbfs, flags: [] });
});

test('FLAC is measured', () => {
  const path = fileURLToPath(new URL('../fixtures/flac/iq_16bit.flac', import.meta.url));
  expect(lfmeterJson(['measure', path])).toMatchObject({ levelDbfs: expect.closeTo(-12, 1), flags: [] });
});

test('NaN samples give a flagged reading of the rest', () => {
  const values = tone({ hz: 1400, rateHz: 12_000, frames: 48_000 }).fill(NaN, 40_000, 41_001);
  const reading = lfmeterJson(['measure', save({ 'x_136.1k_12k.cf32': stored('f32', values) })]);
  expect(reading.flags).toContain('gap');
  expect(reading.levelDbfs).toBeCloseTo(-12, 1);
});

test('what a file does not say is asked for by flag', () => {
  const path = save({ 'x.raw': stored('i16', tone({ hz: 1400, rateHz: 12_000, frames: 24_000 })) });
  expect(lfmeterRefusal(['measure', path])).toMatch(/--format cu8.*--rate HZ and --center HZ/);
  const known = ['measure', path, '--format', 'cs16', '--rate', '12k'];
  expect(lfmeterJson(known)).toMatchObject({ centerHz: null, frequencyHz: expect.closeTo(1400, 1) });
  expect(lfmeterRefusal([...known, '--freq', '137.5k'])).toContain('Give --center HZ');
  expect(lfmeterRefusal([...known, '--freq', '475k', '--center', '136.1k'])).toContain('130100 Hz to 142100 Hz');
});

describe('standard input', () => {
  // 9.6 MB, so that it runs past the part of a pipe that is kept.
  const second = stored('f32', tone({ hz: 1400, rateHz: 12_000, frames: 12_000 }));
  const long = (size) =>
    riff([fmt('f32', 2, 12_000), auxi(136_100), chunk('data', join(Array(100).fill(second)), size)]);
  const inChunks = riff([fmt('f32', 2, 12_000), auxi(136_100), ...Array(100).fill(chunk('data', second))]);

  test.each([
    ['a long WAV file', long(undefined), 100, []],
    ['one in many chunks', inChunks, 100, []],
    ['one that is cut off', long(1e8), 100, ['truncated']],
    ['a short file whose dial stands after its samples', Object.values(filesOf('WSJT-X'))[0], 2, []],
    ['a short SigMF archive', filesOf('a SigMF archive')['a.sigmf'], 2, []],
  ])('takes %s', (_, input, durationS, flags) => {
    expect(lfmeterJson(['measure', '-', '--freq', '137.5k'], { input })).toMatchObject({
      levelDbfs: expect.closeTo(-12, 1),
      durationS: expect.closeTo(durationS, 2),
      flags,
    });
  });

  test('with nothing in it is refused', () => {
    expect(lfmeterRefusal(['measure', '-'], { input: '' })).toContain('standard input holds no samples');
    expect(lfmeterRefusal(['measure', '-'], { input: wav('i16', 1, 12_000, []) })).toContain('holds no samples');
  });
});

test('a path that cannot be used gets its reason', () => {
  mkdirSync(scratch('folder'));
  expect(lfmeterRefusal(['measure', scratch('absent.wav')])).toContain('no such file');
  expect(lfmeterRefusal(['measure', scratch('folder')])).toContain('it is a folder');
  const lonely = save({ 'lonely.sigmf-meta': filesOf('SigMF ci16_le')['a.sigmf-meta'] });
  expect(lfmeterRefusal(['measure', lonely])).toContain('lonely.sigmf-data');
});

test('a small file is read whole, up to its limit', async () => {
  const path = save({ 'log.csv': Buffer.alloc(100_000, 'a') });
  expect(await readWhole(path, 100_000)).toHaveLength(100_000);
  await expect(readWhole(path, 50_000)).rejects.toThrow('over the limit of 0.05 MB');
});

describeShared('files that were once misread', () => {
  const run = (name, flags) => [
    'measure',
    sharedPath(`failing/recordings/${name}`),
    ...flags.split(' ').filter(Boolean),
  ];

  test.each([
    ['baseband_136500Hz_dc.wav', '', 137_779, -55, []],
    ['baseband_137779Hz_dc_only.wav', '', 137_779, -43, ['center-line']],
    ['SDRuno_20261122_140511Z_137kHz.wav', '', 135_221, -20, ['mirrored']],
    ['stereo_weak_left.wav', '--channel 1', 17_200, -50, []],
    ['arecord_s24_new.wav', '', 1279, -68.2, ['format-doubt']],
    ['angel_rate_change.sigmf-meta', '', 137_779, -20, []],
    ['card_delay.wav', '--center 120000 --freq 137779', 137_779, -28.1, ['image', 'mirrored']],
    ['20261122T140509Z_136500_agc_iq.wav', '', 137_779, -12.4, ['keyed', 'agc']],
    ['AirSpy_20261122_140509Z_136kHz_IQ.wav', '--freq 137779', 137_279, -20, ['center-rounded']],
    ['baseband_136500Hz_swapped.wav', '--freq 137779 --swap-iq', 137_779, -20, []],
    ['261122_1404.c2', '', 137_530, -20, []],
  ])('%s %s', (name, options, hz, dbfs, flags) => {
    expect(lfmeterJson(run(name, options))).toMatchObject({
      frequencyHz: expect.closeTo(hz, 0),
      levelDbfs: expect.closeTo(dbfs, 0.5),
      flags,
    });
  });

  test.each([
    ['stereo_weak_left.wav', '', '--channel'],
    ['stereo_two_aerials.wav', '', '--channel'],
    ['hackrf.iq', '--format cu8 --rate 12k --center 136.5k', 'signed 8-bit integers (cs8)'],
    ['take.aiff', '--format s16 --rate 12k', 'AIFF'],
    ['grmeta_136.5k_12k.cfile', '', 'GNU Radio'],
    ['memo.m4a', '', 'M4A'],
    ['speclab_slow.wav', '', 'less decimation'],
  ])('%s %s is refused', (name, options, reason) => expect(lfmeterRefusal(run(name, options))).toContain(reason));
});

describeShared('real files', () => {
  test.each([
    ['20171127T104156Z_77500_HB9RYZ_iq.wav', { centerHz: 77_500, durationS: expect.closeTo(353_792 / 12_001, 3) }],
    ['210115_0058.wav', { centerHz: 474_200, sampleRateHz: 12_000 }],
    ['HDSDR_20230515_072359Z_15047kHz_AF.wav', { centerHz: 15_046_899 }],
    ['SDRSharp_20210131_084058Z_401605000Hz_IQ.wav', { centerHz: 401_605_000 }],
    ['rtlsdr_868.950M_1M6_samples2.cu8', { centerHz: 868_950_000, sampleRateHz: 1_600_000 }],
    ['sigmf_logo.sigmf-meta', { sampleRateHz: 48_000, durationS: expect.closeTo(6, 3) }],
  ])('%s opens with no flags', (name, facts) => {
    const reading = lfmeterJson(['measure', sharedPath(`recordings/${name}`)]);
    expect(reading).toMatchObject(facts);
    expect(reading.flags).not.toContain('truncated');
  });
});
