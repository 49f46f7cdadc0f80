// What stands between the sites and a verdict: the transmitter's power and frequency, its cap, and inputs in doubt.
import { describe, expect, test } from 'vitest';
import { analyseSurvey } from '../../src/survey/analysis/analyse';
import { newStation } from '../../src/survey/create';
import { describeLimit, limitPresets, parseLimit, transmitterCapW } from '../../src/survey/limits';
import { surveyReport } from '../../src/survey/report/report';
import { cleanSite, conductivity, meterLevel, nullOf, paperSurvey, PROFILE, surveyOf } from './support';

const flagsOf = (remarks) => remarks.map(({ flag }) => flag);
const five = (rest = {}) => [4, 6, 9, 13, 18].map((km, index) => ({ km, bearing: 72 * index, ...rest }));

function analyse(sites, station = {}, limit = '2 W ERP') {
  const rest = { limit: parseLimit(limit, station.frequencyHz ?? 137_779), calibrations: { bench: PROFILE } };
  return analyseSurvey(surveyOf(sites.map(cleanSite), station, rest));
}

describe('readings at different transmitter powers', () => {
  // The antenna makes 1 W ERP of 200 W.
  const at = (txPowerW, km, time = null) => ({ km, txPowerW, time, db: 10 * Math.log10(txPowerW / 200) });
  const sites = [at(200, 4), at(200, 6), at(200, 9), at(380, 13), at(380, 18)];

  test.each([100, 200, 380])('are scaled to the station’s %d W, and give one safe power', (transmitterPowerW) => {
    const { answer, limit, points, warnings } = analyse(sites, { transmitterPowerW });
    expect(answer.bestErpW).toBeCloseTo(transmitterPowerW / 200, 2);
    expect(answer.erpW).toBeCloseTo(transmitterPowerW / 200, 4);
    expect(answer.scatterDb).toBeCloseTo(0, 4);
    // 2 W is 400 W's worth, less the interval's 1.7 dB.
    expect(limit.safeTransmitterPowerW).toBe(270);
    expect(points.map(({ result }) => result.estimate.erpW.toFixed(1))).toEqual(['1.0', '1.0', '1.0', '1.9', '1.9']);
    expect(flagsOf(warnings)).toEqual(['power-scaled']);
  });

  test('are scaled to the latest, if the station gives none', () => {
    expect(analyse(sites).answer.txPowerW).toBe(380);
    const outOfOrder = [at(200, 4, '2026-11-22T15:00:00Z'), at(380, 9, '2026-11-22T10:00:00Z')];
    expect(analyse(outOfOrder).answer.txPowerW).toBe(200);
  });

  test('show no change at a spot that is visited again', () => {
    const [{ visits }] = analyse([at(200, 4), at(380, 4)].map((site) => ({ ...site, bearing: 0 }))).revisits;
    expect(visits[1].changeDb).toBeCloseTo(0, 6);
  });

  test('get no verdict where a blank could mean either', () => {
    expect(flagsOf(analyse([at(200, 4), { km: 6 }], { transmitterPowerW: 380 }).doubts)).toEqual(['unknown-power']);
    expect(flagsOf(analyse([at(200, 4), { km: 6 }, at(380, 9)]).doubts)).toEqual(['unknown-power']);
    expect(analyse([at(200, 4), { km: 6 }]).doubts).toEqual([]);
    expect(analyse([{ km: 6 }, at(380, 9)], { transmitterPowerW: 200 }).doubts).toEqual([]);
  });

  test('are traced in the report', () => {
    const html = surveyReport(surveyOf(sites.map(cleanSite), { transmitterPowerW: 380 }));
    expect(html).toContain('1.000 W × 380 W / 200 W');
    expect(html).toContain('at 380 W from the transmitter');
  });
});

test('a reading keeps its own frequency, and one on another band is left out', () => {
  const paper = paperSurvey();
  const sites = paper.sites.map((site) => ({ ...site, frequencyHz: 137_779 }));
  const { points, answer } = analyseSurvey({ ...paper, sites, station: { ...paper.station, frequencyHz: 475_700 } });
  expect(points[1].result.estimate.erpW).toBeCloseTo(0.914, 3);
  expect(flagsOf(points[1].findings)).toContain('other-band');
  expect(answer).toBeNull();
});

describe('a cap on the transmitter’s own power', () => {
  const on630 = (transmitterPowerW, db = -10) =>
    analyse(five({ db }), { frequencyHz: 475_000, transmitterPowerW }, 'us');

  test('bounds the advice', () => {
    expect(on630(200).limit).toMatchObject({ verdict: 'under', safeTransmitterPowerW: 500 });
    expect(on630(200, 3).limit.safeTransmitterPowerW).toBeLessThan(300);
    expect(analyse(five({ db: -20 }), { transmitterPowerW: 200 }, 'us').limit.safeTransmitterPowerW).toBe(1500);
  });

  test('puts a station over, however little it radiates', () => {
    expect(on630(500).limit.verdict).toBe('under');
    expect(on630(501).limit).toMatchObject({ verdict: 'over', headline: expect.stringMatching(/500 W from the/) });
  });

  test('is named when the power is not known', () => {
    expect(on630(null).limit.detail).toMatch(/may not exceed 500 W PEP/);
  });
});

