// Reading a log where nobody can look at a preview: whatever could change the answer stops it.
import { median } from 'd3-array';
import { InputError } from '../../common/errors';
import { withoutUndefined } from '../../common/options';
import { quote } from '../../common/spelling/tidy';
import { newSurvey } from '../create';
import { type LogSettings, withImportNotes, withSettings } from '../columns/settings';
import type { Survey } from '../model';
import { describeBadCell } from './cells';
import { locatorOf, withPlaces } from './locate';
import type { LogPreview } from './log';
import { type NameAnswer, notesOf } from './notes';
import { previewFile } from './open';
import { type Answers, isOpen, type Question } from './questions';
import { columnName, isIgnored } from './table';

const MAX_LISTED = 10;

function howToAnswer({ key, choices }: Question, nameOf: NameAnswer): string {
  if (key === 'signalFrom' || key === 'placeFrom') {
    const each = choices.map(
      ({ value, label }) => `${nameOf(key, value)} for ${label.replace(/ \(column \w+\)$/, '')}`,
    );
    return `${each.join(' or ')} (or give its role with ${nameOf('columns')})`;
  }
  const values = choices.map(({ value }) => (value.includes(' ') ? quote(value) : value));
  return values.length > MAX_LISTED ? nameOf(key) : nameOf(key, values.join('|'));
}

function noLevels({ columns, notes }: LogPreview, nameOf: NameAnswer): InputError {
  const ignored = columns.filter(isIgnored).slice(0, MAX_LISTED);
  const listed = ignored.map((column) => `${columnName(column)} (${quote(column.sample)})`).join(', ');
  return new InputError(
    ['The log has no column of levels.', ...notes, listed && `Not recognised: ${listed}.`].join(' ').trim(),
    `Head the columns time, lat, lon, dbm, null_db, temp_c, description, or give their roles with ${nameOf('columns')}.`,
  );
}

function refuseIfOpen(questions: Question[], nameOf: NameAnswer): void {
  const open = questions.filter(isOpen);
  if (open.length === 0) return;
  const ways = open.map((question) => howToAnswer(question, nameOf));
  throw new InputError(open.map(({ problem }) => problem).join(' '), `Say which with ${ways.join(' and ')}.`);
}

function refuseIfUnclear(log: LogPreview, nameOf: NameAnswer): void {
  const { questions, columns, badCells } = log;
  const hasLevels = columns.some(({ role }) => role === 'level' || role === 'field');
  const open = questions.filter(isOpen);
  const mayHaveLevels = hasLevels || open.some(({ key }) => key === 'levelColumn' || key === 'fieldColumn');
  if (columns.length > 0 && !mayHaveLevels) throw noLevels(log, nameOf);

  refuseIfOpen(questions, nameOf);
  if (badCells.length === 0) return;
  const lines = badCells.slice(0, MAX_LISTED).map(describeBadCell);
  if (badCells.length > lines.length) lines.push(`There are at least ${badCells.length - lines.length} more.`);
  throw new InputError(`The log has bad cells.\n  ${lines.join('\n  ')}\n `, 'Correct or remove those rows.');
}

/** The frequency that the readings were on, for a log that gives no other. */
function heardFrequency({ sites }: LogPreview): LogSettings {
  const frequencyHz = median(
    sites,
    ({ level, frequencyHz: txHz }) => txHz ?? (level?.kind === 'meter' ? undefined : level?.frequencyHz),
  );
  return frequencyHz === undefined ? {} : { frequencyHz };
}

interface Told {
  answers?: Answers;
  /** What the caller knows of the survey. It overrides what the log says. */
  settings: LogSettings;
  nameOf: NameAnswer;
}

export interface Read {
  /** With the same notes, less the advice on how to change each. */
  survey: Survey;
  /** All that was assumed or left unread. */
  notes: string[];
}

export async function readUnattended(content: Uint8Array | string, { answers, settings, nameOf }: Told): Promise<Read> {
  const given = withoutUndefined(settings);
  const log = await previewFile(content, answers, { ...given, isFinal: true });
  if (log.kind === 'map') {
    throw new InputError('A GPX or KML file like this holds positions, but no readings.', 'Give a site log.');
  }
  refuseIfUnclear(log, nameOf);

  const { sites } = log;
  if (given.antennaFactorPerM && sites.some(({ level }) => level?.kind === 'dbm' && level.antennaFactorPerM)) {
    log.notes.push('The antenna factor that was given holds only for rows with none of their own.');
  }
  const survey = withSettings(newSurvey({ sites }), { ...heardFrequency(log), ...log.settings, ...given });
  return { survey: withImportNotes(survey, notesOf(log)), notes: notesOf(log, nameOf) };
}

/** Gives the survey's readings the positions that they lack, from a GPX or KML file. */
export async function placeUnattended(
  survey: Survey,
  content: Uint8Array,
  { answers, nameOf }: Omit<Told, 'settings'>,
): Promise<Read> {
  const file = await previewFile(content, answers, { sites: survey.sites });
  if (file.kind !== 'map') {
    throw new InputError(
      'The file of positions is a log, not a GPX or KML file of places.',
      'Give the file from the GPS or the map.',
    );
  }
  refuseIfOpen(file.questions, nameOf);
  const located = locatorOf(file)(survey.sites, file.aheadMs ?? 0);
  if (located.length === 0) file.notes.push('The file of positions gave no site a position.');
  const placed = { ...survey, sites: withPlaces(survey.sites, located) };
  return { survey: withImportNotes(placed, notesOf(file)), notes: notesOf(file, nameOf) };
}
