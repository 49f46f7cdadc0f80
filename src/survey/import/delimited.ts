import { minIndex } from 'd3-array';
import Papa from 'papaparse';
import { readHeading, unitInHeading } from './headings';
import { checkLogLimit, occurrences, LOG_LIMITS } from './limits';
import { findHeadings, HEAD_ROWS, type Sheet, startsAsNumber, textOf } from './table';

/** Columns that were lined up with spaces, and last of all those with just one between them. */
export const ALIGNED = '  ';
export const SPACED = ' ';
const SEPARATORS = ['\t', ';', ',', '|', ALIGNED, SPACED];
const HEAD_CHARS = 50_000;

/** One row more than the limit is enough to refuse the file. */
const MAX_ROWS = LOG_LIMITS.rows + HEAD_ROWS + 1;

/** Puts each word of a line under the heading that it stands nearest to. */
function underHeadings(line: string, headings: string): string[] {
  const spans = [...headings.matchAll(/\S+(?: \S+)*/g)].map(({ index, 0: text }) => [index, index + text.length]);
  const cells = spans.map(() => '');
  for (const { index, 0: word } of line.matchAll(/\S+/g)) {
    const at = minIndex(spans, ([from, to]) => Math.max(from, index) - Math.min(to, index + word.length));
    cells[at] = `${cells[at]} ${word}`.trim();
  }
  return cells;
}

/** A line of units has gaps where a column has none, so only its place on the page shows what belongs where. */
function withUnitsLinedUp(rows: string[][], text: string): string[][] {
  const { index } = findHeadings(rows);
  const below = rows[index + 1]?.some(textOf) ? index + 1 : index + 2;
  if (index < 0 || !rows[below] || rows[below].length >= rows[index].length || rows[below].some(startsAsNumber))
    return rows;
  const lines = text.split('\n', below + 1);
  const cells = underHeadings(lines[below], lines[index]);
  const hasUnit = cells.some((cell, at) => {
    const role = readHeading(rows[index][at] ?? '')?.role;
    return role && unitInHeading(`(${cell})`, role);
  });
  return hasUnit ? rows.with(below, cells) : rows;
}

function splitBy(text: string, separator: string): string[][] {
  if (separator === ALIGNED || separator === SPACED) {
    return text.split('\n', MAX_ROWS).map((line) => line.trim().split(separator === ALIGNED ? /\s{2,}|\t/ : /\s+/));
  }
  const options = { delimiter: separator, newline: '\n', fastMode: false, preview: MAX_ROWS } as const;
  // People put a space before the opening quote, which would make the quote part of the text.
  const closedUp = text.replaceAll(`${separator} "`, (spaced, at: number) =>
    text[at + spaced.length] === '"' ? spaced : `${separator}"`,
  );
  const { data, errors } = Papa.parse<string[]>(closedUp, options);
  if (errors.length === 0) return data;
  // A stray quote would swallow the rows after it, so each line is then taken on its own.
  return closedUp.split('\n', MAX_ROWS).map((line) => {
    const parsed = line.includes('"') ? Papa.parse<string[]>(line, options) : null;
    return parsed?.errors.length === 0 ? parsed.data[0] : line.split(separator);
  });
}

/** The separator that gives the most known headings, or without any the first that is on every line. */
function findSeparator(text: string): string | undefined {
  const lines = text.slice(0, HEAD_CHARS).split('\n', HEAD_ROWS);
  const counts = SEPARATORS.map((separator) => {
    const rows = splitBy(lines.join('\n'), separator);
    return findHeadings(rows.filter((cells) => cells.length <= LOG_LIMITS.columns)).count;
  });
  const [marked, spaced] = [Math.max(...counts.slice(0, -1)), counts[counts.length - 1]];
  if (marked > 0) return SEPARATORS[counts.indexOf(marked)];
  const everywhere = SEPARATORS.find((separator) => lines.every((line) => !line.trim() || line.includes(separator)));
  return spaced > 0 && (everywhere ?? SPACED) === SPACED ? SPACED : everywhere;
}

/** Spreadsheets write out every row that was ever touched, up to a million of them. */
function withoutBlankTail(text: string): string {
  let end = text.length;
  while (end > 0 && ',;\t \n\0'.includes(text[end - 1])) end--;
  const lineEnd = text.indexOf('\n', end);
  return lineEnd < 0 ? text : text.slice(0, lineEnd);
}

/** A spreadsheet that expected another separator keeps each line as one cell, and saves it in quotes. */
function unwrapped(text: string): string {
  const isWrapped = (line: string): boolean => /^"([^"]|"")*"$/.test(line);
  const head = text.slice(0, HEAD_CHARS).split('\n', HEAD_ROWS);
  if (!head.some(isWrapped) || head.some((line) => /[,;\t]/.test(line) && !isWrapped(line))) return text;
  return text.replace(/^"(.*)"$/gm, (_, line: string) => line.replaceAll('""', '"'));
}

/** Splits a CSV or TSV file, or rows pasted from a spreadsheet, into cells. */
export function readDelimited(fileText: string): Sheet {
  let text = withoutBlankTail(fileText.replace(/\r\r\n|\r\n?/g, '\n'));
  for (const line of text.split('\n', MAX_ROWS)) checkLogLimit('characters in a line', line.length);
  const [hint = '', hinted] = /^"?sep=(.)"?[,;\t]*(?=\n|$)/i.exec(text) ?? [];
  text = text.slice(hint.length);

  text = unwrapped(text);

  const separator = SEPARATORS.find((known) => known === hinted) ?? findSeparator(text) ?? ',';
  checkLogLimit('cells', occurrences(text, separator));
  const rows = splitBy(text, separator);
  checkLogLimit('rows', rows.length - HEAD_ROWS);
  for (const cells of rows) checkLogLimit('columns', cells.length);
  return { name: '', rows: separator === ALIGNED ? withUnitsLinedUp(rows, text) : rows, separator };
}
