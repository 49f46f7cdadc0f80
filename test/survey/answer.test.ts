import { describe, expect, test } from 'vitest';
import { seededRandom } from '../../src/common/random';
import { groundWaveDb } from '../../src/propagation/ground-wave';
import { analyseSurvey } from '../../src/survey/analysis/analyse';
import { erpMixture, posteriorOf } from '../../src/survey/analysis/posterior';
import { mixtureQuantile } from '../../src/survey/analysis/statistics';
import { describeLimit, parseLimit } from '../../src/survey/limits';
import { cleanSite, conductivity, meterLevel, nullOf, paperSurvey, position, PROFILE, surveyOf } from './support';

const analyse = (sites, station, rest) => analyseSurvey(surveyOf(sites.map(cleanSite), station, rest));
const flagsOf = (remarks) => remarks.map(({ flag }) => flag);
const lineOf = ({ answer }, id) => answer.budget.find((line) => line.id === id).standardDb;
const alternating = (count, db) => Array.from({ length: count }, (_, index) => ({ db: index % 2 ? db : -db }));

describe('the answer', () => {
  test('is the mean in dB of the sites used', () => {
    const { answer, points } = analyseSurvey(paperSurvey());
    expect(points.map(({ result }) => result.estimate.erpW.toFixed(3))).toEqual([
      '0.754',
      '0.914',
      '0.811',
      '0.798',
      '3.378',
    ]);
    expect(answer.erpW).toBeCloseTo((0.7537 * 0.914 * 0.8108 * 0.7981) ** 0.25, 4);
    expect(answer.efficiency.percent).toBeCloseTo((100 * ((0.8171 * 1.64) / 3)) / 420, 4);
  });

  test('follows a corrected antenna factor or conductivity', () => {
    const survey = paperSurvey({ antennaFactorPerM: 2 * 7.84 });
    expect(analyseSurvey(survey).answer.erpW).toBeCloseTo(4 * 0.8171, 3);
    survey.station.ground = { kind: 'type', type: 'sea-water' };
    const lossesDb = [0.271, 1.243, 0.173, 0.486];
    expect(analyseSurvey(survey).answer.erpW).toBeCloseTo(
      4 * 0.8171 * 10 ** (-lossesDb.reduce((a, b) => a + b) / 40),
      2,
    );
  });

  test('is given by both models, with a warning where they differ', () => {
    const { answer, other, warnings } = analyse([{ km: 20 }], { frequencyHz: 475_000, ground: conductivity(1) });
    expect(10 * Math.log10(other.erpW / answer.erpW)).toBeCloseTo(1.96, 1);
    expect(flagsOf(warnings)).toEqual(['one-site', 'models-differ']);
    expect(answer.bestErpW).toBe(other.bestErpW);
    expect(Math.abs(10 * Math.log10(answer.bestErpW / other.erpW))).toBeLessThan(0.2);
  });

  test('is null with no site to use, and says why', () => {
    const analysis = analyse([{ nullDepth: nullOf(3) }, { nullDepth: nullOf(8) }, { km: 0.5 }]);
    expect(analysis.answer).toBeNull();
    expect(analysis.warnings[0].text).toBe('3 readings left out: poor null (2), too close (1).');
    expect(analyse([]).advice[0].text).toMatch(/3 to 20 km/);
  });

  test('warns of wide scatter, and of more power than the transmitter makes', () => {
    expect(flagsOf(analyse(alternating(6, 2.5), { transmitterPowerW: 0.5 }).warnings)).toEqual([
      'impossible-efficiency',
      'wide-scatter',
    ]);
  });
});

