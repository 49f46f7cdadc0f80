// Finds a coordinate's minutes, seconds and hemisphere by what the columns beside it hold, whatever their headings.
import { readHeading } from './headings';
import { numbersIn, sampleOf } from './numbers';
import { type Column, type Table, textOf } from './table';

type Axis = 'lat' | 'lon';

const HEMISPHERE = { lat: /^(n|s|north|south)$/i, lon: /^(e|w|east|west)$/i };

const isFree = (column: Column | undefined, axis: Axis): column is Column =>
  column !== undefined && !column.told && (readHeading(column.heading)?.role ?? axis) === axis;

/** Only a whole number can be followed by its sixtieths. */
function sixtiethsAfter(table: Table, degrees: Column, axis: Axis): Column[] {
  const parts = [degrees];
  while (parts.length < 3 && numbersIn(table, parts[parts.length - 1]).every(Number.isInteger)) {
    const next = table.columns[degrees.index + parts.length];
    const numbers = isFree(next, axis) ? numbersIn(table, next) : [];
    if (numbers.length === 0 || numbers.some((number) => number < 0 || number >= 60)) break;
    parts.push(next);
  }
  return parts.slice(1);
}

function holdsHemispheres({ rows }: Table, { index }: Column, axis: Axis): boolean {
  const texts = sampleOf(rows).flatMap(({ cells }) => textOf(cells[index]) || []);
  return texts.length > 0 && texts.every((text) => HEMISPHERE[axis].test(text));
}

/** Gives such columns their role, and returns them. */
export function assignCoordinateParts(table: Table): Column[] {
  const { columns } = table;
  const found = (['lat', 'lon'] as const).flatMap((axis) => {
    const degrees = columns.find(
      ({ told, role, heading, sample }) => /\d/.test(sample) && (told ? role : readHeading(heading)?.role) === axis,
    );
    return degrees ? [{ axis, degrees, sixtieths: sixtiethsAfter(table, degrees, axis) }] : [];
  });
  if (found.length < 2) return [];
  // Both are written alike, which tells minutes from some other column that follows.
  const count = Math.min(...found.map(({ sixtieths }) => sixtieths.length));
  return found.flatMap(({ axis, degrees, sixtieths }) => {
    const beside = /\p{L}/u.test(degrees.sample)
      ? []
      : [columns[degrees.index + count + 1], columns[degrees.index - 1]];
    // "E" is also the heading of a field, but no field is a letter.
    const hemisphere = beside.find((column) => column && !column.told && holdsHemispheres(table, column, axis));
    const parts = [...sixtieths.slice(0, count), ...(hemisphere ? [hemisphere] : [])];
    return parts.map((column) => Object.assign(column, { role: axis }));
  });
}