test.each([
  ['us', '1 W EIRP', 1500, '5 W EIRP', 500],
  ['us-alaska', '1 W EIRP', 1500, '1 W EIRP', 500],
  ['itu', '1 W EIRP', null, '1 W EIRP', null],
  ['australia', '1 W EIRP', null, '5 W EIRP', null],
  ['canada', '1 W EIRP', null, '5 W EIRP', null],
  ['uk', '1 W ERP', null, '5 W EIRP', null],
  ['germany', '1 W ERP', null, '1 W ERP', null],
])('the preset %s', (id, ...expected) => {
  const found = [137_500, 475_000].flatMap((hz) => {
    const limit = limitPresets(hz)[id];
    return [describeLimit(limit), transmitterCapW(limit, hz)];
  });
  expect(found).toEqual(expected);
});

describe('there is no verdict, and no safe power,', () => {
  const dbm = (level, antennaFactorPerM) => ({ level: { kind: 'dbm', dbm: level, antennaFactorPerM } });

  test.each([
    ['implausible-antenna-factor', [dbm(-65.8, 0.127)], { transmitterPowerW: 100 }],
    ['impossible-efficiency', five(), { transmitterPowerW: 0.5 }],
    ['implausible-site', [...five(), { km: 7, db: -20 }], { transmitterPowerW: 100 }],
    ['implausible-site', [...five(), { km: 7, db: 20 }], { transmitterPowerW: 100 }],
    ['implausible-site', [{ km: 5 }, { km: 7, db: -20 }], { transmitterPowerW: 100 }],
    ['implausible-site', [{ km: 6.57, ...dbm(-6.58, 7.84) }], {}],
    ['mixed-bands', [...five(), { km: 7, frequencyHz: 475_000, overrule: 'use' }], { transmitterPowerW: 100 }],
  ])('with %s (case %$)', (flag, sites, station) => {
    const { limit, doubts, warnings } = analyse(sites, station);
    expect(flagsOf(doubts)).toEqual([flag]);
    expect(flagsOf(warnings)).toContain(flag);
    expect(limit).toMatchObject({ verdict: null, safeTransmitterPowerW: null });
    expect(limit.detail).not.toMatch(/to spare|safely/);
  });

  test('on an assumed frequency', () => {
    const survey = surveyOf(five().map(cleanSite), {}, { limit: parseLimit('2 W ERP', 137_700) });
    const verdictOf = (known) => analyseSurvey({ ...survey, station: newStation(known) }).limit.verdict;
    expect(verdictOf({ ground: conductivity(5000) })).toBeNull();
    expect(verdictOf({ ground: conductivity(5000), frequencyHz: 137_700 })).toBe('under');
  });

  test('until the implausible site is left out; a mere outlier does not stand in the way', () => {
    expect(analyse([...five(), { km: 7, db: -20, overrule: 'leave-out' }]).limit.verdict).toBe('under');
    expect(analyse([...five(), { km: 7, db: -8 }]).limit.verdict).toBe('under');
  });
});

describe('a null belongs to the spot', () => {
  const spot = (nullDepth, rest = {}) => ({ km: 8, bearing: 40, nullDepth, ...rest });
  const judged = (...sites) => analyse(sites).points.map(({ used, findings }) => [used, ...flagsOf(findings)].join());

  test('so a poor one leaves out the other readings there, before or after, and none elsewhere', () => {
    expect(judged(spot(null), spot(nullOf(6)), spot(null), spot(null, { bearing: 41 }))).toEqual([
      'false,poor-null',
      'false,poor-null',
      'false,poor-null',
      'true,no-null',
    ]);
  });

  test('so a good one clears them', () => {
    expect(judged(spot(nullOf(25)), spot(null))).toEqual(['true', 'true']);
  });

  test('also where the spot has only a name and a distance', () => {
    const named = { bearing: null, description: 'Wires' };
    expect(judged(spot(nullOf(6), named), spot(null, named))).toEqual(['false,poor-null', 'false,poor-null']);
  });

  test('but a reading with a good null of its own, a few steps away, stands', () => {
    expect(judged(spot(nullOf(6)), spot(nullOf(25), { km: 8.04 }))).toEqual(['false,poor-null', 'true']);
  });
});

test.each([
  [1, ['Fire road', 6.57], ['fire  road.', 6.6], ['FIRE ROAD', 6.57, 70]],
  [2, ['Fire road', 6.57], ['Fire road', 9]],
  [2, ['Fire road', 6.57], ['Pond', 6.57]],
  [2, ['Car park', 6.57, 70], ['Car park', 6.57, 250]],
])('names and distances make %d spots of %j and %j', (count, ...rows) => {
  const sites = rows.map(([description, km, bearing]) => ({ description, km, bearing }));
  expect(analyse(sites).answer.siteCount).toBe(count);
});

test('a crowded reading is left out, since it may be of another signal', () => {
  const { points, answer } = analyse([{}, { km: 5, level: meterLevel({ flags: ['crowded'] }) }]);
  expect([points[1].used, flagsOf(points[1].findings)]).toEqual([false, ['crowded']]);
  expect(answer.erpW).toBeCloseTo(1, 4);
});

test('a flag from a later lfmeter is shown, and the reading used', () => {
  const [{ used, findings }] = analyse([{ level: meterLevel({ flags: ['sunspots'] }) }]).points;
  expect([used, findings[0].advice]).toEqual([true, expect.stringContaining('sunspots')]);
});

test('the report gives what was assumed in reading the log, as text', () => {
  expect(surveyReport(paperSurvey({ importNotes: ['Column <D> was not read.'] }))).toContain(
    '<li>Column &#60;D&#62; was not read.</li>',
  );
});
