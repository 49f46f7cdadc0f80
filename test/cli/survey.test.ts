import { readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { lfmeter, lfmeterJson, lfmeterRefusal, scratchFolder } from '../support/cli';
import { describeShared, sharedPath } from '../support/shared';

const file = scratchFolder();
const FLAGS = '--tx 42,-72 --freq 137779 --antenna-factor 7.84 --sigma 1 --loop-axis 70'.split(' ');
/** The paper's two sites, and a spoiled one. */
const LOG = `time,distance_km,bearing_deg,dbm,null_db,description
2006-11-22T15:00:00Z,6.57,69.6,-65.8,25,Reservoir
2006-11-22T12:00:00Z,30.33,37.5,-80.7,30,Pond
2006-11-22T16:00:00Z,8,75,-61,8,Wires
`;
const PAPER_MEAN_W = Math.sqrt(0.7537 * 0.914);

const survey = (...flags) => lfmeterJson(['survey', '-', ...FLAGS, ...flags], { input: LOG });

describeShared('one survey saved four ways', () => {
  test.each(['clean.csv', 'european-excel.csv', 'miles.csv', 'typed-from-gps.txt'])('%s gives 0.817 W', (name) => {
    const { erpW, points } = lfmeterJson(['survey', sharedPath(`site-logs/${name}`), ...FLAGS]);
    expect(erpW).toBeCloseTo(0.817, 3);
    expect(points.map((point) => point.erpW)).toEqual(
      [0.754, 0.914, 0.811, 0.798, 3.378].map((w) => expect.closeTo(w, 2)),
    );
    expect(points.map(({ used }) => used)).toEqual([true, true, true, true, false]);
  });
});

describeShared('logs that once gave a false verdict', () => {
  const run = (name, flags) => lfmeterJson(['survey', sharedPath(`failing/site-logs/${name}`), ...flags.split(' ')]);

  test('the safe power stops at the cap on the transmitter', () => {
    const { limit } = run('transmitter-cap.csv', '--freq 475k --sigma 10 --tx-power 200 --limit us');
    expect(limit).toMatchObject({ verdict: 'under', safeTransmitterPowerW: 500 });
  });

  test('eight readings at one named spot are one site', () => {
    const { siteCount, limit } = run('one-spot-no-bearing.csv', '--freq 137779 --sigma 1 --limit 2WEIRP');
    expect([siteCount, limit.verdict]).toEqual([1, 'too-close']);
  });

  test('a log with no frequency gets no verdict', () => {
    const { flags, limit } = run('no-frequency.csv', '--sigma 1.5 --limit germany');
    expect([flags[0], limit.verdict]).toEqual(['assumed-frequency', null]);
    expect(run('no-frequency.csv', '--sigma 1.5 --limit germany --freq 475k').bestErpW).toBeCloseTo(1.2, 1);
  });
});

test('an antenna factor is shown in both units, and doubted if it is negative in dB', () => {
  const run = (factor) =>
    lfmeter(['survey', '-', ...FLAGS, `--antenna-factor=${factor}`, '--limit', 'us'], { input: LOG });
  expect(run('17.9').stdout).toMatch(/^Antenna factor +17\.9 \/m \(25\.06 dB\/m\)/m);
  const { stdout, stderr } = run('-17.9dB');
  expect(stdout).toMatch(/^Limit +No verdict/m);
  expect(stderr).toMatch(/0\.127 \/m \(.17\.90 dB\/m\) is negative in dB/);
});

test('the JSON has the promised keys, with the points in file order', () => {
  const result = survey('--tx-power', '420', '--limit', '5 W EIRP');
  expect(result).toMatchObject({
    erpW: expect.closeTo(PAPER_MEAN_W, 3),
    eirpW: expect.closeTo(1.64 * PAPER_MEAN_W, 3),
    model: 'norton',
    limit: { verdict: 'under' },
    efficiency: { percent: expect.closeTo(0.108, 3) },
    points: [
      { description: 'Reservoir', distanceKm: 6.57, bearingDeg: 69.6, erpW: expect.closeTo(0.7537, 4), used: true },
      { description: 'Pond', time: expect.stringMatching(/^2006-11-22T12:00:00/) },
      { used: false, flags: ['poor-null'] },
    ],
  });
  // By P.368 the paper’s sites give 0.80 and 1.04 W.
  expect(result.bestErpW).toBeCloseTo(Math.sqrt(0.8 * 1.04), 1);
  expect([result.txPowerW, result.points[0].txPowerW]).toEqual([420, 420]);
});

test('the table gives each site’s status, the answer and the budget', () => {
  const { stdout, stderr } = lfmeter(['survey', '-', ...FLAGS, '--budget'], { input: LOG });
  expect(stdout).toMatch(/Wires .* Left out: poor null$/m);
  expect(stdout).toMatch(/^ERP +0\.9[0-3]\d W /m);
  expect(stdout).toMatch(/^By Norton +0\.830 W ERP/m);
  expect(stdout).toMatch(/0\.66 dB +Calibration/);
  expect(stderr).toContain('1 reading left out: poor null.');
});

test('sites can be overruled either way', () => {
  expect(survey('--use', '3', '--leave-out', '1,2').points.map(({ used }) => used)).toEqual([false, false, true]);
});

test('with no site to use, the result is null and the exit is 0', () => {
  expect(survey('--leave-out', '1,2')).toMatchObject({ erpW: null, erpLowW: null, flags: ['left-out'] });
});

test('it writes a report, waypoints, and a table that reads back with no flags', () => {
  const written = survey(
    '--report',
    file('r.html'),
    '--gpx',
    file('w.gpx'),
    '--csv',
    file('t.csv'),
    '--sigma-within',
    '1.5',
  );
  expect(readFileSync(file('r.html'), 'utf8')).toMatch(/Norton.*0\.830 W/);
  expect(readFileSync(file('w.gpx'), 'utf8').match(/<wpt /g)).toHaveLength(4);
  expect(lfmeterJson(['survey', file('t.csv')])).toEqual(written);
  expect(lfmeterJson(['survey', file('t.csv'), '--model', 'p368']).erpW).toBeCloseTo(Math.sqrt(0.8 * 1.04), 2);
});

test('it never writes over the log', () => {
  writeFileSync(file('day.csv'), LOG);
  expect(lfmeterRefusal(['survey', file('day.csv'), ...FLAGS, '--csv', `${file()}/./day.csv`])).toMatch(
    /would be lost/,
  );
  expect(readFileSync(file('day.csv'), 'utf8')).toBe(LOG);
});

test.each([
  ['lat,lon,field_uvm\n42.1,-72,600', '--sigma 1', /--tx/],
  ['lat,lon,field_uvm\n42.1,-72,600', '--sigma 1 --tx 42,72', /1,000 km/],
  ['distance_km,field_uvm\n5,600', '--sigma 1 --loop-axis 70', /bearing_deg/],
  [LOG, '--sigma 1', /--antenna-factor/],
  [LOG, '--antenna-factor 7.84', /--sigma/],
  [LOG, `${FLAGS.join(' ')} --use 4`, /no site 4/],
])('case %$ is refused with its mend', (input, flags, message) => {
  expect(lfmeterRefusal(['survey', '-', ...flags.split(' ')], { input })).toMatch(message);
});
