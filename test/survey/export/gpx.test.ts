import { expect, test } from 'vitest';
import { analyseSurvey } from '../../../src/survey/analysis/analyse';
import { surveyToGpx } from '../../../src/survey/export/gpx';
import { readGpx } from '../../../src/survey/import/gpx';
import { planImport } from '../../../src/survey/import/merge';
import { cleanSite, position, surveyOf } from '../support';
import { fullSurvey } from './support';

const gpxOf = (survey) => surveyToGpx(survey, analyseSurvey(survey));

test('sites stand where they were, with their text as text, and one with no place is counted', () => {
  const { text, leftOut } = gpxOf(fullSurvey());
  const { waypoints } = readGpx(text);
  expect([waypoints.length, leftOut]).toEqual([12, 1]);
  // 6.57 km along 69.6° from 42 N 72 W.
  expect(waypoints[0].latDeg).toBeCloseTo(42.020594, 5);
  expect(waypoints[0].lonDeg).toBeCloseTo(-71.92565, 5);
  expect(waypoints[5]).toMatchObject({ name: 'Café <b>&</b>\nby the gate', time: '2026-11-22T14:10:00.250Z' });
  expect(text).not.toContain('<b>');
});

test('importing it into its own survey adds nothing', () => {
  const survey = fullSurvey();
  expect(
    planImport(survey, { kind: 'map', aheadMs: 0, ...readGpx(gpxOf(survey).text) }).filter(
      ({ status }) => status !== 'known',
    ),
  ).toEqual([]);
});

test('simulated readings are marked, and control characters left out', () => {
  const level = { kind: 'field', fieldUvPerM: 899, simulated: true };
  const { text } = gpxOf(surveyOf([cleanSite({ description: 'a\0b', level, place: position(1, 2) })]));
  expect(text).toMatch(/\(simulated\)[^]*<name>a b<\/name>\s*<desc>[^<]*Simulated/);
});

test('an unclear null is given no depth', () => {
  const nullDepth = { depthDb: 0, atLeast: true, unclear: 'The loop never turned.' };
  const { text } = gpxOf(surveyOf([cleanSite({ nullDepth, place: position(1, 2) })]));
  expect(text).toContain('Unclear null');
  expect(text).not.toContain('0 dB');
});
