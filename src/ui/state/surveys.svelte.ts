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

const putFirst = (id: string, ids: string[]): string[] => [...new Set([id, ...ids])].slice(0, 20);

const inOrder = (heads: SurveyHead[], firstIds: string[]): SurveyHead[] => [
  ...firstIds.flatMap((id) => heads.filter((head) => head.id === id)),
  ...heads,
];

/** What storage holds. It is only ever read back, so nothing shows here that has not been saved. */
export class Surveys {
  status: Status = $state.raw({ kind: 'loading' });
  /** Newest first. */
  all: SurveyHead[] = $state.raw([]);
  /** The one that is looked at. */
  current: Survey | null = $state.raw(null);
  /** Of the surveys, and of the current one's sites. */
  unreadable: Unreadable[] = $state.raw([]);

  /** The one opened last comes first. */
  readonly #recentIds = new Remembered('recent-surveys', v.array(v.string()), [], { perTab: true });
  /** The one that takes readings comes first. Looking at a survey does not put it here. */
  readonly #destinationIds = new Remembered('destinations', v.array(v.string()), [], { perTab: true });
  #destinations: Survey[] = $state.raw([]);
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

  /** Of the real surveys or of the demo's, the one that takes new readings. */
  destination({ demo }: { demo: boolean }): Survey | null {
    return this.#destinations.find((survey) => isDemo(survey) === demo) ?? null;
  }

  /** One that is looked at or takes readings. */
  loaded(id: string): Survey | undefined {
    return [this.current, ...this.#destinations].find((survey) => survey?.id === id) ?? undefined;
  }

  /** Sends new readings to this survey, and shows it. */
  logInto(id: string): Promise<void> {
    this.#destinationIds.current = putFirst(id, this.#destinationIds.current);
    this.choose(id);
    return this.refresh();
  }

  open(id: string): Promise<void> {
    this.choose(id);
    return this.current?.id === id ? this.settled : this.refresh();
  }

  /** Makes this the current survey from the next reading of storage on, provided that it is stored by then. */
  choose(id: string): void {
    this.#recentIds.current = putFirst(id, this.#recentIds.current);
  }

  refresh(): Promise<void> {
    if (!this.#queued) this.#reading = this.#reading.then(() => this.#read());
    this.#queued = true;
    return this.#reading;
  }

  async #readDestinations(heads: SurveyHead[], current: Survey | null): Promise<Survey[]> {
    const ordered = inOrder(heads, this.#destinationIds.current);
    const ids = [false, true].flatMap((demo) => ordered.find((head) => isDemo(head) === demo)?.id ?? []);
    // Once a survey has taken the part, no newer one that is imported or restored takes it away.
    const known = this.#destinationIds.current;
    const added = ids.filter((id) => !known.includes(id));
    if (added.length > 0) this.#destinationIds.current = [...known, ...added];
    const read = await Promise.all(
      ids.map(async (id) => (id === current?.id ? current : (await loadSurvey(id))?.survey)),
    );
    return read.filter((survey) => survey != null);
  }

  async #read(): Promise<void> {
    this.#queued = false;
    try {
      const { items, unreadable } = await listSurveys();
      const head = inOrder(items, this.#recentIds.current).at(0);
      const loaded = head && (await loadSurvey(head.id));
      // Otherwise a survey that another tab starts would take this one's place.
      if (head && this.#recentIds.current.length === 0) this.choose(head.id);
      this.#destinations = await this.#readDestinations(items, loaded?.survey ?? null);
      this.all = items;
      this.current = loaded?.survey ?? null;
      this.unreadable = [...unreadable, ...(loaded?.unreadable ?? [])];
      this.status = { kind: 'ready' };
    } catch (error) {
      this.status = { kind: 'failed', problem: messageOf(error) };
    }
  }
}
