import { once } from 'node:events';
import { expect, test } from 'vitest';
import { lfmeterRefusal, startLfmeter } from '../support/cli';
import { rtlTcpServer, TONE } from '../support/rtl-tcp';

test('measure finds the carrier behind rtl_tcp', async () => {
  const { address } = await rtlTcpServer({ hears: 1 });
  const run = startLfmeter(['measure', address, '--duration', 1, '--front-end', 'direct-i', '--json']);
  expect(await run.ended, run.stderr).toBe(0);
  const result = JSON.parse(run.stdout);
  expect(result).toMatchObject({ durationS: 1, centerHz: 225_000, doubtful: false });
  expect(result.levelDbfs).toBeCloseTo(TONE.levelDbfs, 1);
});

test('a live source needs a duration', async () => {
  const run = startLfmeter(['measure', (await rtlTcpServer()).address]);
  expect(await run.ended).toBe(2);
  expect(run.stderr).toContain('--duration');
});

test.each([
  ['SIGINT', 130],
  ['SIGTERM', 143],
])('%s switches the bias tee off', async (signal, status) => {
  const { address, state } = await rtlTcpServer();
  const run = startLfmeter(['measure', address, '--duration', '1min', '--bias-tee']);
  await once(run.child.stderr, 'data');
  expect(state.biasTee).toBe(1);
  run.child.kill(signal);
  expect([await run.ended, state.biasTee, run.stdout]).toEqual([status, 0, '']);
});

test('a dongle’s flag is refused for a recording, and the other way round', () => {
  expect(lfmeterRefusal(['measure', 'site.wav', '--gain-db', 21])).toContain('--gain-db does not apply');
  expect(lfmeterRefusal(['measure', 'rtl_tcp://', '--format', 'cu8'])).toContain('--format does not apply');
});
