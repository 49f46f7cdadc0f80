import fc from 'fast-check';
import { XMLValidator } from 'fast-xml-parser';
import * as v from 'valibot';
import { expect, test } from 'vitest';
import { analyseSurvey } from '../../src/survey/analysis/analyse';
import { newSite } from '../../src/survey/create';
import { SurveySchema } from '../../src/survey/model';
import { logAxis } from '../../src/survey/plots/axes';
import { erpPlot } from '../../src/survey/plots/erp-plot';
import { fieldPlot } from '../../src/survey/plots/field-plot';
import { planMap } from '../../src/survey/plots/plan-map';
import { polarPlot } from '../../src/survey/plots/polar-plot';
import { surveyReport } from '../../src/survey/report/report';
import {
  cleanSite,
  conductivity,
  meterLevel,
  nullOf,
  paperSurvey,
  position,
  PROFILE,
  range,
  surveyOf,
} from './support';

const draw = (plot, survey) => plot(survey, analyseSurvey(survey), { widthPx: 340 });
/** The centres of the marks of the sites that are used. */
const dots = (svg) => [...svg.matchAll(/M(\d+) (\d+)m-4\.5/g)].map(([, x, y]) => [+x, +y]).filter(([x]) => x > 0);
const textOf = (html) =>
  html
    .replace(/<style>.*<\/style>/s, '')
    .replace(/<[^>]+>/g, ' ')
    .replace(/\s+/g, ' ');

test('the report gives the result, the station, each site’s working and the budget', () => {
  // At ±2 dB, the headline has no third digit.
  expect(surveyReport(paperSurvey())).toMatch(/>0\.8\d W ERP/);
  const text = textOf(surveyReport(paperSurvey({ limit: { name: 'Germany', watts: 1, quantity: 'erp' } })));
  for (const expected of [
    'Norton (flat earth) 0.817 W',
    'Too close to tell against the limit of 1 W ERP (Germany)',
    'Loop along 70°/250° true',
    '7.84 /m (17.89 dB/m)',
    'Left out: poor null',
    '(6.094 mV/m / 7.02 mV/m)² 0.7537 W',
    '(6.711 mV/m / 7.02 mV/m)² 0.9140 W',
    'Site scatter',
    // LFMF’s loss at the first site.
    '(−0.52 dB), N = 0.9986 0.80',
  ]) {
    expect(text).toContain(expected);
  }
  expect(textOf(surveyReport(paperSurvey({ model: 'p368' })))).toContain('p = 0.07267, A = 0.9693 (−0.27 dB) 0.7537 W');
  expect(text).not.toMatch(/simulated/i);
});

test('a meter’s reading is traced from dBFS through its calibration', () => {
  const survey = surveyOf([cleanSite({ level: meterLevel() })], {}, { calibrations: { bench: PROFILE } });
  expect(textOf(surveyReport(survey))).toContain('−55.80 dBFS −10.00 dB, by “Bench, November” −65.80 dBm');
});

