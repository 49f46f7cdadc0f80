import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { expect, onTestFinished, test } from 'vitest';
import { CLI_PATH, lfmeterRefusal } from '../support/cli';

async function serve(...args) {
  const child = spawn(process.execPath, [CLI_PATH, ...args]);
  onTestFinished(() => void child.kill());
  const [line] = await once(child.stdout, 'data');
  return new URL(/http:\S+/.exec(String(line))[0]);
}

test.each([[['serve', '--port', '0']], [['--port', '0']]])('%j serves the app on loopback', async (args) => {
  const address = await serve(...args);
  expect(address.hostname).toBe('127.0.0.1');
  expect(await (await fetch(address)).text()).toContain('<title>lfmeter</title>');
});

test('an odd request is answered, and the server lives on', async () => {
  const address = await serve('--port', '0');
  const page = await (await fetch(address)).text();
  for (const range of ['bytes=500-100', 'bytes=-5', 'bytes=5--1', 'bytes=0-1,9-3', 'lines=x']) {
    expect(await (await fetch(address, { headers: { range } })).text()).toBe(page);
  }
  for (const path of ['%00', '%', 'x'.repeat(5000), 'index.html/x']) {
    expect((await fetch(address.href + path)).status).toBe(404);
  }
  expect((await fetch(address)).status).toBe(200);
});

test('a busy port is refused with the mend', async () => {
  const { port } = await serve('--port', '0');
  expect(lfmeterRefusal(['serve', '--port', port])).toMatch(/choose another with --port/);
});

test('a mistyped command or port is refused', () => {
  expect(lfmeterRefusal(['mesure'])).toMatch(/unknown command 'mesure'/);
  expect(lfmeterRefusal(['--port', 'x'])).toMatch(/whole number/);
});
