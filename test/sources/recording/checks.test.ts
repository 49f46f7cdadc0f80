import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { seededRandom } from '../../../src/common/random';
import { chunk, fmt, interleave, join, riff, sigmfMeta, stored, tone, wav } from '../../support/recording-files';
import { crashes, keyed, mix, noise, render, toReal, tone as carrier } from '../../support/signals';
import { levelDbfs, open, readAll } from './support';

const rateHz = 12_000;
const TYPES = { cu8: 'u8', cs8: 'i8', cs16: 'i16', cf32: 'f32', s16: 'i16', f32: 'f32' };
const iq = tone({ hz: 1400, rateHz, frames: 6000, dbfs: -20 });
const audio = tone({ hz: 1400, rateHz, frames: 12_000, dbfs: -20, real: true });
const fileOf = (format) => stored(TYPES[format], format.startsWith('c') ? iq : audio);

/** Anything from silence to overload, at round frequencies too, with an offset and static. */
function anyBand(seed) {
  const { uniform } = seededRandom(seed);
  const between = (low, high) => low + (high - low) * uniform();
  const pick = (...choices) => choices[Math.floor(uniform() * choices.length)];
  const line = (offsetHz = between(-6e3, 6e3)) =>
    carrier({
      offsetHz,
      dbfs: pick(between(-80, 0), between(-12, 0), between(0, 3)),
      phaseRad: pick(0, Math.PI / 4, between(0, 7)),
    });
  const extras = [line(), keyed(line(), { dotS: 0.05 }), crashes({ perS: 20, dbfsPerHz: between(-90, -55), seed })];
  const floor = noise({ dbfsPerHz: pick(-400, between(-140, -45), between(-90, -45)), seed });
  return render(
    mix(
      line(pick(0, 1500, 2000, 3000, between(-50, 50), undefined, undefined)),
      floor,
      ...extras.filter(() => uniform() < 0.25),
    ),
    { rateHz, seconds: 0.4 },
  );
}

test('samples that are what their name says are never asked about', async () => {
  const property = fc.asyncProperty(fc.nat(), fc.constantFrom(...Object.keys(TYPES)), async (seed, format) => {
    const band = anyBand(seed);
    const top = format === 'cs8' ? 127 / 128 : 32_767 / 32_768;
    const values = (format.startsWith('c') ? band : toReal(band)).map((x) => Math.max(-1, Math.min(top, x)));
    const recording = await open({ [`x_137k_12k.${format}`]: stored(TYPES[format], values) });
    expect(recording.flags()).toEqual([]);
  });
  await fc.assert(property, { seed: 3, numRuns: 600, endOnFailure: true });
});

test('a dongle’s bytes with nothing on Q are bytes', async () => {
  const values = audio.flatMap((x) => [x, 0]);
  expect((await open({ 'x_0k_1024k.cu8': stored('u8', values) })).format.bits).toBe(8);
});

test('bytes that were scaled up to 16 bits are 16-bit samples', async () => {
  const widened = iq.map((x) => (257 * Math.round(127.5 * (x + 1)) - 32_768) / 32_768);
  expect((await open({ 'x_137k_12k.cs16': stored('i16', widened) })).format.bits).toBe(16);
});

describe('bare samples of another format', () => {
  const formats = Object.keys(TYPES);
  const pairs = formats.flatMap((truth) => formats.filter((claim) => claim !== truth).map((claim) => [truth, claim]));

  test.each(pairs)('%s named .%s is asked about', async (truth, claim) => {
    await expect(open({ [`x_137k_12k.${claim}`]: fileOf(truth) })).rejects.toMatchObject({ fields: ['format'] });
  });

  test.each([-50, -30, -10, -1])('signed bytes at %d dBFS are named, whatever the flag', async (dbfs) => {
    const values = render(mix(carrier({ offsetHz: 1279, dbfs }), noise({ dbfsPerHz: -80 })), { rateHz, seconds: 1 });
    const opening = open({ x: stored('i8', values) }, { format: 'cu8', sampleRateHz: rateHz });
    await expect(opening).rejects.toThrow('look like signed 8-bit integers (cs8)');
  });

  test('the user may insist on real or I/Q, and gets a doubt', async () => {
    const recording = await open({ x: fileOf('cs16') }, { format: 's16', sampleRateHz: rateHz });
    expect([recording.flags(), recording.info.notes]).toEqual([['format-doubt'], [expect.stringContaining('cs16')]]);
  });
});

