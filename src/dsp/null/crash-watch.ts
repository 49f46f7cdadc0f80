import { periodogram, powerOfTwoAtLeast } from '../fourier';
import { sum } from '../../common/vectors';
import { quantileInPlace } from '../statistics';
import { FRAME_S, FRAMES_PER_S } from './frames';
import { hann } from '../windows';

/**
 * The noise density of a wide band during each frame. It is the median of a short spectrum, which a crash of lightning
 * lifts and a strong station does not.
 */
export class CrashWatch {
  readonly floors: number[] = [];
  private readonly window: Float64Array;
  private readonly recent: Float64Array;
  private readonly perHz: number;
  private sampleCount = 0;

  /** The frames are of a channel whose first sample stands for `delayS` in this band. */
  constructor(
    private readonly rateHz: number,
    private readonly delayS: number,
  ) {
    this.window = hann(Math.max(2, Math.round(FRAME_S * rateHz)));
    this.perHz = 1 / (Math.LN2 * rateHz * sum(this.window.map((value) => value ** 2)));
    this.recent = new Float64Array(2 * this.window.length);
  }

  push(iq: Float32Array): void {
    const { recent, window, floors, rateHz } = this;
    for (let read = 0; read < iq.length;) {
      const due = Math.round((floors.length / FRAMES_PER_S + FRAME_S / 2 + this.delayS) * rateHz);
      const piece = iq.subarray(read, read + Math.min(recent.length, 2 * (due - this.sampleCount)));
      recent.copyWithin(0, piece.length).set(piece, recent.length - piece.length);
      read += piece.length;
      this.sampleCount += piece.length / 2;
      if (this.sampleCount === due)
        floors.push(this.perHz * quantileInPlace(periodogram(recent, window, powerOfTwoAtLeast(window.length)), 0.5));
    }
  }
}
