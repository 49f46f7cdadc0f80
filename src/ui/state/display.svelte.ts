import type { Reading } from '../../common/reading';
import type { SpectralLine } from '../../dsp/spectrum';
import type { MeterUpdate } from '../../meter/live/live-meter';
import type { ScopeFrame } from '../../meter/live/scope';

export const WATERFALL_ROWS = 200;
/** Two minutes of live readings. */
const HISTORY_POINTS = 480;

interface HistoryPoint {
  timeS: number;
  /** Null while there was no carrier. */
  levelDbfs: number | null;
}

/** What the worker has sent for drawing, since the last change of source or frequency. */
export class Display {
  /** Oldest first. */
  frames: readonly ScopeFrame[] = $state.raw([]);
  history: readonly HistoryPoint[] = $state.raw([]);
  reading: Reading | null = $state.raw(null);
  strongerLine: SpectralLine | null = $state.raw(null);

  take(update: MeterUpdate): void {
    if (update.type === 'spectrum') {
      const { frame } = update;
      const last = this.frames.at(-1);
      const sameRange = last?.lowHz === frame.lowHz && last.highHz === frame.highHz;
      this.frames = sameRange ? [...this.frames.slice(1 - WATERFALL_ROWS), frame] : [frame];
      return;
    }
    const { reading, timeS, strongerLine } = update;
    const keyDown = reading.detected && !reading.flags.includes('held');
    this.history = [
      ...this.history.slice(1 - HISTORY_POINTS),
      { timeS, levelDbfs: keyDown ? reading.levelDbfs : null },
    ];
    this.reading = reading;
    this.strongerLine = strongerLine;
  }
}
