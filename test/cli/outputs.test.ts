import { spawn } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { beforeEach, describe, expect, test, vi } from 'vitest';
import { writeOutput } from '../../src/cli/io/write';
import { CLI_PATH, lfmeter, lfmeterJson, lfmeterRefusal, scratchFolder } from '../support/cli';

const file = scratchFolder();
const names = () => fs.readdirSync(file()).sort();
const text = (name) => fs.readFileSync(file(name), 'utf8');
beforeEach(() => names().forEach((name) => fs.rmSync(file(name), { recursive: true })));

const LOG = 'distance_km,field_uvm\n6.57,899\n30.33,162\n';
const survey = (log, ...flags) => ['survey', log, '--freq', '137779', '--sigma', '1', ...flags];
const simulate = (name) => ['simulate', file(name), '--dbm', '-60', '--duration', '0.5'];
const calibrate = (input, out) => ['calibrate', file(input), '--dbm', '-60', '--out', file(out)];

function succeed(args, options = { input: LOG }) {
  const { status, stderr } = lfmeter(args, options);
  expect(status, stderr).toBe(0);
  return stderr;
}

describe('an input is never written over', () => {
  test.each([
    ['ref.sigmf-meta', 'ref.sigmf-data'],
    ['ref.sigmf-data', 'ref.sigmf-meta'],
    ['ref', 'ref.sigmf-data'],
  ])('reading %s, writing %s', (input, out) => {
    succeed(simulate('ref.sigmf-meta'));
    const before = fs.readFileSync(file(out));
    expect(lfmeterRefusal(calibrate(input, out))).toContain('overwrite');
    expect(fs.readFileSync(file(out)).equals(before)).toBe(true);
  });

  test.each([fs.linkSync, fs.symlinkSync])('under a second name (%#)', (link) => {
    fs.writeFileSync(file('log.csv'), LOG);
    link(file('log.csv'), file('other.csv'));
    expect(lfmeterRefusal(survey(file('log.csv'), '--csv', file('other.csv')))).toContain('overwrite');
  });

  test('as standard input, or through standard output', () => {
    fs.writeFileSync(file('log.csv'), LOG);
    const fd = fs.openSync(file('log.csv'), 'r+');
    expect(lfmeterRefusal(survey('-', '--csv', file('log.csv')), { stdio: [fd] })).toContain('overwrite');
    expect(lfmeterRefusal(survey(file('log.csv'), '--csv', '-'), { stdio: ['pipe', fd] })).toContain('overwrite');
    fs.closeSync(fd);
    expect(text('log.csv')).toBe(LOG);
  });
});

test('two results cannot share a file that does not exist yet', () => {
  fs.symlinkSync(file(), file('here'));
  expect(lfmeterRefusal(survey('-', '--csv', file('a'), '--gpx', file('here/a')))).toContain('Two results');
});

describe('a file in the way', () => {
  test('is kept if it is the user’s, and replaced if it is our own of that kind', () => {
    const outputs = ['--csv', file('a.csv'), '--gpx', file('a.gpx'), '--report', file('a.html')];
    for (const name of ['a.csv', 'a.gpx', 'a.html', 'a_backup1.csv']) fs.writeFileSync(file(name), `my ${name}`);
    expect(succeed(survey('-', ...outputs))).toContain(`kept as ${file('a_backup2.csv')}`);
    const backups = ['a_backup1.csv', 'a_backup2.csv', 'a_backup1.gpx', 'a_backup1.html'];
    expect(backups.map(text)).toEqual(['my a_backup1.csv', 'my a.csv', 'my a.gpx', 'my a.html']);
    expect(succeed(survey('-', ...outputs))).not.toContain('kept as');
    expect(succeed(survey('-', '--csv', file('a.gpx')))).toContain('kept as');
  });

  test.each(['x.wav', 'x.sigmf', 'x.sigmf-meta'])('%s from the simulator is replaced', (name) => {
    succeed(simulate(name));
    expect(succeed(simulate(name))).toBe('');
  });

  test('a profile is replaced', () => {
    succeed(simulate('x.wav'));
    for (let run = 0; run < 2; run++) succeed(calibrate('x.wav', 'p.json'));
    expect(names()).toEqual(['p.json', 'x.wav']);
  });

  test('our own recording from the air is kept, as a pair that still opens', () => {
    succeed(simulate('x.sigmf-meta'));
    fs.writeFileSync(file('x.sigmf-meta'), text('x.sigmf-meta').replace('"simulated": true', '"simulated": false'));
    succeed(simulate('x.sigmf-meta'));
    expect(lfmeterJson(['measure', file('x_backup1.sigmf-meta')])).toMatchObject({ detected: true, simulated: false });
  });
});

describe('a write', () => {
  test('that fails leaves the old file, and nothing else', async () => {
    fs.writeFileSync(file('x.wav'), 'mine');
    async function* failing() {
      yield new Uint8Array(10);
      throw new Error('halfway');
    }
    await expect(writeOutput(file('x.wav'), failing(), 'simulation')).rejects.toThrow('halfway');
    expect([names(), text('x.wav')]).toEqual([['x.wav'], 'mine']);
  });

  test('that is cancelled does the same', async () => {
    fs.writeFileSync(file('x.wav'), 'mine');
    const child = spawn(process.execPath, [CLI_PATH, 'simulate', file('x.wav'), '--duration', '600']);
    await vi.waitUntil(() => names().length > 1, { timeout: 60_000 }).finally(() => child.kill('SIGINT'));
    await once(child, 'exit');
    expect([names(), text('x.wav')]).toEqual([['x.wav'], 'mine']);
  });

  test('follows a link, and keeps a private file private', async () => {
    fs.writeFileSync(file('real.csv'), 'a,b\n1,2', { mode: 0o600 });
    fs.symlinkSync('real.csv', file('link.csv'));
    await writeOutput(file('link.csv'), 'a,b\n3,4', 'table');
    expect([text('real.csv'), fs.statSync(file('real.csv')).mode & 0o777]).toEqual(['a,b\n3,4', 0o600]);
  });

  test('to an impossible place gets its reason', async () => {
    await expect(writeOutput(file('absent/a'), 'x', 'table')).rejects.toThrow('cannot be written: there is no such');
    await expect(writeOutput(file(), 'x', 'table')).rejects.toThrow('it is a folder');
  });
});