test('a simulated survey says so in its title and on every printed page', () => {
  const html = surveyReport(surveyOf([cleanSite({ level: { kind: 'field', fieldUvPerM: 700, simulated: true } })]));
  expect(html).toMatch(/<title>Simulated/);
  expect(html).toMatch(/@top-center \{ content: 'SIMULATED/);
});

test('the report stands alone, and users’ text stays text', () => {
  const text = `<img src=x>"'&amp;</title><script>`;
  const site = { bearing: 0, description: text, level: meterLevel(), nullDepth: nullOf(20, { unclear: text }) };
  const calibrations = { bench: { ...PROFILE, name: text, dongleName: text } };
  const limit = { name: text, watts: 1, quantity: 'erp' };
  const html = surveyReport(
    surveyOf([cleanSite(site), cleanSite(site)], { name: text }, { name: text, calibrations, limit }),
  );
  expect(html).toContain('&#60;img src=x&#62;&#34;&#39;&#38;amp;');
  expect(html).not.toMatch(/<(script|img|link)|https?:|url\(|href=/);
});

test('the field plot is logarithmic on both axes', () => {
  const [a, b, c] = dots(draw(fieldPlot, surveyOf([4, 8, 16].map((km) => cleanSite({ km })))));
  for (const axis of [0, 1]) {
    expect(b[axis] - a[axis]).toBeGreaterThan(50);
    expect(Math.abs(c[axis] - 2 * b[axis] + a[axis])).toBeLessThanOrEqual(2);
  }
});

test('the ERP plot puts a stronger site higher', () => {
  const [weak, strong] = dots(draw(erpPlot, surveyOf([cleanSite({ db: -1 }), cleanSite({ db: 1 })])));
  expect(strong[0]).toBeGreaterThan(weak[0]);
  expect(strong[1]).toBeLessThan(weak[1]);
});

test('the plan has north up and east to the right, to scale', () => {
  const sites = [cleanSite({ km: 20, bearing: 0 }), cleanSite({ km: 10, bearing: 90 })];
  const [north, east] = dots(draw(planMap, surveyOf(sites)));
  expect(north[0]).toBe(170);
  expect((east[1] - north[1]) / (east[0] - north[0])).toBeCloseTo(2, 1);
});

test('the plan makes room for every reading, but not for a waypoint far away', () => {
  const rim = (...sites) => {
    const survey = surveyOf(sites);
    return /out to (\d+) km/.exec(planMap(survey, analyseSurvey(survey)))[1];
  };
  const planned = (distanceKm) => newSite({ place: { kind: 'range', distanceKm, bearingDeg: 0 } });
  expect(rim(cleanSite({ km: 30, bearing: 0 }), planned(600))).toBe('34');
  expect(rim(cleanSite({ km: 30, bearing: 0 }), planned(60))).toBe('68');
  expect(rim(cleanSite({ km: 210, bearing: 0 }))).toBe('236');
});

test('the polar plot shows the field as it was, without the cosine rule', () => {
  const sites = [cleanSite({ bearing: 90 }), cleanSite({ bearing: 45, db: -3.01 })];
  const [onAxis, offAxis] = dots(draw(polarPlot, surveyOf(sites, { loopAxisDeg: 90 })));
  expect((offAxis[0] - 170) / (onAxis[0] - 170)).toBeCloseTo(0.5, 1);
});

test('any survey that can be stored gives well-formed plots, and a report with no broken number', () => {
  const number = (min, max) => fc.double({ min, max, noNaN: true });
  const site = fc.record({
    level: fc.oneof(
      fc.constantFrom(null, { kind: 'none' }, meterLevel(), meterLevel({ detected: false, upperLimitDbfs: -100 })),
      fc.integer({ min: -250, max: 60 }).map((dbm) => ({ kind: 'dbm', dbm, antennaFactorPerM: 7.84 })),
    ),
    place: fc.oneof(
      fc.constantFrom(null, range(10, 70), position(42.1, -72, { accuracyM: 5000 })),
      fc
        .tuple(fc.oneof(number(0, 30), number(0, 1200), fc.integer({ min: 1, max: 1000 })), fc.option(number(0, 360)))
        .map((args) => range(...args)),
    ),
    time: fc.constantFrom(null, '2026-11-22T14:10:00Z', '2026-11-23T09:00:00+01:00', '2029-01-01T00:00:00Z'),
    temperatureC: fc.option(number(-30, 40)),
    nullDepth: fc.option(number(0, 40).map(nullOf)),
    overrule: fc.constantFrom(null, 'use', 'use', 'leave-out'),
  });
  const station = fc.record({
    frequencyHz: fc.constantFrom(10e3, 137_779, 475e3, 2e6),
    loopAxisDeg: fc.constantFrom(null, 70),
    ground: fc.constantFrom(null, ...[0.001, 1, 1, 5000].map((sigma) => conductivity(sigma))),
    position: fc.constantFrom(null, { latDeg: 42, lonDeg: -72 }),
    transmitterPowerW: fc.constantFrom(null, 100),
  });
  const holds = (sites, drawnStation, model) => {
    const rest = { model, calibrations: { bench: PROFILE }, limit: { name: '', watts: 1, quantity: 'eirp' } };
    const html = surveyReport(v.parse(SurveySchema, surveyOf(sites.map(newSite), drawnStation, rest)));
    expect(html).not.toMatch(/NaN|Infinity|undefined|\[object/);
    for (const [svg] of html.matchAll(/<svg.*?<\/svg>/gs)) expect(XMLValidator.validate(svg)).toBe(true);
  };
  const surveys = [fc.array(site, { maxLength: 8, size: 'max' }), station, fc.constantFrom('norton', 'p368')];
  fc.assert(fc.property(...surveys, holds), { seed: 7, numRuns: 150 });
});

test('an axis writes thousands with no comma that could pass for a decimal mark', () => {
  expect(
    logAxis('Field', [100, 10_000])
      .ticks.map(({ text }) => text)
      .join(' '),
  ).toBe('100 200 500 1000 2000 5000 10000');
});
