// Finds the rows that sum up other rows. A label helps, but the numbers show it in any language, or with none.
import { deviation, max, mean, median, min, sum } from 'd3-array';
import { isSurveyColumn } from '../columns/settings';
import { figureIn } from './numbers';
import { ask, type Dialogue, rowsInWords } from './questions';
import { type Column, type Row, type Table, textOf } from './table';

const SURE_WORDS =
  '(?:sub|grand )?totals?|sum|average|avg|mean|median|count|std?\\.? ?dev\\w*|standard deviation|' +
  '(?:zwischen)?summe|gesamt|durchschnitt|mittelwert|standardabweichung|moyenne|m[eé]diane|[eé]cart.type|' +
  'promedio|mediana|totale|gemiddelde?|totaal|mediaan';
/** These are also the names of places and people. */
const OTHER_WORDS =
  'm[ií]n(?:im\\w+)?|m[aá]x(?:im\\w+)?|massimo|medi[ao]|mittel|schnitt|somm[ae]|suma|som|overall|all|ø|⌀|σ';

export const SUMMARY_LABEL = new RegExp(`^(?:${SURE_WORDS})\\b[^\\d]{0,12}$`, 'i');
const ONLY_WORD = new RegExp(`^(?:${SURE_WORDS}|${OTHER_WORDS})[ .:=]*$`, 'i');
const HAS_WORD = new RegExp(`(?<!\\p{L})(?:${SURE_WORDS}|${OTHER_WORDS})(?!\\p{L})`, 'iu');

type Statistic = (values: number[]) => number | undefined;
const TOTALS: Statistic[] = [mean, sum];
const STATISTICS: Statistic[] = [...TOTALS, median, min, max, deviation];

/** How likely a site may be to fit by chance: a row like any other, one that stands out, one column of a "Max". */
const CHANCE = { plain: 1e-4, marked: 0.03, named: 0.01 };
const FEWEST_SUMMED = { plain: 3, marked: 2 };
/** Under a table stand at most a mean, a median, a deviation, the extremes and a total. */
const FOOT_ROWS = 6;
const MAX_CANDIDATES = 40;

/** For each column that `row` fills, the chance that a site would match a statistic as it does; Infinity for none. */
function fitOf(
  row: Row,
  summed: Row[],
  values: Map<Column, Map<Row, number>>,
  table: Table,
  statistics: Statistic[],
): number[] {
  // The same numbers as one other row are a second reading at that spot.
  const isRepeat = summed.some((other) => [...values.values()].every((byRow) => byRow.get(other) === byRow.get(row)));
  return [...values].flatMap(([{ index }, byRow]) => {
    const figure = figureIn(row.cells[index], table.likelyMark);
    const numbers = summed.flatMap((other) => byRow.get(other) ?? []);
    if (!figure || numbers.length === 0) return [];
    const slack = figure.step / 2 + Math.abs(figure.value) * 1e-12;
    if (!statistics.some((statistic) => Math.abs((statistic(numbers) ?? NaN) - figure.value) <= slack)) return Infinity;
    return isRepeat ? 1 : Math.min(1, figure.step / ((max(numbers) ?? 0) - (min(numbers) ?? 0)));
  });
}

/** The rows that lack the name or the time that most rows have. */
function unlabelled({ rows, columns }: Table): Set<Row> {
  const lacking = (['description', 'time'] as const).flatMap((role) => {
    const own = columns.filter((column) => column.role === role);
    const without = rows.filter(({ cells }) => !own.some(({ index }) => textOf(cells[index])));
    return without.length < rows.length / 2 ? without : [];
  });
  return new Set(lacking);
}

