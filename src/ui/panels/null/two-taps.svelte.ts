import { nullFromMarks } from '../../state/null-marks';
import { preferences } from '../../state/preferences';
import { type Measured, TimedMeasure } from '../../state/timed-measure.svelte';
import { trace } from './trace.svelte';
import type { Needs } from '../../state/app-state';

/** Fine enough for a depth that is wanted to 1 dB. */
const ENOUGH_DB = 0.3;

/** The slow way to a null: one timed reading at the peak and one in the null. */
export class TwoTaps {
  readonly #app: Needs<'gps' | 'nullTest' | 'receiver'>;
  readonly measure: TimedMeasure;
  #taken: readonly Measured[] = $state.raw([]);
  /** A mark made at the last site does not count here. */
  readonly #marks = $derived.by(() =>
    this.#taken.some(({ timeMs }) => this.#app.gps.hasMovedSince(timeMs)) ? [] : this.#taken,
  );

  constructor(app: Needs<'gps' | 'nullTest' | 'receiver'>) {
    this.#app = app;
    this.measure = new TimedMeasure(app);
  }

  /** A third tap is asked for only when nothing was heard in the null. */
  get next(): 'peak' | 'null' | 'confirm' {
    return (['peak', 'null', 'confirm'] as const)[this.#marks.length];
  }

  async mark(): Promise<void> {
    const before = this.#marks;
    this.#app.nullTest.clear();
    if (before.length === 0) trace.clear();
    const measured = await this.measure.start({ durationS: preferences.measureS.current, enoughDb: ENOUGH_DB });
    if (!measured) return;
    const marks = [...before, measured];
    const result = nullFromMarks(marks.map(({ reading }) => reading));
    this.#taken = result ? [] : marks;
    if (result) this.#app.nullTest.conclude(result);
  }

  clear(): void {
    this.measure.clear();
    this.#taken = [];
  }
}
