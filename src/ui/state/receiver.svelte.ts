import { InputError } from '../../common/errors';
import type { FoundSignal, Reading } from '../../common/reading';
import { ABILITIES, type Abilities, NO_ABILITIES } from '../../meter/worker/abilities';
import {
  type Fault,
  faultOf,
  type Input,
  type Opened,
  type RunEvent,
  type TuningOrder,
} from '../../meter/worker/protocol';
import type { TaskName, TaskOptions, TaskProgress, TaskResult } from '../../meter/worker/tasks';
import { centerFor } from '../../sources/rtlsdr/frequency-plan';
import type { DongleSettings } from '../../sources/rtlsdr/settings';
import type { Scene } from '../../sources/virtual/scene';
import { checkCoverage } from './coverage';
import { Display } from './display.svelte';
import type { MeterWorker, Task } from './meter-worker';
import { preferences } from './preferences';
import { narrowedTo, type SignalChoice } from './signal-choice';

type Status =
  | { kind: 'idle' }
  | { kind: 'opening' }
  /** Samples flow as the clock runs: from a dongle, or from a recording being played. */
  | { kind: 'running' }
  /** A recording is being measured as fast as it can be read. */
  | { kind: 'reading'; doneS: number }
  | { kind: 'finished' }
  | { kind: 'failed'; fault: Fault };

/** Readings come four times a second. One older than this is no longer live, and is taken down. */
const STALE_MS = 1500;

/** The one source that the app listens to, and what it is tuned to. `sources.ts` has the ways to open one. */
export class Receiver {
  status: Status = $state.raw({ kind: 'idle' });
  input: Input | null = $state.raw(null);
  /** The open source's format and signal path. */
  opened: Opened | null = $state.raw(null);
  frequencyHz: number = $state(preferences.frequencyHz.current);
  display: Display = $state.raw(new Display());
  /** Changes whenever earlier results stop applying: with the source, its settings and the frequency. */
  serial = $state(0);

