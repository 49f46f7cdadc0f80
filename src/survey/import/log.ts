// A site log to a preview of its sites. Nothing is guessed in silence: it is asked, or said.
import { InputError } from '../../common/errors';
import { quote } from '../../common/spelling/tidy';
import { choicesOf } from '../columns/column';
import type { LogSettings } from '../csv-format';
import type { Site } from '../model';
import { assignRoles } from './assign';
import { type BadCell, columnsByRole, type Layout, type StationFact } from './cells';
import { checkLimit, LOG_LIMITS } from './limits';
import { ask, type Dialogue, isOpen, type Question } from './questions';
import { sortRows } from './rows';
import { readSettings } from './settings';
import { settleNumbers } from './settle-numbers';
import { settleTimes } from './settle-times';
import { readSite } from './site';
import { type Column, columnName, findHeadings, readTable, type Row, type Sheet, type Table } from './table';

export interface LogPreview {
  kind: 'log';
  /** Of the good rows, in the file's order. Empty while a question is open. */
  sites: Site[];
  settings: LogSettings;
  columns: Column[];
  badCells: BadCell[];
  questions: Question[];
  /** What else the user should know of how the file was read. */
  notes: string[];
}

const MAX_LISTED_ROWS = 8;

function chooseSheet(sheets: Sheet[], dialogue: Dialogue): Sheet | undefined {
  const filled = sheets.filter(({ rows }) => rows.some((cells) => cells.some((cell) => String(cell).trim())));
  if (filled.length === 0) throw new InputError('The file is empty.', 'Check that it is the file you meant.');
  if (filled.length === 1 && (dialogue.answers.sheet === undefined || filled[0].separator)) return filled[0];

  const logs = filled.filter(({ rows }) => findHeadings(rows).count > 0);
  const names = filled.map(({ name }) => name);
  const question = {
    key: 'sheet',
    problem: `The workbook has ${names.length} sheets.`,
    choices: choicesOf(names),
  } as const;
  const answer = ask(dialogue, question, logs.length === 1 ? logs[0].name : undefined);
  if (answer === undefined) return undefined;
  const sheet = filled.find(({ name }) => name.toLowerCase() === answer.toLowerCase());
  if (sheet) return sheet;
  throw new InputError(`There is no sheet ${quote(answer)}.`, `Name one of: ${names.map(quote).join(', ')}.`);
}

function rowsInWords(numbers: number[]): string {
  const more = numbers.length - MAX_LISTED_ROWS;
  const listed = numbers.slice(0, MAX_LISTED_ROWS).join(', ') + (more > 0 ? ` and ${more} more` : '');
  return numbers.length === 1 ? `row ${listed}` : `rows ${listed}`;
}

function readSites(rows: Row[], layout: Layout, badCells: BadCell[], notes: string[]): Site[] {
  const sites: Site[] = [];
  const planned: number[] = [];
  for (const row of rows) {
    const { site, faults } = readSite(row, layout);
    if (faults.length === 0) sites.push(site);
    if (faults.length === 0 && !site.level) planned.push(row.number);
    if (badCells.push(...faults) > LOG_LIMITS.badCells) {
      notes.push(`Reading stopped at row ${row.number}, after ${LOG_LIMITS.badCells} bad cells.`);
      return [];
    }
  }
  if (planned.length > 0) notes.push(`Taken as only planned, for want of a level: ${rowsInWords(planned)}.`);
  return sites;
}

/** A frequency, an antenna factor or a conductivity. */
const STATION_FIGURE = /\d ?([km]?hz|m?s\/m)\b|\b(freq\w*|qrg|ant\w*.factor|af|sigma|conductivity)\b\D{0,12}\d/i;

function noteDoubts({ titles, rows, columns, separator }: Table, layout: Layout, notes: string[]): void {
  const figures = titles.map((cells) => cells.join(' ')).filter((title) => STATION_FIGURE.test(title));
  if (figures.length > 0) {
    notes.push(`Titles are not read, so check that the survey has these figures: ${figures.map(quote).join(', ')}.`);
  }
  const [[level], [field]] = [layout.columns.level, layout.columns.field];
  if (level?.sample && field?.sample && layout.columns.antennaFactor.length === 0) {
    const [read, unread] = layout.lacking.includes('antennaFactorPerM') ? [field, level] : [level, field];
    notes.push(`Where a row has both, ${columnName(read)} is read and ${columnName(unread)} is not.`);
  }
  const short = separator ? rows.filter(({ cells }) => cells.length < columns.length) : [];
  if (short.length > 0 && short.length < rows.length) {
    const where = rowsInWords(short.map(({ number }) => number));
    notes.push(`Shorter than the others, so check that no value has slipped or been cut off: ${where}.`);
  }
}

export function previewLog(sheets: Sheet[], dialogue: Dialogue, lacking: StationFact[]): LogPreview {
  const { questions, notes } = dialogue;
  const preview: LogPreview = { kind: 'log', sites: [], settings: {}, columns: [], badCells: [], questions, notes };
  const sheet = chooseSheet(sheets, dialogue);
  if (!sheet) return preview;

  const whole = readTable(sheet);
  const { columns } = whole;
  assignRoles(columns, dialogue);
  if (!columns.some(({ role }) => role && role !== 'description')) return { ...preview, columns };
  const { rows, remarks, faults: badCells } = sortRows(whole);
  checkLimit('rows', rows.length);
  if (remarks.length > 0) notes.push(`Skipped as a comment, a subtitle or a total: ${rowsInWords(remarks)}.`);
  if (rows.length + badCells.length === 0) {
    throw new InputError('The log has headings, but no sites below them.', 'Add a row for each site.');
  }

  const table = { ...whole, rows };
  const settings = readSettings(table);
  const layout = {
    lacking: lacking.filter((fact) => settings[fact] === undefined),
    columns: columnsByRole(table),
    decimalMarks: settleNumbers(table, dialogue),
    timeOptions: settleTimes(table, dialogue),
  };
  if (questions.some(isOpen)) return { ...preview, columns };

  noteDoubts(table, layout, notes);
  const sites = readSites(rows, layout, badCells, notes);
  badCells.sort((a, b) => a.row - b.row);
  return { ...preview, columns, sites, badCells, settings };
}
