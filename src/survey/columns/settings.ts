// The columns in which a survey's own CSV holds the station and the survey's settings.
import { InputError } from '../../common/errors';
import { parseFrequencyHz } from '../../common/spelling/frequency';
import { parseAntennaFactorPerM, parseBearingDeg, parsePowerW } from '../../common/spelling/measures';
import { ABOVE_ZERO, parseNumber } from '../../common/spelling/number';
import { parsePosition } from '../../common/spelling/position';
import { quote } from '../../common/spelling/tidy';
import { MODEL_RANGE, MODELS } from '../../propagation/ground-wave';
import { POWER_QUANTITIES } from '../../propagation/power';
import type { PowerLimit, Station, Survey, TxAntenna } from '../model';
import { formatGround, formatInFull, parseGround, parseWord } from './spellings';

const withHemisphere = (degrees: number, hemispheres: string): string =>
  formatInFull(Math.abs(degrees)) + hemispheres[degrees < 0 ? 1 : 0];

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

function parseNamedLimit(text: string): PowerLimit {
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
    read: (text) => ({ limit: parseNamedLimit(text) }),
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
