import { messageOf } from '../../common/errors';
import type { NullResult } from '../../common/null-result';
import type { Needs } from './app-state';

type NullState =
  | { kind: 'idle' }
  | { kind: 'turning'; soFar: NullResult | null }
  | { kind: 'done'; result: NullResult }
  | { kind: 'failed'; message: string };

/** The null test of the present site. It judges the Meter's ERP, and is never saved. */
export class NullTest {
  readonly #app: Needs<'receiver'>;
  #state: NullState = $state.raw({ kind: 'idle' });
  /** When the test began, finished or not; null if there is none. A move since then voids it. */
  startedMs: number | null = $state(null);
  #serial = $state(0);
  #task: { finish(): void } | null = null;

  constructor(app: Needs<'receiver'>) {
    this.#app = app;
  }

  /** All of it lapses when the receiver is retuned or reopened. */
  get state(): NullState {
    return this.#serial === this.#app.receiver.serial ? this.#state : { kind: 'idle' };
  }

  /** The finished test, if there is one. */
  get result(): NullResult | null {
    return this.state.kind === 'done' ? this.state.result : null;
  }

  /** A recording is played from its start for it. */
  startTurn(): void {
    if (this.#app.receiver.input?.kind === 'recording') this.#app.receiver.play(() => void this.#turn());
    else void this.#turn();
  }

  async #turn(): Promise<void> {
    this.clear();
    this.#serial = this.#app.receiver.serial;
    this.startedMs = Date.now();
    const task = this.#app.receiver.startTask('turn', undefined, (result) => {
      if (this.#task === task) this.#state = { kind: 'turning', soFar: result };
    });
    this.#task = task;
    this.#state = { kind: 'turning', soFar: null };
    try {
      const result = await task.result;
      if (this.#task === task) this.#state = { kind: 'done', result };
    } catch (error) {
      if (this.#task === task) this.#state = { kind: 'failed', message: messageOf(error) };
    }
  }

  finishTurn(): void {
    this.#task?.finish();
  }

  /** Takes the result of a test by two taps. */
  conclude(result: NullResult): void {
    this.#serial = this.#app.receiver.serial;
    this.startedMs = Date.now();
    this.#state = { kind: 'done', result };
  }

  clear(): void {
    this.finishTurn();
    this.#task = this.startedMs = null;
    this.#state = { kind: 'idle' };
  }
}
