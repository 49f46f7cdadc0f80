import * as v from 'valibot';
import { messageOf } from '../../common/errors';
import { type Edit, editBetween, EditSchema, reversed } from '../../storage/edit';
import { ConflictError, saveEdit } from '../../storage/surveys';
import type { Survey } from '../../survey/model';
import { isDemo } from './demo-survey';
import { Remembered } from '../kit/remembered.svelte';
import type { Needs } from './app-state';

const UNDO_DEPTH = 50;

const UnsavedSchema = v.object({ label: v.string(), edit: EditSchema, problem: v.string(), conflict: v.boolean() });
export type Unsaved = v.InferOutput<typeof UnsavedSchema>;

interface NamedEdit {
  /** What was done, as in "Site deleted". */
  label: string;
  edit: Edit;
}

/** The one way in which the app changes a survey. Each change can be undone, and one that cannot be saved is kept. */
export class Edits {
  readonly #app: Needs<'persistence' | 'receipt' | 'surveys'>;
  #done: NamedEdit[] = $state.raw([]);
  readonly #unsaved = new Remembered('unsaved', v.array(UnsavedSchema), [], { perTab: true });

  constructor(app: Needs<'persistence' | 'receipt' | 'surveys'>) {
    this.#app = app;
    // On a full disk unsaved edits may not outlive the page.
    addEventListener('beforeunload', (event) => this.unsaved.length > 0 && event.preventDefault());
  }

  get unsaved(): Unsaved[] {
    return this.#unsaved.current;
  }

  /** The label of the change that `undo` would take back. */
  get undoable(): string | undefined {
    return this.#done.at(-1)?.label;
  }

  /** Resolves once the change is stored and shown; or with false, once it is among the `unsaved`. */
  commit(label: string, before: Survey | null, after: Survey | null): Promise<boolean> {
    return this.#do({ label, edit: editBetween(before, after) });
  }

  /** For a conflict, this overwrites the other tab's change. */
  async retry(unsaved: Unsaved): Promise<void> {
    await this.#do(unsaved, unsaved.conflict);
    this.discard(unsaved);
  }

  hold(unsaved: Unsaved): void {
    this.#unsaved.current = [...this.unsaved, unsaved];
  }

  discard(unsaved: Unsaved): void {
    this.#unsaved.current = this.unsaved.filter((other) => other !== unsaved);
  }

  async undo(): Promise<void> {
    const last = this.#done.at(-1);
    if (!last) return;
    this.#done = this.#done.slice(0, -1);
    const label = `Undone: ${last.label}`;
    if (!(await this.#save({ label, edit: reversed(last.edit) }))) return;
    this.#app.receipt.show({
      tone: 'good',
      title: `${label}.`,
      actions: [{ label: 'Redo', run: () => this.#do(last) }],
    });
  }

  async #do({ label, edit }: NamedEdit, overwrite = false): Promise<boolean> {
    if (!(await this.#save({ label, edit }, overwrite))) return false;
    this.#done = [...this.#done, { label, edit }].slice(-UNDO_DEPTH);
    this.#app.receipt.show({ tone: 'good', title: `${label}.`, actions: [{ label: 'Undo', run: () => this.undo() }] });

    return true;
  }

  async #save({ label, edit }: NamedEdit, overwrite = false): Promise<boolean> {
    this.#app.receipt.show(null);
    if (edit.head.after) this.#app.surveys.choose(edit.surveyId);
    try {
      await saveEdit(edit, { overwrite });
    } catch (error) {
      const problem = messageOf(error);
      this.hold({ label, edit, problem, conflict: error instanceof ConflictError });
      this.#app.receipt.show({
        tone: 'bad',
        title: 'Not saved.',
        text: `${problem} The entry is held, and can be saved again from Result.`,
      });
      return false;
    }
    if (edit.sites.length > 0 && !isDemo({ id: edit.surveyId })) this.#app.persistence.backupDue.current = true;
    await this.#app.surveys.settled;
    return true;
  }
}
