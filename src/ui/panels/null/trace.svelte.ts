import type { Needle } from '../../../dsp/null/level-follower';
import { median } from '../../../dsp/statistics';
import type { ScopeFrame } from '../../../meter/live/scope';

interface TracePoint {
  timeS: number;
  levelDbfs: number;
  /** Where the phone pointed, or in the demo the loop; null with no compass. */
  headingDeg: number | null;
}

/** Three minutes of needle. */
const LONGEST_TRACE = 5600;
/** The needle's filters make it this many moves later than the compass, some 130 ms. */
const NEEDLE_LAG = 4;
/** A peak is the median of this many moves, over twice as many as a crash of lightning lifts. */
const PEAK_MOVES = 13;
/** The needle moves with every block, but the plots need not. */
const REDRAW_S = 0.12;

/** Wide enough for the spectrum to keep up with a turning loop. */
export const TURNING_SPAN_HZ = 400;

/** What has been seen of one turn. */
export class Trace {
  needle: Needle | null = $state.raw(null);
  /** Null until the needle has moved for long enough to have one. */
  peakDbfs: number | null = $state(null);
  /** The level of the last third of a second, steady enough for a magnified scale. */
  smoothDbfs: number | null = $state(null);
  points: readonly TracePoint[] = $state.raw([]);
  heldSpectrum: ScopeFrame | null = $state.raw(null);
  #startS: number | undefined;
  #recent: TracePoint[] = [];
  #pending: TracePoint[] = [];

  clear(): void {
    this.peakDbfs = this.smoothDbfs = this.heldSpectrum = null;
    this.points = [];
    this.#startS = undefined;
    this.#recent = [];
    this.#pending = [];
  }

  add({ timeS: streamS, levelDbfs }: Needle, headingDeg: number | null): void {
    const timeS = streamS - (this.#startS ??= streamS);
    const recent = (this.#recent = [...this.#recent.slice(1 - PEAK_MOVES), { timeS, levelDbfs, headingDeg }]);
    if (recent.length === PEAK_MOVES) {
      const smoothDbfs = median(recent.map((point) => point.levelDbfs));
      this.smoothDbfs = smoothDbfs;
      this.peakDbfs = Math.max(this.peakDbfs ?? -Infinity, smoothDbfs);
    }
    this.#pending.push({ timeS, levelDbfs, headingDeg: (recent.at(-1 - NEEDLE_LAG) ?? recent[0]).headingDeg });
    if (timeS - this.#pending[0].timeS < REDRAW_S) return;
    this.points = [...this.points, ...this.#pending].slice(-LONGEST_TRACE);
    this.#pending = [];
  }

  hold(frame: ScopeFrame): void {
    // A frame from a window that has not filled yet has broad lines, which would stay in the hold for good.
    if (10 ** (frame.noiseBandwidthDbHz / 10) > 2.1 * frame.binHz) return;
    const held = this.heldSpectrum;
    const before = held?.lowHz === frame.lowHz && held.highHz === frame.highHz ? held : frame;
    const levelsDbfs = frame.levelsDbfs.map((level, bin) => Math.max(level, before.levelsDbfs[bin]));
    this.heldSpectrum = { ...frame, levelsDbfs };
  }
}

/** The null test's. It outlives the view, as the test's result does. */
export const trace = new Trace();
