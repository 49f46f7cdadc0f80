import { appendFileSync, readFileSync, writeFileSync } from 'node:fs';
import Papa from 'papaparse';
import { describe, expect, test } from 'vitest';
import { seededRandom } from '../../src/common/random';
import { lfmeter, lfmeterJson, lfmeterRefusal, scratchFolder, startLfmeter } from '../support/cli';
import { rtlTcpServer, TONE } from '../support/rtl-tcp';

const scratch = scratchFolder();
const RATE_HZ = 2000;
const RAW = ['--format', 'cf32', '--rate', RATE_HZ, '--center', '137.5k'];

/** A carrier on 137,779 Hz, `dbfsAt` each second, with a weaker neighbour 100 Hz above. */
function samples(seconds, dbfsAt) {
  const random = seededRandom(1);
  const values = new Float32Array(2 * seconds * RATE_HZ);
  for (let n = 0; n < values.length / 2; n++) {
    const [amplitude, turn] = [10 ** (dbfsAt(Math.floor(n / RATE_HZ)) / 20), (2 * Math.PI * n) / RATE_HZ];
    values[2 * n] = amplitude * Math.cos(279 * turn) + 0.003 * Math.cos(379 * turn) + 1e-4 * random.gaussian();
    values[2 * n + 1] = amplitude * Math.sin(279 * turn) + 0.003 * Math.sin(379 * turn) + 1e-4 * random.gaussian();
  }
  return Buffer.from(values.buffer);
}

const STEPS = samples(42, (second) => [-20, -26, -Infinity, -33, -33][Math.floor(second / 10)]);
function stepsFile(name = 'steps.bin') {
  writeFileSync(scratch(name), STEPS);
  return scratch(name);
}

const linesOf = (stdout) =>
  stdout
    .split('\n')
    .slice(0, -1)
    .map((line) => JSON.parse(line));
const rowsOf = (path) => Papa.parse(readFileSync(path, 'utf8'), { header: true, skipEmptyLines: true });
const rounded = (lines) => lines.map(({ levelDbfs }) => levelDbfs && Number(levelDbfs.toFixed(1)));
const eventually = (value) => expect.poll(value, { timeout: 60_000, interval: 100 });

function monitor(args, options = {}) {
  const { status, stdout, stderr } = lfmeter(['monitor', ...args, '--json'], options);
  expect(status, stderr).toBe(0);
  return linesOf(stdout);
}

test('each interval of a file or a pipe gets its own level, and a neighbour never stands in', () => {
  for (const lines of [
    monitor([stepsFile(), ...RAW, '--every', 10]),
    monitor(['-', ...RAW, '--every', '10s'], { input: STEPS }),
  ]) {
    expect(rounded(lines)).toEqual([-20, -26, null, -33]);
    expect(lines.map(({ time, offsetS }) => [time, offsetS])).toEqual([0, 10, 20, 30].map((s) => [null, s]));
    expect(lines[2]).toMatchObject({ detected: false, outage: null, upperLimitDbfs: expect.any(Number) });
  }
});

test('a line has the keys of measure, its calibration, and the file’s own time', () => {
  const [reference, profile] = [stepsFile('reference.bin'), scratch('profile.json')];
  lfmeterJson(['calibrate', reference, ...RAW, '--duration', 10, '--field-uvm', 1000, '--out', profile]);
  const capture = { 'core:sample_start': 0, 'core:frequency': 137_500, 'core:datetime': '2026-11-22T14:10:00Z' };
  const global = { 'core:datatype': 'cf32_le', 'core:sample_rate': RATE_HZ };
  writeFileSync(scratch('timed.sigmf-meta'), JSON.stringify({ global, captures: [capture] }));
  const args = [stepsFile('timed.sigmf-data'), '--calibration', profile];
  const [, second] = monitor([...args, '--every', 10, '--report', scratch('field.html')]);
  expect(Object.keys(second).sort()).toEqual(
    [...Object.keys(lfmeterJson(['measure', ...args])), 'time', 'offsetS', 'outage'].sort(),
  );
  expect(second.time).toBe('2026-11-22T14:10:10.000Z');
  expect(second.fieldUvPerM).toBeCloseTo(501.2, 0);
  expect(readFileSync(scratch('field.html'), 'utf8')).toMatch(
    /47\.0 to 60\.0 dBµV\/m[^]*3 good, 0 doubtful, 1 with no carrier/,
  );
});

