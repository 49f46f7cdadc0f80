// Which column holds what. Where a choice between columns could change the answer, it is the user's.
import { InputError } from '../../common/errors';
import { parsePosition } from '../../common/spelling/position';
import { quote } from '../../common/spelling/tidy';
import { COLUMNS, type Role, ROLES } from '../columns/columns';
import { type Meaning, readHeading, squash, unitInHeading } from './headings';
import { ask, choiceOf, type Dialogue, NO_COLUMN } from './questions';
import { assignCoordinateParts } from './split-coordinates';
import { type Column, columnName, isIgnored, startsAsNumber, type Table } from './table';

type Candidate = Meaning & { column: Column };

/** Squashed headings that may mean a null's depth or level, and those that mean its direction. */
const LIKE_NULL = /nul|notch|^min(imum)?(level|signal|reading)?(db|[um]v)/;
const DIRECTION = /bearing|brg|dir|azim|heading|angle|deg/;

function meaningOf({ heading, sample }: Column): Meaning | undefined {
  // These stand over names in some logs and over coordinates in others.
  if (!/^(location|qth|position|loc)$/.test(squash(heading))) return readHeading(heading);
  try {
    parsePosition(sample);
    return { role: 'position', unit: null, rank: 1 };
  } catch {
    return /^[nsew]?\W*\d+[.,°]/i.test(sample) ? readHeading(heading) : readHeading('place');
  }
}

function columnNamed(columns: Column[], name: string): Column {
  const lettered = columns.find(({ letter }) => letter === name);
  const [column, twin] = lettered ? [lettered] : columns.filter(({ heading }) => squash(heading) === squash(name));
  if (twin) {
    throw new InputError(
      `Two columns are headed ${quote(name)}.`,
      `Give the letter: ${column.letter} or ${twin.letter}.`,
    );
  }
  if (column) return column;
  throw new InputError(`There is no column ${quote(name)}.`, `Name one of: ${columns.map(columnName).join(', ')}.`);
}

/** Applies what the user has said, and returns the columns that it was said of. */
function assignByUser(columns: Column[], chosen: Record<string, Role | null>): Column[] {
  return Object.entries(chosen).map(([name, role]) => {
    const column = columnNamed(columns, name);
    if (role && !COLUMNS[role].joined) {
      for (const other of columns) if (other.role === role) Object.assign(other, { role: null, unit: null });
    }
    return Object.assign(column, { role, unit: role && unitInHeading(column.heading, role), told: true });
  });
}

/** `doubt` is the problem, for a column whose kind is plain and whose use is not. */
export function askForColumn(role: Role, columns: Column[], dialogue: Dialogue, doubt?: string): Column | undefined {
  const what = COLUMNS[role].label.toLowerCase();
  const choices = columns.map(choiceOf);
  const labels = choices.map(({ label }) => label).join(', ');
  const problem =
    doubt ??
    (columns.length > 1 ? `More than one column could be the ${what}: ${labels}.` : `${labels} may be the ${what}.`);
  if (doubt) choices[0].label = 'They do not: apply it';
  choices.push({ value: NO_COLUMN, label: doubt ? 'They do' : columns.length > 1 ? 'None of them' : 'It is not' });
  const answer = ask(dialogue, { key: `${role}Column`, problem, choices });
  if (answer !== undefined && !choices.some(({ value }) => value === answer)) {
    throw new InputError(`Column ${quote(answer)} is not among ${labels}.`, `Give its letter, or ${NO_COLUMN}.`);
  }
  return columns.find(({ letter }) => letter === answer);
}

function bestOf(role: Role, candidates: Candidate[], dialogue: Dialogue): Candidate | undefined {
  const bestRank = Math.min(...candidates.map(({ rank }) => Number(rank)));
  const best = candidates.filter(({ rank }) => rank === bestRank);
  // Kilometres beside miles are one distance, given twice.
  const isTwice = role === 'distance' && new Set(best.map(({ unit }) => unit)).size === best.length;
  if (best.length < 2 || isTwice || !COLUMNS[role].decisive) return best[0];
  const rivals = best.map(({ column }) => column);
  const chosen = askForColumn(role, rivals, dialogue);
  for (const column of rivals) if (column !== chosen) column.told = true;
  return best.find(({ column }) => column === chosen);
}

const isWhole = (meaning: Meaning | undefined, role: Role): boolean =>
  meaning?.role === role && meaning.rank !== 'part';

function assignByHeadings(free: Column[], told: Column[], dialogue: Dialogue): void {
  const fitting = free.flatMap((column) => {
    const meaning = meaningOf(column);
    return meaning ? [{ column, ...meaning }] : [];
  });
  for (const role of ROLES) {
    const picked = told.filter((column) => column.role === role);
    if (picked.length > 0 && !COLUMNS[role].joined) continue;
    const all = fitting.filter((candidate) => candidate.role === role);
    const filled = all.filter(({ column }) => column.sample);
    // An empty column has its role only where no other could.
    const candidates = filled.length > 0 ? filled : all.slice(0, 1);
    const parts = candidates.filter(({ rank }) => rank === 'part');
    const whole = candidates.filter(({ rank }) => rank !== 'part');
    // A picked time or latitude displaces its rivals. A picked date, or minutes, or a second description, only adds.
    const isSettled = role !== 'description' && picked.some((column) => isWhole(meaningOf(column), role));
    const best = isSettled ? undefined : bestOf(role, whole, dialogue);
    for (const { column, unit } of best ? [best, ...parts] : parts) Object.assign(column, { role, unit });
  }
}

/** A null that goes unread lets a poor site count, so a column that only resembles one is asked about. */
function assignLikelyNull(unread: Column[], dialogue: Dialogue): void {
  const likely = unread.filter(({ heading }) => LIKE_NULL.test(squash(heading)) && !DIRECTION.test(squash(heading)));
  const column = likely.length > 0 && askForColumn('null', likely, dialogue);
  if (column) Object.assign(column, { role: 'null', unit: unitInHeading(column.heading, 'null') });
}

/** Fills in each column's role, and the unit that its heading gives. */
export function assignRoles(table: Table, dialogue: Dialogue): void {
  const { columns } = table;
  const told = assignByUser(columns, dialogue.answers.columns ?? {});
  const parts = assignCoordinateParts(table);
  const free = columns.filter((column) => !column.told && !parts.includes(column));
  assignByHeadings(free, told, dialogue);

  const unread = free.filter((column) => isIgnored(column) && startsAsNumber(column.sample));
  const hasNull = columns.some(({ role, sample }) => role === 'null' && sample);
  if (!hasNull && !dialogue.questions.some(({ key }) => key === 'nullColumn')) assignLikelyNull(unread, dialogue);
}
