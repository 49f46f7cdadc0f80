import { InputError, messageOf } from '../../../common/errors';
import { blobBytes } from '../../../sources/recording/blob-bytes';
import {
  HalfPairError,
  MissingFactsError,
  type RecordingField,
  type RecordingOverrides,
} from '../../../sources/recording/contents';
import { hasOnlyOffsets } from '../../../sources/recording/covers';
import type { Recording } from '../../../sources/recording/open';

/** Files, and what the user has said of them. */
export interface Choice {
  files: File[];
  overrides: RecordingOverrides;
}

/** A choice whose header reads. */
export type Opened = Choice & Pick<Recording, 'info' | 'format' | 'path'>;

export interface Question extends Choice {
  kind: 'asking';
  problem: string | null;
  missing: readonly RecordingField[];
  /** What is known so far, if the file opens as it stands. */
  known: Opened | null;
}

type Step =
  | { kind: 'idle' }
  | { kind: 'reading' }
  | Question
  | { kind: 'half'; file: File; problem: string; wanted: string }
  | { kind: 'failed'; problem: string; mend: string };

/** Takes files from the user's hand to a recording that can be measured, asking for what they do not say. */
class Opening {
  step: Step = $state.raw({ kind: 'idle' });
  /** The last recording that opened. */
  opened: Opened | null = $state.raw(null);
  onopen: (files: File[], overrides: RecordingOverrides) => void = () => {};

  choose(files: File[]): Promise<void> {
    // A phone's file picker often gives one file at a time.
    const { step } = this;
    const completes = step.kind === 'half' && files.length === 1 && files[0].name === step.wanted;
    return this.#read({ files: completes ? [step.file, ...files] : files, overrides: {} }, false);
  }

  answer(choice: Choice): Promise<void> {
    return this.#read(choice, true);
  }

  /** Lets the user override what the files say. */
  correct(known: Opened): void {
    this.step = { kind: 'asking', files: known.files, overrides: known.overrides, problem: null, missing: [], known };
  }

  cancel(): void {
    this.step = { kind: 'idle' };
  }

  async #read(choice: Choice, asked: boolean): Promise<void> {
    const reading: Step = { kind: 'reading' };
    this.step = reading;
    const outcome = await inspect(choice, asked).catch((error: unknown) => refusal(choice, error));
    // The user may have chosen another file meanwhile.
    if (this.step !== reading) return;
    if ('kind' in outcome) {
      this.step = outcome;
    } else {
      this.step = { kind: 'idle' };
      this.opened = outcome;
      this.onopen(choice.files, choice.overrides);
    }
  }
}

async function inspect(choice: Choice, asked: boolean): Promise<Opened | Question> {
  const { openRecording } = await import('../../../sources/recording/open');
  const { info, format, path } = await openRecording(choice.files.map(blobBytes), choice.overrides);
  const known = { ...choice, info, format, path };
  if (asked || !hasOnlyOffsets(known)) return known;
  const problem = `${info.name} does not give its centre frequency.`;
  return { kind: 'asking', ...choice, problem, missing: ['centerHz'], known };
}

function refusal(choice: Choice, error: unknown): Step {
  if (error instanceof MissingFactsError) {
    return { kind: 'asking', ...choice, problem: error.problem, missing: error.fields, known: null };
  }
  if (!(error instanceof InputError)) {
    return { kind: 'failed', problem: messageOf(error), mend: 'Reload the page and try again.' };
  }
  if (error instanceof HalfPairError && choice.files.length === 1) {
    return { kind: 'half', file: choice.files[0], problem: error.problem, wanted: error.wanted };
  }
  return { kind: 'failed', problem: error.problem, mend: error.mend };
}

export const opening = new Opening();
