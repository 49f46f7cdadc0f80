import { InputError } from '../errors';
import { quote, tidy } from './tidy';

export type DecimalMark = '.' | ',';

export interface NumberOptions {
  /** The range also settles "1,234" where only one of its two meanings fits. */
  min?: number;
  max?: number;
  /** The decimal mark of the file that the value is from, where its other values show it. */
  decimalMark?: DecimalMark;
}

const NUMBER = /^([+-]?) ?([\d.,' ]*\d[.,]?)(e[+-]?\d{1,3})?$/i;
const WITH_MARK: Record<DecimalMark, RegExp> = {
  '.': /^(\d*|[1-9]\d{0,2}([,' ])\d{3}(?:\2\d{3})*)(?:\.(\d*))?$/,
  ',': /^(\d*|[1-9]\d{0,2}([.' ])\d{3}(?:\2\d{3})*)(?:,(\d*))?$/,
};

/** The value of tidied text if this is its decimal mark, or undefined if it is then not a number. */
export function readWithMark(text: string, mark: DecimalMark): number | undefined {
  const [, sign, digits = '', exponent = ''] = NUMBER.exec(text) ?? [];
  const parts = digits && WITH_MARK[mark].exec(digits);
  if (!parts) return undefined;
  const value = Number(`${sign}${parts[1].replace(/\D/g, '')}.${parts[3] ?? ''}${exponent}`);
  return Number.isFinite(value) ? value : undefined;
}

/**
 * Every value that tidied text may stand for and that `fits`. There are two only where a comma may be either mark:
 * a lone point is a decimal point unless the file is known to use commas.
 */
export function meaningsOf(text: string, fits: (value: number) => boolean, decimalMark?: DecimalMark): number[] {
  const [withPoint, withComma] = [readWithMark(text, '.'), readWithMark(text, ',')];
  if (withPoint === undefined || withComma === undefined || withPoint === withComma) {
    const value = withPoint ?? withComma;
    return value !== undefined && fits(value) ? [value] : [];
  }
  if (decimalMark !== ',' && text.includes('.')) return [withPoint].filter(fits);
  const meanings = (decimalMark === '.' ? [withPoint, withComma] : [withComma, withPoint]).filter(fits);
  return decimalMark ? meanings.slice(0, 1) : meanings;
}

export const isNumber = (text: string): boolean => (readWithMark(text, '.') ?? readWithMark(text, ',')) !== undefined;

/** What the last digit of a tidied number is worth: 0.1 for "65.8", and 10 for "2.05e3". */
export function lastDigitOf(text: string, decimalMark?: DecimalMark): number {
  const [, , digits = '', exponent = 'e0'] = NUMBER.exec(text) ?? [];
  const marks: DecimalMark[] = decimalMark === ',' ? [',', '.'] : ['.', ','];
  const parts = WITH_MARK[marks[0]].exec(digits) ?? WITH_MARK[marks[1]].exec(digits);
  return 10 ** (Number(exponent.slice(1)) - (parts?.[3]?.length ?? 0));
}

export function ambiguousNumber(text: string, [one, other]: number[]): InputError {
  return new InputError(`${quote(text)} could mean ${one} or ${other}.`, 'Write it as one of those.');
}

export function rangeInWords(min = -Infinity, max = Infinity): string {
  if (min === Number.MIN_VALUE) return max === Infinity ? 'above 0' : `above 0 and up to ${max}`;
  if (max === Infinity) return `of at least ${min}`;
  return min === -Infinity ? `of at most ${max}` : `from ${min} to ${max}`;
}

/** As a `min`, this admits every value above zero. */
export const ABOVE_ZERO = Number.MIN_VALUE;

/** A plain number, with a decimal point or comma, any kind of minus, and thousands separators. */
export function parseNumber(text: string, { min, max, decimalMark }: NumberOptions = {}): number {
  const plain = tidy(text);
  if (!isNumber(plain)) throw new InputError(`${quote(text)} is not a number.`, 'Write it like 12 or 3.5.');
  const meanings = meaningsOf(plain, (value) => value >= (min ?? value) && value <= (max ?? value), decimalMark);
  if (meanings.length > 1) throw ambiguousNumber(text, meanings);
  if (meanings.length === 1) return meanings[0];
  throw new InputError(`${quote(text)} is out of range.`, `Give a number ${rangeInWords(min, max)}.`);
}

export function parseInteger(text: string, options: NumberOptions = {}): number {
  const value = parseNumber(text, { decimalMark: '.', ...options });
  if (Number.isSafeInteger(value)) return value;
  throw new InputError(`${quote(text)} is not a whole number.`, 'Leave out the fraction.');
}
