import { proxy, type Remote, transfer, wrap } from 'comlink';
import { InputError } from '../../common/errors';
import { type Fault, faultOf, type Input, type RunEvent, type TuningOrder } from '../../meter/worker/protocol';
import type { MeterService } from '../../meter/worker/service';
import type { CaptureAudio } from '../../meter/worker/drivers';
import type { TaskName, TaskOptions, TaskProgress, TaskResult } from '../../meter/worker/tasks';
import { captureAudio } from './audio-capture';

const DEAD: Fault = {
  kind: 'worker',
  problem: 'The meter’s background process stopped answering.',
  mend: 'Try again; if that fails, reload the page. Nothing that you have logged is lost.',
};

// Ticks are counted, not time, so that a phone waking from sleep does not take its worker for dead.
const PING_MS = 500;
const PINGS_MISSED_WHEN_DEAD = 16;

export interface Task<Result> {
  /** Rejects if the receiver stops or is retuned first. */
  result: Promise<Result>;
  /** Ends the task now, with the result that it has so far. */
  finish(): void;
}

/** The worker that owns the dongle and does all signal processing. One that dies fails all that was asked of it. */
export class MeterWorker {
  readonly service: Remote<MeterService>;
  alive = true;
  private readonly worker = new Worker(new URL('../../meter/worker/main.ts', import.meta.url), { type: 'module' });
  /** How to fail each call that awaits its answer. */
  private readonly waiting = new Set<() => void>();
  private taskCount = 0;

  constructor() {
    this.service = wrap<MeterService>(this.worker);
    this.watch();
  }

  /** Resolves when the run ends, with its fault if it had one. */
  run(input: Input, tuning: TuningOrder, onEvent: (event: RunEvent) => void): Promise<Fault | null> {
    const capture: CaptureAudio = async (settings) => {
      const captured = await captureAudio(settings, ended).catch(faultOf);
      return 'chunks' in captured ? transfer(captured, [captured.chunks]) : captured;
    };
    const ended = this.unlessDead(this.service.run(input, tuning, proxy(onEvent), proxy(capture))).catch(() => DEAD);
    return ended;
  }

  startTask<Name extends TaskName>(
    name: Name,
    options: TaskOptions<Name>,
    onProgress: (progress: TaskProgress<Name>) => void,
  ): Task<TaskResult<Name>> {
    const id = ++this.taskCount;
    // Progress comes by a port of its own, so the result may overtake it.
    let ended = false;
    const report = proxy((progress: unknown) => void (ended || onProgress(progress as TaskProgress<Name>)));
    const answer = this.service.runTask(id, name, options, report) as Promise<TaskResult<Name>>;
    return {
      result: this.unlessDead(answer).finally(() => (ended = true)),
      finish: () => void this.service.finishTask(id),
    };
  }

  /** A race with one lasting promise would keep every answer, and so every recording, for the worker's life. */
  private unlessDead<T>(answer: Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      const fail = (): void => reject(new InputError(DEAD.problem, DEAD.mend));
      this.waiting.add(fail);
      void answer.then(resolve, reject).finally(() => this.waiting.delete(fail));
    });
  }

  /** A worker is dead when it throws or falls silent. */
  private watch(): void {
    let missed = 0;
    const timer = setInterval(() => {
      if (++missed >= PINGS_MISSED_WHEN_DEAD) die();
      else void this.service.ping().then(() => (missed = 0));
    }, PING_MS);
    const die = (): void => {
      clearInterval(timer);
      this.alive = false;
      this.worker.terminate();
      for (const fail of this.waiting) fail();
    };
    this.worker.addEventListener('error', die);
  }
}
