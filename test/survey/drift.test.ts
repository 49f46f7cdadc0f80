import { expect, test } from 'vitest';
import { analyseSurvey } from '../../src/survey/analysis/analyse';
import { withLaterRechecks } from '../../src/survey/drift';
import { surveyReport } from '../../src/survey/report/report';
import { checkedProfile, checkedSurvey } from './support';

const calibrationDb = ({ answer }) => answer.budget.find(({ id }) => id === 'calibration').standardDb;
const flagsOf = (remarks) => remarks.map(({ flag }) => flag);
const CLEAN = analyseSurvey(checkedSurvey([], []));

test.each([
  [[], [3], 3],
  [[0.1], [-0.7, -0.9, -0.8], 0.9],
  [[3, 0.1], [2], 2],
  [[], [0.1], null],
  [[], [0.1, 3], null],
  [[], [3, 0.1], null],
])('a reading between re-checks that drifted by %j and by %j dB may be off by %s dB', (before, after, driftDb) => {
  const analysis = analyseSurvey(checkedSurvey(before, after));
  expect(flagsOf(analysis.points[0].findings)).toEqual(driftDb ? ['later-recheck-failed'] : []);
  expect(flagsOf(analysis.warnings).includes('recheck-failed')).toBe(driftDb !== null);
  expect(analysis.answer.erpW).toBe(CLEAN.answer.erpW);
  // The variance of a rectangular distribution of half-width a is a²/3 (GUM 4.3.7).
  expect(calibrationDb(analysis) ** 2 - calibrationDb(CLEAN) ** 2).toBeCloseTo(driftDb ** 2 / 3, 9);
});

test('a reading after a failed re-check is left out, and if it is used all the same its drift counts', () => {
  const survey = checkedSurvey([3], [0.1]);
  expect(analyseSurvey(survey).answer).toBeNull();
  const analysis = analyseSurvey({ ...survey, sites: [{ ...survey.sites[0], overrule: 'use' }] });
  expect(flagsOf(analysis.points[0].findings)).toEqual(['recheck-failed', 'overruled']);
  expect(flagsOf(analysis.warnings)).toContain('recheck-failed');
  expect(calibrationDb(analysis) ** 2 - calibrationDb(CLEAN) ** 2).toBeCloseTo(3, 9);
});

test.each([1, 3, 10, 30])('the interval reaches the truth even if all of a drift of %d dB came first', (driftDb) => {
  const { answer } = analyseSurvey(checkedSurvey([], [-driftDb]));
  expect(answer.erpHighW).toBeGreaterThan(answer.erpW * 10 ** (driftDb / 10));
});

test('a station is no longer called under its limit, and the report says why', () => {
  const limited = (after) => ({ ...checkedSurvey([], after), limit: { name: '', watts: 4, quantity: 'erp' } });
  expect(analyseSurvey(limited([])).limit.verdict).toBe('under');
  expect(analyseSurvey(limited([-6])).limit.verdict).toBe('too-close');
  const report = surveyReport(limited([-6]));
  expect(report).toContain('The calibration behind 1 reading has failed a re-check');
  expect(report).toContain('Failed re-check since</dt><dd>−6.00 dB, 2026-11-01');
  expect(report).toContain('It includes the drift of a failed re-check');
  expect(surveyReport(limited([]))).not.toMatch(/failed (a )?re-check/i);
});

test('a survey takes in only the re-checks that change something', () => {
  const count = (calibrations, ...states) => Object.keys(states.reduce(withLaterRechecks, calibrations)).length;
  const kept = { bench: checkedProfile([]) };
  expect(count(kept, checkedProfile([0.1]), checkedProfile([0.1, 3]))).toBe(1);
  expect(count(kept, { ...checkedProfile([3]), id: 'another' })).toBe(1);
  expect(count(kept, checkedProfile([3]), { ...checkedProfile([3]), name: 'Renamed' })).toBe(2);
  expect(count(kept, checkedProfile([3]), checkedProfile([3, 0.1]))).toBe(3);
});

const [WIDE, NARROW] = [{}, { tunerIfHz: 1_700_000 }];

test.each([
  [WIDE, WIDE, WIDE, true],
  [WIDE, WIDE, NARROW, false],
  [WIDE, NARROW, NARROW, true],
  [NARROW, WIDE, NARROW, true],
])(
  'calibrated through filter %j, read through %j, failed through %j: in doubt is %s',
  (made, read, checked, doubted) => {
    const survey = checkedSurvey([], [3]);
    const { bench, later } = survey.calibrations;
    const { level } = survey.sites[0];
    const tuned = (filter) => ({ ...level.path, frontEnd: 'upconverter', gainDb: 20.7, ...filter });
    const used = { ...bench, path: tuned(made) };
    const failed = { ...used, rechecks: later.rechecks.map((recheck) => ({ ...recheck, ...checked })) };
    const rechecked = {
      ...survey,
      calibrations: withLaterRechecks({ bench: used }, failed),
      sites: [{ ...survey.sites[0], level: { ...level, path: tuned(read) } }],
    };
    const analysis = analyseSurvey(rechecked);
    expect(flagsOf(analysis.points[0].findings).includes('later-recheck-failed')).toBe(doubted);
    expect(calibrationDb(analysis) ** 2 - calibrationDb(CLEAN) ** 2).toBeCloseTo(doubted ? 3 : 0, 9);
    expect(surveyReport(rechecked).includes('Failed re-check since')).toBe(doubted);
  },
);
