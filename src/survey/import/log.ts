// A site log to a preview of its sites. Nothing is guessed in silence: it is asked, or said.
import { InputError } from '../../common/errors';
import { quote } from '../../common/spelling/tidy';
import { choicesOf } from '../columns/column';
import type { LogSettings } from '../columns/settings';
import type { Site } from '../model';
import { assignRoles } from './assign';
import { type BadCell, columnsByRole, type Layout, type StationFacts } from './cells';
import { checkLogLimit, LOG_LIMITS } from './limits';
import { ask, type Dialogue, isOpen, type Question, rowsInWords } from './questions';
import { settleRivals } from './rivals';
import { sortRows } from './rows';
import { readSettings } from './settings';
import { settleNumbers } from './settle-numbers';
import { dropNeedlessDistance, settlePlaces } from './settle-places';
import { settleSigns } from './settle-signs';
import { recountFrom1904, settleTimes } from './settle-times';
import { readSite } from './site';
import { withoutSummaries } from './summaries';
import { type Column, findHeadings, readTable, type Row, type Sheet, type Table } from './table';
import { settleUnread } from './unread';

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

/** What is known of the survey that a file is read for. */
export interface Context extends StationFacts {
  /** Nothing more will be learnt, and these facts outrank the file's. */
  isFinal?: boolean;
  /** The readings that a GPX or KML file may place. */
  sites?: Site[];
}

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
  if (planned.length > 0) notes.push(`Taken as only planned, since there is no level: ${rowsInWords(planned)}.`);
  return sites;
}

/** A frequency, an antenna factor or a conductivity. */
const STATION_FIGURE = /\d ?([km]?hz|m?s\/m)\b|\b(freq\w*|qrg|ant\w*.factor|af|sigma|conductivity)\b\D{0,12}\d/i;

function noteDoubts({ titles, rows, columns, separator }: Table, notes: string[]): void {
  const figures = titles.map((cells) => cells.join(' ')).filter((title) => STATION_FIGURE.test(title));
  if (figures.length > 0) {
    notes.push(`Titles are not read, so check that the survey has these figures: ${figures.map(quote).join(', ')}.`);
  }
  const short = separator ? rows.filter(({ cells }) => cells.length < columns.length) : [];
  if (short.length > 0 && short.length < rows.length) {
    const where = rowsInWords(short.map(({ number }) => number));
    notes.push(`Shorter than the others, so check that no value has slipped or been cut off: ${where}.`);
  }
}

function settleLayout(table: Table, settings: LogSettings, context: Context, dialogue: Dialogue): Layout {
  const known: StationFacts = context.isFinal ? { ...settings, ...context } : { ...context, ...settings };
  const lacking = context.isFinal ? (['antennaFactorPerM', 'position'] as const).filter((fact) => !known[fact]) : [];
  dropNeedlessDistance(table, !lacking.includes('position'), dialogue);
  const decimalMarks = settleNumbers(table, dialogue);
  const timeOptions = settleTimes(table, dialogue);
  const columns = columnsByRole(table);
  const layout: Layout = {
    columns,
    decimalMarks,
    timeOptions,
    lacking,
    known,
    preferred: [],
    correctSigns: (same) => same,
    stepDeg: 0,
  };

  // Each check relies on all that comes before it, so it waits for any open question.
  for (const check of [settleRivals, settleSigns, settlePlaces, settleUnread]) {
    // The sites of a survey's own CSV were accepted beside that very station.
    const isNeedless = check === settleSigns && settings.position && known.position === settings.position;
    if (!isNeedless && !dialogue.questions.some(isOpen)) check(table, layout, dialogue);
  }
  return layout;
}

export function previewLog(sheets: Sheet[], dialogue: Dialogue, context: Context): LogPreview {
  const { questions, notes } = dialogue;
  const preview: LogPreview = { kind: 'log', sites: [], settings: {}, columns: [], badCells: [], questions, notes };
  const sheet = chooseSheet(sheets, dialogue);
  if (!sheet) return preview;

  const whole = readTable(sheet);
  const { columns } = whole;
  assignRoles(whole, dialogue);
  if (!columns.some(({ role }) => role && role !== 'description')) return { ...preview, columns };
  if (sheet.from1904) recountFrom1904(whole);
  const { rows, remarks, faults: badCells } = sortRows(whole);
  checkLogLimit('rows', rows.length);
  if (remarks.length > 0) notes.push(`Skipped as a comment, a subtitle or a total: ${rowsInWords(remarks)}.`);
  if (rows.length + badCells.length === 0) {
    throw new InputError('The log has headings, but no sites below them.', 'Add a row for each site.');
  }

  const table = { ...whole, rows: withoutSummaries({ ...whole, rows }, dialogue) };
  const settings = readSettings(table);
  const layout = settleLayout(table, settings, context, dialogue);
  noteDoubts(table, notes);
  if (questions.some(isOpen)) return { ...preview, columns };

  const sites = readSites(table.rows, layout, badCells, notes);
  badCells.sort((a, b) => a.row - b.row);
  return { ...preview, columns, sites, badCells, settings };
}