describe('the interval', () => {
  test.each([
    [1, [{}], 2.776],
    [7, [{}, ...alternating(6, 1)], 2.228],
    [27, [{}, ...alternating(26, 1)], 2.042],
  ])('is Student’s t of the tables for %d sites, with no other error', (count, sites, t) => {
    const spots = analyse(sites).points.map((point) => [point]);
    const mixture = erpMixture(posteriorOf(spots, 2, 1), 0);
    expect((mixtureQuantile(mixture, 0.975) - mixtureQuantile(mixture, 0.5)) * Math.sqrt(count)).toBeCloseTo(t, 2);
  });

  test('reaches farther up than down on poor ground', () => {
    const { bestErpW, erpLowW, erpHighW } = analyse([{ km: 20 }], { ground: conductivity(1) }).answer;
    expect(erpHighW / bestErpW).toBeGreaterThan((1.02 * bestErpW) / erpLowW);
  });

  test('is ±1.7 dB for eight sites that scatter by 1 dB', () => {
    expect(analyse(alternating(8, Math.sqrt(7 / 8))).answer.uncertaintyDb).toBeCloseTo(1.7, 1);
  });

  test('never shrinks below the errors that all sites share', () => {
    const { uncertaintyDb } = analyse(alternating(5000, 1)).answer;
    expect(uncertaintyDb).toBeCloseTo(1.96 * Math.hypot(0.5, 0.3, 0.3, 0.3, 0.3), 2);
  });

  test('is not narrowed by two sites that happen to agree, and is widened by two that do not', () => {
    expect(lineOf(analyse([{}, {}]), 'scatter')).toBeCloseTo(Math.sqrt(4 / 5 / 2), 6);
    expect(lineOf(analyse([{ db: 3 }, { db: -3 }]), 'scatter')).toBeCloseTo(Math.sqrt((18 + 4) / 5 / 2), 6);
  });

  test('takes in the calibration’s own uncertainty, and a weak reading’s', () => {
    const standardUncertainty = { referenceDb: 2, measurementDb: 0, driftAndLinearityDb: 0 };
    const calibrations = { bench: { ...PROFILE, standardUncertainty } };
    const analysis = analyse([{ level: meterLevel({ uncertaintyDb: 1.96 }) }], {}, { calibrations });
    expect(lineOf(analysis, 'calibration')).toBeCloseTo(Math.hypot(2, 0.3), 6);
    expect(lineOf(analysis, 'scatter')).toBeCloseTo(Math.SQRT2, 6);
  });

  test('takes in a vague transmitter position, which opposite sites cancel', () => {
    const station = { position: { latDeg: 0, lonDeg: 0 }, positionUncertaintyM: 2000 };
    const [east, west] = [0.0898315, -0.0898315].map((lonDeg) => ({ place: position(0, lonDeg) }));
    expect(lineOf(analyse([east], station), 'position')).toBeCloseTo(0.8686, 3);
    expect(lineOf(analyse([east, west], station), 'position')).toBeCloseTo(0, 6);
    expect(flagsOf(analyse([east, west], station).warnings)).toContain('coarse-position');
  });

  test('narrows when the conductivity is known well', () => {
    const known = (withinFactor) =>
      lineOf(analyse([{}], { ground: { ...conductivity(Math.sqrt(3)), withinFactor } }), 'conductivity');
    // LFMF gives a loss of 0.723 dB over 1 mS/m, and 0.209 dB over 3. The chance of a mistake adds a little.
    expect(known(Math.sqrt(3))).toBeCloseTo((0.723 - 0.209) / 3.92, 1);
    expect(known(1)).toBeLessThan(0.02);
  });
});

describe('a site visited again', () => {
  const visits = [
    { bearing: 90, time: '2027-01-10T10:00:00Z', temperatureC: -10, db: 1 },
    { bearing: 90.1, time: '2026-11-10T10:00:00Z', temperatureC: 10, db: 0 },
    { bearing: 89.9, time: '2027-07-10T10:00:00Z', temperatureC: 30, db: -1 },
  ];

  test('counts once', () => {
    const { answer } = analyse([...visits, { bearing: 91, db: 2 }]);
    expect(answer.siteCount).toBe(2);
    expect(answer.erpW).toBeCloseTo(10 ** 0.1, 6);
    expect(flagsOf(analyse(visits).warnings)).toContain('one-site');
  });

  test('shows its change in order of time, and with temperature', () => {
    const [revisit, ...others] = analyse([...visits, { bearing: 91 }]).revisits;
    expect(others).toEqual([]);
    expect(revisit.visits.map(({ point, changeDb }) => [point.number, Math.round(changeDb)])).toEqual([
      [2, 0],
      [1, 1],
      [3, -1],
    ]);
    expect(revisit.dbPerDegreeC).toBeCloseTo(-0.05, 6);
  });
});

