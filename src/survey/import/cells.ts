import { dbToAmplitude } from '../../common/decibels';
import { InputError } from '../../common/errors';
import { type DecimalMark, lastDigitOf, readWithMark } from '../../common/spelling/number';
import { foldUnit, splitUnit } from '../../common/spelling/quantity';
import { plainText, tidy } from '../../common/spelling/tidy';
import type { TimeOptions } from '../../common/spelling/time';
import type { Position } from '../../propagation/geodesy';
import type { CellOptions } from '../columns/column';
import { COLUMNS, type Role, ROLES, type ValueOf } from '../columns/columns';
import type { LogSettings } from '../columns/settings';
import { timeText } from './settle-times';
import { type Column, columnName, type Row, type Table, textOf } from './table';

/** Something wrong in one row. That row gives no site. */
export interface BadCell {
  row: number;
  /** Null where the fault is the row's as a whole. */
  column: string | null;
  /** Quotes the value, and says what is wrong and how to mend it. */
  message: string;
}

export const describeBadCell = ({ row, column, message }: BadCell): string =>
  `Row ${row}${column ? `, column ${column}` : ''}: ${message}`;

/** What a level in dBm, or a site's coordinates, are of no use without. */
export type StationFact = 'antennaFactorPerM' | 'position';

/** What a log can be checked against. */
export type StationFacts = Pick<LogSettings, StationFact | 'positionUncertaintyM'>;

/** All that was settled about a table before its rows are read. */
export interface Layout {
  columns: Record<Role, Column[]>;
  decimalMarks: Map<Column, DecimalMark>;
  timeOptions: TimeOptions;
  /** What the survey will not have. A row's field or distance is then read first, where it has one. */
  lacking: StationFact[];
  known: StationFacts;
  /** Of two columns that disagree, the roles that the user chose. */
  preferred: Role[];
  /** Puts right a lost sign, or swapped columns. */
  correctSigns: (position: Position) => Position;
  /** What the last digit of the log's coordinates is worth. */
  stepDeg: number;
}

export const columnsByRole = ({ columns }: Table): Layout['columns'] =>
  Object.fromEntries(ROLES.map((role) => [role, columns.filter((one) => one.role === role)])) as Layout['columns'];

/** One row's cells by role. A value is null for an empty cell, and for a bad one, which joins `faults`. */
export interface Cells {
  faults: BadCell[];
  text(role: Role): string;
  value<Of extends Role>(role: Of): ValueOf<Of> | null;
  /** The fraction by which a distance or an amplitude may be off, for the digits that it is written with. */
  rounding(role: Role): number;
  /** Runs `work`, and takes an input error in it as a fault of this role's cell. */
  blaming<Result>(role: Role, work: () => Result): Result | null;
}

function withMeantUnit(text: string, { misnamed }: Column): string {
  if (!misnamed) return text;
  const [, number = '', unit = ''] = /^(.*\d) ?(\D+)$/.exec(tidy(text)) ?? [];
  return foldUnit(unit) === foldUnit(misnamed.written) ? `${number} ${misnamed.meant}` : text;
}

/** The cells of one role as one text. */
function joined(role: Role, columns: Column[], cells: Row['cells']): string {
  if (columns.length === 0) return '';
  if (role === 'time') return timeText(columns, cells);
  if (role === 'description') {
    return columns.flatMap(({ index }) => plainText(String(cells[index] ?? '')) || []).join(', ');
  }
  const text = columns.flatMap(({ index }) => textOf(cells[index]) || []).join(' ');
  if (role !== 'lat' && role !== 'lon') return withMeantUnit(text, columns[0]);
  // Under "Lon (°W)" the numbers count westwards. Under "°N" or "°E" a sign means what it always does.
  const hemisphere = columns.find(({ unit }) => unit)?.unit ?? '';
  return text && /^[sw]/i.test(hemisphere) && !/[NSEW]/i.test(text) ? `${text} ${hemisphere}` : text;
}

export function cellsOf({ number: row, cells }: Row, { columns, decimalMarks, timeOptions }: Layout): Cells {
  const faults: BadCell[] = [];
  const text = (role: Role): string => joined(role, columns[role], cells);

  function blaming<Result>(role: Role, work: () => Result): Result | null {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      faults.push({ row, column: columns[role].map(columnName).join(' and '), message: error.message });
      return null;
    }
  }

  function value<Of extends Role>(role: Of): ValueOf<Of> | null {
    const cellText = text(role);
    if (!cellText) return null;
    const [column] = columns[role];
    const decimalMark = typeof cells[column.index] === 'number' ? '.' : decimalMarks.get(column);
    const options = role === 'time' ? timeOptions : { defaultUnit: column.unit ?? undefined, decimalMark };
    return blaming(role, () => COLUMNS[role].read(cellText, options as CellOptions) as ValueOf<Of>);
  }

  function rounding(role: Role): number {
    const [column] = columns[role];
    const [number, unit] = splitUnit(tidy(text(role)));
    const mark = typeof cells[column.index] === 'number' ? '.' : (decimalMarks.get(column) ?? '.');
    const half = lastDigitOf(number, mark) / 2;
    if (/^db/i.test(unit || (column.unit ?? ''))) return dbToAmplitude(half) - 1;
    return half / Math.abs(readWithMark(number, mark) || Infinity);
  }

  return { faults, text, value, rounding, blaming };
}
