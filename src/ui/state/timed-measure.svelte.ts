import { messageOf } from '../../common/errors';
import type { Reading } from '../../common/reading';
import type { SignalPath } from '../../common/signal-path';
import type { MeasurePlan } from '../../meter/worker/tasks';
import type { Needs } from './app-state';

export interface Measured {
  reading: Reading;
  path: SignalPath;
  /** What the meter was tuned to. */
  frequencyHz: number;
  /** When it ended. */
  timeMs: number;
}

export type MeasureState =
  | { kind: 'idle' }
  | { kind: 'measuring'; elapsedS: number; durationS: number; reading: Reading | null }
  | ({ kind: 'done' } & Measured)
  | { kind: 'failed'; message: string };

/** One reading over a set time. Of a recording, it is the reading of the whole file. */
export class TimedMeasure {
  readonly #app: Needs<'receiver'>;
  #state: MeasureState = $state.raw({ kind: 'idle' });
  #serial = $state(0);
  #current: { finish(): void } | null = null;

  constructor(app: Needs<'receiver'>) {
    this.#app = app;
  }

  /** All of it lapses when the receiver is retuned or reopened. */
  get state(): MeasureState {
    return this.#serial === this.#app.receiver.serial ? this.#state : { kind: 'idle' };
  }

  /** Resolves with null if the measurement fails (`state` then says why), lapses or is cleared. */
  async start(plan: MeasurePlan): Promise<Measured | null> {
    this.clear();
    const { opened, frequencyHz, reading: whole, status } = this.#app.receiver;
    this.#serial = this.#app.receiver.serial;
    const { durationS } = plan;
    const task =
      status.kind === 'finished' && whole
        ? { result: Promise.resolve(whole), finish: () => {} }
        : this.#app.receiver.startTask('measure', plan, (progress) => {
            if (this.#current === task) this.#state = { kind: 'measuring', durationS, ...progress };
          });
    this.#current = task;
    this.#state = { kind: 'measuring', elapsedS: 0, durationS, reading: null };

    const outcome = await task.result.then(
      (reading): MeasureState =>
        opened ? { kind: 'done', reading, path: opened.path, frequencyHz, timeMs: Date.now() } : { kind: 'idle' },
      (error: unknown): MeasureState => ({ kind: 'failed', message: messageOf(error) }),
    );
    if (this.#current !== task) return null;
    this.#current = null;
    this.#state = outcome;
    return this.state.kind === 'done' ? this.state : null;
  }

  /** Ends it early, and keeps the reading. */
  finish(): void {
    this.#current?.finish();
  }

  clear(): void {
    this.finish();
    this.#current = null;
    this.#state = { kind: 'idle' };
  }
}
