// The cells and columns that a survey's CSV has beyond a plain site log, written and read in one place.
import { InputError } from '../common/errors';
import { parseFrequencyHz } from '../common/spelling/frequency';
import { parseAntennaFactorPerM, parseBearingDeg, parsePowerW } from '../common/spelling/measures';
import { ABOVE_ZERO, parseNumber } from '../common/spelling/number';
import { parsePosition } from '../common/spelling/position';
import { quote } from '../common/spelling/tidy';
import { GROUND_TYPES, type GroundType } from '../propagation/ground';
import { MODEL_RANGE, MODELS } from '../propagation/ground-wave';
import { POWER_QUANTITIES } from '../propagation/power';
import type { GroundChoice, PowerLimit, Segment, Station, Survey, TxAntenna } from './model';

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

function formatGround(ground: GroundChoice): string {
  if (ground.kind === 'type') return ground.type;
  const within = ground.withinFactor === undefined ? '' : ` within factor ${ground.withinFactor}`;
  return `${ground.conductivityMsPerM} mS/m${within} permittivity ${ground.permittivity}`;
}

function parseGround(text: string): GroundChoice {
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

const withHemisphere = (degrees: number, hemispheres: string): string =>
  formatInFull(Math.abs(degrees)) + hemispheres[degrees < 0 ? 1 : 0];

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

function formatAntenna({ size, feed }: TxAntenna): string {
  const shape =
    size.kind === 'loop' ? `loop ${size.areaM2} m2 turns ${size.turns}` : `height ${size.heightM} m top ${size.topM} m`;
  if (feed.kind === 'resistance') return `${shape} resistance ${feed.resistanceOhm} ohm`;
  return `${shape} current ${feed.currentA} A${feed.atPowerW === null ? '' : ` at ${feed.atPowerW} W`}`;
}

const ANTENNA =
  /^(?:loop (\S+) m2 turns (\S+)|height (\S+) m top (\S+) m) (?:resistance (\S+) ohm|current (\S+) A(?: at (\S+) W)?)$/i;

function parseAntenna(text: string): TxAntenna {
  const [whole, area, turns, height, top, resistance, current, power] = ANTENNA.exec(text) ?? [];
  if (!whole)
    throw new InputError(`${quote(text)} is not an antenna.`, 'Write it like height 12 m top 40 m current 2 A.');
  const figure = (digits: string, min = ABOVE_ZERO): number => parseNumber(digits, { min, decimalMark: '.' });
  return {
    size: area
      ? { kind: 'loop', areaM2: figure(area), turns: figure(turns) }
      : { kind: 'vertical', heightM: figure(height), topM: figure(top, 0) },
    feed: resistance
      ? { kind: 'resistance', resistanceOhm: figure(resistance) }
      : { kind: 'current', currentA: figure(current), atPowerW: power ? figure(power) : null },
  };
}

function parseLimit(text: string): PowerLimit {
  const [watts, , quantity = '', ...name] = text.split(' ');
  return { name: name.join(' '), watts: parsePowerW(watts), quantity: parseWord(quantity, POWER_QUANTITIES) };
}

/** What a log says of the survey as a whole. A setting that it does not mention is absent. */
export type LogSettings = Partial<Station & Pick<Survey, 'model' | 'limit' | 'antennaFactorPerM' | 'importNotes'>> & {
  surveyName?: string;
};

interface SettingColumn {
  write(survey: Survey): string | null;
  read(text: string): LogSettings;
  /** Too long to repeat, so only the first row has it. */
  once?: boolean;
}

const BETWEEN_NOTES = ' ¶ ';

const withUnit = (value: number | null, unit: string): string | null => (value === null ? null : `${value} ${unit}`);

/**
 * They repeat on every row, so that the file stays one plain table. Each is text with its unit,
 * which a spreadsheet neither rounds nor rewrites with its own decimal mark.
 */
export const SETTING_COLUMNS: Record<string, SettingColumn> = {
  survey_name: { write: ({ name }) => name, read: (surveyName) => ({ surveyName }) },
  survey_model: { write: ({ model }) => model, read: (text) => ({ model: parseWord(text, MODELS) }) },
  survey_limit: {
    write: ({ limit }) => limit && `${limit.watts} W ${limit.quantity.toUpperCase()} ${limit.name}`,
    read: (text) => ({ limit: parseLimit(text) }),
  },
  survey_antenna_factor: {
    write: ({ antennaFactorPerM }) => withUnit(antennaFactorPerM, '/m'),
    read: (text) => ({ antennaFactorPerM: parseAntennaFactorPerM(text) }),
  },
  station_name: { write: ({ station }) => station.name, read: (name) => ({ name }) },
  station_position: {
    write: ({ station: { position } }) =>
      position && `${withHemisphere(position.latDeg, 'NS')} ${withHemisphere(position.lonDeg, 'EW')}`,
    read(text) {
      const { latDeg, lonDeg, uncertaintyM } = parsePosition(text);
      return { position: { latDeg, lonDeg }, positionUncertaintyM: uncertaintyM };
    },
  },
  station_position_uncertainty: {
    write: ({ station }) => withUnit(station.positionUncertaintyM, 'm'),
    read: (text) => ({ positionUncertaintyM: parseNumber(text.replace(/m$/i, ''), { min: 0 }) }),
  },
  station_frequency: {
    write: ({ station }) => (station.frequencyHz === station.assumedFrequencyHz ? null : `${station.frequencyHz} Hz`),
    read: (text) => ({ frequencyHz: parseFrequencyHz(text, MODEL_RANGE.frequencyHz) }),
  },
  station_loop_axis: {
    write: ({ station }) => withUnit(station.loopAxisDeg, 'deg') ?? 'vertical',
    read: (text) => ({ loopAxisDeg: /^vertical$/i.test(text) ? null : parseBearingDeg(text) }),
  },
  station_power: {
    write: ({ station }) => withUnit(station.transmitterPowerW, 'W'),
    read: (text) => ({ transmitterPowerW: parsePowerW(text) }),
  },
  station_ground: {
    write: ({ station: { ground } }) => ground && formatGround(ground),
    read: (text) => ({ ground: parseGround(text) }),
  },
  station_antenna: {
    write: ({ station: { antenna } }) => (antenna ? formatAntenna(antenna) : null),
    read: (text) => ({ antenna: parseAntenna(text) }),
  },
  survey_import_notes: {
    write: ({ importNotes = [] }) => importNotes.join(BETWEEN_NOTES),
    read: (text) => ({ importNotes: text.split(BETWEEN_NOTES) }),
    once: true,
  },
};

export const settingKey = (heading: string): string => heading.toLowerCase().replaceAll(' ', '_');

/** A column of settings, or of results, which are worked out afresh and never read. */
export const isSurveyColumn = (heading: string): boolean =>
  Object.hasOwn(SETTING_COLUMNS, settingKey(heading)) || settingKey(heading).startsWith('result_');

/** The survey with a log's settings in place of its own. */
export function withSettings(survey: Survey, settings: LogSettings): Survey {
  const { surveyName = survey.name, model = survey.model, limit = survey.limit, ...rest } = settings;
  const { antennaFactorPerM = survey.antennaFactorPerM, importNotes = [], ...station } = rest;
  const before = { ...survey.station };
  if (station.frequencyHz !== undefined) delete before.assumedFrequencyHz;
  const changed = { name: surveyName, model, limit, antennaFactorPerM, station: { ...before, ...station } };
  return withImportNotes({ ...survey, ...changed }, importNotes);
}

/** The survey with these notes after its own, each once. */
export const withImportNotes = (survey: Survey, notes: string[]): Survey =>
  notes.length > 0 ? { ...survey, importNotes: [...new Set([...(survey.importNotes ?? []), ...notes])] } : survey;
