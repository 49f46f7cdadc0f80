// What the definition of a log's column consists of.
import type { DecimalMark } from '../../common/spelling/number';
import type { TimeOptions } from '../../common/spelling/time';
import type { TypedLevel } from '../level';
import type { Site, Survey } from '../model';

/** A site as a log holds it: a meter's level has its calibration applied. */
export type LoggedSite = Omit<Site, 'level'> & { level: TypedLevel | null };

export type CsvValue = string | number | null | undefined;

/** What was settled about a column before its cells are read. */
export interface CellOptions extends TimeOptions {
  /** One of the column's own `units`, which no type can say of all columns at once; every parser takes `never`. */
  defaultUnit?: never;
  decimalMark?: DecimalMark;
}

export interface Choice {
  value: string;
  label: string;
}

export const choicesOf = (values: readonly string[]): Choice[] => values.map((value) => ({ value, label: value }));

export type UnitKey = `${'level' | 'null' | 'distance' | 'temperature' | 'antennaFactor'}Unit`;

export interface ColumnDefinition<Value = unknown> {
  label: string;
  /**
   * Its headings, as patterns over lower-case letters with no spaces or accents. Where several columns fit,
   * the one that matches an earlier pattern is read. With none, only the user can give a column this role.
   */
  names: string[];
  /** Headings of columns that only add to it, such as the minutes beside the degrees. */
  parts?: string;
  /** Its value may be spread over several columns. */
  joined?: boolean;
  /** It bears on the ERP, so a choice between two such columns is the user's. */
  decisive?: boolean;

  /** Its cells are numbers, with a decimal mark to be settled. */
  numeric?: boolean;
  units?: Record<string, unknown>;
  /** Units that name the column with no other word. */
  loneUnits?: RegExp;
  /** A letter that names the column only beside one of those units. */
  symbol?: string;
  /** What is asked of a column that gives no unit. */
  unitQuestion?: { key: UnitKey; choices: Choice[]; likely?: string };

  read(text: string, options: CellOptions): Value;
  /**
   * Puts the value into a site that already has its level and its place. `value` reads the cell, and gives null if
   * that is empty or bad; a cell that the site has no use for is never read, and so is never at fault.
   */
  store?(site: LoggedSite, value: () => Value | null): void;

  /** Its heading in a survey's own CSV. */
  exportAs?: string;
  write?(site: LoggedSite): CsvValue;

  /** For merging: text that is equal for two sites where their values are, and empty where it is not known. */
  mark?(site: LoggedSite, survey: Survey): string;
}

/** Ties together the types of what a column reads and what it stores. */
export const column = <Value>(definition: ColumnDefinition<Value>): ColumnDefinition<Value> => definition;

/** Stores and writes a column whose value is one key of a site, or of a part that a site may have. */
export function keptIn<Holder extends object, Key extends keyof Holder>(
  holderOf: (site: LoggedSite) => Holder | null,
  key: Key,
  toCsv: (value: NonNullable<Holder[Key]>) => CsvValue = (value) => value as CsvValue,
): Required<Pick<ColumnDefinition<NonNullable<Holder[Key]>>, 'store' | 'write'>> {
  return {
    store(site, value) {
      const holder = holderOf(site);
      const read = holder && value();
      if (holder && read !== null) holder[key] = read;
    },
    write(site) {
      const value = holderOf(site)?.[key];
      return value === null || value === undefined ? null : toCsv(value);
    },
  };
}
