import { extent, range } from 'd3-array';
import { scaleLinear, scaleLog, scaleUtc } from 'd3-scale';
import { type Markup, markup } from '../markup';
import { FONT_PX, label, line, LINE_STYLES, muted, textWidthPx, type Xy } from './figure';

export interface Axis {
  title: string;
  log: boolean;
  domain: [low: number, high: number];
  ticks: { value: number; text: string }[];
}

const MAX_TICKS = 7;

/** Not grouped, since much of the world reads 1,500 as one and a half. */
export const tickText = (value: number): string =>
  value.toLocaleString('en', { maximumSignificantDigits: 6, useGrouping: false }).replace('-', '−');

const labelled = (values: number[]): Axis['ticks'] => values.map((value) => ({ value, text: tickText(value) }));

/** Ticks within a decade, finest first. Each set is about evenly spaced on a log scale, which d3's own are not. */
const MANTISSAS = [[1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8], [1, 1.5, 2, 3, 5, 7], [1, 2, 5], [1, 3], [1]];

/** Holds all the values with a margin, and spans a factor of 2.5 at least. */
export function logAxis(title: string, values: number[]): Axis {
  const [least = 1, most = 1] = extent(values);
  const margin = Math.max(1.15, (most / least) ** 0.06, Math.sqrt((2.5 * least) / most));
  const [low, high] = [least / margin, most * margin];
  const decades = range(Math.floor(Math.log10(low)), Math.log10(high));
  const choices = MANTISSAS.map((mantissas) =>
    decades
      .flatMap((decade) => mantissas.map((m) => m * 10 ** decade))
      .filter((value) => value >= low && value <= high),
  );
  const ticks = choices.find(({ length }) => length <= MAX_TICKS) ?? scaleLog([low, high], [0, 1]).ticks(MAX_TICKS - 2);
  return { title, log: true, domain: [low, high], ticks: labelled(ticks) };
}

export function linearAxis(title: string, domain: Axis['domain']): Axis {
  return { title, log: false, domain, ticks: labelled(scaleLinear(domain, [0, 1]).ticks(MAX_TICKS - 2)) };
}

const DAY_MS = 86_400_000;
const TICK_SPACING_PX = 110;

export function timeAxis(timesMs: number[], widthPx: number): Axis {
  const [first = 0, last = 0] = extent(timesMs);
  const margin = Math.max((last - first) / 12, 300_000);
  const domain: Axis['domain'] = [first - margin, last + margin];
  const spanDays = (domain[1] - domain[0]) / DAY_MS;
  // Parts of "2026-11-22T14:10": the time, the day and time, or the date.
  const [from, to] = spanDays < 1 ? [11, 16] : spanDays < 4 ? [5, 16] : [0, 10];
  const ticks = scaleUtc(domain, [0, 1])
    .ticks(Math.max(4, widthPx / 150))
    .filter((date) => date.getTime() < last + margin / 4)
    .filter((_, index, { length }) => index % Math.ceil((length * TICK_SPACING_PX) / widthPx) === 0)
    .map((date) => ({ value: date.getTime(), text: date.toISOString().slice(from, to).replace('T', ' ') }));
  return { title: 'Time, UTC', log: false, domain, ticks };
}

export interface Frame {
  heightPx: number;
  /** From values to pixels. */
  at(x: number, y: number): Xy;
  /** The grid, the ticks and the titles. */
  drawn: Markup;
}

/** The upright axis has its title above it, where it need not be read sideways. */
export function frame(widthPx: number, across: Axis, up: Axis): Frame {
  const heightPx = Math.min(340, Math.max(250, widthPx * 0.55));
  const left = 10 + Math.max(FONT_PX, ...up.ticks.map(({ text }) => textWidthPx(text)));
  const [right, top, bottom] = [widthPx - 14, 26, heightPx - 40];
  const x = (across.log ? scaleLog : scaleLinear)(across.domain, [left, right]);
  const y = (up.log ? scaleLog : scaleLinear)(up.domain, [bottom, top]);
  const gridLine = (from: Xy, to: Xy): Markup => line([from, to], LINE_STYLES.grid);

  const ticks = [
    across.ticks.map(({ value, text }) => [
      gridLine([x(value), top], [x(value), bottom]),
      label([x(value), bottom + 12], text),
    ]),
    up.ticks.map(({ value, text }) => [
      gridLine([left, y(value)], [right, y(value)]),
      label([left - 6, y(value)], text, 'end'),
    ]),
  ];
  const titles = [label([0, 9], up.title, 'start'), label([(left + right) / 2, bottom + 30], across.title)];
  const edges = markup`<path d="M${left} ${top}V${bottom}H${right}" fill="none" stroke="var(--muted)"/>`;
  return { heightPx, at: (a, b) => [x(a), y(b)], drawn: markup`${muted(ticks)}${edges}${titles}` };
}
