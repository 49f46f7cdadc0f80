import { InputError } from '../../common/errors';
import { withoutUndefined } from '../../common/options';
import { quote } from '../../common/spelling/tidy';
import type { Choice, UnitKey } from '../columns/column';
import type { Role } from '../columns/columns';
import type { Column } from './table';

export type QuestionKey =
  | 'encoding'
  | 'sheet'
  | 'decimal'
  | 'dateOrder'
  | 'zone'
  | 'summaries'
  | 'coordinates'
  | 'gpsClock'
  | UnitKey
  // Answered with a column's letter.
  | 'signalFrom'
  | 'placeFrom'
  // Answered with a column's letter, or with `NO_COLUMN`.
  | `${Role}Column`;

export const NO_COLUMN = 'none';

/** What the user has said about a file, where the file itself is silent. */
export type Answers = Partial<Record<QuestionKey, string>> & {
  /** What to read a column as, by its letter or its heading; null ignores it. */
  columns?: Record<string, Role | null>;
};

export interface Question {
  key: QuestionKey;
  /** What the file leaves open, as a sentence. */
  problem: string;
  choices: Choice[];
  /** The choice in force. While it is null, no site is read. */
  answer: string | null;
  /** The answer is a likely one, not the user's. */
  assumed: boolean;
}

/** Collects what the user should be asked or told while one file is read. */
export interface Dialogue {
  answers: Answers;
  questions: Question[];
  notes: string[];
}

/** Puts a question, once, and returns the user's answer, or else the likely one if there is one. */
export function ask(
  { answers, questions }: Dialogue,
  question: Pick<Question, 'key' | 'problem' | 'choices'>,
  likely?: string,
): string | undefined {
  const given = answers[question.key];
  let asked = questions.find(({ key }) => key === question.key);
  if (!asked) {
    asked = { ...question, answer: given ?? likely ?? null, assumed: given === undefined && likely !== undefined };
    questions.push(asked);
  }
  return asked.answer ?? undefined;
}

export const isOpen = ({ answer }: Question): boolean => answer === null;

export const choiceOf = ({ letter, heading }: Column): Choice => ({
  value: letter,
  label: `${quote(heading)} (column ${letter})`,
});

/** Of columns that disagree, the one that holds. To give just one of them its role is an answer too. */
export function askWhichColumn(
  dialogue: Dialogue,
  key: 'signalFrom' | 'placeFrom',
  problem: string,
  columns: Column[],
): Column | undefined {
  const told = columns.filter((column) => column.told);
  const answers = { [key]: told.length === 1 ? told[0].letter : undefined, ...withoutUndefined(dialogue.answers) };
  const answer = ask(
    { ...dialogue, answers },
    { key, problem: `${problem} Only one can be right.`, choices: columns.map(choiceOf) },
  );
  const chosen = columns.find(({ letter, heading }) => letter === answer?.toUpperCase() || heading === answer);
  if (chosen || answer === undefined) return chosen;
  const letters = columns.map(({ letter }) => letter).join(' or ');
  throw new InputError(`Column ${quote(answer)} is not one of those that disagree.`, `Give ${letters}.`);
}

const MAX_LISTED_ROWS = 8;

export function rowsInWords(numbers: number[]): string {
  const more = numbers.length - MAX_LISTED_ROWS;
  const listed = numbers.slice(0, MAX_LISTED_ROWS).join(', ') + (more > 0 ? ` and ${more} more` : '');
  return numbers.length === 1 ? `row ${listed}` : `rows ${listed}`;
}
