// A first look at a column's numbers, for the checks that come before, or without, its unit and decimal mark.
import { type DecimalMark, lastDigitOf, readWithMark } from '../../common/spelling/number';
import { splitUnit } from '../../common/spelling/quantity';
import { tidy } from '../../common/spelling/tidy';
import { type Cell, type Column, type Table, textOf } from './table';

export interface Figure {
  value: number;
  /** What its last digit is worth. */
  step: number;
}

export function figureIn(cell: Cell | undefined, mark: DecimalMark): Figure | null {
  const [number] = splitUnit(tidy(textOf(cell)).replace(/^[<>≤≥=]+ ?/, ''));
  const [usual, other] = mark === ',' && typeof cell === 'string' ? ([',', '.'] as const) : (['.', ','] as const);
  const value = readWithMark(number, usual) ?? readWithMark(number, other);
  return value === undefined ? null : { value, step: lastDigitOf(number, usual) };
}

/** Enough rows to show what holds for a log as a whole. */
const SAMPLE_SIZE = 500;

export function sampleOf<T>(items: T[]): T[] {
  const stride = Math.ceil(items.length / SAMPLE_SIZE);
  return items.filter((_, at) => at % stride === 0);
}

export const numbersIn = ({ rows, likelyMark }: Table, { index }: Column): number[] =>
  sampleOf(rows.filter(({ cells }) => textOf(cells[index]))).flatMap(
    ({ cells }) => figureIn(cells[index], likelyMark)?.value ?? [],
  );
