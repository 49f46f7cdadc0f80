import type { Samples } from '../../common/samples';
import { rotate } from '../rotate';
import type { StageDesign } from './design';
import { BYTE_ZERO, type Filter, plainKernel } from './kernel';
import { simdKernel } from './simd-kernel';

const kernel = simdKernel() ?? plainKernel();
/** The sum of a tap's real and imaginary parts, each rounded, must fit 16 bits. */
const LARGEST_BYTE_TAP = 32_766 / Math.SQRT2;

/** Runs a decimating filter over a stream. Output starts once the taps are full: no ramp spoils a short reading. */
export class Stage {
  /** The input that still waits for a full set of taps. */
  private readonly pending: Samples;
  private pendingValues = 0;
  private output = new Float32Array(0);

  /** `prepare` is told where in `input` new samples have been put, and how many. */
  constructor(
    private readonly input: Samples,
    private readonly filter: Filter,
    private readonly design: StageDesign,
    private readonly prepare?: (start: number, count: number) => void,
  ) {
    this.pending = input.slice(0, 2 * design.taps.length);
  }

  /** The result is valid until the next push. */
  push(samples: Samples): Float32Array {
    const needed = 2 * this.outputsFrom(this.pendingValues + samples.length);
    if (this.output.length < needed) this.output = new Float32Array(needed + 2);
    const pieceValues = this.input.length - this.pending.length - 2;
    for (let read = 0, written = 0; read < samples.length; read += pieceValues) {
      const filtered = this.filterPiece(samples.subarray(read, read + pieceValues));
      this.output.set(filtered, written);
      written += filtered.length;
    }
    return this.output.subarray(0, needed);
  }

  private filterPiece(piece: Samples): Float32Array {
    const { input, pending } = this;
    const values = this.pendingValues + piece.length;
    const count = this.outputsFrom(values);
    input.set(pending);
    input.set(piece, this.pendingValues);
    this.prepare?.(this.pendingValues, piece.length / 2);
    // The padding of the taps reaches a sample past the input, where another filter may have left a NaN.
    input[values] = input[values + 1] = 0;
    const left = input.subarray(2 * this.design.factor * count, values);
    pending.set(left);
    this.pendingValues = left.length;
    return this.filter(count);
  }

  private outputsFrom(values: number): number {
    return Math.max(0, Math.floor((values - this.pending.length) / (2 * this.design.factor)) + 1);
  }
}

/** Mixes `shift`, in cycles per sample, down to 0 Hz, and then filters. */
export function floatStage(design: StageDesign, shift = 0, gain = 1): Stage {
  const filter = kernel.floatFilter(
    design.taps.map((tap) => tap * gain),
    design.factor,
  );
  let phaseCycles = 0;
  function mix(start: number, count: number): void {
    kernel.mix(start, count, -shift, phaseCycles);
    // Whole cycles are dropped, so the phase is as precise after hours as at the start.
    phaseCycles = (phaseCycles - count * shift) % 1;
  }
  return new Stage(kernel.floats, filter, design, shift === 0 ? undefined : mix);
}

/** The first two stages for a dongle's bytes. The comb is moved up to `shift`, so the mixer runs at its output's rate. */
export function byteStages(comb: StageDesign, second: StageDesign, shift: number): Stage[] {
  const scale = LARGEST_BYTE_TAP / Math.max(...comb.taps);
  const taps = new Float64Array(2 * comb.taps.length).map((_, n) => (n % 2 ? 0 : comb.taps[n / 2]));
  rotate(taps, -shift, 0, scale);
  return [
    new Stage(kernel.bytes, kernel.byteFilter(Int16Array.from(taps, Math.round), comb.factor), comb),
    floatStage(second, (shift * comb.factor) % 1, 1 / (scale * BYTE_ZERO)),
  ];
}
