import type { Contents, Stated } from './contents';
import type { RawFormat } from './encoding';

/** What a file's name says, by the customs of the programs that write recordings. */
export interface NameFacts {
  center?: Stated;
  sampleRate?: Stated;
  format?: RawFormat;
  meantAs?: 'iq' | 'audio';
  startTime?: Date;
  /** The name follows a known program's pattern, so its frequency is the centre or the dial. */
  byWriter?: boolean;
  offsetFree?: boolean;
}

const FORMAT_BY_EXTENSION = new Map<string, RawFormat>([
  ['cu8', 'cu8'],
  ['complex16u', 'cu8'],
  ['cs8', 'cs8'],
  ['complex16s', 'cs8'],
  ['c8', 'cs8'],
  ['cs16', 'cs16'],
  ['c16', 'cs16'],
  ['sc16', 'cs16'],
  ['complex32s', 'cs16'],
  ['cf32', 'cf32'],
  ['fc32', 'cf32'],
  ['cfile', 'cf32'],
  ['complex', 'cf32'],
  ['s16', 's16'],
  ['f32', 'f32'],
]);

export const extensionOf = (name: string): string => /\.([a-z][\w-]*)$/i.exec(name)?.[1].toLowerCase() ?? '';

export function stemOf(name: string): string {
  const extension = extensionOf(name);
  return extension ? name.slice(0, -extension.length - 1) : name;
}

/** Raw samples have no header to carry the mark, so it stands in their name. */
export const namedSimulated = (name: string): boolean => /simulated/i.test(name);

const named = (hz: number): Stated => ({ hz, origin: 'the file name' });
/** Some programs round to the nearest kilohertz, and some downwards. */
const rounded = (hz: number): Stated => ({ hz, origin: 'the file name, which rounds it to 1 kHz', withinHz: 1000 });

/** Each program's pattern for a name without its ending, and what a match says. */
const WRITERS: [pattern: RegExp, read: (match: string[], extension: string) => NameFacts][] = [
  // gqrx
  [
    /gqrx_\d{8}_\d{6}_(\d+)_(\d+)_fc/i,
    ([, center, rate]) => ({ center: named(Number(center)), sampleRate: named(Number(rate)), format: 'cf32' }),
  ],
  // KiwiSDR
  [
    /\d{8}T\d{6}Z_(\d+)_(?:.*_)?(iq|usb|usn|cwn?)(?![a-z])/i,
    ([, hz, mode]) => ({ center: named(Number(hz)), meantAs: /iq/i.test(mode) ? 'iq' : 'audio', offsetFree: true }),
  ],
  // SatDump, whose .s16 and .f32 are I/Q
  [
    /\d\d-\d\d-\d\d(?:-\d+)?_(\d+)SPS_(\d+)Hz/,
    ([, rate, center], extension) => ({
      center: named(Number(center)),
      sampleRate: named(Number(rate)),
      meantAs: 'iq',
      format: FORMAT_BY_EXTENSION.get(`c${extension}`) ?? FORMAT_BY_EXTENSION.get(extension),
    }),
  ],
  // SDR#, HDSDR, SDRuno and the programs that copy them
  [
    /(?:_\d{8}_\d{6}Z?|^(?:HDSDR|SDRuno|SDRSharp)(?:_.*)?)_(\d+)(k?)Hz/i,
    ([, digits, kilo]) => ({ center: kilo ? rounded(1e3 * Number(digits)) : named(Number(digits)) }),
  ],
  // SDR Console
  [/\d\d-[a-z]{3}-\d{4} [\d.]+ (\d+\.\d{3})MHz/i, ([, mhz]) => ({ center: rounded(Math.round(1e6 * Number(mhz))) })],
  // SDR++
  [/(?:^baseband|audio(?=_\d+Hz_\d\d-\d\d-\d\d))_(\d+)Hz/i, ([, hz]) => ({ center: named(Number(hz)) })],
];

export function readFileName(name: string): NameFacts {
  const [stem, extension] = [stemOf(name), extensionOf(name)];
  const plain = {
    format: FORMAT_BY_EXTENSION.get(extension),
    startTime: utcTimeIn(stem),
    meantAs: meaningIn(stem),
    ...quantitiesIn(stem),
  };
  for (const [pattern, read] of WRITERS) {
    const match = pattern.exec(stem);
    if (match) return { ...plain, ...read(match, extension), byWriter: true };
  }
  return plain;
}

const AUDIO_RATES_HZ = [8000, 11_025, 12_000, 16_000, 22_050, 24_000, 32_000, 44_100, 48_000, 96_000, 192_000];

/** No radio service lies below this, so a smaller frequency can only be audio or an offset. */
export const LOWEST_RADIO_HZ = 8300;

type FactsFromName = Pick<Contents, 'meantAs' | 'center' | 'centerIfComplex' | 'startTime' | 'offsetFree'>;

