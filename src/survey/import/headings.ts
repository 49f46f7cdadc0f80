import { FIELD } from '../../common/spelling/level';
import { foldUnit } from '../../common/spelling/quantity';
import { tidy } from '../../common/spelling/tidy';
import { findZone } from '../../common/spelling/zone';
import { COLUMNS, type Role, ROLES } from '../columns/columns';

export interface Meaning {
  role: Role;
  /** A unit, a hemisphere or a time zone that the heading gives. */
  unit: string | null;
  /** Of several columns with one role the lowest is read; a `part` joins that one. */
  rank: number | 'part';
}

const MAX_HEADING_CHARS = 60;

/** "Field [µV/m]", "field_uvm" and "FIELD UV/M" all become "fielduvm". A garbled character stays, and spoils the match. */
export const squash = (heading: string): string =>
  tidy(heading)
    .toLowerCase()
    .normalize('NFD')
    .replaceAll('µ', 'u')
    .replace(/[\p{M} _.,:;/()[\]{}<>#*&'"°-]/gu, '');

const unitKey = (text: string): string => squash(foldUnit(text));

interface Matcher {
  names: RegExp[];
  /** Passes whatever starts or ends with one of the names, and so spares most texts the search for a unit. */
  mayBeNamed: RegExp;
  parts: RegExp;
  units: Map<string, string>;
}

function matcherOf(role: Role): Matcher {
  const { names, parts = '(?!)', units = {} } = COLUMNS[role];
  const anyName = names.join('|') || '(?!)';
  const whole = (pattern: string): RegExp => new RegExp(`^(?:${pattern})$`);
  return {
    names: names.map(whole),
    mayBeNamed: new RegExp(`^(?:${anyName})|(?:${anyName})$`),
    parts: whole(parts),
    // Reversed, so that of two spellings the first is kept.
    units: new Map(
      Object.keys(units)
        .map((unit) => [unitKey(unit), unit] as const)
        .reverse(),
    ),
  };
}

const MATCHERS = Object.fromEntries(ROLES.map((role) => [role, matcherOf(role)])) as Record<Role, Matcher>;

const unitOf = (role: Role, squashed: string): string | undefined =>
  squashed ? MATCHERS[role].units.get(unitKey(squashed.replace(/^in(?=.)(?!ch)/, ''))) : undefined;

/** The meaning that a squashed heading has as this role: a name, with a unit behind or before it. */
function matchRole(role: Role, text: string): Meaning | undefined {
  const { names, mayBeNamed, parts, units } = MATCHERS[role];
  const rankOf = (name: string): number => names.findIndex((pattern) => pattern.test(name));
  if (parts.test(text)) return { role, unit: null, rank: 'part' };
  // A bare "dB" does not say which decibels a level is in.
  const bareRank = rankOf(role === 'level' || role === 'field' ? text.replace(/db$/, '') : text);
  if (bareRank >= 0) return { role, unit: null, rank: bareRank + 0.5 };

  const cuts = units.size > 0 && mayBeNamed.test(text) ? text.length : 0;
  for (let cut = 1; cut < cuts; cut++) {
    const [front, back] = [text.slice(0, cut), text.slice(cut)];
    const [rank, unitText] = rankOf(front) >= 0 ? [rankOf(front), back] : [cut > 1 ? rankOf(back) : -1, front];
    const unit = rank >= 0 ? unitOf(role, unitText) : undefined;
    if (unit) return { role, unit, rank };
  }
  const { loneUnits, symbol } = COLUMNS[role];
  const lone = symbol && text.startsWith(symbol) ? text.slice(symbol.length) : text;
  const unit = loneUnits && lone.length > 1 ? unitOf(role, lone) : undefined;
  return unit && loneUnits?.test(unit) ? { role, unit, rank: 0 } : undefined;
}

function matchTime(heading: string): Meaning | undefined {
  const words = tidy(heading).match(/(?:UTC|GMT) ?[+-][\d:]+|[+-]\d\d:?\d\d|[a-z]+(?:\/[a-z_]+)*/gi) ?? [];
  const zone = words.find(findZone);
  // A pattern such as dd/mm/yyyy or hh:mm is no part of the name.
  const name = squash(tidy(heading).replace(zone ?? '', ' ')).replace(/(?:yy|mm|dd|hh|ss|iso(?:8601)?)+$/, '');
  if (zone && !name) return { role: 'time', unit: zone, rank: 0 };
  const meaning = matchRole('time', name);
  return meaning && zone ? { ...meaning, unit: zone, rank: meaning.rank === 'part' ? 'part' : 0 } : meaning;
}

/** What a column's heading says it holds, if it is one of the usual ones. */
export function readHeading(heading: string): Meaning | undefined {
  const text = heading.length <= MAX_HEADING_CHARS ? squash(heading) : '';
  if (!/^\p{L}/u.test(text)) return undefined;
  if (/^[([]?°[CF][)\]]?$/.test(tidy(heading))) return matchRole('temperature', `temp${text}`);
  for (const role of ROLES) {
    const meaning = role === 'time' ? matchTime(heading) : matchRole(role, text);
    if (!meaning) continue;
    const isSignal = (role === 'level' || role === 'field') && meaning.unit;
    // The unit knows better than the name whether this is a level or a field.
    return isSignal ? { ...meaning, role: isSignal in FIELD.units ? 'field' : 'level' } : meaning;
  }
}

/** Whether a heading's name, whatever its unit, is that of a field strength. */
export const namesField = (heading: string): boolean =>
  heading.length <= MAX_HEADING_CHARS && matchRole('field', squash(heading)) !== undefined;

/** The unit in a heading whose name is not a usual one, for a column that the user has given a role. */
export function unitInHeading(heading: string, role: Role): string | null {
  const usual = readHeading(heading);
  if (usual?.role === role) return usual.unit;
  const plain = tidy(heading);
  const words = plain.split(/[ _,()[\]]+/);
  if (role === 'time') return words.find(findZone) ?? null;
  const bracketed = /[([](.+)[)\]]/.exec(plain)?.[1];
  return unitOf(role, squash(bracketed ?? words.findLast(Boolean) ?? '')) ?? null;
}
