import FFT from 'fft.js';
import { rotate } from './rotate';
import { loadSimd, reserve, type Simd } from './simd';

export const powerOfTwoAtLeast = (value: number): number => 2 ** Math.max(1, Math.ceil(Math.log2(value)));

type Transform = (iq: Float64Array, bins: Float64Array) => void;

const COMPLEX_BYTES = 16;
/** Keeps the arrays from lying a power of two apart, where they would compete for the same lines of the cache. */
const STAGGER_BYTES = 1344;
/** The oscillator that fills the twiddles starts afresh this often, before its rounding errors add up. */
const TWIDDLE_RUN = 256;

function fillTwiddles(twiddles: Float64Array, size: number): void {
  const run = twiddles.subarray(0, 2 * TWIDDLE_RUN);
  for (let n = 0; n < run.length; n += 2) [run[n], run[n + 1]] = [1, 0];
  for (let at = run.length; at < twiddles.length; at += run.length) twiddles.set(run, at);
  for (let n = 0; n < size; n += TWIDDLE_RUN) {
    rotate(twiddles.subarray(2 * n, 2 * (n + TWIDDLE_RUN)), -1 / size, -n / size);
  }
}

let usedBytes = 0;

function simdTransform(simd: Simd, size: number): Transform {
  const regionBytes = size * COMPLEX_BYTES + STAGGER_BYTES;
  const [from, to, twiddles] = [0, 1, 2].map((region) => usedBytes + region * regionBytes);
  reserve(simd, (usedBytes += 3 * regionBytes));
  const at = (address: number): Float64Array => new Float64Array(simd.memory.buffer, address, 2 * size);
  fillTwiddles(at(twiddles), size);
  return (iq, bins) => {
    at(from).set(iq);
    bins.set(at(simd.fourier(from, to, size, twiddles)));
  };
}

function plainTransform(size: number): Transform {
  const plan = new FFT(size);
  return (iq, bins) => plan.transform(bins, iq);
}

const simd = loadSimd();
const transforms = new Map<number, Transform>();

/** The DFT of interleaved I/Q whose length is a power of two. Bin 0 comes first, negative frequencies last. */
export function fourier(iq: Float64Array, bins: Float64Array = new Float64Array(iq.length)): Float64Array {
  const size = iq.length / 2;
  let transform = transforms.get(size);
  if (!transform) {
    if (size !== powerOfTwoAtLeast(size)) throw new RangeError(`An FFT's size must be a power of two, not ${size}.`);
    transforms.set(size, (transform = simd ? simdTransform(simd, size) : plainTransform(size)));
  }
  transform(iq, bins);
  return bins;
}
