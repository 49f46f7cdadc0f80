// Columns with no role that would change the answer if they had one: an attenuator, a gain, the transmitter's power.
import { extent } from 'd3-array';
import { rangeBetween } from '../../propagation/geodesy';
import { askForColumn } from './assign';
import { cellsOf, type Layout } from './cells';
import { fitsClearlyBetter, type Heard } from './falloff';
import { squash, unitInHeading } from './headings';
import { figureIn, numbersIn, sampleOf } from './numbers';
import type { Dialogue } from './questions';
import { CORRECTED } from './rivals';
import { readPlace, readSignalDb } from './site';
import { type Column, columnName, isIgnored, startsAsNumber, type Table } from './table';

const CHANGES = [
  { role: 'attenuation', heading: /at+en|^att(db)?$|^pad|loss|da?e?mpf|abschwa|verzwak|demping/, toDb: Math.abs },
  {
    role: 'correction',
    heading: /correc[tc]i[oe]|korrektur|correzione|^corr(db)?$|^offsetdb/,
    toDb: (db: number) => db,
  },
  { role: 'gain', heading: /gain|preamp|^lna|versta?e?rk|ganancia|guadagno/, toDb: (db: number) => -db },
] as const;
/** A spreadsheet's own working of the path, which is no part of the receiver. */
const OF_PATH = /path|ground|boden|norton|factor|pattern|cos|bearing/;

const POWER = /^(power|pwr|output|leistung|puissance|potencia|potenza|vermogen)?(w|watts?)$|^(power|pwr)$/;
/** Less is more likely each site's ERP. */
const LEAST_TX_POWER_W = 5;

/** The readings, with a column's decibels applied by `toDb`. */
function heardWith(
  { rows, likelyMark }: Table,
  layout: Layout,
  { index }: Column,
  toDb: (db: number) => number,
): Heard[] {
  const { position: tx } = layout.known;
  return sampleOf(rows).flatMap((row) => {
    const cells = cellsOf(row, layout);
    const [place, signalDb] = [readPlace(cells, layout), readSignalDb(cells, layout)];
    const range = place?.kind === 'position' ? tx && rangeBetween(tx, place) : place;
    if (!range || signalDb === null) return [];
    return {
      distanceKm: range.distanceKm,
      signalDb: signalDb + toDb(figureIn(row.cells[index], likelyMark)?.value ?? 0),
    };
  });
}

/** The levels may or may not allow for it already. Where it differs between sites, their fall with distance tells. */
function mayBeUnapplied(
  table: Table,
  layout: Layout,
  column: Column,
  { role, toDb }: (typeof CHANGES)[number],
): boolean {
  const numbers = numbersIn(table, column);
  const signals = [...layout.columns.level, ...layout.columns.field];
  if (numbers.every((db) => Math.abs(db) < 1) || signals.some(({ heading }) => CORRECTED.test(squash(heading))))
    return false;
  const [written, applied] = [() => 0, toDb].map((change) => heardWith(table, layout, column, change));
  if (fitsClearlyBetter(applied, written)) return true;
  // A receiver's gain is part of its calibration, and a field is worked out with everything allowed for.
  const isSwitchedIn = role !== 'gain' && numbers.every(Number.isInteger) && layout.columns.field.length === 0;
  return isSwitchedIn && !fitsClearlyBetter(written, applied);
}

function mayBeTxPower(table: Table, column: Column): boolean {
  const [least = 0, most = 0] = extent(numbersIn(table, column));
  return POWER.test(squash(column.heading)) && least >= LEAST_TX_POWER_W && most > 1.1 * least;
}

export function settleUnread(table: Table, layout: Layout, dialogue: Dialogue): void {
  for (const column of table.columns.filter((one) => isIgnored(one) && !one.told && startsAsNumber(one.sample))) {
    const heading = squash(column.heading);
    const change = OF_PATH.test(heading) ? undefined : CHANGES.find((one) => one.heading.test(heading));
    const role = change?.role ?? 'txPower';
    const isDoubtful = change ? mayBeUnapplied(table, layout, column, change) : mayBeTxPower(table, column);
    const problem = change && `The levels may or may not allow for ${columnName(column)} already.`;
    if (isDoubtful && layout.columns[role].length === 0 && askForColumn(role, [column], dialogue, problem)) {
      layout.columns[role] = [Object.assign(column, { role, unit: unitInHeading(column.heading, role) })];
    } else if (change) {
      dialogue.notes.push(`${columnName(column)} is not applied: each level must already allow for it.`);
    }
  }
}
