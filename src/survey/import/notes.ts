// All that was assumed, chosen or left unread in a file, in sentences that go wherever the answer goes.
import type { Preview } from './open';
import { type Answers, type Question, rowsInWords } from './questions';
import { columnName, isIgnored } from './table';

/** What the caller's user would write to give an answer, such as a flag with its choices. */
export type NameAnswer = (key: keyof Answers, choices?: string) => string;

/** Answers that overrule one part of a file with another, which a reader of the report should know of. */
const CHOSEN: Question['key'][] = ['signalFrom', 'placeFrom', 'gpsClock'];

/** With `nameOf`, each says how to change it. */
export function notesOf(preview: Preview, nameOf?: NameAnswer): string[] {
  const answers = preview.questions
    .filter(({ assumed, key, answer }) => assumed || (answer !== null && CHOSEN.includes(key)))
    .map(({ problem, choices, answer, key, assumed }) => {
      const label = choices.find(({ value }) => value === answer)?.label ?? answer;
      if (!assumed) return `${problem} Chosen: ${label}.`;
      return `${problem} Taken as ${label}${nameOf ? `; set it with ${nameOf(key)}` : ''}.`;
    });
  if (preview.kind !== 'log') return [...answers, ...preview.notes];
  const ignored = preview.columns.filter(isIgnored).map(columnName).join(', ');
  const how = nameOf ? ` To read one, use ${nameOf('columns')}.` : '';
  const bad = [...new Set(preview.badCells.map(({ row }) => row))];
  return [
    ...answers,
    ...preview.notes,
    ...(ignored ? [`Columns not read: ${ignored}.${how}`] : []),
    ...(bad.length > 0 ? [`Left out for a bad cell: ${rowsInWords(bad)}.`] : []),
  ];
}
