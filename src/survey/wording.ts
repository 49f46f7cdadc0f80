// A survey in words and figures, as the report and the command line both give them.
import { powerToDb } from '../common/decibels';
import { formatBearing, formatFixed, formatPower, formatSignificant, formatUncertainty } from '../common/format';
import type { Answer } from './analysis/answer';
import type { Point } from './analysis/point';
import { formatSetPower } from './limits';
import type { SiteNull } from './model';
import { seaKmAt } from './sea';

export const countOf = (count: number, noun: string): string =>
  `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;

const MAX_NAMED = 5;

/** "site 3", "sites 3, 5" */
export const namingSites = (numbers: number[]): string =>
  `site${numbers.length > 1 ? 's' : ''} ${numbers.slice(0, MAX_NAMED).join(', ')}${numbers.length > MAX_NAMED ? ' and more' : ''}`;

export const formatInterval = ({ erpLowW, erpHighW }: Answer): string =>
  `${formatPower(erpLowW)} to ${formatPower(erpHighW)}`;

/** How far the interval reaches from the best estimate: "±1.8 dB", or "+3.1/−2.4 dB". */
export function formatReach({ bestErpW, erpLowW, erpHighW }: Answer): string {
  const [up, down] = [erpHighW / bestErpW, bestErpW / erpLowW].map((ratio) => formatUncertainty(powerToDb(ratio)));
  return up === down ? up : `${up.replace('±', '+').replace(' dB', '')}/${down.replace('±', '−')}`;
}

/** " at 200 W from the transmitter", to follow a power that is radiated; or nothing. */
export const atPower = ({ txPowerW }: Answer): string =>
  txPowerW === null ? '' : ` at ${formatSetPower(txPowerW)} from the transmitter`;

export function formatEfficiency({ bestPercent, lowPercent, highPercent }: NonNullable<Answer['efficiency']>): string {
  const [best, low, high] = [bestPercent, lowPercent, highPercent].map((value) => `${formatSignificant(value, 2)} %`);
  return `${best} (${low} to ${high})`;
}

/** "25" or "≥25", in dB. */
export const formatNull = (depth: SiteNull | null): string | null =>
  depth && `${depth.atLeast ? '≥' : ''}${Number(depth.depthDb.toFixed(1))}`;

/** A label as it stands inside a sentence. An abbreviation keeps its capitals. */
export const inSentence = (label: string): string => label.replace(/^[A-Z](?=[a-z ])/, (first) => first.toLowerCase());

/** "Used", "Used: no null, near field", "Left out: poor null", "Planned". */
export function formatStatus({ level, used, findings }: Point): string {
  if (!level) return 'Planned';
  const effects = used ? ['leaves-out', 'warns'] : ['blocks', 'leaves-out'];
  const reasons = findings.filter(({ effect }) => effects.includes(effect)).map(({ label }) => inSentence(label));
  return `${used ? 'Used' : 'Left out'}${reasons.length > 0 ? `: ${reasons.join(', ')}` : ''}`;
}

const significant = (value: number | null | undefined, digits: number): string | null =>
  value == null || !Number.isFinite(value) ? null : formatSignificant(value, digits);

interface SiteColumn {
  heading: string;
  /** Null where there is nothing to show. */
  cell(point: Point): string | null;
  figures?: boolean;
}

const SITE_COLUMNS: SiteColumn[] = [
  { heading: 'No.', cell: ({ number }) => String(number), figures: true },
  { heading: 'Site', cell: ({ site }) => site.description },
  { heading: 'km', cell: ({ distanceKm }) => significant(distanceKm, 4), figures: true },
  {
    heading: 'Bearing',
    cell: ({ bearingDeg }) => (bearingDeg === null ? null : formatBearing(bearingDeg, 1)),
    figures: true,
  },
  { heading: 'µV/m', cell: ({ fieldUvPerM }) => significant(fieldUvPerM, 3), figures: true },
  {
    heading: 'Null, dB',
    cell: ({ site }) => (site.nullDepth?.unclear ? 'unclear' : formatNull(site.nullDepth)),
    figures: true,
  },
  { heading: 'Ground, dB', cell: ({ result }) => result && formatFixed(result.estimate.groundDb, 2), figures: true },
  { heading: 'ERP', cell: ({ result }) => result && formatPower(result.estimate.erpW), figures: true },
];

const POWER_COLUMN: SiteColumn = {
  heading: 'Transmitter',
  cell: ({ txPowerW, level }) => (level && txPowerW ? formatSetPower(txPowerW) : null),
  figures: true,
};

const SEA_COLUMN: SiteColumn = {
  heading: 'Sea, km',
  cell: (point) => seaKmAt(point)?.toFixed(1) ?? null,
  figures: true,
};

/** The table of sites. Each ERP is at the site's own transmitter power, so that is shown if it is not the answer's. */
export const siteColumns = (points: Point[]): SiteColumn[] => [
  ...SITE_COLUMNS,
  ...(points.some(seaKmAt) ? [SEA_COLUMN] : []),
  ...(points.some(({ scaleDb }) => scaleDb !== 0) ? [POWER_COLUMN] : []),
  { heading: 'Status', cell: formatStatus },
];