/** What the name adds to a file of this sample rate. In a name that a person typed, a frequency may be anything. */
export function factsFromName(fileName: string, rateHz: number | undefined): FactsFromName {
  const { center, sampleRate, byWriter, meantAs, startTime, offsetFree } = readFileName(fileName);
  const facts = { meantAs, startTime, offsetFree };
  if (!center) return facts;
  // A name that gives the rate as well leaves no doubt of the other number.
  if (sampleRate || (byWriter && meantAs === 'audio')) return { ...facts, center };
  if (byWriter) return { ...facts, centerIfComplex: center };
  if (/(?<![a-z])(dial|cent(er|re))(?![a-z])/i.test(fileName)) return { ...facts, center };
  const isOther = [rateHz, ...AUDIO_RATES_HZ].includes(center.hz) || (center.hz > 0 && center.hz < LOWEST_RADIO_HZ);
  return isOther ? facts : { ...facts, centerIfComplex: { ...center, guessed: true } };
}

function meaningIn(stem: string): NameFacts['meantAs'] {
  const words = stem.toLowerCase().split(/[^a-z0-9]+/);
  if (words.includes('af') || words.includes('audio')) return 'audio';
  return ['iq', 'rf', 'baseband'].some((word) => words.includes(word)) ? 'iq' : undefined;
}

/** Only times marked Z: the others are in a zone that the name does not give. */
function utcTimeIn(stem: string): Date | undefined {
  const match = /(\d{4})(\d\d)(\d\d)[T_](\d\d)(\d\d)(\d\d)Z/.exec(stem);
  return match ? validDate(`${match.slice(1, 4).join('-')}T${match.slice(4).join(':')}Z`) : undefined;
}

export function validDate(iso: string | undefined): Date | undefined {
  const date = new Date(iso?.endsWith('Z') ? iso : NaN);
  return Number.isNaN(date.getTime()) ? undefined : date;
}

interface Quantity {
  hz: number;
  /** `k` and `M` stand bare, as in rtl_433's names. */
  unit: 'Hz' | 'sps' | 'k' | 'M';
}

const PREFIXES: Record<string, number> = { '': 1, k: 1e3, m: 1e6, g: 1e9 };
/** Beyond this a bare number cannot be a sample rate. */
const HIGHEST_NAMED_RATE_HZ = 20e6;

function quantityOf(word: string): Quantity | undefined {
  const scaled = (digits: string, prefix: string): number =>
    Math.round(Number(digits.replace(',', '.')) * PREFIXES[prefix.toLowerCase()] * 1e3) / 1e3;
  const withUnit = /^(\d+(?:[.,]\d+)?)([kmg]?)(hz|sps)$/i.exec(word);
  if (withUnit) return { hz: scaled(withUnit[1], withUnit[2]), unit: /hz/i.test(withUnit[3]) ? 'Hz' : 'sps' };
  // A small m is metres, and so are these two.
  if (word === '630M' || word === '2200M') return undefined;
  const bare = /^(\d+(?:[.,]\d+)?)([kKM])$/.exec(word) ?? /^(\d+)([kKM])(\d+)$/.exec(word);
  if (!bare) return undefined;
  return { hz: scaled(bare[3] ? `${bare[1]}.${bare[3]}` : bare[1], bare[2]), unit: bare[2] === 'M' ? 'M' : 'k' };
}

const isDongleRate = (hz: number): boolean => (hz > 225e3 && hz <= 300e3) || (hz > 900e3 && hz <= 3.2e6);

/** Takes only what the name leaves in no doubt. */
function quantitiesIn(stem: string): NameFacts {
  // In 433_920MHz and 137,779Hz the mark may or may not be a decimal point.
  if (/(?<![a-z\d.])\d{3}_\d{3}[km]hz|\d,\d{3}(hz|sps)/i.test(stem)) return {};
  const words = stem.replace(/(\d) (?=[kmg]?hz)/gi, '$1').split(/[_\s()-]+/);
  const all = words.map(quantityOf).filter((quantity) => quantity !== undefined);
  const withUnit = (...units: Quantity['unit'][]): number[] =>
    all.filter(({ unit }) => units.includes(unit)).map(({ hz }) => hz);
  const [centers, rates, bare] = [withUnit('Hz'), withUnit('sps'), withUnit('k', 'M')];

  if (bare.length === 2 && all.length === 2) {
    // The centre comes first by custom, but to rtl_433 a k is the rate and an M the centre wherever they stand.
    const rateFirst = all[0].unit === 'k' && all[1].unit === 'M' && isDongleRate(bare[0]);
    if (rateFirst && isDongleRate(bare[1])) return {};
    const [center, rate] = rateFirst || bare[1] > HIGHEST_NAMED_RATE_HZ ? bare.toReversed() : bare;
    centers.push(center);
    rates.push(rate);
  } else if (bare.length === 1) {
    // Alone, 137k or 1.024M could be either; 250k is a dongle's rate, and 433.92M can only be a centre.
    if (rates.length > 0 || bare[0] > HIGHEST_NAMED_RATE_HZ) centers.push(bare[0]);
    else if (centers.length > 0 || (withUnit('k').length > 0 && isDongleRate(bare[0]))) rates.push(bare[0]);
  }
  const only = (values: number[]): Stated | undefined => (values.length === 1 ? named(values[0]) : undefined);
  return { center: only(centers), sampleRate: only(rates) };
}
