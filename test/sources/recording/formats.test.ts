import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { join, sigmfMeta, stored, tone, u32, wav } from '../../support/recording-files';
import { levelDbfs, open, readAll } from './support';

const rateHz = 12_000;
const iq = tone({ hz: 1400, rateHz, frames: 12_000 });

describe('FLAC', () => {
  // The reference encoder, flac 1.4.2, made these from the WAV files below.
  const flac = (name) => readFileSync(new URL(`../../fixtures/flac/${name}.flac`, import.meta.url));
  const audio = tone({ hz: 1400, rateHz: 7119, frames: 5000, real: true });

  test.each([
    ['iq_16bit', wav('i16', 2, rateHz, iq)],
    ['iq_1024ksps', wav('i16', 2, 1_024_000, iq.slice(0, 4000))],
    ['audio_24bit', wav('i24', 1, 7119, audio)],
  ])('%s decodes to the samples of its WAV file, twice over', async (name, original) => {
    const [packed, plain] = [await open({ 'x.flac': flac(name) }), await open({ 'x.wav': original })];
    expect([packed.format, packed.info.durationS]).toEqual([plain.format, plain.info.durationS]);
    const expected = await readAll(plain);
    for (let pass = 0; pass < 2; pass++) expect(await readAll(packed)).toEqual(expected);
    expect(packed.flags()).toEqual([]);
  });

  test('takes its centre from its name, and no format from a flag', async () => {
    const { format } = await open({ 'baseband_136100Hz.cu8': flac('iq_16bit') }, { format: 'cu8' });
    expect(format).toMatchObject({ centerHz: 136_100, bits: 16 });
  });

  test('of 32 bits is refused with the limit', async () => {
    const bytes = flac('iq_16bit');
    bytes[20] |= 1;
    await expect(open({ 'x.flac': bytes })).rejects.toThrow('the limit is 24');
  });

  test('that is cut off is read as far as it goes', async () => {
    const recording = await open({ 'x.flac': flac('iq_16bit').subarray(0, 30_000) });
    expect(levelDbfs((await readAll(recording)).values, recording.format, 1400)).toBeCloseTo(-12, 1);
    expect(recording.flags()).toEqual(['truncated']);
  });

  test('that was never closed is read whole', async () => {
    const recording = await open({ 'x.flac': flac('iq_16bit').fill(0, 22, 26) });
    expect((await readAll(recording)).values).toHaveLength(iq.length);
  });

  test('with a damaged byte is flagged or refused', async () => {
    for (let at = 100; at < 33_000; at += 3271) {
      const bytes = flac('iq_16bit');
      bytes[at] ^= 0x55;
      const outcome = await open({ 'x.flac': bytes })
        .then(async (recording) => (await readAll(recording), recording.flags().join()))
        .catch(({ problem }) => problem);
      expect(outcome).toMatch(/truncated|damaged|no samples/);
    }
  });
});

test('a .c2 file is centred 1,500 Hz above its dial, with Q negated', async () => {
  const dial = Buffer.from(Float64Array.of(0.136).buffer);
  const samples = stored('f32', tone({ hz: -30, rateHz: 375, frames: 3750 }));
  const recording = await open({ 'x.bin': join('261122_1404.c2', u32(2), dial, samples) });
  expect(recording.format).toMatchObject({ centerHz: 137_500, sampleRateHz: 375, offsetFree: true });
  expect(recording.info.startTime).toBe('2026-11-22T14:04:00.000Z');
  expect(levelDbfs((await readAll(recording)).values, recording.format, 30)).toBeCloseTo(-12, 1);
});

test('of a SigMF recording whose rate changes, one rate’s part is read', async () => {
  const captures = [rateHz, 24_000].map((hz, n) => ({ 'core:sample_start': 9000 * n, 'sdrangel:sample_rate': hz }));
  const meta = sigmfMeta({ 'core:datatype': 'ci16_le', 'core:sample_rate': rateHz }, captures);
  const files = { 'a.sigmf-meta': meta, 'a.sigmf-data': stored('i16', iq) };
  const { info } = await open(files);
  expect([info.durationS, info.notes[0]]).toEqual([0.75, expect.stringContaining('24000 S/s')]);
  expect((await open(files, { sampleRateHz: 24_000 })).info.durationS).toBe(0.125);
});

test.each([
  ['AirSpy_20261122_140509Z_136kHz_IQ.wav', 136_000, 1000],
  ['22-Nov-2026 140509.123 0.137MHz.wav', 137_000, 1000],
  ['SDRSharp_20261122_140509Z_12000Hz_IQ.wav', 12_000, undefined],
  ['site 3, 137.5 kHz.wav', 137_500, undefined],
  ['take_iq_12kHz.wav', 0, undefined],
  ['from_48kHz.wav', 0, undefined],
  ['tone_1400Hz.wav', 0, undefined],
])('I/Q named %s is centred on %d Hz', async (name, centerHz, withinHz) => {
  const { format } = await open({ [name]: wav('i16', 2, rateHz, iq) });
  expect([format.centerHz, format.centerWithinHz]).toEqual([centerHz, withinHz]);
});

test('the example in our SigMF extension’s definition reads, with every field', async () => {
  const page = readFileSync(new URL('../../../docs/lfmeter.sigmf-ext.md', import.meta.url), 'utf8');
  const recording = await open({ 'a.sigmf-meta': /```json([^`]+)/.exec(page)[1], 'a.sigmf-data': stored('f32', iq) });
  expect([recording.path.simulated, recording.info.tunedHz, recording.flags()]).toEqual([true, 137_779, ['clipped']]);
  expect((await readAll(recording)).gaps).toEqual([8000]);
});