describe('against a limit', () => {
  const check = (text, station = {}) => analyse(alternating(8, 1), station, { limit: parseLimit(text, 137_779) }).limit;

  test.each([
    ['2 W ERP', 'under'],
    ['2 W EIRP', 'too-close'],
    ['germany', 'too-close'],
    ['1 W EMRP', 'under'],
    ['US', 'over'],
    ['500mW erp', 'over'],
  ])('1 W ERP against %s is %s', (limit, verdict) => {
    expect(check(limit).verdict).toBe(verdict);
  });

  test('P.368 decides, whichever model is chosen', () => {
    for (const model of ['norton', 'p368']) {
      const { limit } = analyseSurvey(paperSurvey({ model, limit: parseLimit('1.3 W ERP', 137_779) }));
      expect(limit).toMatchObject({ model: 'p368', verdict: 'too-close' });
    }
  });

  test('the safe transmitter power is under, and a tenth more is not', () => {
    const safeW = check('us', { transmitterPowerW: 400 }).safeTransmitterPowerW;
    const verdictAt = (watts) => {
      const sites = alternating(8, 1).map(({ db }) => ({ db: db + 10 * Math.log10(watts / 400) }));
      return analyse(sites, {}, { limit: parseLimit('us', 137_779) }).limit.verdict;
    };
    expect([verdictAt(safeW), verdictAt(1.1 * safeW)]).toEqual(['under', 'too-close']);
  });

  test('presets go by band, and a limit must name its quantity', () => {
    expect(describeLimit(parseLimit('us', 475_000))).toBe('5 W EIRP');
    expect(describeLimit(parseLimit('100 W ERP', 475_000))).toBe('100 W ERP');
    expect(() => parseLimit('us', 1_900_000)).toThrow(/2200 m and 630 m only/);
    expect(() => parseLimit('1 W', 137_779)).toThrow(/not a power limit/);
  });
});

describe('the conductivity fit', () => {
  /** Eight sites from 3 to 20 km over 1 mS/m. */
  function fit(frequencyHz, assumed, noise = () => 0) {
    const sites = [3, 4, 6, 8, 11, 14, 17, 20].map((km) => ({
      km,
      db: groundWaveDb({ model: 'p368', frequencyHz, distanceKm: km, ground: conductivity(1) }) + noise(),
    }));
    return analyse(sites, { frequencyHz, ground: conductivity(assumed) });
  }

  test('finds the ground on 630 m, and says when the station’s is wrong', () => {
    const { conductivity: found, warnings } = fit(475_000, 10);
    expect(found.conductivityMsPerM).toBeCloseTo(1, 1);
    expect(found.lowMsPerM).toBeGreaterThan(0.6);
    expect(found.highMsPerM).toBeLessThan(1.6);
    expect(flagsOf(warnings)).toContain('ground-disagrees');
    expect(flagsOf(fit(475_000, 1).warnings)).not.toContain('ground-disagrees');
  });

  test('has an interval that holds the truth', () => {
    const { gaussian } = seededRandom(5);
    const held = Array.from({ length: 200 }, () => fit(475_000, 1, gaussian).conductivity.agrees).filter(Boolean);
    expect(held.length).toBeGreaterThanOrEqual(186);
  });

  test('cannot decide on 2200 m, from two sites, or from one distance', () => {
    expect(fit(137_779, 1).conductivity).toMatchObject({ conductivityMsPerM: null, highMsPerM: null });
    expect(analyse([{ km: 3 }, { km: 20 }]).conductivity.summary).toMatch(/cannot decide.*at least 3 sites/);
    expect(analyse(alternating(8, 1), { frequencyHz: 475_000 }).conductivity.summary).toMatch(/no bound/);
  });
});

test('a site across water takes its own path', () => {
  const segments = [{ fromKm: 20, toKm: 50, ground: { kind: 'type', type: 'sea-water' } }];
  const { answer } = analyse([{ km: 50, db: -1.205, segments }], { ground: conductivity(1) }, { model: 'p368' });
  expect(answer.erpW).toBeCloseTo(1, 2);
});

test('the advice names what is missing, and stops when it is there', () => {
  const loop = { loopAxisDeg: 70 };
  const thin = analyse(
    [
      { km: 8, bearing: 60, nullDepth: null },
      { km: 9, bearing: 80 },
    ],
    loop,
  ).advice;
  expect(flagsOf(thin)).toEqual(['more-sites', 'other-lobe', 'wider-distances', 'measure-nulls']);
  expect(thin[1].text).toMatch(/toward 250°/);
  const sound = [4, 7, 10, 14, 19].map((km, index) => ({ km, bearing: index % 2 ? 70 : 250 }));
  expect(analyse(sound, loop).advice).toEqual([{ flag: 'largest-error', text: expect.stringMatching(/calibration/) }]);
});
