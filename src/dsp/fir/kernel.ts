import { rotate } from '../rotate';

/** The most input that one call takes: what stays in the processor's cache, and what the last call left over. */
export const MAX_KERNEL_BYTES = 2 ** 18 + 2 ** 12;

export const BYTE_ZERO = 127.5;

/** Filters the kernel's input to `count` I/Q pairs, which are valid until the next call. */
export type Filter = (count: number) => Float32Array;

/** A kernel keeps no state, so all filters share one. Their input is interleaved I/Q in `bytes` or `floats`. */
export interface Kernel {
  bytes: Uint8Array;
  floats: Float32Array;
  /** The 3 × `factor` taps are complex, interleaved and conjugate-symmetric, and fit 15 bits. */
  byteFilter(taps: Int16Array, factor: number): Filter;
  /** The taps are real. */
  floatFilter(taps: Float64Array, factor: number): Filter;
  /** Rotates `count` samples of `floats` from the value at `start` on, and may spoil some after them. */
  mix(start: number, count: number, cyclesPerSample: number, startCycles: number): void;
}

/** The I and Q that bytes at zero give, rounded: an error far below that of the bytes themselves. */
export function outputAtZero(taps: Int16Array): [number, number] {
  let [re, im] = [0, 0];
  for (let n = 0; n < taps.length; n += 2) {
    re += taps[n];
    im += taps[n + 1];
  }
  return [Math.round(BYTE_ZERO * (re - im)), Math.round(BYTE_ZERO * (re + im))];
}

/** The twin of ../assembly/fir.ts, for engines without WebAssembly SIMD. */
export function plainKernel(): Kernel {
  const bytes = new Uint8Array(MAX_KERNEL_BYTES);
  const floats = new Float32Array(MAX_KERNEL_BYTES / Float32Array.BYTES_PER_ELEMENT);
  const output = new Float32Array(MAX_KERNEL_BYTES);

  function byteFilter(taps: Int16Array, factor: number): Filter {
    const [zeroI, zeroQ] = outputAtZero(taps);
    return (count) => {
      for (let n = 0; n < 2 * count; n += 2) {
        let i = -zeroI;
        let q = -zeroQ;
        for (let k = 0, at = n * factor; k < taps.length; k += 2, at += 2) {
          i += bytes[at] * taps[k] - bytes[at + 1] * taps[k + 1];
          q += bytes[at] * taps[k + 1] + bytes[at + 1] * taps[k];
        }
        output[n] = i;
        output[n + 1] = q;
      }
      return output.subarray(0, 2 * count);
    };
  }

  function floatFilter(taps: Float64Array, factor: number): Filter {
    return (count) => {
      for (let n = 0; n < 2 * count; n += 2) {
        let i = 0;
        let q = 0;
        for (let k = 0, at = n * factor; k < taps.length; k++, at += 2) {
          i += floats[at] * taps[k];
          q += floats[at + 1] * taps[k];
        }
        output[n] = i;
        output[n + 1] = q;
      }
      return output.subarray(0, 2 * count);
    };
  }

  const mix: Kernel['mix'] = (start, count, ...turn) => rotate(floats.subarray(start, start + 2 * count), ...turn);
  return { bytes, floats, byteFilter, floatFilter, mix };
}
