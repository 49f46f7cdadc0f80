import fc from 'fast-check';
import { expect, test } from 'vitest';
import { seededRandom } from '../../src/common/random';
import { plainKernel } from '../../src/dsp/fir/kernel';
import { simdKernel } from '../../src/dsp/fir/simd-kernel';

const [simd, plain] = [simdKernel(), plainKernel()];
const VALUES = 12_000;

const anyFilter = fc.record({ factor: fc.integer({ min: 1, max: 64 }), count: fc.nat(70), seed: fc.nat() });

function both(type, value, run) {
  const input = Array.from({ length: VALUES }, value);
  return [simd, plain].map((kernel) => {
    kernel[type].set(input);
    return [...run(kernel)];
  });
}

const largestDifference = ([fast, slow]) => Math.max(0, ...slow.map((value, n) => Math.abs(value - fast[n])));

test('the SIMD kernel and its twin give the very same numbers from bytes', () => {
  const agree = ({ factor, count, seed }, overloaded) => {
    const { uniform } = seededRandom(seed);
    const drawn = new Int16Array(6 * factor).map(() => 16_383 * (uniform() - 0.5));
    // Each tap plus the conjugate of its opposite.
    const taps = drawn.map((part, n) => (n % 2 ? part - drawn.at(-n) : part + drawn.at(-n - 2)));
    // Bytes that follow the signs of the taps give the largest sum there can be.
    const value = overloaded ? (_, n) => (taps[n] * (-1) ** n > 0 ? 255 : 0) : () => 256 * uniform();
    const [fast, slow] = both('bytes', value, (kernel) => kernel.byteFilter(taps, factor)(count));
    expect(fast).toHaveLength(2 * count);
    expect(fast).toEqual(slow);
  };
  fc.assert(fc.property(anyFilter, fc.boolean(), agree), { seed: 1, numRuns: 200 });
});

test('and agree to within rounding on floats', () => {
  const agree = ({ factor, count, seed }, length) => {
    const { uniform } = seededRandom(seed);
    const taps = new Float64Array(length).map(() => uniform() / length);
    const results = both('floats', uniform, (kernel) => kernel.floatFilter(taps, factor)(count));
    expect(results[0]).toHaveLength(2 * count);
    expect(largestDifference(results)).toBeLessThan(1e-6);
  };
  fc.assert(fc.property(anyFilter, fc.integer({ min: 1, max: 300 }), agree), { seed: 2, numRuns: 40 });
});

test('and in mixing, which leaves the samples before it alone', () => {
  const cycles = fc.double({ min: -1, max: 1, noNaN: true });
  const agree = (first, count, step, start) => {
    const results = both('floats', seededRandom(count).uniform, (kernel) => {
      kernel.mix(2 * first, count, step, start);
      return kernel.floats.subarray(0, 2 * (first + count));
    });
    expect(largestDifference(results)).toBeLessThan(1e-6);
  };
  fc.assert(fc.property(fc.nat(100), fc.nat(5000), cycles, cycles, agree), { seed: 3, numRuns: 40 });
});