test('a calibration that does not fit says what differs, once', () => {
  const [steps, profile] = [stepsFile(), scratch('other-centre.json')];
  lfmeterJson(['calibrate', steps, ...RAW, '--center', '137.4k', '--duration', 10, '--dbm', -60, '--out', profile]);
  const { stderr } = lfmeter(['monitor', steps, ...RAW, '--every', 10, '--calibration', profile]);
  expect(stderr.match(/The centre frequency is 137.5 kHz, but was 137.4 kHz/g)).toHaveLength(1);
});

test('damaged samples put only their own interval in doubt', () => {
  const damaged = samples(30, () => -20);
  damaged.writeFloatLE(NaN, 8 * 15 * RATE_HZ);
  expect(monitor(['-', ...RAW, '--every', 10], { input: damaged }).map(({ doubtful }) => doubtful)).toEqual([
    false,
    true,
    false,
  ]);
});

describe('the table', () => {
  const logTo = (csv) => monitor([stepsFile(), ...RAW, '--every', 10, '--csv', csv]);

  test.each([
    ['in a row', (text) => text.slice(0, -30), 7],
    ['before the last newline', (text) => text.slice(0, -1), 8],
    ['in the header', (text) => text.slice(0, 9), 4],
    ['nowhere, but saved on Windows', (text) => `\uFEFF${text.replaceAll('\n', '\r\n')}`, 8],
  ])('is carried on after it was cut off %s', (name, cut, count) => {
    const csv = scratch(`${name}.csv`);
    logTo(csv);
    writeFileSync(csv, cut(readFileSync(csv, 'utf8')));
    logTo(csv);
    const { data, errors } = rowsOf(csv);
    expect([errors, data.length]).toEqual([[], count]);
    expect(Number(data.at(-1).level_dbfs)).toBeCloseTo(-33, 1);
  });

  test('is never another file, and neither is the report', () => {
    const [input, notes] = [stepsFile(), scratch('notes.csv')];
    writeFileSync(notes, 'site,level\nbarn,-40');
    const refusal = (...args) => lfmeterRefusal(['monitor', input, ...RAW, '--every', 10, ...args]);
    expect(refusal('--csv', notes)).toContain('not a table of lfmeter monitor');
    expect(refusal('--report', input)).toContain('overwrite');
    monitor([input, ...RAW, '--every', 10, '--report', notes]);
    expect(readFileSync(scratch('notes_backup1.csv'), 'utf8')).toBe('site,level\nbarn,-40');
    expect(readFileSync(input).equals(STEPS)).toBe(true);
  });
});

test('over rtl_tcp, it records an outage, reconnects, and goes on after being killed', async () => {
  const server = await rtlTcpServer();
  const [csv, report] = [scratch('live.csv'), scratch('live.html')];
  const args = [
    'monitor',
    server.address,
    '--freq',
    TONE.frequencyHz,
    '--every',
    1,
    '--csv',
    csv,
    '--report',
    report,
    '--json',
  ];
  const story = ({ stdout }) =>
    linesOf(stdout)
      .map(({ outage }) => (outage ? 'x' : 'o'))
      .join('');

  const first = startLfmeter(args);
  await eventually(() => story(first)).toMatch(/^o/);
  server.stop();
  await eventually(() => story(first)).toMatch(/^o+xx/);
  server.spoil();
  await server.start();
  await eventually(() => story(first)).toMatch(/^o+x+o/);
  first.child.kill('SIGKILL');
  await first.ended;
  appendFileSync(csv, '2026-11-22T14:10:10.000Z,12,1,137779,-3');

  server.stop();
  const second = startLfmeter(args);
  await eventually(() => story(second)).toMatch(/^x/);
  await server.start();
  await eventually(() => story(second)).toMatch(/^x+o/);
  second.child.kill('SIGINT');
  expect(await second.ended, second.stderr).toBe(0);

  const { data, errors } = rowsOf(csv);
  const outages = data.filter(({ flags }) => flags === 'outage');
  expect(errors).toEqual([]);
  expect(data.map(({ time }) => time)).toEqual(data.map(({ time }) => time).sort());
  for (const row of outages) expect(row).toMatchObject({ level_dbfs: '', upper_limit_dbfs: '', doubtful: 'true' });
  for (const row of data) if (!outages.includes(row)) expect(Number(row.level_dbfs)).toBeCloseTo(TONE.levelDbfs, 1);
  expect(readFileSync(report, 'utf8')).toContain(`${outages.length} in an outage`);
});

test('a server that was never there is bad input, not an outage', async () => {
  const { address, stop } = await rtlTcpServer();
  stop();
  expect(lfmeterRefusal(['monitor', address, '--every', 1])).toContain('refused');
});
