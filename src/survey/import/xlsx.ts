import { strToU8, zipSync } from 'fflate';
import readWorkbook from 'read-excel-file/universal';
import { InputError } from '../../common/errors';
import { roundToDigits } from '../../common/format';
import { checkLogLimit } from './limits';
import { type Cell, HEAD_ROWS, type Sheet } from './table';

const columnNumber = (letters: string): number =>
  [...letters].reduce((sum, one) => sum * 26 + parseInt(one, 36) - 9, 0);

/** The library fills the whole rectangle that a sheet's addresses span, so one far-off cell could take all memory. */
function cellsSpanned(xml: string): number {
  let [rows, columns] = [0, 0];
  for (const [, letters, row] of xml.matchAll(/\sr\s*=\s*["']([A-Za-z]*)([^"']*)/g)) {
    rows = Math.max(rows, Number(row));
    columns = Math.max(columns, columnNumber(letters));
  }
  checkLogLimit('rows', rows - HEAD_ROWS);
  checkLogLimit('columns', columns);
  return rows * Math.max(1, columns);
}

const UNWORKED_FORMULA = /<c r="(\w+)"(?![^<>]*t="str")[^<>]*><f>([^<>]*)<\/f>(?:<v ?\/>|<v><\/v>)?<\/c>/g;

function prepared(xml: string): string {
  return (
    xml
      // Cells and rows that are only formatted may reach to the end of the sheet.
      .replace(/<(?:\w+:)?c\s[^<>]*\/>/g, '')
      .replace(/<(?:\w+:)?row\s[^<>]*(?:\/>|><\/(?:\w+:)?row>)/g, '')
      // A formula that a script wrote has no value until a spreadsheet has worked it out. It is not an empty cell.
      .replace(UNWORKED_FORMULA, '<c r="$1" t="str"><v>=$2</v></c>')
      // The library would drop an error such as #REF! in silence, and read an ISO date in the machine's zone.
      .replace(/(\st=["'])[ed](?=["'])/g, '$1str')
  );
}

/** LibreOffice writes "true" for dates that count from 1904, and the library knows only "1". */
const withEpochAsDigit = (xml: string): string => xml.replace(/(\sdate1904\s*=\s*["'])true/, (_, start) => `${start}1`);

function toCell(value: unknown): Cell {
  // Fifteen digits are what the spreadsheet itself shows.
  if (typeof value === 'number') return roundToDigits(value, 15);
  if (!(value instanceof Date)) return String(value ?? '');
  // A date cell has no zone: the library gives the clock's reading as if in UTC. A time alone falls around 1900.
  const [day, clock] = new Date(Math.round(value.getTime() / 1000) * 1000).toISOString().split(/[T.]/);
  if (day < '1905') return clock;
  return clock === '00:00:00' ? day : `${day} ${clock}`;
}

/** The sheets of an .xlsx workbook, from its unpacked parts. */
export async function readXlsx(parts: Map<string, string>): Promise<Sheet[]> {
  try {
    if (!parts.has('xl/workbook.xml')) {
      throw new InputError(
        'The file is an archive, but not an .xlsx workbook or a KMZ file.',
        'Save the sheet as .xlsx or CSV.',
      );
    }
    let cells = 0;
    const checked = [...parts].map(([name, xml]) => {
      if (!/<(\w+:)?sheetData/.test(xml)) return [name, strToU8(withEpochAsDigit(xml))];
      const sheet = prepared(xml);
      checkLogLimit('cells', (cells += cellsSpanned(sheet)));
      return [name, strToU8(sheet)];
    });
    const sheets = await readWorkbook(zipSync(Object.fromEntries(checked), { level: 0 }).slice().buffer);
    const from1904 = /\sdate1904\s*=\s*["'](1|true)/.test(parts.get('xl/workbook.xml') ?? '');
    return sheets.map(({ sheet, data }) => ({
      name: sheet,
      rows: data.map((row) => row.map(toCell)),
      separator: null,
      from1904,
    }));
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(
      'The workbook is damaged or cut off.',
      'Open it in a spreadsheet, and save it again or as CSV.',
    );
  }
}
