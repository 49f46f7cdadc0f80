import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { selfCheck, selfCheckText } from '../../src/meter/self-check';
import { openVirtual } from '../support/dongle';

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

async function check(scene, meddle = undefined) {
  const { usb, dongle } = await openVirtual({ generatorDbm: -48, ...scene }, {}, { paced: true });
  await meddle?.(usb);
  const result = selfCheck(dongle, dongle.blocks());
  await vi.advanceTimersByTimeAsync(6000);
  const { rows } = await result;
  return {
    text: selfCheckText(await result, ['Some browser']),
    values: Object.fromEntries(rows.map(({ name, value }) => [name, value])),
    failed: rows.filter(({ problem }) => problem).map(({ name }) => name),
  };
}

test('a sound dongle passes, with its true rate, noise and headroom', async () => {
  const { text, values, failed } = await check({ model: 'blog-v4', adcNoiseLsb: 1 });
  expect(failed).toEqual([]);
  expect(values).toMatchObject({
    Dongle: '0bda:2838, RTLSDRBlog, Blog V4, SIMULATED',
    'Digital AGC': 'off (05)',
    'Rate divider': '1024.0 kS/s (07 08 00 00)',
    'Rate by the clock': '1024 kS/s',
  });
  expect(Math.abs(parseFloat(values.Noise) - 1)).toBeLessThan(0.05);
  // A tone of 12.75 LSB, and peaks of noise of 2 to 4 LSB on it.
  expect(Math.abs(parseFloat(values.Headroom) - 18.1)).toBeLessThan(0.7);
  expect(text).toMatch(/^lfmeter self-check \(simulated\)\nSome browser\n\nDongle +0bda/);
});

test('lost samples and too little noise each fail their own rows', async () => {
  const { text, failed } = await check({ fault: 'lossy', adcNoiseLsb: 0.2 });
  expect(failed).toEqual(['Rate by the clock', 'Gaps', 'Noise']);
  expect(text).toMatch(/Gaps +4 in 5 s {2}FAILED: Samples are being lost/);
});

test('overload is reported', async () => {
  expect((await check({ generatorDbm: -30 })).failed).toEqual(['Headroom']);
});

test('a register is reported as the chip holds it, not as it was asked for', async () => {
  const toBranchI = (usb) => usb.controlTransferOut({ value: 0x0620, index: 0x10 }, new Uint8Array([0x80]));
  const { values, failed } = await check({}, toBranchI);
  expect(values['ADC branch']).toBe('I (80)');
  expect(failed).toEqual(['ADC branch']);
});

test('what the chip may be unable to report is said to be unverified, and does not fail', async () => {
  const { text, failed } = await check({ model: 'blog-v4', fault: 'write-only-tuner' });
  expect(failed).toEqual([]);
  expect(text).toMatch(/Tuner AGC .* Could not be verified/);
});
