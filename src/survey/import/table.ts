import type { DecimalMark } from '../../common/spelling/number';
import { quote, tidy } from '../../common/spelling/tidy';
import { COLUMNS, type Role } from '../columns/columns';
import { isSurveyColumn } from '../columns/settings';
import { readHeading, squash, unitInHeading } from './headings';

/** A number is one that a workbook stored as such, so its decimal mark is in no doubt. */
export type Cell = string | number;

export interface Sheet {
  name: string;
  /** Row 1 comes first; blank rows are kept, so that row numbers are those of the spreadsheet. */
  rows: Cell[][];
  /** What stands between the cells of a text file; null for a workbook. */
  separator: string | null;
  /** Its day numbers count from 1904, as old Macs' did. */
  from1904?: boolean;
}

export interface Column {
  index: number;
  letter: string;
  heading: string;
  /** Null for a column that is not read as part of a site. */
  role: Role | null;
  /** The unit of its bare numbers, or the zone of its times. */
  unit: string | null;
  /** Its first value. */
  sample: string;
  /** The user gave it its role, or took that away. */
  told?: boolean;
  /** A unit that its cells may name, and the one that they mean by it. */
  misnamed?: { written: string; meant: string };
}

export interface Row {
  number: number;
  cells: Cell[];
}

export interface Table {
  /** The rows above the headings. */
  titles: Cell[][];
  columns: Column[];
  rows: Row[];
  separator: string | null;
  /** The one that most of its first numbers show. Each column's own is settled later. */
  likelyMark: DecimalMark;
}

/** How far down the headings may stand. */
export const HEAD_ROWS = 60;

const NOTHING = /^([\s\-–—−?:=*]*|n\/?a|n\.a\.|nan|null)$/i;

