import FFT from 'fft.js';
import { expect, test } from 'vitest';
import { seededRandom } from '../../src/common/random';
import { fourier } from '../../src/dsp/fourier';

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
