import type { Samples } from '../../common/samples';
import type { StageDesign } from './design';
import { BYTE_ZERO, type Filter, plainKernel } from './kernel';
import { simdKernel } from './simd-kernel';

const kernel = simdKernel() ?? plainKernel();
const PADDING_VALUES = 6;
const LARGEST_BYTE_TAP = 2 ** 14 - 1;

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
    const pieceValues = this.input.length - this.pending.length - PADDING_VALUES;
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
    // The padding of the taps reaches three samples past the input, where another filter may have left a NaN.
    input.fill(0, values, values + PADDING_VALUES);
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
export function floatStage(design: StageDesign, shift = 0, gain = 1, phaseCycles = 0): Stage {
  const filter = kernel.floatFilter(
    design.taps.map((tap) => tap * gain),
    design.factor,
  );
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
  const middle = (comb.taps.length - 1) / 2;
  const taps = new Int16Array(2 * comb.taps.length).map((_, n) => {
    const angle = 2 * Math.PI * shift * (middle - (n >> 1));
    return Math.round(scale * comb.taps[n >> 1] * (n % 2 ? Math.sin(angle) : Math.cos(angle)));
  });
  return [
    new Stage(kernel.bytes, kernel.byteFilter(taps, comb.factor), comb),
    floatStage(second, (shift * comb.factor) % 1, 1 / (scale * BYTE_ZERO), -shift * middle),
  ];
}
