import { clamp, quantileInPlace } from '../statistics';

/** Samples are judged in cells of this many, about a millisecond. */
const CELL = 4;
/** The reference is the middle one of three blocks' lower quartiles: what lasts for three blocks is no crash. */
const BLOCK_S = 0.08;
const MIN_BLOCK_CELLS = 16;
/** Over the reference: where a crash begins, and where its tail ends. */
const [TRIGGER, RELEASE] = [20, 4];
/** Near 0 Hz the difference between samples is a smaller share of the power than this: a carrier, not a crash. */
const MIN_BROADBAND_SHARE = 0.05;

export interface Blanked {
  /** The input, with zeros in place of the crashes. */
  iq: Float32Array;
  /** 1 where a sample was kept and 0 where not, as I/Q, so that it can go through the same filters. */
  gate: Float32Array;
}

/**
 * Cuts lightning out of a band some kilohertz wide, where a crash is still short. It watches the difference between
 * successive samples, in which the carrier at the band's centre all but vanishes. Output lags by up to two blocks.
 */
export class Blanker {
  /** The time in the stream up to which something was last blanked. */
  blankedUntilS = -Infinity;
  private readonly cells: number;
  /** Two blocks: the one to be judged, and the one after it. */
  private readonly iq: Float32Array;
  private readonly activity: Float64Array;
  private readonly broadband: Uint8Array;
  private readonly scratch: Float64Array;
  private readonly output: Blanked;
  private readonly open: Float32Array;
  private quartiles = [0, 0, 0];
  private filled = 0;
  private measuredBlocks = 0;
  private inCrash = false;

  constructor(
    private readonly rateHz: number,
    private readonly emit: (block: Blanked) => void,
  ) {
    this.cells = Math.max(MIN_BLOCK_CELLS, Math.round((BLOCK_S * rateHz) / CELL));
    const blockValues = 2 * CELL * this.cells;
    this.iq = new Float32Array(2 * blockValues);
    this.activity = new Float64Array(2 * this.cells);
    this.broadband = new Uint8Array(2 * this.cells);
    this.scratch = new Float64Array(this.cells);
    this.open = new Float32Array(blockValues).map((_, n) => 1 - (n % 2));
    this.output = { iq: new Float32Array(blockValues), gate: new Float32Array(blockValues) };
  }

  push(samples: Float32Array): void {
    const { iq, cells } = this;
    for (let read = 0; read < samples.length;) {
      const piece = samples.subarray(read, read + iq.length - this.filled);
      iq.set(piece, this.filled);
      this.filled += piece.length;
      read += piece.length;
      if (this.filled < iq.length) return;
      if (this.measuredBlocks === 0) this.measureBlock(0);
      this.measureBlock(cells);
      this.blankFirstBlock();
      this.filled /= 2;
      iq.copyWithin(0, this.filled);
      this.activity.copyWithin(0, cells);
      this.broadband.copyWithin(0, cells);
    }
  }

  private measureBlock(firstCell: number): void {
    const { iq, activity, broadband, scratch, cells } = this;
    for (let cell = firstCell; cell < firstCell + cells; cell++) {
      let difference = 0;
      let power = 0;
      for (let n = Math.max(2, 2 * CELL * cell); n < 2 * CELL * (cell + 1); n++) {
        const step = iq[n] - iq[n - 2];
        difference += step * step;
        power += iq[n] * iq[n];
      }
      activity[cell] = scratch[cell - firstCell] = difference;
      broadband[cell] = difference > MIN_BROADBAND_SHARE * power ? 1 : 0;
    }
    const quartile = quantileInPlace(scratch, 0.25);
    this.quartiles =
      this.measuredBlocks++ === 0 ? [quartile, quartile, quartile] : [...this.quartiles.slice(1), quartile];
  }

  private blankFirstBlock(): void {
    const { activity, broadband, cells, output } = this;
    const [a, b, c] = this.quartiles;
    const reference = clamp(a, Math.min(b, c), Math.max(b, c));
    output.iq.set(this.iq.subarray(0, output.iq.length));
    output.gate.set(this.open);
    for (let cell = 0; cell < cells; cell++) {
      const wasInCrash = this.inCrash;
      // One cell of margin on either side takes the crash's slopes too.
      const startsNext = activity[cell + 1] > TRIGGER * reference && broadband[cell + 1] === 1;
      this.inCrash = activity[cell] > (wasInCrash ? RELEASE : TRIGGER) * reference && broadband[cell] === 1;
      if (!wasInCrash && !this.inCrash && !startsNext) continue;
      output.iq.fill(0, 2 * CELL * cell, 2 * CELL * (cell + 1));
      output.gate.fill(0, 2 * CELL * cell, 2 * CELL * (cell + 1));
      this.blankedUntilS = ((this.measuredBlocks - 1) * cells * CELL) / this.rateHz;
    }
    this.emit(output);
  }
}
