import { InputError } from '../../common/errors';
import { plainText, quote } from '../../common/spelling/tidy';
import { type LogSettings, SETTING_COLUMNS, settingKey } from '../columns/settings';
import { unescapeText } from '../columns/spellings';
import { columnName, type Table } from './table';

/** The station and the survey's choices, from the columns that an export repeats on every row. */
export function readSettings({ columns, rows }: Table): LogSettings {
  const settings: LogSettings = {};
  for (const [key, { read }] of Object.entries(SETTING_COLUMNS)) {
    const column = columns.find(({ heading }) => settingKey(heading) === key);
    if (!column) continue;
    const values = rows
      .map(({ number, cells }) => ({ number, text: plainText(String(cells[column.index] ?? '')) }))
      .filter(({ text }) => text);
    if (values.length === 0) continue;

    const [first] = values;
    const other = values.find(({ text }) => text !== first.text);
    try {
      if (other) {
        const problem = `${quote(other.text)} differs from ${quote(first.text)} in row ${first.number}.`;
        throw new InputError(problem, 'It holds for the whole survey: make it the same in every row.');
      }
      Object.assign(settings, read(unescapeText(first.text)));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      throw new InputError(
        `Row ${(other ?? first).number}, column ${columnName(column)}: ${error.problem}`,
        error.mend,
      );
    }
  }
  return settings;
}
