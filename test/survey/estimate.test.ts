import { expect, test } from 'vitest';
import { analyseSurvey, newSite, newStation, newSurvey, readSiteLog, surveyReport } from '../../src/index';
import { checkEstimate, compareWithEstimate, stationEstimate } from '../../src/survey/estimate';
import { surveyToCsv } from '../../src/survey/export/csv';
import { forecast, forecastSites } from '../../src/survey/forecast';
import { parseLimit } from '../../src/survey/limits';

const SEA = { conductivityMsPerM: 5000, permittivity: 70 };
const range = (distanceKm, bearingDeg = null) => ({ kind: 'range', distanceKm, bearingDeg });

/** PA0SE: 45 mΩ and 1.95 A should give 171 mW, and 370 µV/m at 5.83 km showed 5.2 dB less. */
const ANTENNA = {
  size: { kind: 'vertical', heightM: 23.28, topM: 0 },
  feed: { kind: 'current', currentA: 1.95, atPowerW: 150 },
};
const STATION = newStation({
  frequencyHz: 137_500,
  transmitterPowerW: 150,
  ground: { kind: 'type', type: 'wet' },
  antenna: ANTENNA,
});
const SURVEY = newSurvey({
  station: STATION,
  sites: [newSite({ level: { kind: 'field', fieldUvPerM: 370 }, place: range(5.83) })],
});

test('PA0SE lost 5.2 dB to his surroundings, and the report says so', () => {
  const { differenceDb, summary } = compareWithEstimate(STATION, analyseSurvey(SURVEY));
  expect(differenceDb).toBeCloseTo(-5.2, 1);
  expect(summary).toMatch('70 % of the expected power is lost');
  expect(surveyReport(SURVEY)).toContain('lost to the surroundings');
});

test.each([
  [620, 'cannot tell'],
  [1500, 'more than the antenna should give'],
  [100, 'more than any published loss'],
])('%d µV/m from the same antenna: %s', (fieldUvPerM, words) => {
  const sites = [{ ...SURVEY.sites[0], level: { kind: 'field', fieldUvPerM } }];
  expect(compareWithEstimate(STATION, analyseSurvey({ ...SURVEY, sites })).summary).toMatch(words);
});

test('the estimate follows the power, and lapses with another kind of antenna', () => {
  expect(stationEstimate(STATION, 600).emrpW).toBeCloseTo(4 * 0.171, 2);
  expect(stationEstimate({ ...STATION, loopAxisDeg: 70 }, 150)).toBeNull();
});

test('an estimate alone gives no verdict on a survey', () => {
  expect(analyseSurvey({ ...SURVEY, sites: [], limit: parseLimit('uk', 137_500) }).limit).toBeNull();
});

test.each([
  [1e-6, null, null],
  [0.4, null, null],
  [0.5, null, 'too-close'],
  [2.5, null, 'too-close'],
  [3, null, 'over'],
  [0.01, 2000, 'over'],
])('%d W ERP from %s W is %s against 1 W EIRP, and never under', (erpW, txPowerW, verdict) => {
  const check = checkEstimate(parseLimit('us', 137_500), { erpW }, 137_500, txPowerW);
  expect(check.verdict).toBe(verdict);
  expect(check.headline + check.detail).not.toMatch(/under/i);
});

test('60 mW ERP gives M0BMU’s 409 µV/m at 4.2 km, heard or not as the noise allows', () => {
  const inNoise = (uvPerM) => forecast(0.06, { distanceKm: 4.2, frequencyHz: 137_000, ground: SEA }, uvPerM);
  expect(inNoise(1).fieldUvPerM / 409).toBeCloseTo(1, 1);
  expect([1, 10, 100].map((uvPerM) => inNoise(uvPerM).hearing)).toEqual(['clear', 'weak', 'lost']);
});

test('only planned sites get a forecast, which is halved 60° off a loop', () => {
  const station = { ...STATION, loopAxisDeg: 0 };
  const sites = [
    ...SURVEY.sites,
    newSite({ place: range(8, 180) }),
    newSite({ place: range(8, 60) }),
    newSite({ place: range(5000, 0) }),
  ];
  const [on, off, ...rest] = forecastSites(1, station, analyseSurvey({ ...SURVEY, station, sites }).points, 1);
  expect([on.point.number, off.fieldUvPerM / on.fieldUvPerM, rest]).toEqual([2, expect.closeTo(0.5, 9), []]);
});

test.each([
  ANTENNA,
  { size: { kind: 'loop', areaM2: 120.125, turns: 2 }, feed: { kind: 'resistance', resistanceOhm: 1.125 } },
])('an antenna reads back from a CSV (%#)', async (antenna) => {
  const survey = { ...SURVEY, station: { ...STATION, antenna } };
  expect((await readSiteLog(surveyToCsv(survey, analyseSurvey(survey)))).survey.station.antenna).toEqual(antenna);
});
