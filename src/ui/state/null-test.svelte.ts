import { messageOf } from '../../common/errors';
import type { NullResult } from '../../common/null-result';
import { receiver } from './receiver.svelte';

export interface NullOutcome {
  result: NullResult;
  /** The level at the peak, against which a reading can be checked for having been taken there. */
  peakDbfs: number | null;
  timeMs: number;
}

export type NullState =
  | { kind: 'idle' }
  | { kind: 'turning'; soFar: NullOutcome | null }
  | { kind: 'done'; outcome: NullOutcome }
  | { kind: 'failed'; message: string };

/** The null test of the present site. Its result waits here until the site is logged. */
class NullTest {
  #state: NullState = $state.raw({ kind: 'idle' });
  #serial = $state(0);
  #task: { finish(): void } | null = null;

  /** All of it lapses when the receiver is retuned or reopened. */
  get state(): NullState {
    return this.#serial === receiver.serial ? this.#state : { kind: 'idle' };
  }

  /** The finished test, if there is one. */
  get outcome(): NullOutcome | null {
    return this.state.kind === 'done' ? this.state.outcome : null;
  }

  /** A recording is played from its start for it. */
  startTurn(): void {
    if (receiver.input?.kind === 'recording') receiver.play(() => void this.#turn());
    else void this.#turn();
  }

  async #turn(): Promise<void> {
    this.clear();
    this.#serial = receiver.serial;
    const task = receiver.startTask('turn', undefined, (result) => {
      if (this.#task === task) this.#state = { kind: 'turning', soFar: outcomeOf(result) };
    });
    this.#task = task;
    this.#state = { kind: 'turning', soFar: null };
    try {
      const result = await task.result;
      if (this.#task === task) this.#state = { kind: 'done', outcome: outcomeOf(result) };
    } catch (error) {
      if (this.#task === task) this.#state = { kind: 'failed', message: messageOf(error) };
    }
  }

  finishTurn(): void {
    this.#task?.finish();
  }

  /** Takes the result of a test by two taps. */
  conclude(result: NullResult): void {
    this.#serial = receiver.serial;
    this.#state = { kind: 'done', outcome: outcomeOf(result) };
  }

  clear(): void {
    this.finishTurn();
    this.#task = null;
    this.#state = { kind: 'idle' };
  }
}

const outcomeOf = (result: NullResult): NullOutcome => ({ result, peakDbfs: result.peakDbfs, timeMs: Date.now() });

export const nullTest = new NullTest();
