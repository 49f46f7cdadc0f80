import type { Choice, UnitKey } from '../columns/column';
import type { Role } from '../columns/columns';

export type QuestionKey =
  | 'encoding'
  | 'sheet'
  | 'decimal'
  | 'dateOrder'
  | 'zone'
  | UnitKey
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
