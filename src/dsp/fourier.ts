import FFT from 'fft.js';
import { loadSimd, reserve, type Simd } from './simd';

export const powerOfTwoAtLeast = (value: number): number => 2 ** Math.max(1, Math.ceil(Math.log2(value)));

type Transform = (iq: Float64Array, bins: Float64Array) => void;

const COMPLEX_BYTES = 16;
/** Keeps the arrays from lying a power of two apart, where they would compete for the same lines of the cache. */
const STAGGER_BYTES = 1344;

/** The memory holds the twiddles of the largest size so far, which serve all smaller ones, and then two work arrays. */
function simdTransform(simd: Simd): Transform {
  let tableSize = 0;
  return (iq, bins) => {
    const size = iq.length / 2;
    const from = Math.max(size, tableSize) * COMPLEX_BYTES;
    const to = from + size * COMPLEX_BYTES + STAGGER_BYTES;
    const memory = reserve(simd, to + size * COMPLEX_BYTES);
    if (size > tableSize) {
      new Float64Array(memory).set([1, 0]);
      for (let count = 1; count < size; count *= 2) {
        const angle = (-2 * Math.PI * count) / size;
        simd.doubleTwiddles(count, Math.cos(angle), Math.sin(angle));
      }
      tableSize = size;
    }
    new Float64Array(memory, from).set(iq);
    bins.set(new Float64Array(memory, simd.fourier(from, to, size, tableSize / size), iq.length));
  };
}

function plainTransform(): Transform {
  const plans: Record<number, FFT> = {};
  return (iq, bins) => (plans[iq.length] ??= new FFT(iq.length / 2)).transform(bins, iq);
}

const simd = loadSimd();
const transform = simd ? simdTransform(simd) : plainTransform();

/** The DFT of interleaved I/Q whose length is a power of two. Bin 0 comes first, negative frequencies last. */
export function fourier(iq: Float64Array, bins: Float64Array = new Float64Array(iq.length)): Float64Array {
  const size = iq.length / 2;
  if (size !== powerOfTwoAtLeast(size)) throw new RangeError(`An FFT's size must be a power of two, not ${size}.`);
  transform(iq, bins);
  return bins;
}
