// The marks over the map are those of the plots, so they mean the same, and thousands of them stay light.
import { markup } from '../../../survey/markup';
import { figure, FONT_PX, LINE_STYLES, lineKey, shadeKey, SHADES, type Xy } from '../../../survey/plots/figure';
import { type PlacedPoint, siteMarks } from '../../../survey/plots/marks';

const TRANSMITTER = markup`<path d="M0-6l6 6l-6 6l-6-6z"/>`;
const YOU = markup`<circle r="7" fill="none" stroke="currentColor" stroke-width="2"/><circle r="2"/>`;

export function marksSvg(sites: PlacedPoint[], transmitter: Xy, you: Xy | null): string {
  const at = ([x, y]: Xy): string => `translate(${x} ${y})`;
  return markup`<svg width="100%" height="100%" aria-hidden="true" font-size="${FONT_PX}" fill="currentColor">
    <g transform="${at(transmitter)}">${TRANSMITTER}</g>${siteMarks(sites).drawn}
    ${you !== null && markup`<g transform="${at(you)}">${YOU}</g>`}</svg>`.source;
}

export function legendSvg(sites: PlacedPoint[], rings: string, withYou: boolean, widthPx: number): string {
  const legend = [
    { label: 'Transmitter', sample: TRANSMITTER },
    withYou && { label: 'You', sample: YOU },
    ...siteMarks(sites, { numbered: false }).legend,
    lineKey(rings, LINE_STYLES.second),
    shadeKey('Where to measure', SHADES.accent),
  ];
  return figure({
    description: `Key to the map, whose rings are at ${rings}`,
    widthPx,
    heightPx: 0,
    content: [],
    legend,
  });
}
