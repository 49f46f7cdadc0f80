import FFT from 'fft.js';
import { expect, test } from 'vitest';
import { seededRandom } from '../../src/common/random';
import { fourier, periodogram, plainTransform } from '../../src/dsp/fourier';

test('agrees with fft.js at every size, in any order of sizes', () => {
  const { gaussian } = seededRandom(1);
  for (const power of [1, 2, 9, 3, 17, 4, 5, 6, 16, 7, 8, 10, 11, 12, 13, 14, 15, 9, 2]) {
    const size = 2 ** power;
    const iq = new Float64Array(2 * size).map(() => gaussian() / Math.sqrt(size));
    const expected = new Float64Array(2 * size);
    new FFT(size).transform(expected, iq);
    expect(fourier(iq).reduce((worst, value, n) => Math.max(worst, Math.abs(value - expected[n])), 0)).toBeLessThan(
      1e-11,
    );
  }
});

test('refuses a size that is no power of two', () => {
  expect(() => fourier(new Float64Array(24))).toThrow('power of two, not 12');
});

test.each([
  ['SIMD', periodogram],
  ['plain', plainTransform()],
])('the %s periodogram of windowed, padded samples is that of the DFT’s definition', (_, transform) => {
  const { gaussian, uniform } = seededRandom(2);
  // A long one first, so that anything it leaves behind would show in the padding of the next.
  for (const [length, size] of [
    [256, 256],
    [1, 2],
    [37, 64],
    [5, 128],
  ]) {
    const iq = new Float32Array(2 * length).map(gaussian);
    const window = new Float64Array(length).map(uniform);
    const powers = transform(iq, window, size, 0.5);
    expect(powers).toHaveLength(size);
    powers.forEach((power, bin) => {
      let [re, im] = [0, 0];
      window.forEach((weight, n) => {
        const angle = (-2 * Math.PI * bin * n) / size;
        re += weight * (iq[2 * n] * Math.cos(angle) - iq[2 * n + 1] * Math.sin(angle));
        im += weight * (iq[2 * n] * Math.sin(angle) + iq[2 * n + 1] * Math.cos(angle));
      });
      expect(power).toBeCloseTo(0.5 * (re ** 2 + im ** 2), 8);
    });
  }
});
