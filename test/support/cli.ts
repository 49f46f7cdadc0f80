import { spawn, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, expect, onTestFinished } from 'vitest';

export const CLI_PATH = fileURLToPath(new URL('../../dist/node/cli.js', import.meta.url));

/** Runs the built command line. The call blocks, so it has its own time limit: a hang must fail, not stall the run. */
export const lfmeter = (args, options = {}) =>
  spawnSync(process.execPath, [CLI_PATH, ...args.map(String)], {
    encoding: 'utf8',
    timeout: 100_000,
    killSignal: 'SIGKILL',
    ...options,
  });

/** Runs a command that must succeed, and returns its JSON. */
export function lfmeterJson(args, options = {}) {
  const { status, stdout, stderr } = lfmeter([...args, '--json'], options);
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}

/** Runs a command that must be refused as bad input, and returns its message. */
export function lfmeterRefusal(args, options = {}) {
  const { status, stderr } = lfmeter(args, options);
  expect(status, stderr).toBe(2);
  expect(stderr).not.toMatch(/^\s+at /m);
  return stderr;
}

/** A folder that lasts for one test file; returns a function that names a file in it. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'lfmeter-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return (name = '') => join(folder, name);
}

/** Runs the command line beside the test, for one that must also serve it or signal it. */
export function startLfmeter(args) {
  const child = spawn(process.execPath, [CLI_PATH, ...args.map(String)]);
  onTestFinished(() => void child.kill('SIGKILL'));
  const run = { child, stdout: '', stderr: '', ended: new Promise((resolve) => child.on('close', resolve)) };
  for (const stream of ['stdout', 'stderr']) child[stream].on('data', (text) => (run[stream] += text));
  return run;
}
