// Settles, for each numeric column as a whole, what its cells leave open: the unit and the decimal mark.
import { InputError } from '../../common/errors';
import { type DecimalMark, isNumber, readWithMark } from '../../common/spelling/number';
import { findUnit, splitUnit } from '../../common/spelling/quantity';
import { quote, tidy } from '../../common/spelling/tidy';
import type { CellOptions } from '../columns/column';
import { COLUMNS, type Role } from '../columns/columns';
import { ask, type Dialogue } from './questions';
import { settleSignal } from './settle-signal';
import { type Column, columnName, type Table, textOf } from './table';

interface Value {
  row: number;
  text: string;
  number: string;
  unit: string;
  /** A workbook stored it as a number. */
  exact: boolean;
}

interface NumericColumn {
  column: Column;
  role: Role;
  values: Value[];
}

function valuesOf({ rows }: Table, { index }: Column): Value[] {
  const seen = new Set<string>();
  return rows.flatMap(({ number: row, cells }) => {
    const text = textOf(cells[index]);
    if (seen.has(text) && typeof cells[index] === 'string') return [];
    if (typeof cells[index] === 'string') seen.add(text);
    const [number, unit] = splitUnit(tidy(text).replace(/^[<>≤≥=]+ ?/, ''));
    return isNumber(number) ? [{ row, text, number, unit, exact: typeof cells[index] === 'number' }] : [];
  });
}

const onlyOne = <T>(values: T[]): T | undefined => (new Set(values).size === 1 ? values[0] : undefined);

function settleUnit({ column, role, values }: NumericColumn, dialogue: Dialogue): void {
  const question = COLUMNS[role].unitQuestion;
  const isDepth = ({ number }: Value): boolean =>
    role === 'null' && !number.startsWith('-') && !/level|reading/i.test(column.heading);
  const bare = values.find((value) => !value.unit && !isDepth(value));
  if (column.unit || !question || !bare) return;

  const units = COLUMNS[role].units ?? {};
  const inOtherCells = onlyOne(values.flatMap(({ unit }) => (unit && findUnit(unit, units)) || []));
  const problem = `Column ${columnName(column)} gives no unit for ${quote(bare.text)} in row ${bare.row}.`;
  const answer = ask(dialogue, { ...question, problem }, inOtherCells ?? question.likely);
  if (answer === undefined) return;
  column.unit = findUnit(tidy(answer), units) ?? null;
  if (column.unit) return;
  const known = question.choices.map(({ value }) => value).join(', ');
  throw new InputError(`${quote(answer)} is not a unit for column ${columnName(column)}.`, `Give one of: ${known}.`);
}

/** A file's own unit holds against an answer, which must not pass in silence. */
function noteUnusedUnits(numeric: NumericColumn[], { answers, questions, notes }: Dialogue): void {
  for (const { column, role } of numeric) {
    const { unitQuestion, units = {} } = COLUMNS[role];
    const given = unitQuestion && !questions.some(({ key }) => key === unitQuestion.key) && answers[unitQuestion.key];
    if (!given || !column.unit || findUnit(tidy(given), units) === column.unit) continue;
    notes.push(
      `Column ${columnName(column)} is read in ${column.unit}, as its heading says, and not in ${quote(given)}.`,
    );
  }
}

/** The decimal mark of each value that can have only one. */
const marksIn = (values: Value[]): DecimalMark[] =>
  values.flatMap(({ number, exact }) => {
    const [point, comma] = [readWithMark(number, '.'), readWithMark(number, ',')];
    return exact ? [] : comma === undefined ? '.' : point === undefined ? ',' : [];
  });

/** The first value, such as 1,234, that makes sense with either mark. */
function firstInDoubt({ column, role, values }: NumericColumn, marks: string): Value | undefined {
  const read = (text: string, decimalMark: DecimalMark): string =>
    JSON.stringify(COLUMNS[role].read(text, { defaultUnit: column.unit ?? undefined, decimalMark } as CellOptions));
  return values.find(({ text, number, exact }) => {
    if (exact || !marks.includes(/^[+-]?\d{1,3}([.,])\d{3}$/.exec(number)?.[1] ?? '?')) return false;
    try {
      return read(text, '.') !== read(text, ',');
    } catch {
      return false;
    }
  });
}

function settleMark(
  numeric: NumericColumn,
  shown: DecimalMark | undefined,
  separator: string | null,
  dialogue: Dialogue,
): DecimalMark {
  // Semicolons stand between cells because the comma is taken.
  const usual = shown ?? (separator === ';' ? ',' : '.');
  // Only a value that the usual mark would make a thousand times larger is worth a word.
  const value = firstInDoubt(numeric, usual === '.' ? ',' : '.');
  if (!value) return usual;

  const [point, comma] = [readWithMark(value.number, '.'), readWithMark(value.number, ',')];
  const problem = `${quote(value.text)} in row ${value.row}, column ${columnName(numeric.column)}, could mean ${point} or ${comma}.`;
  const choices = [
    { value: 'point', label: `${point} (decimal point)` },
    { value: 'comma', label: `${comma} (decimal comma)` },
  ];
  const likely = shown && (shown === '.' ? 'point' : 'comma');
  return ask(dialogue, { key: 'decimal', problem, choices }, likely) === 'comma' ? ',' : '.';
}

/** Fills in the columns' units, and returns each one's decimal mark. */
export function settleNumbers(table: Table, dialogue: Dialogue): Map<Column, DecimalMark> {
  const numeric = table.columns.flatMap((column) =>
    column.role && COLUMNS[column.role].numeric ? [{ column, role: column.role, values: valuesOf(table, column) }] : [],
  );
  for (const column of numeric) settleUnit(column, dialogue);
  settleSignal(table, dialogue);
  noteUnusedUnits(numeric, dialogue);

  const marks = numeric.map(({ values }) => marksIn(values));
  const { decimal } = dialogue.answers;
  const told = decimal === undefined ? undefined : decimal === 'comma' ? ',' : '.';
  return new Map(
    numeric.map((one, at) => {
      const shown = onlyOne(marks[at].length > 0 ? marks[at] : marks.flat());
      const settled = settleMark(one, shown, table.separator, dialogue);
      return [one.column, told ?? settled];
    }),
  );
}
