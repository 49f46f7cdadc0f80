import { toRadians } from '../angles';
import { InputError } from '../errors';
import { quote, tidy } from './tidy';

export interface TypedPosition {
  latDeg: number;
  lonDeg: number;
  /** For a Maidenhead locator, the distance from its centre to a corner; null for coordinates. */
  uncertaintyM: number | null;
}

interface Axis {
  name: string;
  /** The positive hemisphere, then the negative one. */
  hemispheres: string;
  limitDeg: number;
  example: string;
}

const LATITUDE: Axis = { name: 'latitude', hemispheres: 'NS', limitDeg: 90, example: `42.0206 or N 42° 1.236'` };
const LONGITUDE: Axis = { name: 'longitude', hemispheres: 'EW', limitDeg: 180, example: `-71.9257 or W 71° 55.539'` };

const PART = String.raw`(\d*[.,]?\d+|\d[.,]\d+E[+-]\d\d)`;
const COORDINATE = new RegExp(
  String.raw`^([NSEW])? ?([+-])? ?${PART}(?:(?: ?[°:] ?| )${PART}(?:(?: ?[':] ?| )${PART} ?"?| ?')?| ?°)? ?([NSEW])?$`,
);

/** Spells hemispheres as single letters, and degrees, minutes and seconds as their symbols. */
function withSymbols(text: string): string {
  return tidy(text)
    .replace(/(\d) ?d ?([\d.,]+) ?m(?: ?([\d.,]+) ?s)?/g, (_, degree: string, minutes: string, seconds?: string) =>
      seconds ? `${degree}°${minutes}'${seconds}"` : `${degree}°${minutes}'`,
    )
    .toUpperCase()
    .replace(/\b(NORTH|SOUTH|EAST|WEST)\b/g, (word) => word[0])
    .replace(/DEG(REES?)?\.?/g, '°')
    .replace(/MIN(UTES?)?\.?/g, "'")
    .replace(/SEC(ONDS?)?\.?|''/g, '"');
}

/** Degrees, or undefined if the text is no coordinate on this axis. */
function readCoordinate(text: string, { hemispheres, limitDeg }: Axis): number | undefined {
  const match = COORDINATE.exec(text.trim());
  if (!match) return undefined;
  const [, before, sign, , , , after] = match;
  const parts = match.slice(3, 6).filter((part) => part !== undefined);
  const hemisphere = before ?? after;
  if ((before && after) || parts.slice(0, -1).some((part) => /[.,]/.test(part))) return undefined;
  // "-71 W" may be meant once or twice over.
  if (hemisphere && (sign || !hemispheres.includes(hemisphere))) return undefined;
  const [degrees, minutes = 0, seconds = 0] = parts.map((part) => Number(part.replace(',', '.')));
  const size = degrees + minutes / 60 + seconds / 3600;
  if (minutes >= 60 || seconds >= 60 || size > limitDeg) return undefined;
  return sign === '-' || hemisphere === hemispheres[1] ? -size : size;
}

function parseCoordinate(text: string, axis: Axis): number {
  const degrees = readCoordinate(withSymbols(text), axis);
  if (degrees !== undefined) return degrees;
  throw new InputError(
    `${quote(text)} is not a ${axis.name}.`,
    `Write it like ${axis.example}, up to ${axis.limitDeg}°, with a sign or a hemisphere but not both.`,
  );
}

export const parseLatitudeDeg = (text: string): number => parseCoordinate(text, LATITUDE);
export const parseLongitudeDeg = (text: string): number => parseCoordinate(text, LONGITUDE);

const LOCATOR = /^[A-R]{2}\d\d([A-X]{2}(\d\d([A-X]{2})?)?)?$/;
const LOCATOR_DIVISIONS = [18, 10, 24, 10, 24];
const METRES_PER_DEGREE = 111_195;

function locatorCentre(locator: string): TypedPosition {
  let [latDeg, lonDeg, heightDeg] = [-90, -180, 180];
  for (let pair = 0; pair < locator.length / 2; pair++) {
    const [east, north] = [...locator.slice(2 * pair, 2 * pair + 2)].map((mark) => parseInt(mark, 36));
    const first = pair % 2 ? 0 : parseInt('A', 36);
    heightDeg /= LOCATOR_DIVISIONS[pair];
    latDeg += (north - first) * heightDeg;
    lonDeg += (east - first) * 2 * heightDeg;
  }
  latDeg += heightDeg / 2;
  lonDeg += heightDeg;
  const cornerDeg = Math.hypot(heightDeg / 2, heightDeg * Math.cos(toRadians(latDeg)));
  return { latDeg, lonDeg, uncertaintyM: cornerDeg * METRES_PER_DEGREE };
}

