// Tells the rows that hold a site from those that do not, and from those whose cells are out of step.
import { InputError } from '../../common/errors';
import { quote } from '../../common/spelling/tidy';
import type { BadCell } from './cells';
import { ALIGNED, SPACED } from './delimited';
import { SUMMARY_LABEL } from './summaries';
import { headingCount, type Row, startsAsNumber, type Table, textOf } from './table';

/** A site's values in one cell, as when a row has another separator than the headings. */
const isUnsplit = (text: string): boolean => text.split(/[,;\t|]| +(?=[-−])/).filter(startsAsNumber).length >= 2;

/** A comment, a subtitle or a line of totals. */
function isRemark({ cells }: Row, width: number): boolean {
  const texts = cells.map(textOf).filter(Boolean);
  // "#1" is a site, and "#REF!" a bad cell.
  const isComment = /^(#(?!\w| \d+$)|\/\/)/.test(textOf(cells[0]));
  if (!isComment && texts.length === 1 && width > 2) return !isUnsplit(texts[0]);
  // "Sum Hill" is a site, and fills its row as sites do.
  return isComment || (SUMMARY_LABEL.test(texts[0]) && (!texts[0].includes(' ') || texts.length <= width / 2));
}

/** The row with one cell for each column, or what keeps it from that. */
function fitted(row: Row, { columns, separator }: Table): Row | string {
  const { cells } = row;
  const [only, second] = cells.map(textOf).filter(Boolean);
  if (!second && columns.length > 2)
    return `${quote(only)} is all in one cell. Use the same separator as in the headings.`;
  if (separator === null) return row;
  const last = columns.length - 1;
  const counts = `It has ${cells.length} cells under ${columns.length} headings`;

  if (cells.slice(last + 1).some(textOf)) {
    // If cells had slipped to the right, a number would stand where the description begins.
    const isProse = columns[last].role === 'description' && textOf(cells[last]) && !startsAsNumber(cells[last]);
    if (isProse) return { ...row, cells: [...cells.slice(0, last), cells.slice(last).join(separator)] };
    return `${counts}: ${quote(cells.join(separator))}. Put quotes around any value that holds a ${quote(separator)}.`;
  }
  if (cells.length <= last && (separator === ALIGNED || separator === SPACED)) {
    return `${counts}, and spaces do not show which is missing. Put a dash in each empty place.`;
  }
  const holdsRow = (cell: string): boolean => cell.includes('\n') && cell.split(separator).length > Math.max(last, 2);
  if (cells.map(String).some(holdsRow)) return 'A quote here is closed only in a later row. Close or remove it.';
  return row;
}

/** Under other headings the same columns may hold other things, or other units. */
function refuseSecondTable({ number, cells }: Row): void {
  if (cells.some(startsAsNumber) || headingCount(cells) < 2) return;
  throw new InputError(`Row ${number} starts a second table, with other headings.`, 'Save each table on its own.');
}

export function sortRows(table: Table): { rows: Row[]; remarks: number[]; faults: BadCell[] } {
  const sorted = { rows: [] as Row[], remarks: [] as number[], faults: [] as BadCell[] };
  for (const row of table.rows) {
    if (isRemark(row, table.columns.length)) {
      sorted.remarks.push(row.number);
      continue;
    }
    refuseSecondTable(row);
    const result = fitted(row, table);
    if (typeof result === 'string') sorted.faults.push({ row: row.number, column: null, message: result });
    else sorted.rows.push(result);
  }
  return sorted;
}
