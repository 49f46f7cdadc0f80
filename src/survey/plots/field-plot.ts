import { range } from 'd3-array';
import { toRadians } from '../../common/angles';
import { formatPower } from '../../common/format';
import { predictFieldUvPerM } from '../../propagation/erp';
import { type Model, MODEL_RANGE, otherModel, SHORT_MODEL_LABELS } from '../../propagation/ground-wave';
import { nearFieldKm } from '../../propagation/near-field';
import type { SurveyAnalysis } from '../analysis/analyse';
import { fieldScale, isWorked, type WorkedPoint } from '../analysis/point';
import type { Survey } from '../model';
import { frame, logAxis } from './axes';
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

const CURVE_STEPS = 60;

const distanceKm = ({ result }: WorkedPoint): number => result.input.distanceKm;
const inPlaneUvPerM = (point: WorkedPoint): number =>
  (point.result.input.fieldUvPerM * fieldScale(point)) / Math.cos(toRadians(point.result.estimate.offAxisDeg ?? 0));

/** Field against distance, with what each model gives for the survey's ERP. Null until a site has an ERP. */
export function fieldPlot(
  { station, model }: Survey,
  { points, answer }: SurveyAnalysis,
  { widthPx = DEFAULT_WIDTH_PX }: PlotOptions = {},
): string | null {
  const worked = points.filter(isWorked);
  if (worked.length === 0) return null;
  const { frequencyHz, loopAxisDeg, ground } = (worked.find(({ used }) => used) ?? worked[0]).result.input;
  const across = logAxis('Distance, km', worked.map(distanceKm));
  const [leftKm, rightKm] = across.domain;

  const curveKm = range(CURVE_STEPS + 1)
    .map((step) => leftKm * (rightKm / leftKm) ** (step / CURVE_STEPS))
    .filter((km) => km >= MODEL_RANGE.distanceKm.min && km <= MODEL_RANGE.distanceKm.max);
  const curve = (by: Model): number[] =>
    answer
      ? curveKm.map((km) =>
          predictFieldUvPerM(answer.erpW, { distanceKm: km, frequencyHz, loopAxisDeg, ground, model: by }),
        )
      : [];
  const [main, second] = [curve(model), curve(otherModel(model))];

  const title = station.loopAxisDeg === null ? 'Field, µV/m' : 'Field in the loop’s plane, µV/m';
  const up = logAxis(title, [...worked.map(inPlaneUvPerM), ...main, ...second]);
  const { heightPx, at, drawn } = frame(widthPx, across, up);
  const marks = siteMarks(worked.map((point) => ({ point, at: at(distanceKm(point), inPlaneUvPerM(point)) })));
  const nearKm = Math.min(nearFieldKm(frequencyHz), rightKm);
  const pixels = (fields: number[]): ReturnType<typeof at>[] => fields.map((field, i) => at(curveKm[i], field));

  return figure({
    description: 'Field strength against distance on logarithmic axes, with the curves of both models',
    widthPx,
    heightPx,
    content: [
      nearKm > leftKm && box(at(leftKm, up.domain[1]), at(nearKm, up.domain[0]), SHADES.muted),
      drawn,
      line(pixels(second), LINE_STYLES.second),
      line(pixels(main), LINE_STYLES.main),
      marks.drawn,
    ],
    legend: [
      ...marks.legend,
      nearKm > leftKm && shadeKey('Near field', SHADES.muted),
      answer !== null && lineKey(`${SHORT_MODEL_LABELS[model]}, ${formatPower(answer.erpW)} ERP`, LINE_STYLES.main),
      answer !== null && lineKey(`${SHORT_MODEL_LABELS[otherModel(model)]}, same ERP`, LINE_STYLES.second),
    ],
  });
}
