import { loadSimd, reserve } from '../simd';
import { type Kernel, MAX_KERNEL_BYTES, outputAtZero } from './kernel';

/** Room on either side of a region for the reads and writes of spare outputs. */
const SPARE_BYTES = 2 ** 13;
const [INPUT, TAPS, OUTPUT] = [0, 1, 2].map((region) => SPARE_BYTES + region * (MAX_KERNEL_BYTES + SPARE_BYTES));
const END = OUTPUT + MAX_KERNEL_BYTES * Float32Array.BYTES_PER_ELEMENT + SPARE_BYTES;

const SHORT_LANES = 8;

/** For each eight samples of a block's first half: twice the real and the imaginary parts of A, P and R. */
function inByteLanes(taps: Int16Array, factor: number): Int16Array {
  const lanes = new Int16Array(6 * SHORT_LANES * Math.ceil(factor / 2 / SHORT_LANES));
  for (let n = 0; n < factor / 2; n++) {
    const [first, middle, last] = [0, 1, 2].map((block) => taps.subarray(2 * (block * factor + n)));
    const parts = [
      2 * middle[0],
      2 * middle[1],
      first[0] + last[0],
      first[1] + last[1],
      first[1] - last[1],
      last[0] - first[0],
    ];
    // The very middle of a block is folded on to itself.
    const share = 2 * n + 1 === factor ? 1 / 2 : 1;
    parts.forEach((part, k) => (lanes[6 * n - 5 * (n % SHORT_LANES) + k * SHORT_LANES] = share * part));
  }
  return lanes;
}

/** Each tap twice, for I and Q, and padded to whole pairs of vectors. */
const inFloatLanes = (taps: Float64Array): Float32Array =>
  new Float32Array(8 * Math.ceil(taps.length / 4)).map((_, n) => taps[n >> 1] ?? 0);

/** Null where the engine cannot run it. */
export function simdKernel(): Kernel | null {
  const simd = loadSimd();
  if (!simd) return null;
  const memory = reserve(simd, END);
  const [shortTaps, floatTaps] = [new Int16Array(memory, TAPS), new Float32Array(memory, TAPS)];
  const [floats, output] = [new Float32Array(memory, INPUT), new Float32Array(memory, OUTPUT)];
  return {
    bytes: new Uint8Array(memory, INPUT, MAX_KERNEL_BYTES),
    floats: floats.subarray(0, MAX_KERNEL_BYTES / floats.BYTES_PER_ELEMENT),
    byteFilter(taps, factor) {
      const [lanes, [zeroI, zeroQ]] = [inByteLanes(taps, factor), outputAtZero(taps)];
      return (count) => {
        shortTaps.set(lanes);
        simd.filterBytes(INPUT, TAPS, lanes.byteLength, 2 * factor, OUTPUT, count, zeroI, zeroQ);
        return output.subarray(0, 2 * count);
      };
    },
    floatFilter(taps, factor) {
      const lanes = inFloatLanes(taps);
      return (count) => {
        floatTaps.set(lanes);
        simd.filterFloats(INPUT, TAPS, lanes.byteLength, 2 * factor, OUTPUT, count);
        return output.subarray(0, 2 * count);
      };
    },
    mix(start, count, cyclesPerSample, startCycles) {
      const first = 2 * Math.PI * startCycles;
      const step = 2 * Math.PI * cyclesPerSample;
      const at = INPUT + start * floats.BYTES_PER_ELEMENT;
      simd.mix(at, count, TAPS, Math.cos(first), Math.sin(first), Math.cos(step), Math.sin(step));
    },
  };
}
