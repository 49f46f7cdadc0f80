// How a survey's own CSV spells text, words, grounds and stretches of a path, written and read in one place.
import { InputError } from '../../common/errors';
import { parseNumber } from '../../common/spelling/number';
import { quote } from '../../common/spelling/tidy';
import { GROUND_TYPES, type GroundType } from '../../propagation/ground';
import { MODEL_RANGE } from '../../propagation/ground-wave';
import type { GroundChoice, Segment } from '../model';

/** A spreadsheet that splits the file at other characters than ours starts a cell after each of these too. */
const FORMULA = /(^|[,;\t\r\n])('*[ "]*[=+\-@])/g;
const ESCAPED_FORMULA = /(^|[,;\t\r\n])'('*[ "]*[=+\-@])/g;

/** Puts an apostrophe before whatever a spreadsheet would run as a formula. */
export const escapeText = (text: string): string => text.replace(FORMULA, "$1'$2");
export const unescapeText = (text: string): string => text.replace(ESCAPED_FORMULA, '$1$2');

export const yesOrNo = (value: boolean): string => (value ? 'yes' : 'no');

export function parseWord<const Word extends string>(text: string, words: readonly Word[]): Word {
  const word = words.find((known) => known === text.toLowerCase());
  if (word) return word;
  throw new InputError(`${quote(text)} is not known here.`, `Write one of: ${words.join(', ')}.`);
}

export function formatGround(ground: GroundChoice): string {
  if (ground.kind === 'type') return ground.type;
  const within = ground.withinFactor === undefined ? '' : ` within factor ${ground.withinFactor}`;
  return `${ground.conductivityMsPerM} mS/m${within} permittivity ${ground.permittivity}`;
}

export function parseGround(text: string): GroundChoice {
  const [, conductivity, within, permittivity] =
    /^(\S+) mS\/m(?: within factor (\S+))? permittivity (\S+)$/i.exec(text) ?? [];
  if (!conductivity) return { kind: 'type', type: parseWord(text, Object.keys(GROUND_TYPES) as GroundType[]) };
  return {
    kind: 'conductivity',
    conductivityMsPerM: parseNumber(conductivity, MODEL_RANGE.conductivityMsPerM),
    permittivity: parseNumber(permittivity, MODEL_RANGE.permittivity),
    ...(within && { withinFactor: parseNumber(within, { min: 1, max: 100 }) }),
  };
}

/** Never with an exponent, which a coordinate may not have. */
export const formatInFull = (value: number): string =>
  value !== 0 && Math.abs(value) < 1e-6 ? value.toFixed(20) : String(value);

export const formatSegments = (segments: Segment[]): string =>
  segments
    .map(({ fromKm, toKm, ground, inshoreKm }) => {
      const source = inshoreKm === undefined ? '' : ` by coastline with ${inshoreKm} km inshore`;
      return `${fromKm} to ${toKm} km ${formatGround(ground)}${source}`;
    })
    .join(' and ');

export function parseSegments(text: string): Segment[] {
  return text.split(/ and /i).map((segment) => {
    const [, from, to, ground, inshore] =
      /^(\S+) to (\S+) km (.+?)(?: by coastline with (\S+) km inshore)?$/i.exec(segment) ?? [];
    const [fromKm, toKm] = ground ? [from, to].map((km) => parseNumber(km, { min: 0 })) : [];
    const source = inshore && { inshoreKm: parseNumber(inshore, { min: 0, decimalMark: '.' }) };
    if (fromKm < toKm) return { fromKm, toKm, ground: parseGround(ground), ...source };
    throw new InputError(`${quote(segment)} is not a stretch of a path.`, 'Write it like 20 to 50 km sea-water.');
  });
}