/** How a coordinate is written: where its hemisphere stands, and how many numbers it has. */
const styleOf = (text: string): string =>
  [/^[NSEW]/.test(text), /[NSEW]$/.test(text), text.match(/\d+([.,]\d+)?/g)?.length].join();

/** Every way to cut the text into a latitude and a longitude. The longitude may lead only if hemispheres say so. */
function pairsIn(text: string): TypedPosition[] {
  const pairs: (TypedPosition & { alike: boolean })[] = [];
  for (const { index, 0: gap } of text.matchAll(/ ?[,;/] ?| |(?<=[NSEW])(?=\d)|(?<=[\d°'"])(?=[NSEW+-])/g)) {
    const halves = [text.slice(0, index), text.slice(index + gap.length)];
    const [lat, lon] = /[EW]/.test(halves[0]) && /[NS]/.test(halves[1]) ? halves.toReversed() : halves;
    const [latDeg, lonDeg] = [readCoordinate(lat, LATITUDE), readCoordinate(lon, LONGITUDE)];
    if (latDeg === undefined || lonDeg === undefined) continue;
    const alike = styleOf(lat) === styleOf(lon);
    // "42 01 30" is one coordinate, not a pair; and in "42.5N 71.9" the missing hemisphere may well be W.
    if (alike || (/[NS]/.test(lat) && /[EW]/.test(lon))) pairs.push({ latDeg, lonDeg, uncertaintyM: null, alike });
  }
  const best = pairs.some(({ alike }) => alike) ? pairs.filter(({ alike }) => alike) : pairs;
  return best.map(({ latDeg, lonDeg }) => ({ latDeg, lonDeg, uncertaintyM: null }));
}

/** Well-known text, as maps and GIS programs write a point: the longitude first, and perhaps a height. */
const WKT_POINT = /^(?:SRID=4326; ?)?(?:MULTI)?POINT ?(?:ZM?|M)? ?\(+ ?([^ ,()]+) ([^ ,()]+)(?: [^ ,()]+){0,2} ?\)+$/i;

const isWkt = (text: string): boolean => /^(SRID=\d+; ?)?(MULTI)?POINT ?[ZM]* ?\( ?[-+(\d]/i.test(text);

function parseWkt(text: string): TypedPosition {
  const [, lon = '', lat = ''] = WKT_POINT.exec(tidy(text)) ?? [];
  const [latDeg, lonDeg] = [readCoordinate(lat, LATITUDE), readCoordinate(lon, LONGITUDE)];
  if (latDeg !== undefined && lonDeg !== undefined) return { latDeg, lonDeg, uncertaintyM: null };
  throw new InputError(
    `${quote(text)} is not one point in degrees.`,
    'Export it in WGS84 (EPSG:4326), with the longitude first, like POINT (-71.9257 42.0206).',
  );
}

/** The furthest that a position can be from its coordinates, if those were rounded to this step. */
export const roundingM = (stepDeg: number, latDeg: number): number =>
  (stepDeg / 2) * Math.hypot(1, Math.cos(toRadians(latDeg))) * METRES_PER_DEGREE;

/** What the last digit of the finer of a position's two coordinates is worth, in degrees. */
export function coordinateStepDeg(text: string): number {
  const numbers =
    (WKT_POINT.exec(text)?.slice(1).join(' ') ?? text).match(/\d+(?:\.\d+|,\d+(?![.\d]))?(?:E[+-]\d\d)?/g) ?? [];
  const decimals = numbers.map((number) => /[.,](\d+)/.exec(number)?.[1].length ?? 0);
  // Two numbers are degrees, four have minutes, and six have seconds.
  return 10 ** -Math.max(0, ...decimals) / 60 ** Math.max(0, Math.ceil(numbers.length / 2) - 1);
}

/** A latitude and a longitude in one string, a WKT point, or a Maidenhead locator. */
export function parsePosition(text: string): TypedPosition {
  if (isWkt(tidy(text))) return parseWkt(text);
  const plain = withSymbols(text).replace(/^(GEO:|[([] ?)|( ?[)\]])$/g, '');
  const locator = tidy(text).toUpperCase().replaceAll(' ', '');
  if (LOCATOR.test(locator)) return locatorCentre(locator);
  const pairs = pairsIn(plain);
  if (pairs.length === 1) return pairs[0];
  throw new InputError(
    `${quote(text)} ${pairs.length ? 'can be read as more than one position' : 'is not a position'}.`,
    `Write it like 42.0206, -71.9257 or N 42° 1.236' W 71° 55.539', or as a locator like FN42aa.`,
  );
}
