import { type Linearity, LINEARITY_TOLERANCE_DB, type LinearityPoint } from '../../../calibration/linearity';
import { formatFixed } from '../../../common/format';
import { markup } from '../../../survey/markup';
import { frame, linearAxis } from '../../../survey/plots/axes';
import { box, figure, line, LINE_STYLES, shadeKey, SHADES } from '../../../survey/plots/figure';

const USED = markup`<circle r="4.5" fill="var(--accent)"/>`;
const OFF = markup`<path d="m-4-4l8 8m0-8l-8 8" stroke="var(--bad)" stroke-width="2"/>`;

/** Each step's error against its level. On a plot of output against input, a fault of 1 dB could not be seen. */
export function linearityPlot({ points, kind }: Linearity, widthPx: number): string {
  const [lowDb, highDb] = [points[0].referenceDb - 5, points[points.length - 1].referenceDb + 5];
  const errorsDb = points.map(({ errorDb }) => errorDb);
  const { heightPx, at, drawn } = frame(
    widthPx,
    linearAxis(`Reference, ${kind === 'level' ? 'dBm' : 'dBµV/m'}`, [lowDb, highDb]),
    linearAxis('Error from a straight line, dB', [1.2 * Math.min(-0.5, ...errorsDb), 1.2 * Math.max(0.5, ...errorsDb)]),
  );
  const place = ({ referenceDb, errorDb }: LinearityPoint): ReturnType<typeof at> => at(referenceDb, errorDb);
  const marks = points.map((point) => {
    const [x, y] = place(point);
    return markup`<g transform="translate(${x} ${y})">${point.used ? USED : OFF}</g>`;
  });
  return figure({
    description: `Linearity over ${points.length} steps. The largest error is ${formatFixed(Math.max(...errorsDb.map(Math.abs)), 2)} dB.`,
    widthPx,
    heightPx,
    content: [
      drawn,
      box(at(lowDb, LINEARITY_TOLERANCE_DB), at(highDb, -LINEARITY_TOLERANCE_DB), SHADES.accent),
      line(points.map(place), LINE_STYLES.second),
      marks,
    ],
    legend: [
      { label: 'On the line', sample: USED },
      points.some(({ used }) => !used) && { label: 'Off it', sample: OFF },
      shadeKey(`±${LINEARITY_TOLERANCE_DB} dB`, SHADES.accent),
    ],
  });
}
