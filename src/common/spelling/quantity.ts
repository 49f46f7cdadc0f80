import { InputError } from '../errors';
import { roundToDigits } from '../format';
import { ambiguousNumber, isNumber, meaningsOf, type NumberOptions, rangeInWords } from './number';
import { quote, tidy } from './tidy';

/** Something that is typed as a number and a unit. */
export interface Quantity<Unit extends string = string> {
  /** With its article, as in "a distance". */
  name: string;
  example: string;
  /** The unit of the result and of the range. */
  unit: string;
  /** Each unit's size in the result's unit, or a function that converts from it. */
  units: Record<Unit, number | ((value: number) => number)>;
  /** The unit of a bare number. Without one, a bare number is refused. */
  defaultUnit?: NoInfer<Unit>;
  min?: number;
  max?: number;
}

/** What a field or a column knows about its values; each overrides the quantity's own. */
export interface QuantityOptions<Unit extends string = string> extends NumberOptions {
  defaultUnit?: Unit;
}

/** Units written as words, and the symbols they stand for. */
const WORDS: [RegExp, string][] = [
  [/µ|micro/g, 'u'],
  [/kilo/g, 'k'],
  [/milli/g, 'm'],
  [/centi(?!grade)/g, 'c'],
  [/per/g, '/'],
  [/met(re|er)s?/g, 'm'],
  [/^miles?$/, 'mi'],
  [/^(feet|foot|')$/, 'ft'],
  [/^(inch|inches|")$/, 'in'],
  [/volts?/g, 'v'],
  [/watts?/g, 'w'],
  [/hertz/g, 'hz'],
  [/ohms?/g, 'ω'],
  [/^(deg(rees?|res?|s)?|grad(en|os|i)?)/, '°'],
  [/^°?(c|celsius|centigrade)$/, '°c'],
  [/^°?(f|fahrenheit)$/, '°f'],
];

const folded = new Map<string, string>();
const MAX_FOLDED = 1000;

/** One form for all spellings of a unit. Remembered, since a log repeats its units on every row. */
export function foldUnit(unit: string): string {
  let form = folded.get(unit);
  if (form === undefined) {
    form = unit.toLowerCase().replace(/[ ()[\]_]|\.$/g, '');
    for (const [word, symbol] of WORDS) form = form.replace(word, symbol);
    if (folded.size < MAX_FOLDED) folded.set(unit, form);
  }
  return form;
}

/** Which of `units` tidied text names. Case is free, except that a lone m and a lone M differ. */
export function findUnit<Unit extends string>(text: string, units: Record<Unit, unknown>): Unit | undefined {
  const names = Object.keys(units) as Unit[];
  const exact = names.find((name) => name === text);
  if (exact !== undefined || /^m$/i.test(text)) return exact;
  return names.find((name) => foldUnit(name) === foldUnit(text));
}

/** Splits tidied text into the characters that may be a number, and the rest. */
export function splitUnit(text: string): [number: string, unit: string] {
  const [, number = '', unit = text] = /^([+-]? ?[\d.,' ]*\d[.,]?(?:e[+-]?\d+)?) ?(.*?)$/i.exec(text) ?? [];
  // "7.84 1/m" ends in a digit that belongs to the unit.
  return number.endsWith(' 1') && unit.startsWith('/') ? [number.slice(0, -2), unit] : [number, unit];
}

function convert(value: number, size: number | ((value: number) => number)): number {
  if (size === 1) return value;
  // Rounding takes off the last bit's noise, so that 137.779 kHz is 137779 Hz exactly.
  return typeof size === 'number' ? roundToDigits(value * size, 15) : size(value);
}

/** Reads a number with its unit, and returns it in the quantity's own unit. */
export function parseQuantity<Unit extends string>(
  text: string,
  quantity: Quantity<Unit>,
  options: QuantityOptions<NoInfer<Unit>> = {},
): number {
  const { name, example, units } = quantity;
  const { defaultUnit = quantity.defaultUnit, min = quantity.min, max = quantity.max, decimalMark } = options;
  const [number, unitText] = splitUnit(tidy(text));
  if (!isNumber(number)) throw new InputError(`${quote(text)} is not ${name}.`, `Write it like ${example}.`);

  const unit = unitText ? findUnit(unitText, units) : defaultUnit;
  if (unit === undefined) {
    const mend = `Write it like ${example}, in one of: ${Object.keys(units).join(', ')}.`;
    if (!unitText) throw new InputError(`${quote(text)} has no unit.`, mend);
    throw new InputError(`${quote(text)} is not ${name} in a known unit.`, mend);
  }

  const fits = (value: number): boolean => {
    const result = convert(value, units[unit]);
    return Number.isFinite(result) && result >= (min ?? result) && result <= (max ?? result);
  };
  const meanings = meaningsOf(number, fits, decimalMark);
  if (meanings.length > 1) throw ambiguousNumber(text, meanings);
  if (meanings.length === 1) return convert(meanings[0], units[unit]);
  throw new InputError(
    `${quote(text)}${unitText ? '' : ` (in ${unit})`} is out of range.`,
    `Give ${name} ${rangeInWords(min, max)} ${quantity.unit}.`,
  );
}

export type Parser = (text: string) => number;

/** A bare number is in the first of `units`, and so is the result. */
export function parserOf(
  name: string,
  example: string,
  units: Record<string, number>,
  min: number,
  max: number,
): Parser {
  const [unit] = Object.keys(units);
  return (text) => parseQuantity(text, { name, example, unit, units, defaultUnit: unit, min, max });
}
