import { InputError } from '../../common/errors';
import { checkLogLimit } from './limits';
import { type MapPoints, readPoints, type WrittenPoint } from './points';
import { childrenOf, parseXml, textIn } from './xml';

/** The type of the waypoint that marks the station in a survey's own GPX. */
export const TRANSMITTER_TYPE = 'transmitter';

const written = (element: unknown): WrittenPoint => ({
  name: textIn(element, 'name') || textIn(element, 'desc') || textIn(element, 'cmt'),
  lat: textIn(element, 'lat'),
  lon: textIn(element, 'lon'),
  time: textIn(element, 'time'),
});

/** GPX 1.0 or 1.1. A file with routes and no waypoints gives its route points as waypoints. */
export function readGpx(text: string): MapPoints {
  const gpx = parseXml(text, 'GPX');
  const marked = childrenOf(gpx, 'wpt').filter((point) => textIn(point, 'type') !== TRANSMITTER_TYPE);
  const waypoints = marked.length > 0 ? marked : childrenOf(gpx, 'rte').flatMap((route) => childrenOf(route, 'rtept'));
  const segments = childrenOf(gpx, 'trk').flatMap((track) => childrenOf(track, 'trkseg'));
  const track = segments.flatMap((segment) => childrenOf(segment, 'trkpt'));
  if (waypoints.length + track.length === 0) {
    throw new InputError('The GPX file has no waypoints and no track.', 'Export the waypoints from the GPS.');
  }
  checkLogLimit('rows', waypoints.length);
  return {
    waypoints: readPoints(waypoints.map(written), 'Waypoint'),
    track: readPoints(track.map(written), 'Track point'),
  };
}
