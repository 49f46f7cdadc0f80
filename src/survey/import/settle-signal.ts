// Settles whether a column holds a level or a field, where its unit may stand for either.
import { InputError } from '../../common/errors';
import { FIELD, LEVEL_OR_FIELD_UNITS } from '../../common/spelling/level';
import { findUnit, splitUnit } from '../../common/spelling/quantity';
import { quote, tidy } from '../../common/spelling/tidy';
import { namesField } from './headings';
import { numbersIn } from './numbers';
import { ask, type Dialogue } from './questions';
import { type Column, columnName, type Table } from './table';

/** What each unit is short for, when it is written for a field. */
const AS_FIELD: Record<string, string | undefined> = {
  dBµV: 'dBµV/m',
  µV: 'µV/m',
  mV: 'mV/m',
  V: 'V/m',
  dBu: 'dBµV/m',
};

/** No loop gives +10 dBu, which is 2.4 V; and no carrier is heard at −20 dBµV/m. */
const DBU = { fieldFrom: 10, levelUpTo: -20 };

const unitOf = ({ unit, sample }: Column): string | undefined =>
  unit ?? findUnit(splitUnit(tidy(sample).replace(/^[<≤]=? ?/, ''))[1], LEVEL_OR_FIELD_UNITS);

function likelyDbu(values: number[]): string | undefined {
  if (values.every((value) => value <= DBU.levelUpTo)) return 'dBu';
  return values.some((value) => value >= DBU.fieldFrom) && values.every((value) => value > DBU.levelUpTo)
    ? 'dBµV/m'
    : undefined;
}

function meantUnit(table: Table, column: Column, written: string, dialogue: Dialogue): string | undefined {
  const asField = AS_FIELD[written];
  if (!asField) return written;
  const isDbu = written === 'dBu';
  if (column.told && column.role === 'field') return asField;
  if (column.told && !isDbu) return written;
  // Beside a column that is plainly the field, this one is the level, and the two are compared.
  const hasField = table.columns.some((other) => other !== column && other.role === 'field' && other.sample);
  if (!isDbu && (hasField || !namesField(column.heading))) return written;

  const problem = isDbu
    ? `Column ${columnName(column)} is in dBu, which stands for two different units.`
    : `Column ${columnName(column)} is named as a field strength, but ${written} is a voltage at the receiver.`;
  const choices = [
    { value: asField, label: `a field strength in ${asField}` },
    { value: written, label: isDbu ? 'a voltage, where 0 dBu is 0.775 V' : `a voltage in ${written}` },
  ];
  const answer = ask(
    dialogue,
    { key: 'levelUnit', problem, choices },
    isDbu ? likelyDbu(numbersIn(table, column)) : undefined,
  );
  const unit = answer && findUnit(tidy(answer), LEVEL_OR_FIELD_UNITS);
  if (answer === undefined || unit) return unit;
  throw new InputError(
    `${quote(answer)} is not a unit for column ${columnName(column)}.`,
    `Give ${asField} or ${written}.`,
  );
}

export function settleSignal(table: Table, dialogue: Dialogue): void {
  const { columns } = table;
  for (const column of columns.filter(({ role, sample }) => sample && (role === 'level' || role === 'field'))) {
    const written = unitOf(column);
    const meant = written && meantUnit(table, column, written, dialogue);
    if (!written || !meant || meant === written) continue;
    // The level left in the null is written as the peak is.
    for (const one of [column, ...columns.filter(({ role }) => role === 'null')]) {
      one.misnamed = { written, meant };
      if (one.unit === written) one.unit = meant;
    }
    if (meant in FIELD.units && !columns.some(({ role }) => role === 'field')) column.role = 'field';
  }
}
