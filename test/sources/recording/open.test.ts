import { describe, expect, test } from 'vitest';
import { checkCovers, hasOnlyOffsets } from '../../../src/sources/recording/covers';
import { openRecording } from '../../../src/sources/recording/open';
import {
  auxi,
  chunk,
  fmt,
  interleave,
  join,
  riff,
  stored,
  tone,
  u16,
  wav,
  writersFiles,
} from '../../support/recording-files';
import { levelDbfs, open, readAll } from './support';

const rateHz = 12_000;
const iq = tone({ hz: 1400, rateHz, frames: 6000 });
const audio = tone({ hz: 1400, rateHz, frames: 6000, real: true });

test.each(writersFiles({ seconds: 1 }))('$writer reads at the right level and frequency', async (file) => {
  const recording = await open(file.files);
  expect(recording.format).toMatchObject({ sampleRateHz: rateHz, centerHz: file.centerHz, real: file.real });
  expect(recording.flags()).toEqual(file.truncated ? ['truncated'] : []);
  const { values, gaps } = await readAll(recording);
  expect(Math.abs(levelDbfs(values, recording.format, file.offsetHz) - file.dbfs)).toBeLessThan(0.02);
  expect(gaps).toEqual([]);
  const frames = values.length / (file.real ? 1 : 2);
  expect(file.frames - frames).toBeLessThanOrEqual(file.truncated ? 2 : 0);
  expect(recording.info.durationS).toBe(frames / rateHz);
  expect(recording.flags()).toEqual(file.truncated ? ['truncated'] : []);
});

test('integers scale exactly', async () => {
  const read = async (format, bytes) => (await readAll(await open({ x: bytes }, { format, sampleRateHz: 1e3 }))).values;
  expect(await read('cs16', [0, 0x80, 0, 0x40])).toEqual([-1, 0.5]);
  expect(await read('cs8', [0x80, 0x40])).toEqual([-1, 0.5]);
  const file = (type, bytes) => open({ 'x.wav': riff([fmt(type, 1, rateHz), chunk('data', bytes)]) });
  expect((await readAll(await file('u8', [0, 255]))).values).toEqual([-1, 1]);
  expect((await readAll(await file('i24', [0, 0, 0x80, 0xff, 0xff, 0xff]))).values).toEqual([-1, -(2 ** -23)]);
});

test('a dongle’s bytes pass untouched through one buffer, and can be read again', async () => {
  const bytes = Buffer.from(Array.from({ length: 2_300_000 }, (_, i) => i % 251));
  const recording = await open({ 'x_225k_1024k.cu8': bytes });
  for (let pass = 0; pass < 2; pass++) {
    const [buffers, copies] = [new Set(), []];
    for await (const { samples } of recording.blocks()) {
      buffers.add(samples.buffer);
      copies.push(Buffer.from(samples));
    }
    expect([buffers.size, copies.length]).toEqual([1, 5]);
    expect(Buffer.concat(copies).equals(bytes)).toBe(true);
  }
});

test('a long recording comes whole, in blocks of a second', async () => {
  const bytes = Buffer.from(Array.from({ length: 2 * 8000 * 250 }, (_, i) => i % 251));
  const copies = [];
  for await (const { samples } of (await open({ 'x.cu8': bytes }, { sampleRateHz: 8000 })).blocks()) {
    copies.push(Buffer.from(samples));
  }
  expect(copies).toHaveLength(250);
  expect(Buffer.concat(copies).equals(bytes)).toBe(true);
});

test('a size that wrapped past 4 GiB is restored', async () => {
  const header = riff([fmt('i16', 2, 2_000_000), chunk('data', '', 4000)]);
  const read = async (offset, into) => (into.fill(0).set(header.subarray(offset, offset + into.length)), into.length);
  const size = header.length + 2 ** 33 + 4000;
  const file = { name: 'baseband_225000Hz.wav', size, read: (at, into) => read(at, into.subarray(0, size - at)) };
  const recording = await openRecording([file]);
  expect(recording.info.durationS).toBe((2 ** 33 + 4000) / 4 / 2e6);
  expect(recording.flags()).toEqual([]);
});

