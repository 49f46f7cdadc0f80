// Readings of real stations, from the RSGB LF group's archive and qru.de. docs/method.md lists them.
import { expect, test } from 'vitest';
import { analyseSurvey } from '../../src/survey/analysis/analyse';
import { newSite } from '../../src/survey/create';
import { conductivity, range, surveyOf } from './support';

const ERP_PER_EMRP = 3 / 1.64;
const type = (name) => ({ kind: 'type', type: name });

function answerFor(fieldUvPerM, km, frequencyHz, ground) {
  const site = newSite({ level: { kind: 'field', fieldUvPerM }, place: range(km) });
  return analyseSurvey(surveyOf([site], { frequencyHz, ground })).answer;
}

test.each([
  ['PA0SE, 2001', 370, 5.83, 'wet', 0.052 * ERP_PER_EMRP, 0.2],
  ['M0BMU, 2000', 195, 4.2, 'wet', 0.06 * 10 ** -0.64, 0.2],
  ['M0BMU heard by PA0SE, 2002', 11, 329, 'sea-water', 0.218 * ERP_PER_EMRP, 0.6],
])('%s', (_, fieldUvPerM, km, ground, publishedErpW, withinDb) => {
  const { bestErpW, erpLowW, erpHighW } = answerFor(fieldUvPerM, km, 137_000, type(ground));
  expect(Math.abs(10 * Math.log10(bestErpW / publishedErpW))).toBeLessThan(withinDb);
  expect(erpLowW < publishedErpW && publishedErpW < erpHighW).toBe(true);
});

test('DCF39 heard by PA0SE, 2006: the interval misses its 40 kW, and the site is flagged as too far', () => {
  const site = newSite({ level: { kind: 'field', fieldUvPerM: 2078 }, place: range(500) });
  const { answer, points } = analyseSurvey(surveyOf([site], { frequencyHz: 138_830, ground: conductivity(6) }));
  expect(answer.erpW / 1e3).toBeCloseTo(48, 0);
  expect(answer.erpLowW).toBeGreaterThan(40e3);
  expect(points[0].findings.map(({ flag }) => flag)).toContain('far');
});
