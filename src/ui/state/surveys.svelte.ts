import * as v from 'valibot';
import { messageOf } from '../../common/errors';
import { onChange } from '../../storage/changes';
import type { Unreadable } from '../../storage/records';
import type { SurveyHead } from '../../storage/survey-records';
import { listSurveys, loadSurvey } from '../../storage/surveys';
import type { Survey } from '../../survey/model';
import { isDemo } from './demo-survey';
import { Remembered } from '../kit/remembered.svelte';

type Status = { kind: 'loading' | 'ready' } | { kind: 'failed'; problem: string };

/** What storage holds. It is only ever read back, so nothing shows here that has not been saved. */
class Surveys {
  status: Status = $state.raw({ kind: 'loading' });
  /** Newest first. */
  all: SurveyHead[] = $state.raw([]);
  current: Survey | null = $state.raw(null);
  /** Of the surveys, and of the current one's sites. */
  unreadable: Unreadable[] = $state.raw([]);

  /** The one opened last comes first. */
  readonly #recentIds = new Remembered('recent-surveys', v.array(v.string()), [], { perTab: true });
  #reading = Promise.resolve();
  #queued = false;

  constructor() {
    onChange(({ kind }) => kind === 'surveys' && this.refresh());
    void this.refresh();
  }

  /** Resolves once every change announced so far is shown. */
  get settled(): Promise<void> {
    return this.#reading;
  }

  /** Of the real surveys or of the demo's, the one that was open last. */
  latest({ demo }: { demo: boolean }): SurveyHead | undefined {
    return this.#byRecency(this.all).find((head) => isDemo(head) === demo);
  }

  open(id: string): Promise<void> {
    this.choose(id);
    return this.current?.id === id ? this.settled : this.refresh();
  }

  /** Makes this the current survey from the next reading of storage on, provided that it is stored by then. */
  choose(id: string): void {
    const others = this.#recentIds.current.filter((other) => other !== id);
    this.#recentIds.current = [id, ...others].slice(0, 20);
  }

  refresh(): Promise<void> {
    if (!this.#queued) this.#reading = this.#reading.then(() => this.#read());
    this.#queued = true;
    return this.#reading;
  }

  #byRecency(heads: SurveyHead[]): SurveyHead[] {
    const recent = this.#recentIds.current.flatMap((id) => heads.filter((head) => head.id === id));
    return [...recent, ...heads];
  }

  async #read(): Promise<void> {
    this.#queued = false;
    try {
      const { items, unreadable } = await listSurveys();
      const head = this.#byRecency(items).at(0);
      const loaded = head && (await loadSurvey(head.id));
      // Otherwise a survey that another tab starts would take this one's place.
      if (head && this.#recentIds.current.length === 0) this.choose(head.id);
      this.all = items;
      this.current = loaded?.survey ?? null;
      this.unreadable = [...unreadable, ...(loaded?.unreadable ?? [])];
      this.status = { kind: 'ready' };
    } catch (error) {
      this.status = { kind: 'failed', problem: messageOf(error) };
    }
  }
}

export const surveys = new Surveys();
