import { extent, range } from 'd3-array';
import { formatFixed } from '../../common/format';
import type { Revisit } from '../analysis/revisits';
import { type Axis, frame, linearAxis, timeAxis } from './axes';
import { DEFAULT_WIDTH_PX, figure, label, line, LINE_STYLES, type PlotOptions } from './figure';
import { siteMarks } from './marks';

/** Temperatures closer than this would be written over each other. */
const LABEL_SPACING_PX = 40;

function visitAxis(count: number): Axis {
  const axis = linearAxis('Visit', [0.5, count + 0.5]);
  return { ...axis, ticks: axis.ticks.filter(({ value }) => Number.isInteger(value)) };
}

/** The field at one spot from visit to visit, with the temperature beside each. */
export function revisitPlot({ visits }: Revisit, { widthPx = DEFAULT_WIDTH_PX }: PlotOptions = {}): string {
  const timesMs = visits.map(({ point }) => Date.parse(point.site.time ?? ''));
  const timed = timesMs.every(Number.isFinite);
  const xs = timed ? timesMs : range(1, visits.length + 1);
  const [lowDb = 0, highDb = 0] = extent(visits, ({ changeDb }) => changeDb);
  const marginDb = Math.max(0.5, (highDb - lowDb) / 6);
  const up = linearAxis('Change in field since the first visit, dB', [lowDb - marginDb, highDb + marginDb]);
  const { heightPx, at, drawn } = frame(widthPx, timed ? timeAxis(timesMs, widthPx) : visitAxis(visits.length), up);
  const placed = visits.map(({ point, changeDb }, index) => ({ point, at: at(xs[index], changeDb) }));

  let labelledPx = -Infinity;
  const temperatures = placed.map(({ point: { site }, at: [x, y] }) => {
    if (site.temperatureC === null || x - labelledPx < LABEL_SPACING_PX) return null;
    labelledPx = x;
    return label([x, y - 15], `${formatFixed(site.temperatureC, 0)} °C`);
  });
  const marks = siteMarks(placed, { numbered: false });
  const trace = line(
    placed.map(({ at }) => at),
    LINE_STYLES.second,
  );

  return figure({
    description: `The change in field over ${visits.length} visits to one spot`,
    widthPx,
    heightPx,
    content: [drawn, trace, marks.drawn, temperatures],
    legend: marks.legend,
  });
}
