// Settles, for a log as a whole, the order of its dates and the zone of its times.
import { DATE_ORDERS, type DateOrder } from '../../common/spelling/date';
import { quote } from '../../common/spelling/tidy';
import {
  likelyOrders,
  parseTimeParts,
  spellSerial,
  type TimeOptions,
  type TimeParts,
} from '../../common/spelling/time';
import { parseZone, type Zone } from '../../common/spelling/zone';
import { choicesOf } from '../columns/column';
import { parseWord } from '../columns/spellings';
import { ask, type Dialogue } from './questions';
import { type Cell, type Column, columnName, type Table, textOf } from './table';

interface Stamp extends TimeParts {
  row: number;
  text: string;
}

const ORDER_LABELS: Record<DateOrder, string> = { dmy: 'day first', mdy: 'month first', ymd: 'year first' };

const isZone = ({ heading }: Column): boolean => /zone|tz/i.test(heading);
const isDate = ({ heading }: Column): boolean => /^(dat|fecha)/i.test(heading) && !/time|zeit|hora/i.test(heading);

/** A workbook's 0 and 0.5 are midnight and noon, though as text they have too few digits to show it. */
const spellCell = (cell: Cell | undefined): string =>
  spellSerial(typeof cell === 'number' && cell >= 0 && cell < 1 ? cell.toFixed(8) : textOf(cell));

/** A row's date, time and zone as one text, in that order whatever the order of their columns. */
export function timeText(columns: Column[], cells: Cell[]): string {
  const textWhere = (fits: (column: Column) => boolean): string =>
    columns.flatMap((column) => (fits(column) && spellCell(cells[column.index])) || []).join(' ');
  const [date, time] = [textWhere(isDate), textWhere((column) => !isDate(column) && !isZone(column))];
  if (!time) return date;
  // A time may bring its own date; and a spreadsheet may write a date as that day's midnight.
  const day = /\d[./-]\w{1,9}[./-]\d.{0,8}:/.test(time) ? '' : date.replace(/[ T]0?0:00(:00)?$/, '');
  return `${day} ${time} ${textWhere(isZone)}`.trim();
}

function stampsOf({ rows }: Table, columns: Column[]): Stamp[] {
  return rows.flatMap(({ number: row, cells }) => {
    const text = timeText(columns, cells);
    try {
      return /\d/.test(text) ? [{ row, text, ...parseTimeParts(text) }] : [];
    } catch {
      // It is named as a bad cell when its row is read.
      return [];
    }
  });
}

/** A heading such as "Date (dd/mm/yy)" shows the order. */
function orderInHeading(columns: Column[]): DateOrder | undefined {
  const headings = columns.map(({ heading }) => heading.toLowerCase()).join();
  return DATE_ORDERS.find((order) => new RegExp(`\\b${[...order].join('+[./-]')}`).test(headings));
}

function settleOrder(stamps: Stamp[], columns: Column[], dialogue: Dialogue): DateOrder | undefined {
  const dates = stamps.flatMap(({ days, ...stamp }) => (days ? [{ ...stamp, days }] : []));
  const likely = dates.map(({ text, days }) => likelyOrders(text, days));
  const fitting = DATE_ORDERS.filter((order) => dates.every(({ days }) => days[order] !== undefined));
  const usual = fitting.filter((order) => likely.every((orders) => orders.includes(order)));
  // Where no order fits every date, the user says which is meant, and the other dates are bad cells.
  const candidates = [usual, fitting, [...DATE_ORDERS]].find((orders) => orders.length > 0) ?? [];
  const doubtful = dates.find(({ days }) => new Set(candidates.map((order) => days[order])).size > 1);

  let answer = dialogue.answers.dateOrder ?? orderInHeading(columns);
  if (doubtful && !orderInHeading(columns)) {
    const choices = candidates.map((order) => {
      const day = doubtful.days[order];
      const meaning = day === undefined ? '' : `: ${new Date(day).toUTCString().slice(5, 16).replace(/^0/, '')}`;
      return { value: order, label: ORDER_LABELS[order] + meaning };
    });
    const problem = fitting.length
      ? `The date ${quote(doubtful.text)} in row ${doubtful.row} is ambiguous.`
      : `The dates are not all in the same order as ${quote(doubtful.text)} in row ${doubtful.row}.`;
    answer = ask(dialogue, { key: 'dateOrder', problem, choices });
  }
  return answer === undefined ? candidates[0] : parseWord(answer, DATE_ORDERS);
}

function settleZone(stamps: Stamp[], columns: Column[], dialogue: Dialogue): Zone | undefined {
  let name = columns.find(({ unit }) => unit)?.unit ?? undefined;
  const bare = stamps.find(({ days, clockMs, zone }) => days && clockMs !== null && !zone);
  if (!name && bare) {
    const local = columns.find(({ heading }) => /local/i.test(heading));
    const problem = local
      ? `Column ${columnName(local)} does not say which time zone is local.`
      : `The time ${quote(bare.text)} in row ${bare.row} names no time zone.`;
    const choices = choicesOf([...new Set(['UTC', ...Intl.supportedValuesOf('timeZone')])]);
    name = ask(dialogue, { key: 'zone', problem, choices }, local ? undefined : 'UTC');
  }
  for (const column of columns) column.unit = name ?? null;
  return name === undefined ? undefined : parseZone(name);
}

const DAYS_1900_TO_1904 = 1462;

/** Brings dates that a workbook left as bare day numbers to the usual count, from 1900. */
export function recountFrom1904({ columns, rows }: Table): void {
  for (const { index } of columns.filter(({ role }) => role === 'time')) {
    for (const { cells } of rows) {
      const cell = cells[index];
      const isDayNumber = typeof cell === 'number' && cell >= 1 && spellSerial(String(cell)) !== String(cell);
      if (isDayNumber) cells[index] = cell + DAYS_1900_TO_1904;
    }
  }
}

export function settleTimes(table: Table, dialogue: Dialogue): TimeOptions {
  const columns = table.columns.filter(({ role }) => role === 'time');
  const stamps = stampsOf(table, columns);
  const dateless = stamps.find(({ days }) => !days);
  if (dateless) {
    dialogue.notes.push(`Times with no date, such as ${quote(dateless.text)} in row ${dateless.row}, are not kept.`);
  }
  return { dateOrder: settleOrder(stamps, columns, dialogue), zone: settleZone(stamps, columns, dialogue) };
}
