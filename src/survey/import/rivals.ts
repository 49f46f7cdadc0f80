// Compares the column that the signal is read from with every other that could be the signal.
import { deviation, greatest, median } from 'd3-array';
import { amplitudeToDb, dbmToFieldUvPerM } from '../../common/decibels';
import { formatFixed } from '../../common/format';
import { FIELD, type LevelOrField, signalDb } from '../../common/spelling/level';
import { cellsOf, type Layout } from './cells';
import { squash, unitInHeading } from './headings';
import { askWhichColumn, type Dialogue } from './questions';
import { type Column, columnName, isIgnored, type Row, startsAsNumber, type Table, textOf } from './table';

/** Two columns that are closer, beyond their rounding, say the same. */
const TOLERANCE_DB = 1;
/** No attenuator or amplifier makes more of a difference. */
const MAX_CORRECTION_DB = 40;

export const CORRECTED =
  /(?<!un|non|on|sin)(corr(?!ection|ezione|eccion|ectie)|korr(?!ektur)|calibrat|kalibriert|adj)|actual|true|final/;
/** Other things that are written in a signal's units, or that rise and fall with it. */
const OTHER_THING = new RegExp(
  [
    'noise|floor|rausch|bruit|ruido|rumore|ruis|qr[mn]|snr|^sn|^cn|background|ambient|keyup|txoff',
    'predict|expect|theor|teor|model|norton|erwart|soll|attendu|prev[iu]|esperad|atteso|verwacht|limit|grenz',
    'raw|uncorr|unkorr|uncal|^roh|brut|grezz|ruw|dbfs|smeter|^ref|gen|^cal(?!c|ibrated)|nul|^min',
    'erp|eirp|emrp|power|pwr|^tx|leistung|puissance|poten[cz]|vermogen|batt|supply|at1|norm',
    'bearing|azim|north|dist|km|temp|time|height|^alt|elev',
  ].join('|'),
);

interface Gap {
  row: number;
  ownDb: number;
  gapDb: number;
  /** How far the two may be apart for their rounding alone. */
  slackDb: number;
}

/** The layout that would read `column` as the signal. With no unit of its own it has that of `like`. */
function readingFrom(column: Column, like: Column, layout: Layout): Layout {
  const unit = column.role ? column.unit : (unitInHeading(column.heading, 'level') ?? like.unit);
  const trial = { ...column, unit };
  const mark = layout.decimalMarks.get(column) ?? layout.decimalMarks.get(like) ?? '.';
  return {
    ...layout,
    columns: { ...layout.columns, level: [trial] },
    decimalMarks: new Map([...layout.decimalMarks, [trial, mark]]),
  };
}

function gapsBetween(own: Column, rival: Column, rows: Row[], layout: Layout): Gap[] {
  const layouts = [own, rival].map((column) => readingFrom(column, own, layout));
  return rows.flatMap((row) => {
    if (!textOf(row.cells[own.index]) || !textOf(row.cells[rival.index])) return [];
    const cells = layouts.map((one) => cellsOf(row, one));
    const [a, b] = cells.map((one) => one.value('level'));
    if (!a || !b) return [];
    const factorPerM = cells[0].value('antennaFactor') ?? layout.known.antennaFactorPerM ?? NaN;
    const inDb = (signal: LevelOrField): number =>
      a.kind !== b.kind && signal.kind === 'level'
        ? amplitudeToDb(dbmToFieldUvPerM(signal.dbm, factorPerM))
        : signalDb(signal);
    const slackDb = amplitudeToDb((1 + cells[0].rounding('level')) * (1 + cells[1].rounding('level')));
    const gapDb = inDb(b) - inDb(a);
    return Number.isNaN(gapDb) ? [] : { row: row.number, ownDb: inDb(a), gapDb, slackDb };
  });
}

/** A column with an unknown heading is a rival if it says so, or if it rises and falls with the signal. */
function mayBeSignal({ heading }: Column, gaps: Gap[]): boolean {
  if (Math.abs(median(gaps, ({ gapDb }) => gapDb) ?? Infinity) > MAX_CORRECTION_DB) return false;
  if (CORRECTED.test(squash(heading))) return true;
  const hasUnit = unitInHeading(heading, 'level') !== null;
  if (gaps.length < 3) return hasUnit;
  const [ofGaps = 0, ofSignal = 0] = [deviation(gaps, ({ gapDb }) => gapDb), deviation(gaps, ({ ownDb }) => ownDb)];
  return ofGaps < ofSignal * (hasUnit ? 0.7 : 0.05);
}

/** Makes `column` the one that is read in place of `own`. */
function prefer(column: Column, own: Column, layout: Layout): void {
  const trial = readingFrom(column, own, layout);
  const [{ unit }] = trial.columns.level;
  const role = column.role ?? (unit !== null && unit in FIELD.units ? 'field' : 'level');
  for (const other of layout.columns[role]) if (other !== column) Object.assign(other, { role: null, unit: null });
  layout.columns[role] = [Object.assign(column, { role, unit })];
  layout.decimalMarks.set(column, trial.decimalMarks.get(trial.columns.level[0]) ?? '.');
  layout.preferred.push(role);
}

export function settleRivals({ rows, columns }: Table, layout: Layout, dialogue: Dialogue): void {
  const read = [...layout.columns.level, ...layout.columns.field].filter(({ sample }) => sample);
  const hasFactor =
    !layout.lacking.includes('antennaFactorPerM') || layout.columns.antennaFactor.some(({ sample }) => sample);
  const [own, second] = hasFactor ? read : read.toReversed();
  if (!own) return;
  const unread = columns.filter(
    (column) =>
      isIgnored(column) && !column.told && startsAsNumber(column.sample) && !OTHER_THING.test(squash(column.heading)),
  );

  const disputes = [...(second ? [second] : []), ...(read.some(({ told }) => told) ? [] : unread)].flatMap((rival) => {
    const gaps = gapsBetween(own, rival, rows, layout);
    const worst = greatest(gaps, ({ gapDb, slackDb }) => Math.abs(gapDb) - slackDb);
    const differs = worst && Math.abs(worst.gapDb) - worst.slackDb > TOLERANCE_DB;
    return differs && (rival === second || mayBeSignal(rival, gaps)) ? { rival, ...worst } : [];
  });
  if (disputes.length === 0) {
    const hasBoth = second && rows.some(({ cells }) => textOf(cells[own.index]) && textOf(cells[second.index]));
    if (hasBoth)
      dialogue.notes.push(`Where a row has both, ${columnName(own)} is read and ${columnName(second)} is not.`);
    return;
  }

  const problem = disputes
    .map(
      ({ rival, gapDb, row }) =>
        `${columnName(own)} and ${columnName(rival)} are ${formatFixed(Math.abs(gapDb), 1)} dB apart in row ${row}.`,
    )
    .join(' ');
  const chosen = askWhichColumn(dialogue, 'signalFrom', problem, [own, ...disputes.map(({ rival }) => rival)]);
  if (chosen) prefer(chosen, own, layout);
}
