import { XMLBuilder } from 'fast-xml-parser';
import { formatFrequency, formatPower, formatSignificant } from '../../common/format';
import type { Position } from '../../propagation/geodesy';
import type { SurveyAnalysis } from '../analysis/analyse';
import type { Point } from '../analysis/point';
import { TRANSMITTER_TYPE } from '../import/gpx';
import type { Survey } from '../model';
import { positionOfPlace } from '../site-position';

const builder = new XMLBuilder({ ignoreAttributes: false, attributeNamePrefix: '@', format: true });

/** XML has no way to hold most control characters, or half a surrogate pair. */
const xmlText = (text: string): string => text.replace(/[^\P{Cc}\t\n]|[\p{Cs}\ufffe\uffff]/gu, ' ');

/** GPX wants a longitude below 180. */
const coordinates = ({ latDeg, lonDeg }: Position): object => ({
  '@lat': latDeg.toFixed(8),
  '@lon': lonDeg.toFixed(8).replace(/^180/, '-180'),
});

function describe({ fieldUvPerM, site: { nullDepth }, result, findings }: Point): string {
  const facts = [
    fieldUvPerM !== null && `${formatSignificant(fieldUvPerM, 3)} µV/m`,
    nullDepth &&
      nullDepth.unclear === undefined &&
      `null ${nullDepth.atLeast ? 'at least ' : ''}${Math.round(nullDepth.depthDb)} dB`,
    result && `ERP ${formatPower(result.estimate.erpW)}`,
    ...findings.map(({ label }) => label),
  ];
  return facts.filter(Boolean).join(', ');
}

/** The symbols are Garmin's, which most programs know. The order of the elements is the schema's. */
function waypoint(point: Point, position: Position): object {
  const { site, number, used } = point;
  const [sym, type] = !site.level
    ? ['Flag, Blue', 'planned']
    : used
      ? ['Flag, Green', 'used']
      : ['Flag, Red', 'left out'];
  const name = xmlText(site.description).trim() || `Site ${number}`;
  return { ...coordinates(position), time: site.time ?? undefined, name, desc: describe(point), sym, type };
}

/** GPX 1.1 with the transmitter and the sites. A site that has no place on the globe is counted in `leftOut`. */
export function surveyToGpx({ name, station }: Survey, analysis: SurveyAnalysis): { text: string; leftOut: number } {
  const sites = analysis.points.flatMap((point) => {
    const position = positionOfPlace(point.site.place, station);
    return position ? [waypoint(point, position)] : [];
  });
  const transmitter = station.position && {
    ...coordinates(station.position),
    name: xmlText(station.name) || 'Transmitter',
    desc: formatFrequency(station.frequencyHz),
    sym: 'Radio Beacon',
    type: TRANSMITTER_TYPE,
  };
  const text = builder.build({
    '?xml': { '@version': '1.0', '@encoding': 'UTF-8' },
    gpx: {
      '@version': '1.1',
      '@creator': 'lfmeter',
      '@xmlns': 'http://www.topografix.com/GPX/1/1',
      metadata: { name: (xmlText(name) || 'Field-strength survey') + (analysis.simulated ? ' (simulated)' : '') },
      wpt: transmitter ? [transmitter, ...sites] : sites,
    },
  });
  return { text, leftOut: analysis.points.length - sites.length };
}
