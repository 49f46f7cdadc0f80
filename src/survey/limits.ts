import { type Band, bandNear } from '../common/bands';
import { InputError } from '../common/errors';
import { formatPower } from '../common/format';
import { parsePowerW } from '../common/spelling/measures';
import { quote } from '../common/spelling/tidy';
import { POWER_QUANTITIES } from '../propagation/power';
import type { PowerLimit } from './model';

interface Rule extends Omit<PowerLimit, 'name'> {
  /** The most that the transmitter itself may put out, as PEP. With a steady carrier that is its power. */
  transmitterCapW?: number;
  note?: string;
}

const eirp = (watts: number, rest: Partial<Rule> = {}): Rule => ({ watts, quantity: 'eirp', ...rest });
const erp = (watts: number, rest: Partial<Rule> = {}): Rule => ({ watts, quantity: 'erp', ...rest });
const UNCONFIRMED = { note: 'This preset is not confirmed by an official text.' };
const US_2200M = eirp(1, { transmitterCapW: 1500 });

/** A survey stores a preset's name, and finds its cap by that, so the names may not change. */
const PRESETS: Record<string, { name: string } & Record<Band['name'], Rule>> = {
  us: { name: 'United States', '2200 m': US_2200M, '630 m': eirp(5, { transmitterCapW: 500 }) },
  'us-alaska': { name: 'Alaska, near Russia', '2200 m': US_2200M, '630 m': eirp(1, { transmitterCapW: 500 }) },
  canada: {
    name: 'Canada',
    '2200 m': eirp(1),
    '630 m': eirp(5, { note: 'One reading of RBR-4 allows only 1 W EIRP on 630 m.' }),
  },
  australia: { name: 'Australia', '2200 m': eirp(1), '630 m': eirp(5) },
  uk: { name: 'United Kingdom', '2200 m': erp(1), '630 m': eirp(5, UNCONFIRMED) },
  germany: { name: 'Germany', '2200 m': erp(1, UNCONFIRMED), '630 m': erp(1, UNCONFIRMED) },
  itu: {
    name: 'ITU Radio Regulations',
    '2200 m': eirp(1),
    '630 m': eirp(1, { note: 'A country may allow up to 5 W EIRP on 630 m.' }),
  },
};

export const LIMIT_IDS = Object.keys(PRESETS);

/** The usual limits in this frequency's band, by a short id; none outside the two bands. */
export function limitPresets(frequencyHz: number): Record<string, PowerLimit> {
  const band = bandNear(frequencyHz)?.name;
  if (!band) return {};
  return Object.fromEntries(
    Object.entries(PRESETS).map(([id, preset]) => {
      const { quantity, watts } = preset[band];
      return [id, { name: preset.name, quantity, watts }];
    }),
  );
}

function ruleBehind(limit: PowerLimit, frequencyHz: number): Rule | undefined {
  const band = bandNear(frequencyHz)?.name;
  return band && Object.values(PRESETS).find(({ name }) => name === limit.name)?.[band];
}

/** The cap on the transmitter's own power that goes with this limit, if any. */
export const transmitterCapW = (limit: PowerLimit, frequencyHz: number): number | null =>
  ruleBehind(limit, frequencyHz)?.transmitterCapW ?? null;

/** Most presets come from secondary sources, so this goes wherever a limit is shown. */
export const limitCaution = (limit: PowerLimit, frequencyHz: number): string =>
  `${ruleBehind(limit, frequencyHz)?.note ?? ''} Check the limit against your own licence.`.trim();

/** "500 W", "1.5 kW": a figure that was set, not measured. */
export const formatSetPower = (watts: number): string => formatPower(watts, 4).replace(/(\.\d*[1-9])0+ |\.0+ /, '$1 ');

/** "1 W EIRP" */
export const describeLimit = ({ watts, quantity }: PowerLimit): string =>
  `${formatSetPower(watts)} ${quantity.toUpperCase()}`;

/** "1 W EIRP", or a preset's id. */
export function parseLimit(text: string, frequencyHz: number): PowerLimit {
  const id = text.trim().toLowerCase();
  const presets = limitPresets(frequencyHz);
  if (Object.hasOwn(presets, id)) return presets[id];
  const quantity = POWER_QUANTITIES.find((name) => id.endsWith(name));
  if (quantity) return { name: '', watts: parsePowerW(text.trim().slice(0, -quantity.length)), quantity };
  throw LIMIT_IDS.includes(id)
    ? new InputError('The preset limits are for 2200 m and 630 m only.', 'Write the limit like 1 W EIRP.')
    : new InputError(
        `${quote(text)} is not a power limit.`,
        `Write it like 1 W EIRP or 1 W ERP, or as one of: ${LIMIT_IDS.join(', ')}.`,
      );
}