/** A cell's text; empty where it holds only a mark for "nothing". */
export function textOf(cell: Cell | undefined): string {
  if (cell === '' || cell === undefined) return '';
  // '12 and ="12" are how a spreadsheet is told to keep a value as text.
  const text = String(cell)
    .trim()
    .replace(/^'(?=[\d+\-−])|^="(.*)"$/, '$1');
  return NOTHING.test(text) ? '' : text;
}

const headingOf = (cell: Cell | undefined): string => String(cell ?? '').trim();

/** How many kinds of column this row would name as a row of headings. */
export const headingCount = (cells: Cell[]): number =>
  new Set(cells.flatMap((cell) => readHeading(headingOf(cell))?.role ?? [])).size;

/** The first of the rows that name most columns. One name alone is taken for chance. */
export function findHeadings(rows: Cell[][]): { index: number; count: number } {
  const counts = rows.slice(0, HEAD_ROWS).map(headingCount);
  const count = Math.max(0, ...counts);
  return count >= 2 ? { index: counts.indexOf(count), count } : { index: -1, count: 0 };
}

export const startsAsNumber = (cell: Cell | undefined): boolean => /^[<>≥]? ?[+\-−]? ?[.,]?\d/.test(textOf(cell));

/** Headings in words that we do not know still show by their place: words alone, right above a row with numbers. */
function findUnknownHeadings(rows: Cell[][]): number {
  const isFull = (cells: Cell[]): boolean => cells.filter(textOf).length > 1;
  const first = rows.slice(0, HEAD_ROWS).findIndex((cells) => isFull(cells) && cells.some(startsAsNumber));
  return first > 0 && isFull(rows[first - 1]) ? first - 1 : -1;
}

const DEGREES = /^[([]?(°|d|dd|deg\p{L}*|grad\p{L}*)\.?[)\]]?$/iu;

/** A unit that contradicts the heading spoils it, and so that column is not read. */
function withUnitBelow(heading: string, below: string): { heading: string; isUnit: boolean } {
  const meaning = readHeading(heading);
  const unit = meaning && below ? unitInHeading(`(${below})`, meaning.role) : null;
  const isCoordinate = meaning?.role === 'lat' || meaning?.role === 'lon';
  const adds = unit ? unit !== meaning?.unit : !meaning || COLUMNS[meaning.role].units !== undefined;
  return {
    heading: adds ? `${heading} ${below}`.trim() : heading,
    isUnit: unit !== null || (isCoordinate && DEGREES.test(tidy(below))),
  };
}

/** The headings, with the units added if those stand in a row of their own below. */
function readHeadings(rows: Cell[][], index: number): { headings: string[]; bodyIndex: number } {
  const headings = rows[index].map(headingOf);
  // A ruled line may come between.
  const belowIndex = rows[index + 1]?.some(textOf) ? index + 1 : index + 2;
  const below = rows[belowIndex] ?? [];
  const joined = headings.map((heading, column) => withUnitBelow(heading, textOf(below[column])));
  if (below.some(startsAsNumber) || !joined.some(({ isUnit }) => isUnit)) return { headings, bodyIndex: index + 1 };
  return { headings: joined.map(({ heading }) => heading), bodyIndex: belowIndex + 1 };
}

/** Moves each column headed "Unit" into the values on its left. */
function joinUnitColumns(headings: string[], rows: Row[]): void {
  headings.forEach((heading, at) => {
    if (at === 0 || !/^(units?|einheit)\d*$/.test(squash(heading))) return;
    for (const { cells } of rows.filter(({ cells }) => textOf(cells[at]))) {
      if (startsAsNumber(cells[at - 1])) cells[at - 1] = `${textOf(cells[at - 1])} ${textOf(cells[at])}`;
      cells[at] = '';
    }
  });
}

const letterOf = (index: number): string =>
  (index < 26 ? '' : letterOf(Math.floor(index / 26) - 1)) + String.fromCharCode(65 + (index % 26));

export const columnName = ({ heading, letter }: Column): string => (heading ? quote(heading) : letter);

/** A script puts a "#" before its headings, where a person puts one over the rows' numbers. */
function dropCommentMark(headings: string[], rows: Row[], separator: string | null): void {
  if (headings[0] !== '#' || !separator?.startsWith(' ') || rows[0]?.cells[0] === '1') return;
  if (rows.every(({ cells }) => cells.length < headings.length)) headings.shift();
}

function likelyMarkOf(rows: Row[], separator: string | null): DecimalMark {
  const texts = rows.slice(0, HEAD_ROWS).flatMap(({ cells }) => cells.map(textOf));
  // Three digits after the mark may be thousands.
  const marks = texts.map((text) => /^[-−]?\d+([.,])(?:\d\d?|\d{4,})$/.exec(text)?.[1]);
  const [points, commas] = ['.', ','].map((mark) => marks.filter((one) => one === mark).length);
  return commas > points || (commas === points && separator === ';') ? ',' : '.';
}

/** Finds a sheet's headings and rows. The columns have no roles yet. */
export function readTable({ rows: allRows, separator }: Sheet): Table {
  const known = findHeadings(allRows);
  const index = known.count > 0 ? known.index : findUnknownHeadings(allRows);
  const { headings, bodyIndex } = index < 0 ? { headings: [], bodyIndex: 0 } : readHeadings(allRows, index);
  const headingRows = allRows.slice(Math.max(0, index), bodyIndex).map((cells) => cells.join());
  const rows = allRows
    .map((cells, at) => ({ number: at + 1, cells }))
    // Logs that were joined end to end repeat their headings.
    .filter(({ number, cells }) => number > bodyIndex && cells.some(textOf) && !headingRows.includes(cells.join()));
  dropCommentMark(headings, rows, separator);
  joinUnitColumns(headings, rows);

  const widest = rows.reduce((width, { cells }) => Math.max(width, cells.length), headings.length);
  const columns = Array.from({ length: separator && index >= 0 ? headings.length : widest }, (_, at): Column => {
    const sample = textOf(rows.find(({ cells }) => textOf(cells[at]))?.cells[at]);
    return { index: at, letter: letterOf(at), heading: headings[at] ?? '', role: null, unit: null, sample };
  });
  return {
    titles: allRows.slice(0, Math.max(0, index)),
    columns,
    rows,
    separator,
    likelyMark: likelyMarkOf(rows, separator),
  };
}

/** A column with something in it that nothing reads. */
export const isIgnored = ({ role, sample, heading }: Column): boolean =>
  role === null && sample !== '' && !isSurveyColumn(heading);