  #wholeReading: Reading | null = $state.raw(null);
  #choice: SignalChoice | null = $state.raw(null);
  readonly #startWorker: () => MeterWorker;
  #worker: MeterWorker | null = null;
  #runCount = 0;
  #borrowedSpanHz: number | undefined;
  #staleTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(startWorker: () => MeterWorker) {
    this.#startWorker = startWorker;
  }

  get can(): Abilities {
    return this.input ? ABILITIES[this.input.kind] : NO_ABILITIES;
  }

  /** The live reading, or that of the whole of a recording. Null whenever there is no current one. */
  get reading(): Reading | null {
    const { kind } = this.status;
    return kind === 'running' ? this.display.reading : kind === 'finished' ? this.#wholeReading : null;
  }

  /** A far stronger line elsewhere in the band, which may be the wanted one. */
  get strongerLineHz(): number | null {
    const line = this.reading && this.display.strongerLine;
    return line && Math.round(line.frequencyHz);
  }

  /** It holds for as long as the receiver stays on its frequency. */
  get choice(): SignalChoice | null {
    return this.#choice?.frequencyHz === this.frequencyHz ? this.#choice : null;
  }

  get searchHz(): number {
    return this.choice?.searchHz ?? preferences.searchHz.current;
  }

  /** The signals between which there is a choice; none while one is alone in the search. */
  get signals(): readonly FoundSignal[] {
    const signals = this.choice?.signals ?? this.reading?.signals ?? [];
    return signals.length > 1 ? signals : [];
  }

  /** Stays on one of `signals`, by a search too narrow to hold any other. */
  choose({ frequencyHz }: FoundSignal): void {
    const aroundHz = this.choice?.aroundHz ?? this.frequencyHz;
    const full = { frequencyHz: aroundHz, searchHz: preferences.searchHz.current, signals: this.signals };
    this.#choice = narrowedTo(frequencyHz, full);
    this.tune(frequencyHz);
  }

  /** Goes back to the full search. */
  searchAll(): void {
    const frequencyHz = this.choice?.aroundHz ?? this.frequencyHz;
    this.#choice = null;
    this.tune(frequencyHz);
  }

  /** Closes what was open, and opens this. A recording is always measured first. */
  open(input: Input, frequencyHz = this.frequencyHz): void {
    const another = input.kind !== this.input?.kind || (input.kind === 'recording' && input.job === 'choose');
    if (another) this.#choice = null;
    this.serial++;
    this.frequencyHz = frequencyHz;
    this.opened = this.#wholeReading = null;
    this.#run(input.kind === 'recording' && input.job !== 'choose' ? { ...input, job: 'measure' } : input);
  }

  close(): void {
    this.serial++;
    this.#runCount++;
    this.status = { kind: 'idle' };
    this.input = this.opened = null;
    void this.#worker?.service.stop();
  }

  /** Shows a fault that came before any source could be opened. */
  fail(error: unknown): void {
    this.close();
    this.status = { kind: 'failed', fault: faultOf(error) };
  }

  /** Throws an `InputError` if the source cannot reach this frequency. */
  checkTunable(frequencyHz: number): void {
    if (!this.input || this.can.tunes) centerFor(frequencyHz);
    else if (this.opened) checkCoverage(this.opened, frequencyHz);
  }

  reaches(frequencyHz: number): boolean {
    try {
      this.checkTunable(frequencyHz);
      return true;
    } catch {
      return false;
    }
  }

  tune(frequencyHz: number): void {
    const { input, opened } = this;
    this.checkTunable(frequencyHz);
    if (!input) return;
    if (frequencyHz !== this.#choice?.frequencyHz) this.#choice = null;
    if (input.kind === 'recording') return this.open({ ...input, job: 'measure' }, frequencyHz);
    if (input.kind === 'dongle') preferences.frequencyHz.current = this.#choice?.aroundHz ?? frequencyHz;
    const inReach =
      this.status.kind === 'running' && (!this.can.tunes || opened?.path.centerHz === centerFor(frequencyHz));
    if (!inReach) return this.open(input, frequencyHz);
    this.serial++;
    this.frequencyHz = frequencyHz;
    this.display = new Display();
    void this.#worker?.service.retune(this.#tuning());
  }

  /** Forgets all that has been heard so far. */
  restart(): void {
    if (this.input?.kind === 'recording') this.open(this.input);
    else this.tune(this.frequencyHz);
  }

  /** Applies a change of span or averaging in the preferences. */
  adjust(): void {
    if (this.status.kind === 'finished') this.drawWhole();
    else void this.#worker?.service.retune(this.#tuning());
  }

  /** For use in an effect: shows this span, whatever the user's own, until the returned function is called. */
  borrowSpan(spanHz: number): () => void {
    const lend = (hz: number | undefined): void => {
      this.#borrowedSpanHz = hz;
      // Outside the effect, which must not depend on the receiver, and whose teardown sees it as it was.
      queueMicrotask(() => this.adjust());
    };
    lend(spanHz);
    return () => lend(undefined);
  }

  /** Plays the open recording from its start. `onPlaying` may start tasks on it. */
  play(onPlaying?: () => void): void {
    if (this.input?.kind === 'recording') this.#run({ ...this.input, job: 'play' }, onPlaying);
  }

  /** Stops playing the open recording, and shows all of it. */
  drawWhole(): void {
    if (this.input?.kind === 'recording') this.#run({ ...this.input, job: 'draw' });
  }

  /** Reopens the dongle, real or virtual, with these settings. */
  configure(change: Partial<DongleSettings>): void {
    const { input } = this;
    const settings = { ...this.settings, ...change };
    if (input?.kind !== 'demo') preferences.dongle.current = settings;
    if (input?.kind === 'dongle' || input?.kind === 'demo') this.open({ ...input, settings });
  }

  /** The demo has settings of its own, so that playing with it never changes those of the real dongle. */
  get settings(): DongleSettings {
    return this.input?.kind === 'demo' ? this.input.settings : preferences.dongle.current;
  }

  /** What the virtual dongle hears; null outside the demo. */
  get scene(): Scene | null {
    return this.input?.kind === 'demo' ? this.input.scene : null;
  }

  setScene(change: Partial<Scene>): void {
    if (this.input?.kind !== 'demo') return;
    const { scene: before } = this.input;
    const input = (this.input = { ...this.input, scene: { ...before, ...change } });
    const replugged = before.fault === 'unplugged' && input.scene.fault !== 'unplugged';
    if (replugged) this.open({ ...input, settings: { ...input.settings, biasTee: false } });
    else void this.#worker?.service.setScene(input.scene);
  }

  /** Runs a job of `meter/worker/tasks.ts` on the running stream. */
  startTask<Name extends TaskName>(
    name: Name,
    options: TaskOptions<Name>,
    onProgress: (progress: TaskProgress<Name>) => void = () => {},
  ): Task<TaskResult<Name>> {
    if (this.#worker && this.status.kind === 'running') return this.#worker.startTask(name, options, onProgress);
    const error = new InputError('The receiver is not running.', 'Connect a dongle, or play a recording.');
    return { result: Promise.reject(error), finish: () => {} };
  }

  /** For use in an effect: keeps an endless task running whenever the receiver is, also across a retune. */
  follow<Name extends TaskName>(
    name: Name,
    options: TaskOptions<Name>,
    onProgress: (progress: TaskProgress<Name>) => void,
  ): () => void {
    void this.serial;
    let wanted = true;
    const task = this.startTask(name, options, (progress) => wanted && onProgress(progress));
    // It fails only when the receiver stops, and `status` tells of that.
    task.result.catch(() => {});
    return () => {
      wanted = false;
      task.finish();
    };
  }

  #tuning(): TuningOrder {
    const spanHz = this.#borrowedSpanHz ?? preferences.spanHz.current;
    const { frequencyHz, searchHz, serial } = this;
    return { frequencyHz, searchHz, averagingS: preferences.averagingS.current, spanHz, serial };
  }

  #run(input: Input, onOpened?: () => void): void {
    const run = ++this.#runCount;
    const job = input.kind === 'recording' ? input.job : 'play';
    this.input = input;
    this.display = new Display();
    this.status = job === 'draw' ? { kind: 'finished' } : { kind: 'opening' };

    const onEvent = (event: RunEvent): void => {
      // Events come by a port of their own, so the fault that ends a run may overtake them.
      if (run !== this.#runCount || this.status.kind === 'failed') return;
      if (event.type !== 'opened') return this.#take(event);
      this.opened = event.opened;
      this.frequencyHz = event.toneHz ?? this.frequencyHz;
      if (this.status.kind !== 'opening') return;
      this.status = job === 'play' ? { kind: 'running' } : { kind: 'reading', doneS: 0 };
      onOpened?.();
    };
    if (!this.#worker?.alive) this.#worker = this.#startWorker();
    void this.#worker.run(input, this.#tuning(), onEvent).then((fault) => {
      if (run === this.#runCount) this.status = fault ? { kind: 'failed', fault } : { kind: 'finished' };
    });
  }

  #take(event: Exclude<RunEvent, { type: 'opened' }>): void {
    if (event.type === 'progress') {
      this.status = { kind: 'reading', doneS: event.doneS };
    } else if (event.type === 'measured') {
      this.#wholeReading = event.reading;
      this.frequencyHz = event.frequencyHz;
      this.status = { kind: 'finished' };
    } else if (event.serial === this.serial) {
      this.display.take(event);
      if (event.type === 'reading') this.#expireReading();
    }
  }

  #expireReading(): void {
    clearTimeout(this.#staleTimer);
    this.#staleTimer = setTimeout(() => (this.display.reading = null), STALE_MS);
  }
}
