import { depthBetween, needsConfirming } from '../../../dsp/null/two-tap';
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
  /** A peak from the last site is none. */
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
    const [peak, inNull = peak, again] = marks.map(({ reading }) => reading);
    const more = marks.length === 1 ? peak.detected : marks.length === 2 && needsConfirming(peak, inNull);
    this.#taken = more ? marks : [];
    if (!more) this.#app.nullTest.conclude(depthBetween(peak, inNull, again));
  }

  clear(): void {
    this.measure.clear();
    this.#taken = [];
  }
}