test('a tag or padding after the samples is not measured', async () => {
  for (const trailer of ['TAG'.padEnd(128), Buffer.alloc(5000), join('ID3\x03', Buffer.alloc(5000, 7))]) {
    const recording = await open({ 'x.wav': join(wav('i16', 1, rateHz, audio), trailer) });
    expect([recording.info.durationS, recording.flags()]).toEqual([0.5, []]);
  }
});

describe('rate and centre', () => {
  const hdsdr = { 'HDSDR_20261122_140509Z_136kHz_RF.wav': wav('i16', 2, rateHz, iq, [auxi(136_100)]) };

  test('say where they came from', async () => {
    expect((await open(hdsdr)).info).toMatchObject({
      description: 'WAV, 16-bit I/Q',
      rateOrigin: 'the WAV header',
      centerOrigin: 'the header’s auxi chunk',
      startTime: '2026-11-22T14:05:09.250Z',
    });
    const unset = await open({ 'HDSDR_20261122_140509Z_136kHz_RF.wav': wav('i16', 2, rateHz, iq, [auxi(0)]) });
    expect(unset.info.centerOrigin).toBe('the file name, which rounds it to 1 kHz');
  });

  test('yield to the user’s', async () => {
    const { format, info } = await open(hdsdr, { centerHz: 475_000, sampleRateHz: 12_001.1 });
    expect(format).toMatchObject({ centerHz: 475_000, sampleRateHz: 12_001.1 });
    expect([info.rateOrigin, info.centerOrigin]).toEqual(['your setting', 'your setting']);
  });

  test.each([
    ['x.raw', {}, ['format', 'sampleRateHz', 'centerHz']],
    ['x.cu8', {}, ['sampleRateHz', 'centerHz']],
    ['x_433.92M.cu8', {}, ['sampleRateHz']],
    ['x.raw', { format: 's16' }, ['sampleRateHz']],
    ['signed_225k_1024k.bin', {}, ['format']],
    ['x.cs16', { sampleRateHz: 3 }, ['sampleRateHz']],
  ])('are asked for in %s given %o', async (name, overrides, fields) => {
    await expect(open({ [name]: stored('i16', iq) }, overrides)).rejects.toMatchObject({ fields });
  });

  test('I/Q with no centre gives offsets, and a radio frequency in it is refused', async () => {
    const recording = await open({ 'x_1024ksps.cu8': stored('u8', iq) });
    expect(hasOnlyOffsets(recording)).toBe(true);
    expect(recording.info.notes.join()).toContain('offsets');
    expect(() => checkCovers(recording, -782.5)).not.toThrow();
    expect(() => checkCovers(recording, 137_700)).toThrow(/does not give its centre frequency/);
    const baseband = await open({ 'x_1024ksps.cu8': stored('u8', iq) }, { centerHz: 0 });
    expect(() => checkCovers(baseband, 137_700)).not.toThrow();
  });

  test('a frequency outside gets the range that is covered', async () => {
    const [complex, real] = [await open(hdsdr), await open({ 'x.wav': wav('i16', 1, rateHz, audio) })];
    expect(() => checkCovers(complex, 475_000)).toThrow('covers 130100 Hz to 142100 Hz');
    expect(() => checkCovers(real, 137_700)).toThrow(/dial frequency.*0 Hz to 6000 Hz/);
  });
});