describe('a header', () => {
  const levelOf = async (recording) => levelDbfs((await readAll(recording)).values, recording.format, 1400);

  test.each(Object.keys(TYPES))('that the samples bear out wins over the flag %s', async (format) => {
    expect(await levelOf(await open({ 'x.wav': wav('i16', 2, rateHz, iq) }, { format }))).toBeCloseTo(-20, 1);
  });

  test.each([
    ['cf32', { 'x.wav': riff([fmt('i32', 2, rateHz), chunk('data', fileOf('cf32'))]) }],
    ['cs8', { 'x.wav': riff([fmt('u8', 2, rateHz), chunk('data', fileOf('cs8'))]) }],
    [
      'cs16',
      {
        'a.sigmf-meta': sigmfMeta({ 'core:datatype': 'ci16_be', 'core:sample_rate': rateHz }),
        'a.sigmf-data': fileOf('cs16'),
      },
    ],
  ])('that is wrong about %s is asked about, and yields to the flag', async (format, files) => {
    await expect(open(files)).rejects.toThrow(format);
    expect(await levelOf(await open(files, { format }))).toBeCloseTo(-20, 1);
  });

  test('of 32 bits over samples that fit in 24 is doubted only where arecord may have written it', async () => {
    const quiet = iq.map((x) => x / 256);
    const flagsOf = async (files) => (await open(files)).flags();
    expect(await flagsOf({ 'x.wav': wav('i32', 2, rateHz, quiet) })).toEqual(['format-doubt']);
    expect(await flagsOf({ 'baseband_136100Hz.wav': wav('i32', 2, rateHz, quiet) })).toEqual([]);
    const fromCard = quiet.map((x) => Math.round(x * 2 ** 23) / 2 ** 23);
    expect(await flagsOf({ 'x.wav': wav('i32', 2, rateHz, fromCard) })).toEqual([]);
  });
});

test.each([
  ['FORM\0\0\0\0AIFF', 'AIFF'],
  ['riff\x2e\x91\xcf\x11', 'W64'],
  ['caff\0\x01', 'CAF'],
  ['.snd\0\0\0\x18', 'AU'],
  ['\0\0\0\x14ftypM4A ', 'M4A'],
  ['\x09\x07\x02\0\x04strt....rx_rate', 'GNU Radio'],
])('a file that starts %j is named, whatever the flags say', async (start, kind) => {
  const file = join(Buffer.from(start, 'latin1'), fileOf('s16'));
  await expect(open({ 'x.s16': file }, { format: 's16', sampleRateHz: rateHz })).rejects.toThrow(kind);
});

describe('two channels with nothing to say what they are', () => {
  const channel = (seed, ...lines) =>
    toReal(render(mix(noise({ dbfsPerHz: -90, seed }), ...lines), { rateHz, seconds: 1 }));
  const line = (dbfs, degrees, offsetHz = 1400) => carrier({ offsetHz, dbfs, phaseRad: (degrees * Math.PI) / 180 });
  const openPair = (left, right) => open({ 'x.wav': wav('i16', 2, rateHz, interleave([...left], [...right])) });

  test.each([
    ['a weak tone on one side', [line(-50, 0)], []],
    ['two aerials', [line(-20, 0)], [line(-23, 60)]],
  ])('are asked about with %s', async (_, left, right) => {
    await expect(openPair(channel(1, ...left), channel(2, ...right))).rejects.toMatchObject({ fields: ['channel'] });
  });

  test.each([
    ['noise alone', [], []],
    ['1 dB and 5° of imbalance', [line(-20, 0)], [line(-21, -85)]],
    ['hum in both', [line(-45, 0), line(-42, 0, 150)], [line(-45, -90), line(-42, 0, 150)]],
  ])('are I/Q with %s', async (_, left, right) => {
    expect((await openPair(channel(1, ...left), channel(2, ...right))).format.real).toBe(false);
  });
});

test.each(['cu8', 'cs16'])('swapping I and Q mirrors the spectrum of %s', async (format) => {
  const recording = await open({ [`x_137k_12k.${format}`]: fileOf(format) }, { swapIq: true });
  expect(levelDbfs((await readAll(recording)).values, recording.format, -1400)).toBeCloseTo(-20, 1);
});

test('audio has no I and Q to swap', async () => {
  await expect(open({ 'x_12ksps.s16': fileOf('s16') }, { swapIq: true })).rejects.toThrow('no I and Q');
});
