import { WASM } from './wasm.generated';

type Filter = [input: number, taps: number, tapBytes: number, step: number, output: number, count: number];

/** What ./assembly exports. Arrays are given by their addresses in `memory`. */
export interface Simd {
  memory: WebAssembly.Memory;
  filterBytes(...args: [...Filter, zeroI: number, zeroQ: number]): void;
  filterFloats(...args: Filter): void;
  mix(at: number, count: number, scratch: number, re: number, im: number, stepRe: number, stepIm: number): void;
  doubleTwiddles(count: number, re: number, im: number): void;
  fourier(from: number, to: number, size: number, twiddleStep: number): number;
  applyWindow(at: number, window: number, count: number): void;
  toPowers(at: number, count: number, scale: number): void;
}

const PAGE_BYTES = 65_536;

let compiled: WebAssembly.Module | undefined;

/** An instance with a memory of its own; or null where the engine cannot run it. */
export function loadSimd(): Simd | null {
  try {
    compiled ??= new WebAssembly.Module(WASM);
    return new WebAssembly.Instance(compiled).exports as unknown as Simd;
  } catch {
    // No WebAssembly, no SIMD, or a content security policy that forbids them.
    return null;
  }
}

/** The memory, grown to at least this size. Growing it empties the views that were made before. */
export function reserve({ memory }: Simd, bytes: number): ArrayBuffer {
  if (bytes > memory.buffer.byteLength) memory.grow(Math.ceil((bytes - memory.buffer.byteLength) / PAGE_BYTES));
  return memory.buffer;
}
