import { ticks } from 'd3-array';
import { dbToPower } from '../../common/decibels';
import { formatPower } from '../../common/format';
import { SHORT_MODEL_LABELS } from '../../propagation/ground-wave';
import { WATTS_PER_ERP_WATT } from '../../propagation/power';
import type { SurveyAnalysis } from '../analysis/analyse';
import { erpDbw, isWorked, type WorkedPoint } from '../analysis/point';
import { describeLimit } from '../limits';
import type { Markup } from '../markup';
import type { Survey } from '../model';
import { type Axis, frame, logAxis, tickText } from './axes';
import {
  box,
  DEFAULT_WIDTH_PX,
  figure,
  line,
  LINE_STYLES,
  lineKey,
  type PlotOptions,
  shadeKey,
  SHADES,
} from './figure';
import { siteMarks } from './marks';

/** A limit farther than this from the answer would squash the sites into a line. */
const LIMIT_SHOWN_WITHIN = 20;

function siteAxis(count: number, widthPx: number): Axis {
  const numbers = ticks(1, count, widthPx / (count < 100 ? 36 : 70)).filter(Number.isInteger);
  const margin = Math.max(0.5, count / 50);
  return {
    title: 'Site',
    log: false,
    domain: [1 - margin, count + margin],
    ticks: numbers.map((value) => ({ value, text: tickText(value) })),
  };
}

/** Each site's ERP, with their mean, the best estimate, its interval and the limit. Null until a site has an ERP. */
export function erpPlot(
  { limit, model }: Survey,
  { points, answer }: SurveyAnalysis,
  { widthPx = DEFAULT_WIDTH_PX }: PlotOptions = {},
): string | null {
  const worked = points.filter(isWorked);
  if (worked.length === 0) return null;
  const erpW = (point: WorkedPoint): number => dbToPower(erpDbw(point, model));
  const limitErpW = limit ? limit.watts / WATTS_PER_ERP_WATT[limit.quantity] : NaN;
  const showLimit =
    limit !== null && answer !== null && Math.abs(Math.log(limitErpW / answer.bestErpW)) < Math.log(LIMIT_SHOWN_WITHIN);
  const powersW = [
    ...worked.map(erpW),
    ...(answer ? [answer.erpLowW, answer.erpHighW] : []),
    ...(showLimit ? [limitErpW] : []),
  ];
  const [unit, perW] = powersW.every((watts) => watts < 0.2) ? ['mW', 1e3] : ['W', 1];

  const across = siteAxis(points.length, widthPx);
  const [left, right] = across.domain;
  const up = logAxis(
    `ERP, ${unit}`,
    powersW.map((watts) => watts * perW),
  );
  const { heightPx, at, drawn } = frame(widthPx, across, up);
  const level = (watts: number, style: Markup): Markup =>
    line([at(left, watts * perW), at(right, watts * perW)], style);
  const placed = worked.map((point) => ({ point, at: at(point.number, erpW(point) * perW) }));
  const marks = siteMarks(placed, { numbered: false });
  const asErp = showLimit && limit.quantity !== 'erp' ? ` (${formatPower(limitErpW, 2)} ERP)` : '';

  return figure({
    description: 'The ERP that each site gives, with their mean, the best estimate and its 95 % interval',
    widthPx,
    heightPx,
    content: [
      answer && box(at(left, answer.erpHighW * perW), at(right, answer.erpLowW * perW), SHADES.accent),
      drawn,
      answer && level(answer.erpW, LINE_STYLES.second),
      answer && level(answer.bestErpW, LINE_STYLES.main),
      showLimit && level(limitErpW, LINE_STYLES.limit),
      marks.drawn,
    ],
    legend: [
      ...marks.legend,
      answer !== null &&
        lineKey(`Mean by ${SHORT_MODEL_LABELS[model]}, ${formatPower(answer.erpW)}`, LINE_STYLES.second),
      answer !== null && lineKey(`Best estimate, ${formatPower(answer.bestErpW)}`, LINE_STYLES.main),
      answer !== null && shadeKey('95 % interval', SHADES.accent),
      showLimit && lineKey(`Limit, ${describeLimit(limit)}${asErp}`, LINE_STYLES.limit),
    ],
  });
}
