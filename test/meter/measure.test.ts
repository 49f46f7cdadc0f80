import { expect, test } from 'vitest';
import { seededRandom } from '../../src/common/random';
import { fourier } from '../../src/dsp/fourier';
import { measureSource } from '../../src/meter/measure';
import {
  densityOfLsb,
  formatOf,
  mix,
  noise,
  render,
  shaped,
  sourceOf,
  toBytes,
  tone,
  toReal,
} from '../support/signals';

const near = (value, tolerance) => expect.toSatisfy((found) => Math.abs(found - value) <= tolerance);
const floor = noise({ dbfsPerHz: -110 });

function measure(signal, format, { seconds = 5, store = (iq) => iq, ...options } = {}) {
  return measureSource(sourceOf(store(render(signal, { rateHz: format.sampleRateHz, seconds })), format), options);
}

test('a −50 dBFS carrier in 8 bits reads true beside its mirror and a −8 dBFS station 1 kHz away', async () => {
  const format = formatOf(1_024_000, { centerHz: 225_000, bits: 8 });
  const sampled = (hz, dbfs) => mix(tone({ offsetHz: hz - 225_000, dbfs }), tone({ offsetHz: -hz - 225_000, dbfs }));
  const signal = mix(
    sampled(137_779.37, -50),
    sampled(138_779, -8),
    sampled(0, -40),
    noise({ dbfsPerHz: densityOfLsb(1, 1_024_000) }),
  );
  const bytes = toBytes(render(signal, { rateHz: 1_024_000, seconds: 2 }));
  const expected = { levelDbfs: near(-50, 0.1), frequencyHz: near(137_779.37, 0.05), durationS: 2, flags: [] };
  expect(await measureSource(sourceOf(bytes, format), { frequencyHz: 137_770 })).toMatchObject(expected);
  expect(await measureSource(sourceOf(bytes, format))).toMatchObject({ ...expected, searched: { within: '2200 m' } });
});

test('a band that is covered only in part, and empty, gives way to the whole recording', async () => {
  const format = formatOf(8000, { centerHz: 137_430, real: true });
  const reading = await measure(mix(tone({ offsetHz: 1400, dbfs: -20 }), floor), format, { store: toReal });
  expect(reading).toMatchObject({ frequencyHz: near(138_830, 0.01), searched: { within: 'recording' } });
});

test('an empty band gives an upper limit, whatever stands outside it', async () => {
  const reading = await measure(
    mix(tone({ offsetHz: 3000, dbfs: -20 }), floor),
    formatOf(12_000, { centerHz: 137_000 }),
  );
  expect(reading).toMatchObject({ detected: false, upperLimitDbfs: near(-101, 4), noiseDbfsPerHz: near(-110, 0.5) });
});

test('a wide search finds a carrier far from the frequency given', async () => {
  const signal = mix(tone({ offsetHz: 700, dbfs: -60 }), tone({ offsetHz: 1300, dbfs: -30 }), floor);
  const reading = await measure(signal, formatOf(12_000), { frequencyHz: 0, searchHz: 1000 });
  expect(reading).toMatchObject({ frequencyHz: near(700, 0.01), levelDbfs: near(-60, 0.05) });
});

test('the line at a dongle’s centre is no carrier, but one at a KiwiSDR’s is', async () => {
  const signal = mix(
    tone({ dbfs: -50 }),
    tone({ offsetHz: 2000, dbfs: -60 }),
    noise({ dbfsPerHz: densityOfLsb(1, 12_000) }),
  );
  const dongle = formatOf(12_000, { centerHz: 77_500, bits: 8 });
  const kiwi = { ...dongle, bits: 16, offsetFree: true };
  expect((await measure(signal, dongle, { store: toBytes })).frequencyHz).toBeCloseTo(79_500, 1);
  expect((await measure(signal, dongle, { store: toBytes, frequencyHz: 77_505 })).flags).toEqual(['center-line']);
  expect(await measure(signal, kiwi)).toMatchObject({ frequencyHz: near(77_500, 0.05), flags: [] });
});

