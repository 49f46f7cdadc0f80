import { max, range } from 'd3-array';
import { scaleLinear } from 'd3-scale';
import { toRadians } from '../../common/angles';
import { DIPOLE_MV_PER_M } from '../../propagation/power';
import type { SurveyAnalysis } from '../analysis/analyse';
import { fieldScale } from '../analysis/point';
import type { Survey } from '../model';
import { tickText } from './axes';
import { compass, freeBearingDeg } from './compass';
import { DEFAULT_WIDTH_PX, figure, label, line, LINE_STYLES, lineKey, muted, type PlotOptions } from './figure';
import { siteMarks } from './marks';

const RINGS = 3;

/** The field at 1 km toward each site, against the antenna's pattern. Null until a site has an ERP and a bearing. */
export function polarPlot(
  { station: { loopAxisDeg } }: Survey,
  { points, answer }: SurveyAnalysis,
  { widthPx = DEFAULT_WIDTH_PX }: PlotOptions = {},
): string | null {
  const pattern = (bearingDeg: number): number =>
    loopAxisDeg === null ? 1 : Math.abs(Math.cos(toRadians(bearingDeg - loopAxisDeg)));
  // The cosine rule is undone here, since this plot is what tests it.
  const sites = points.flatMap((point) => {
    const { result, bearingDeg } = point;
    if (!result || bearingDeg === null) return [];
    return [{ point, bearingDeg, mvPerM: result.estimate.fieldAt1KmMvPerM * fieldScale(point) * pattern(bearingDeg) }];
  });
  if (sites.length === 0) return null;

  const peakMvPerM = DIPOLE_MV_PER_M * Math.sqrt(answer?.erpW ?? 0);
  const outerMvPerM = 1.12 * Math.max(peakMvPerM, max(sites, ({ mvPerM }) => mvPerM) ?? 0);
  const { heightPx, at, ring, drawn } = compass(widthPx, 'Field at 1 km without ground loss, mV/m', outerMvPerM);
  const rings = scaleLinear([0, outerMvPerM], [0, 1])
    .ticks(RINGS)
    .slice(1)
    .map((mvPerM) => [
      ring(mvPerM, LINE_STYLES.grid),
      label(at(freeBearingDeg(loopAxisDeg), mvPerM), tickText(mvPerM)),
    ]);
  const outline = range(0, 361, 2).map((turnDeg) => {
    const bearingDeg = (loopAxisDeg ?? 0) + turnDeg;
    return at(bearingDeg, peakMvPerM * pattern(bearingDeg));
  });
  const marks = siteMarks(sites.map(({ point, bearingDeg, mvPerM }) => ({ point, at: at(bearingDeg, mvPerM) })));
  const shape = loopAxisDeg === null ? 'A vertical’s circle' : 'The loop’s figure-8';

  return figure({
    description: `The field at 1 km by bearing. ${shape} is drawn for comparison.`,
    widthPx,
    heightPx,
    content: [drawn, muted(rings), answer && line(outline, LINE_STYLES.main), marks.drawn],
    legend: [...marks.legend, answer !== null && lineKey(shape, LINE_STYLES.main)],
  });
}
