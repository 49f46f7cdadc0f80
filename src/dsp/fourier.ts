import FFT from 'fft.js';
import { loadSimd, reserve, type Simd } from './simd';

export const powerOfTwoAtLeast = (value: number): number => 2 ** Math.max(1, Math.ceil(Math.log2(value)));

/** The DFT of windowed I/Q that is padded to `size`: its bins, or with `scale` their powers. Valid until the next. */
type Transform = (
  iq: Float32Array | Float64Array,
  window: Float64Array | null,
  size: number,
  scale?: number,
) => Float64Array;

const COMPLEX_BYTES = 16;
/** Keeps the arrays from lying a power of two apart, where they would compete for the same lines of the cache. */
const STAGGER_BYTES = 1344;

/** The memory holds the twiddles of the largest size so far, which serve all smaller ones, and then two work arrays. */
function simdTransform(simd: Simd): Transform {
  let tableSize = 0;
  let memory = new Float64Array(0);
  const valuesAt = (address: number, count: number): Float64Array => memory.subarray(address / 8, address / 8 + count);
  return (iq, window, size, scale) => {
    const from = Math.max(size, tableSize) * COMPLEX_BYTES;
    const to = from + size * COMPLEX_BYTES + STAGGER_BYTES;
    if (size > tableSize) {
      memory = new Float64Array(reserve(simd, to + size * COMPLEX_BYTES));
      memory.set([1, 0]);
      for (let count = 1; count < size; count *= 2) {
        const angle = (-2 * Math.PI * count) / size;
        simd.doubleTwiddles(count, Math.cos(angle), Math.sin(angle));
      }
      tableSize = size;
    }
    valuesAt(from, 2 * size)
      .fill(0, iq.length)
      .set(iq);
    if (window) {
      valuesAt(to, size).set(window);
      simd.applyWindow(from, to, window.length);
    }
    const bins = simd.fourier(from, to, size, tableSize / size);
    if (scale === undefined) return valuesAt(bins, 2 * size);
    simd.toPowers(bins, size, scale);
    return valuesAt(bins, size);
  };
}

/** The twin for engines without WebAssembly SIMD. */
export function plainTransform(): Transform {
  const plans: Record<number, FFT> = {};
  return (iq, window, size, scale) => {
    const padded = new Float64Array(2 * size);
    for (let n = 0; n < iq.length; n++) padded[n] = iq[n] * (window ? window[n >> 1] : 1);
    const bins = new Float64Array(2 * size);
    (plans[size] ??= new FFT(size)).transform(bins, padded);
    if (scale === undefined) return bins;
    return bins.subarray(0, size).map((_, n) => scale * (bins[2 * n] ** 2 + bins[2 * n + 1] ** 2));
  };
}

const simd = loadSimd();
const transform = simd ? simdTransform(simd) : plainTransform();

function checked(size: number): number {
  if (size !== powerOfTwoAtLeast(size)) throw new RangeError(`An FFT's size must be a power of two, not ${size}.`);
  return size;
}

/** The DFT of interleaved I/Q whose length is a power of two. Bin 0 comes first, negative frequencies last. */
export const fourier = (iq: Float64Array): Float64Array => transform(iq, null, checked(iq.length / 2)).slice();

/**
 * `scale` times the power in each of `size` bins, in the order of `fourier`. The window has a weight for each sample.
 * The result is valid until the next transform.
 */
export const periodogram = (
  iq: Float32Array | Float64Array,
  window: Float64Array,
  size: number,
  scale = 1,
): Float64Array => transform(iq, window, checked(size), scale);
