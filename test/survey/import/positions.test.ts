// Positions from a second file: KML and KMZ, clocks that differ, and a car that is still moving.
import { readFileSync } from 'node:fs';
import { range } from 'd3-array';
import { strToU8, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { placeUnattended, readUnattended } from '../../../src/survey/import/unattended';
import { gpxOf, preview } from './support';

const KML = readFileSync(new URL('../../fixtures/site-logs/plan.kml', import.meta.url));

async function place(log, file, answers = {}) {
  const told = { answers, settings: {}, nameOf: (key, choices = '') => `<${key}> ${choices}` };
  const { survey } = await readUnattended(log.join('\n'), told);
  const { sites, importNotes } = (await placeUnattended(survey, Buffer.from(file), told)).survey;
  return { latitudes: sites.map(({ place }) => place?.latDeg), notes: importNotes.join(' ') };
}

describe('KML', () => {
  test.each([
    ['KML', KML],
    ['KMZ', zipSync({ 'files/pin.png': strToU8('x'), 'doc.kml': KML })],
  ])('%s gives pins by name and by time, and a track', async (_, file) => {
    const log = ['UTC,site,dBm', ',Fire road,-65', '2026-11-22 14:56,Pond,-80', '2026-11-22 15:30,Car park,-61'];
    const { latitudes, notes } = await place(log, file);
    expect(latitudes).toEqual([42.020594, 42.216414, 41.987679]);
    expect(notes).toMatch(/Lines and areas are not read/);
    expect((await preview(file)).waypoints[1]).toMatchObject({ name: '010', lonDeg: -71.776386 });
  });

  test.each([
    '<Data name="dBm"><value>-65.8</value></Data><Data name="lat"><value>1</value></Data>',
    '<SchemaData><SimpleData name="dBm">-65.8</SimpleData></SchemaData>',
  ])('pins that hold readings are a log', async (data) => {
    const pin = `<name>Mill</name><ExtendedData>${data}</ExtendedData><Point><coordinates>5.125,52.25</coordinates></Point>`;
    expect((await preview(`<kml><Placemark>${pin}</Placemark></kml>`)).sites).toMatchObject([
      { description: 'Mill', level: { dbm: -65.8 }, place: { latDeg: 52.25, lonDeg: 5.125 } },
    ]);
  });
});

/** A drive due north, logged every 5 s, through [minutes after 09:00 UTC, latitude]. */
function trackOf(legs, { aheadH = 0, suffix = 'Z' } = {}) {
  const points = legs.slice(1).flatMap(([to, toDeg], at) => {
    const [from, fromDeg] = legs[at];
    return range(from * 60, to * 60, 5).map((second) => {
      const latDeg = fromDeg + ((toDeg - fromDeg) * (second / 60 - from)) / (to - from);
      const time = new Date(Date.UTC(2026, 2, 13, 9 + aheadH, 0, second)).toISOString().replace('Z', suffix);
      return `<trkpt lat="${latDeg.toFixed(6)}" lon="5"><time>${time}</time></trkpt>`;
    });
  });
  return `<gpx><trk><trkseg>${points.join('')}</trkseg></trk></gpx>`;
}

describe('clocks', () => {
  // prettier-ignore
  const DAY = [[0, 52], [10, 52.1], [20, 52.1], [65, 52.5], [80, 52.5], [100, 52.7], [110, 52.7], [120, 52.8]];
  const STOPS = [52.1, 52.5, 52.7];
  const logAt = (hour, zone = '') => [
    'time,dBm',
    ...[15, 72, 105].map(
      (minutes) => `${new Date(Date.UTC(2026, 2, 13, hour, minutes)).toISOString().slice(0, 16)}${zone},-60`,
    ),
  ];

  test('that agree need no question', async () =>
    expect((await place(logAt(9, 'Z'), trackOf(DAY))).latitudes).toEqual(STOPS));

  test.each([
    ['the log’s', 1],
    ['UTC', 0],
  ])('a track that names no zone may keep %s', async (_, aheadH) => {
    const { latitudes, notes } = await place(logAt(10), trackOf(DAY, { aheadH, suffix: '' }), { zone: '+01:00' });
    expect(latitudes).toEqual(STOPS);
    expect(notes).toMatch(/GPS’s times name no zone/);
  });

  test.each([
    [10, '-01:00'],
    [4, '+05:00'],
  ])('a log in local time from %i h is asked about', async (hour, gpsClock) => {
    await expect(place(logAt(hour), trackOf(DAY))).rejects.toThrow(`<gpsClock> +00:00|${gpsClock}`);
    expect((await place(logAt(hour), trackOf(DAY), { gpsClock })).latitudes).toEqual(STOPS);
  });

  test('so is one against waypoints, where an hour’s slip gives each the next one’s place', async () => {
    const waypoints = gpxOf(...STOPS.map((latDeg, at) => [`W${at}`, latDeg, 5, `2026-03-13T1${at}:00:00Z`]));
    const log = ['time,dBm', ...[11, 12, 13].map((hour) => `2026-03-13 ${hour}:02,-60`)];
    await expect(place(log, waypoints)).rejects.toThrow('different clocks');
  });

  test('a reading that fits nowhere names both clocks', async () => {
    const { notes } = await place(['time,dBm', '2026-03-14T09:15Z,-60'], trackOf(DAY));
    expect(notes).toMatch(/log has times from 2026-03-14 09:15.*GPS times from 2026-03-13 09:00/);
  });
});

// prettier-ignore
test.each([
  ['stopped 30 s later', '09:10', [[0, 52], [10.5, 52.1], [20, 52.1]], 52.1],
  ['left a minute before', '09:10', [[0, 52.1], [9, 52.1], [20, 52.2]], 52.1],
  ['waited at a junction, then stopped', '09:10', [[0, 52], [9.75, 52.09], [10.25, 52.09], [11, 52.1], [20, 52.1]], 52.1],
  ['was between two stops', '09:10', [[0, 52], [9.5, 52], [10.75, 52.01], [20, 52.01]], undefined],
  ['did not stop', '09:10', [[0, 52], [20, 52.2]], undefined],
  ['did not stop, in a log that keeps seconds', '09:10:30', [[0, 52], [20, 52.2]], 52.105],
])('a car that %s', async (_, time, legs, latDeg) => {
  expect((await place(['time,dBm', `2026-03-13T${time}Z,-60`], trackOf(legs))).latitudes).toEqual([latDeg]);
});
