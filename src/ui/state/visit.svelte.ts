// Runs the receiver's tasks for a site visit. What may follow what is decided in survey/visit.
import * as v from 'valibot';
import { messageOf } from '../../common/errors';
import type { Reading } from '../../common/reading';
import type { MeasurePlan } from '../../meter/worker/tasks';
import { withReading } from '../../survey/logging/with-reading';
import type { Survey } from '../../survey/model';
import { nearsPeak } from '../../survey/visit/peak';
import { ARRIVED, type Here, keptOf, KeptVisitSchema, type Visit, type VisitEvent } from '../../survey/visit/state';
import { canGoOn, canSave, nextVisit } from '../../survey/visit/visit';
import { Remembered } from '../kit/remembered.svelte';
import { nullFromMarks } from './null-marks';
import type { Receiver } from './receiver.svelte';

/** A reading on the peak ends once its ± is this small. */
const ENOUGH_DB = 0.1;

interface VisitNeeds {
  receiver: Pick<Receiver, 'startTask'>;
  /** How things stand, for a visit in the simulated world or the real one; or else in that of the receiver. */
  here(simulated?: boolean): Here;
  /** The survey that takes such readings as it is stored, and what to add them to: the same, or a new one. */
  destination(simulated: boolean): { stored: Survey | null; survey: Survey };
  commit(before: Survey | null, after: Survey): Promise<unknown>;
  measureS(): number;
}

export class SiteVisit {
  /** Of the timed reading that is under way. */
  progress: { elapsedS: number; durationS: number } | null = $state.raw(null);

  /** The site that the last Save made. */
  savedId: string | null = $state(null);

  readonly #needs: VisitNeeds;
  readonly #kept = new Remembered('visit', v.nullable(KeptVisitSchema), null, { perTab: true });
  #state: Visit = $state.raw(this.#kept.current ?? ARRIVED);
  /** Whatever another task still reports is ignored. */
  #task: { finish(): void } | null = null;
  #saving = false;

  constructor(needs: VisitNeeds) {
    this.#needs = needs;
  }

  get state(): Visit {
    return this.#state;
  }

  /** A finished null test or reading keeps to its own world, also when the receiver has been closed or changed since. */
  get simulated(): boolean | undefined {
    return keptOf(this.#state)?.stand.receiver.path.simulated;
  }

  get here(): Here {
    return this.#needs.here(this.simulated);
  }

  send(event: VisitEvent): void {
    const before = this.#state;
    this.#become(nextVisit(before, event, this.here));
    if (this.#state.step !== before.step || event.type === 'begin') this.#dropTask();
  }

  /** Undoes the discarding of a result, unless another visit has begun since. */
  bringBack(result: Visit): void {
    if (this.#state.step === 'arrive' && result.step === 'result') this.#become(result);
  }

  async turn(): Promise<void> {
    this.send({ type: 'begin', way: 'turn' });
    if (this.#state.step !== 'turn') return;
    const task = this.#needs.receiver.startTask('turn', undefined, (turn) => {
      if (this.#task === task) this.send({ type: 'turned', turn, last: false });
    });
    const turn = await this.#outcome(task);
    if (turn) this.send({ type: 'turned', turn, last: true });
  }

  /** Takes each live reading. Back on the peak, that starts the timed one. */
  hear(reading: Reading): void {
    this.send({ type: 'heard', reading });
    const visit = this.#state;
    if (visit.step === 'peak' && !this.#task && nearsPeak(reading, visit.turn)) void this.readPeak(false);
  }

  async readPeak(asked = true): Promise<void> {
    const reading = await this.#measure({ durationS: this.#needs.measureS(), enoughDb: ENOUGH_DB });
    if (reading) this.send({ type: 'read', reading, asked });
  }

  /** It runs its full time, or a slow key could be down for one mark and up for the next. */
  async mark(): Promise<void> {
    const reading = await this.#measure({ durationS: this.#needs.measureS() });
    if (!reading || this.#state.step !== 'hold') return;
    this.send({ type: 'marked', reading, turn: nullFromMarks([...this.#state.marks, reading]) });
  }

  /** Ends the turn or the timed reading now, with what it has. */
  finish(): void {
    this.#task?.finish();
  }

  /** Nothing is measured while nobody watches. */
  leave(): void {
    if (this.#state.step === 'turn') this.send({ type: 'cancel' });
    this.#dropTask();
  }

  async save(): Promise<void> {
    const visit = this.#state;
    if (this.#saving || !canSave(visit, this.here)) return;
    this.#saving = true;
    try {
      const { stored, survey } = this.#needs.destination(visit.record.path.simulated);
      const saved = withReading(survey, visit.record);
      // If storage refuses it, the edit is held among the unsaved.
      await this.#needs.commit(stored, saved.survey);
      this.savedId = saved.site.id;
      this.send({ type: 'saved' });
    } finally {
      this.#saving = false;
    }
  }

  #become(visit: Visit): void {
    this.#state = visit;
    if (keptOf(visit) !== this.#kept.current) this.#kept.current = keptOf(visit);
  }

  async #measure(plan: MeasurePlan): Promise<Reading | null> {
    const { durationS } = plan;
    this.send({ type: 'measuring', durationS });
    const visit = this.#state;
    if ((visit.step !== 'peak' && visit.step !== 'hold') || !canGoOn(visit.stand, this.here)) return null;
    this.#dropTask();
    this.progress = { elapsedS: 0, durationS };
    const task = this.#needs.receiver.startTask('measure', plan, ({ elapsedS }) => {
      if (this.#task === task) this.progress = { elapsedS, durationS };
    });
    return this.#outcome(task);
  }

  async #outcome<Result>(task: { result: Promise<Result>; finish(): void }): Promise<Result | null> {
    this.#task = task;
    try {
      const result = await task.result;
      return this.#task === task ? result : null;
    } catch (error) {
      if (this.#task === task) this.send({ type: 'failed', problem: messageOf(error) });
      return null;
    } finally {
      if (this.#task === task) this.#dropTask();
    }
  }

  #dropTask(): void {
    this.#task?.finish();
    this.#task = this.progress = null;
  }
}