test('a stronger carrier that starts after the stretch held back takes over', async () => {
  const late = shaped(tone({ offsetHz: 9000, dbfs: -30 }), (t) => Number(t > 24));
  const reading = await measure(mix(tone({ offsetHz: -500, dbfs: -60 }), late), formatOf(96_000), { seconds: 30 });
  expect(reading).toMatchObject({ frequencyHz: near(9000, 0.01), levelDbfs: near(-30, 0.02), flags: ['keyed'] });
  expect(reading.durationS).toBeLessThan(10);
});

test('two faint spurs before a carrier starts are not its image', async () => {
  const late = shaped(tone({ offsetHz: 9000, dbfs: -30 }), (t) => Number(t > 14));
  const spurs = [9000, -9000].map((offsetHz) => tone({ offsetHz, dbfs: -95 }));
  const reading = await measure(mix(late, ...spurs), formatOf(96_000), { seconds: 20 });
  expect(reading).toMatchObject({ levelDbfs: near(-30, 0.02), flags: ['keyed'] });
});

test('padding with zeros is neither a key-up nor the noise', async () => {
  const padded = shaped(mix(tone({ offsetHz: 300, dbfs: -90 }), floor), (t) => Number(t >= 3 && t < 13));
  expect(await measure(padded, formatOf(4000), { seconds: 30 })).toMatchObject({
    levelDbfs: near(-90, 0.5),
    meanLevelDbfs: near(-94.8, 0.5),
    noiseDbfsPerHz: near(-110, 0.7),
    durationS: 30,
    flags: [],
  });
});

test('a receiver’s stop band is not the noise, nor its edge a carrier', async () => {
  const [size, rateHz, passbandHz] = [2 ** 16, 4096, 100];
  const { gaussian } = seededRandom(1);
  const inPassband = (bin) => Math.min(bin, size - bin) * (rateHz / size) < passbandHz;
  const binRms = Math.sqrt((1e-11 * rateHz) / size / 2);
  const hiss = fourier(new Float64Array(2 * size).map((_, n) => gaussian() * binRms * (inPassband(n >> 1) ? 1 : 1e-3)));
  const through = (signal, options) =>
    measure(signal, formatOf(rateHz), {
      seconds: size / rateHz,
      store: (iq) => iq.map((value, n) => value + hiss[n]),
      ...options,
    });
  for (const frequencyHz of [undefined, 95]) {
    expect(await through(mix(), { frequencyHz })).toMatchObject({ detected: false, noiseDbfsPerHz: near(-110, 1.5) });
  }
  expect(await through(tone({ offsetHz: 95, dbfs: -85 }))).toMatchObject({
    levelDbfs: near(-85, 0.3),
    noiseDbfsPerHz: near(-110, 1),
  });
});

test('nothing but zeros is no carrier; too little signal, and a frequency outside, are refused', async () => {
  const format = formatOf(12_000, { centerHz: 77_500, bits: 16 });
  expect(await measure(mix(), format)).toMatchObject({ detected: false, upperLimitDbfs: near(-90.3, 0.1) });
  await expect(measure(floor, format, { seconds: 0.03 })).rejects.toThrow('too little signal to measure: 0.03 s');
  await expect(measure(floor, format, { frequencyHz: 137_700 })).rejects.toThrow('covers 71.500 kHz to 83.500 kHz');
});

test('reports progress, and stops when told to', async () => {
  const [controller, heard] = [new AbortController(), []];
  const onProgress = (doneS) => heard.push(doneS) === 2 && controller.abort(new Error('enough'));
  await expect(measure(floor, formatOf(8192), { onProgress, signal: controller.signal })).rejects.toThrow('enough');
  expect(heard).toEqual([1, 2]);
});