describe('two channels', () => {
  const quieter = audio.map((value) => value / 2);
  const stereo = { 'x.wav': wav('i16', 2, rateHz, interleave(audio, quieter)) };

  test('that trace a line, not a circle, are asked about', async () => {
    await expect(open(stereo)).rejects.toMatchObject({ fields: ['channel'] });
    const right = await open(stereo, { channel: 2 });
    expect(levelDbfs((await readAll(right)).values, right.format, 1400)).toBeCloseTo(-18.02, 1);
    expect((await open(stereo, { channel: 'iq' })).format.real).toBe(false);
    await expect(open(stereo, { channel: 3 })).rejects.toThrow('from 1 to 2');
  });

  test.each([0, 45, 90])('stay I/Q with a carrier at 0 Hz and %d°', async (degrees) => {
    const [i, q] = [Math.cos, Math.sin].map((part) => 0.25 * part((degrees * Math.PI) / 180));
    const values = audio.flatMap(() => [i, q]);
    expect((await open({ 'x.wav': wav('i16', 2, rateHz, values) })).format.real).toBe(false);
  });

  test('are judged beyond a silent start', async () => {
    const late = [...Array(200_000).fill(0), ...Array(20).fill(audio).flat()];
    expect((await open({ 'x.wav': wav('i16', 2, rateHz, interleave(late, late)) })).format.real).toBe(true);
  });
});

describe('NaN and infinite samples', () => {
  const openFloats = (values) => open({ 'x_1ksps.cf32': stored('f32', values) });

  test('become gaps, each taking its whole frame', async () => {
    const recording = await openFloats([1, 2, 3, NaN, Infinity, 4, 5, 6, -1e30, 7, 8, 9]);
    expect(await readAll(recording)).toEqual({ values: [1, 2, 5, 6, 8, 9], gaps: [1, 2] });
    expect(recording.flags()).toEqual(['gap']);
  });

  test('make a gap at the edge of a block, and of a read', async () => {
    const values = Array(9000).fill(0.5).with(2047, NaN).with(8191, NaN);
    expect((await readAll(await openFloats(values))).gaps).toEqual([1023, 4094]);
  });

  test('alone are no recording', async () => {
    await expect(readAll(await openFloats([NaN, NaN]))).rejects.toThrow('NaN');
  });
});

test.each([
  [{ 'x.wav': '' }, 'holds no samples'],
  [{ 'x.wav': wav('i16', 1, rateHz, []) }, 'holds no samples'],
  [{ 'x.wav': riff([fmt('i16', 1, rateHz), chunk('data', ''), chunk('LIST', 'INFO')]) }, 'holds no samples'],
  [{ 'x.wav': riff([fmt('i16', 1, rateHz)]) }, 'ends before its samples'],
  [{ 'x.wav': riff([chunk('data', 'ab')]) }, 'does not give the sample format'],
  [{ 'x.wav': riff([fmt('i16', 0, rateHz), chunk('data', 'ab')]) }, '0 channels'],
  [{ 'x.wav': wav('i16', 1, 0, audio) }, 'sample rate of 0'],
  [{ 'x.wav': riff([fmt('i16', 1, rateHz).fill(u16(0x55), 8, 10), chunk('data', 'ab')]) }, 'compressed'],
  [{ 'x.wav': riff(Array(2000).fill(chunk('JUNK', ''))) }, 'chunks without end'],
  [{ 'x.wav': riff([fmt('i16', 1, rateHz), chunk('bext', Buffer.alloc(2 ** 26 + 2)), chunk('data', 'ab')]) }, '64 MiB'],
  [{ 'x.wav': stored('i16', audio) }, 'no WAV header'],
  [{ 'x.wav': 'fLaC and so on' }, 'FLAC'],
  [{ 'x_225k_1024k.cu8': [0x1f, 0x8b, 8, 0] }, 'gzip'],
  [{ 'log.txt': 'time,dBµV\n12:00,41\n' }, 'is text'],
  [{ 'log.xlsx': 'PK\x03\x04' }, 'lfmeter survey'],
  [{ 'a.wav': 'a', 'b.wav': 'b' }, 'Open one recording'],
])('a file that cannot be measured is refused with the reason (%#)', async (files, reason) => {
  await expect(open(files)).rejects.toThrow(reason);
});

test('identical channels are audio even where a sound card’s offset outweighs the tone', async () => {
  const values = Array.from({ length: 16_000 }, (_, n) => 0.01 + 0.001 * Math.sin((2 * Math.PI * (n >> 1)) / 8));
  const recording = await open({ 'take.wav': wav('f32', 2, 8000, values) });
  expect(levelDbfs((await readAll(recording)).values, recording.format, 1000)).toBeCloseTo(-60, 2);
});
