// KML, as Google Earth and My Maps write it: pins in folders, and tracks with times.
import { InputError } from '../../common/errors';
import { countOf } from '../wording';
import { readHeading } from './headings';
import { checkLogLimit } from './limits';
import { type MapPoints, readPoints, type WrittenPoint } from './points';
import type { Sheet } from './table';
import { childrenOf, parseXml, textIn } from './xml';

const CONTAINERS = ['Document', 'Folder', 'MultiGeometry', 'MultiTrack', 'SchemaData'];

const within = (element: unknown, name: string): unknown[] => [
  ...childrenOf(element, name),
  ...CONTAINERS.flatMap((container) => childrenOf(element, container)).flatMap((inner) => within(inner, name)),
];

/** The longitude comes first. A pin parts them with commas, and a track with spaces. */
function written(name: string, coordinates: unknown, time: unknown): WrittenPoint {
  const [lon = '', lat = ''] = String(coordinates)
    .trim()
    .split(/\s*,\s*|\s+/);
  return { name, lat, lon, time: typeof time === 'string' ? time : '' };
}

/** A placemark's own columns, which it has if it was made from a spreadsheet. */
function dataOf(placemark: unknown): Map<string, string> {
  const [data] = childrenOf(placemark, 'ExtendedData');
  const cells = [...childrenOf(data, 'Data'), ...within(data, 'SimpleData')];
  return new Map(cells.map((cell) => [textIn(cell, 'name'), textIn(cell, 'value') || textIn(cell, '#text')]));
}

type Pin = WrittenPoint & { data: Map<string, string> };

/** The pins as a log, if they hold readings. A pin may have been dragged since, so it outranks its data's place. */
function asSheet(pins: Pin[]): Sheet | null {
  const all = [...new Set(pins.flatMap(({ data }) => [...data.keys()]))];
  const has = (heading: string, ...roles: string[]): boolean => roles.includes(readHeading(heading)?.role ?? '');
  if (!all.some((heading) => has(heading, 'level', 'field'))) return null;
  const headings = all.filter((heading) => !has(heading, 'lat', 'lon', 'position'));
  checkLogLimit('columns', headings.length);
  checkLogLimit('cells', headings.length * pins.length);
  const rows = pins.map(({ name, lat, lon, time, data }) => [
    name,
    lat,
    lon,
    ...headings.map((one) => data.get(one) ?? ''),
    time,
  ]);
  return { name: '', rows: [['Name', 'Latitude', 'Longitude', ...headings, 'When'], ...rows], separator: null };
}

export function readKml(text: string, notes: string[]): MapPoints | Sheet {
  const placemarks = within(parseXml(text, 'KML'), 'Placemark');
  const pins = placemarks.flatMap((placemark) => {
    const time = textIn(childrenOf(placemark, 'TimeStamp')[0], 'when');
    return within(placemark, 'Point').map((point) => ({
      ...written(textIn(placemark, 'name'), textIn(point, 'coordinates'), time),
      data: dataOf(placemark),
    }));
  });
  const track = placemarks
    .flatMap((placemark) => within(placemark, 'Track'))
    .flatMap((one) => {
      const times = childrenOf(one, 'when');
      // An empty coordinate stands for a moment with no fix.
      return childrenOf(one, 'coord').flatMap((coordinates, at) =>
        coordinates ? written('', coordinates, times[at]) : [],
      );
    });
  if (pins.length + track.length === 0) {
    throw new InputError(
      'The file is KML, not GPX, and has no pins and no track with times.',
      'Put a placemark on each site, and save the folder that holds them, not a link to it.',
    );
  }
  checkLogLimit('rows', pins.length);
  const drawn = placemarks.filter((one) => within(one, 'Point').length + within(one, 'Track').length === 0).length;
  if (drawn > 0) notes.push(`Lines and areas are not read: the file has ${countOf(drawn, 'such placemark')}.`);
  return asSheet(pins) ?? { waypoints: readPoints(pins, 'Placemark'), track: readPoints(track, 'Track point') };
}