function findSummaries(table: Table): { summaries: Row[]; strays: Row[] } {
  const { rows, columns, likelyMark } = table;
  const words = ({ cells }: Row): string[] => cells.map(textOf).filter((text) => HAS_WORD.test(text));
  const bare = unlabelled(table);
  const starts = rows.flatMap((row, at) => (at > 0 && row.number > rows[at - 1].number + 1 ? at : []));
  const nearEnd = (at: number): boolean => at >= rows.length - FOOT_ROWS;
  const exported = columns.filter(({ heading }) => isSurveyColumn(heading));
  const startSet = new Set(starts);
  const candidates = rows
    .map((row, at) => ({ row, at }))
    .filter(({ row }) => !exported.some(({ index }) => textOf(row.cells[index])))
    .filter(({ row, at }) => at === 0 || nearEnd(at) || startSet.has(at + 1) || bare.has(row) || words(row).length > 0)
    .slice(-MAX_CANDIDATES);
  if (candidates.length === 0) return { summaries: [], strays: [] };

  // A bearing has no mean worth the name, and a null or a temperature is too coarse to tell anything.
  const telling = columns.filter(({ role }) => role && ['level', 'field', 'distance', 'lat', 'lon'].includes(role));
  const values = new Map(
    telling.map((column) => {
      const figures = rows.map((row) => [row, figureIn(row.cells[column.index], likelyMark)] as const);
      return [column, new Map(figures.flatMap(([row, figure]) => (figure ? [[row, figure.value]] : [])))];
    }),
  );

  const summaries = new Set<Row>();
  let lastAt = -1;
  const isSite = (row: Row): boolean => !summaries.has(row);
  // The first row can only sum up those below it, so it is judged once they are known.
  for (const { row, at } of [...candidates.filter(({ at }) => at > 0), ...candidates.filter(({ at }) => at === 0)]) {
    const isNamed = words(row).some((text) => ONLY_WORD.test(text));
    const isMarked = bare.has(row) || words(row).length > 0 || (at > 0 && lastAt === at - 1);
    const look = isMarked || (startSet.has(at) && starts.length < rows.length / 3) ? 'marked' : 'plain';
    const froms = new Set([0, lastAt + 1, starts.findLast((start) => start < at) ?? 0]);
    const groups = at === 0 ? [rows.slice(1)] : [...froms].map((from) => rows.slice(from, at));
    const summed = groups.map((group) => group.filter(isSite)).filter((group) => group.length >= FEWEST_SUMMED[look]);
    const isSummary = summed.some((group) => {
      const fit = (statistics: Statistic[]): number[] => fitOf(row, group, values, table, statistics);
      const chance = fit(isMarked ? STATISTICS : TOTALS).reduce((product, one) => product * one, 1);
      // Where a row all but says what it is, one column is enough: the others may have been edited since.
      const isEvident = isNamed || (bare.has(row) && startSet.has(at));
      return chance < (isNamed ? 1 : CHANCE[look]) || (isEvident && fit(TOTALS).some((one) => one < CHANCE.named));
    });
    if (!isSummary) continue;
    summaries.add(row);
    lastAt = at;
  }
  const strays = candidates.filter(({ row, at }) => isSite(row) && nearEnd(at) && bare.has(row) && startSet.has(at));
  return { summaries: rows.filter((row) => summaries.has(row)), strays: strays.map(({ row }) => row) };
}

/** The rows that are sites. */
export function withoutSummaries(table: Table, dialogue: Dialogue): Row[] {
  const { summaries, strays } = findSummaries(table);
  const named = (rows: Row[]): string => rowsInWords(rows.map(({ number }) => number));
  if (strays.length > 0) {
    dialogue.notes.push(`Read as a site, though it stands apart and lacks a name or a time: ${named(strays)}.`);
  }
  if (summaries.length === 0) return table.rows;
  const problem = `The numbers in ${named(summaries)} are the average, or another summary, of other rows.`;
  const choices = [
    { value: 'skip', label: 'a summary, and skipped' },
    { value: 'read', label: 'a site like the others' },
  ];
  const answer = ask(dialogue, { key: 'summaries', problem, choices }, 'skip');
  return answer === 'read' ? table.rows : table.rows.filter((row) => !summaries.includes(row));
}
