import { expect, test } from 'vitest';
import {
  analyseSurvey,
  applyCoastline,
  newSite,
  newStation,
  newSurvey,
  readSiteLog,
  surveyReport,
} from '../../src/index';
import { coastlineOf } from '../../src/propagation/coastline';
import { withCoastline, withSeaWarnings } from '../../src/survey/coast';
import { surveyToCsv } from '../../src/survey/export/csv';

const land = (...edgesKm) => {
  const [west, east] = edgesKm.map((km) => km / 111.3195);
  return [
    [west, -1],
    [east, -1],
    [east, 1],
    [west, 1],
    [west, -1],
  ];
};
/** Eastward along the equator: 20 km of land, then 30 km of sea. */
const COASTLINE = coastlineOf([land(-50, 20), land(50.5, 90)]);

const surveyOf = (segments = [], place = { kind: 'range', distanceKm: 50, bearingDeg: 90 }) =>
  newSurvey({
    model: 'p368',
    station: newStation({
      position: { latDeg: 0, lonDeg: 0 },
      frequencyHz: 137_779,
      ground: { kind: 'type', type: 'medium-dry' },
    }),
    sites: [newSite({ level: { kind: 'field', fieldUvPerM: 100 }, place, segments })],
  });
const typed = (fromKm, toKm, type) => ({ fromKm, toKm, ground: { kind: 'type', type } });
const coasted = (survey) => withCoastline(survey, COASTLINE).survey;
const endsOf = ({ sites: [{ segments }] }) => segments.map(({ fromKm, toKm }) => [fromKm, toKm]);

test('20 km of 1 mS/m and 30 km of sea lose 1.205 dB', () => {
  expect(analyseSurvey(coasted(surveyOf())).points[0].result.estimate.groundDb).toBeCloseTo(-1.205, 2);
});

test('the coastline widens the interval, and a typed stretch does not', () => {
  const on630 = (survey) => analyseSurvey({ ...survey, station: { ...survey.station, frequencyHz: 475e3 } }).answer;
  const [found, given] = [coasted(surveyOf()), surveyOf([typed(20, 50, 'sea-water')])].map(on630);
  expect(found.budget.find(({ id }) => id === 'coastline').standardDb).toBeGreaterThan(0.3);
  expect(given.budget.map(({ id }) => id)).not.toContain('coastline');
  expect(found.uncertaintyDb).toBeGreaterThan(given.uncertaintyDb + 0.05);
});

test.each([
  [[typed(22, 45, 'sea-water')], [[22, 45]]],
  [
    [typed(30, 35, 'wet')],
    [
      [20, 30],
      [30, 35],
      [35, 50],
    ],
  ],
  [
    [typed(15, 25, 'wet'), typed(45, 60, 'dry')],
    [
      [15, 25],
      [25, 45],
      [45, 60],
    ],
  ],
  [[typed(0, 50, 'wet')], [[0, 50]]],
])('what was typed wins (%#)', (segments, ends) => {
  expect(endsOf(coasted(surveyOf(segments)))).toEqual(ends);
});

test('applied again it changes nothing, until the site moves', () => {
  const survey = coasted(surveyOf());
  expect(withCoastline(survey, COASTLINE).changed).toEqual([]);
  const moved = withCoastline(
    surveyOf(survey.sites[0].segments, { kind: 'range', distanceKm: 40, bearingDeg: 270 }),
    COASTLINE,
  );
  expect([moved.changed, endsOf(moved.survey)]).toEqual([[1], []]);
});

test('a site with no bearing, and one in the ocean, are named', async () => {
  expect(withCoastline(surveyOf([], { kind: 'range', distanceKm: 9, bearingDeg: null }), COASTLINE).notes[0]).toMatch(
    'site 1: that takes',
  );
  expect((await applyCoastline(surveyOf())).notes[0]).toMatch('well out at sea');
});

test('the stretches read back from a CSV as the coastline’s', async () => {
  const survey = coasted(surveyOf([typed(30, 35.5, 'wet')]));
  const read = await readSiteLog(surveyToCsv(survey, analyseSurvey(survey), ','));
  expect(read.survey.sites[0].segments).toEqual(survey.sites[0].segments);
});

test('the report warns of sea that is out of date, or not allowed for', async () => {
  const reportOf = async (survey) => surveyReport(survey, await withSeaWarnings(survey, analyseSurvey(survey)));
  // From above Dover, across the Strait or inland.
  const toward = (bearingDeg, segments) => {
    const survey = surveyOf(segments, { kind: 'range', distanceKm: 40, bearingDeg });
    return { ...survey, station: { ...survey.station, position: { latDeg: 51.16, lonDeg: 1.34 } } };
  };
  expect(await reportOf(toward(150))).toContain('There is sea on the way to site 1');
  const { survey } = await applyCoastline(toward(150));
  expect(await reportOf(survey)).not.toContain('on the way to');
  expect(await reportOf(toward(275, survey.sites[0].segments))).toContain(
    'The sea on the way to site 1 is out of date',
  );
  expect(await reportOf(toward(275))).not.toContain('on the way to');
});
