// Packs a copy of the checkout, so that the build under the other tests stays untouched, and uses it from outside.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { beforeAll, expect, onTestFinished, test } from 'vitest';
import { scratchFolder } from '../support/cli';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const scratch = scratchFolder();
const installed = (path = '') => scratch(`user/node_modules/lfmeter/${path}`);
const manifest = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
const bin = installed(manifest.bin.lfmeter);

function run(command, args, cwd = scratch('user')) {
  const options = { cwd, encoding: 'utf8', shell: command === 'npm', timeout: 300_000, killSignal: 'SIGKILL' };
  const { status, stdout, stderr } = spawnSync(command, args, options);
  expect(status, stdout + stderr).toBe(0);
  return stdout.trim();
}
const node = (...args) => run(process.execPath, args);

function link(from, to) {
  mkdirSync(dirname(to), { recursive: true });
  symlinkSync(join(ROOT, from), to, 'junction');
}

const guide = readFileSync(join(ROOT, 'docs/library.md'), 'utf8');
const examples = [...guide.matchAll(/```js\n(.*?)```/gs)].map(([, code]) => code);

beforeAll(() => {
  for (const name of readdirSync(ROOT).filter((entry) => !['.git', 'node_modules', 'dist'].includes(entry))) {
    cpSync(join(ROOT, name), scratch(`checkout/${name}`), { recursive: true });
  }
  link('node_modules', scratch('checkout/node_modules'));
  const tarball = run('npm', ['pack', '--silent', '--offline', '--no-update-notifier'], scratch('checkout'));
  mkdirSync(installed(), { recursive: true });
  run('tar', ['-xzf', scratch(`checkout/${tarball}`), '--strip-components=1'], installed());
  // Stands in for the registry. Only what the package declares is there, so an undeclared import fails.
  for (const name of Object.keys(manifest.dependencies)) link(`node_modules/${name}`, installed(`../${name}`));
  writeFileSync(scratch('user/package.json'), '{ "type": "module" }');
  for (const [, command] of guide.matchAll(/^lfmeter (simulate .*)/gm)) node(bin, ...command.split(' '));
}, 600_000);

test('the package holds the build and the manual, and no sources or tests', () => {
  expect(readdirSync(installed()).filter((name) => name !== 'README.md')).toEqual([
    'LICENSE',
    'dist',
    'docs',
    'package.json',
  ]);
  expect(readFileSync(bin, 'utf8')).toMatch(/^#!\/usr\/bin\/env node\n/);
});

test('it measures a file', () => {
  expect(JSON.parse(node(bin, 'measure', 'generator.wav', '--json')).frequencyHz).toBeCloseTo(137_779, 1);
});

test('every command has help with an example', () => {
  const commands = [...node(bin, '--help').matchAll(/^ {2}(?!help)([a-z]+) \[options\]/gm)].map(([, name]) => name);
  expect(commands.sort()).toEqual([
    'calibrate',
    'erp',
    'estimate',
    'measure',
    'monitor',
    'null',
    'serve',
    'simulate',
    'survey',
  ]);
  for (const command of commands) expect(node(bin, command, '--help')).toMatch(/Example:\n.*lfmeter /);
});

test('it serves the app', async () => {
  const server = spawn(process.execPath, [bin, '--port', '0'], { cwd: scratch('user') });
  onTestFinished(() => void server.kill());
  const [address] = /http:\S+/.exec(String(await once(server.stdout, 'data')));
  const [, script] = /src="(.*?\.js)"/.exec(await (await fetch(address)).text());
  for (const file of [script, 'sw.js']) {
    expect((await fetch(new URL(file, address))).headers.get('content-type')).toContain('javascript');
  }
});

test('the guide’s examples print what they say', () => {
  const runnable = examples.filter((code) => !/navigator.usb|rtl_tcp/.test(code));
  expect(runnable).toHaveLength(6);
  for (const code of runnable) {
    const promised = [...code.matchAll(/console\.log.*; \/\/ (.*)/g)].map(([, output]) => output);
    expect(node('--no-concurrent-recompilation', '--input-type=module', '--eval', code)).toBe(promised.join('\n'));
  }
});

test.each([
  ['Node', ['es2023'], 'node', (code) => !code.includes('navigator')],
  ['a browser', ['es2023', 'dom'], 'w3c-web-usb', (code) => !/node:|lfmeter\/node/.test(code)],
])('its types hold for a strict project in %s', (_, lib, types, suits) => {
  const misuse = `import { groundWaveDb } from 'lfmeter';\n// @ts-expect-error\ngroundWaveDb({ distanceKm: '1' });`;
  const files = [...examples.filter(suits), misuse].map((code, i) => {
    writeFileSync(scratch(`user/${types}-${i}.ts`), code);
    return `${types}-${i}.ts`;
  });
  link(`node_modules/@types/${types}`, installed(`../@types/${types}`));
  const options = { module: 'nodenext', moduleResolution: 'nodenext', strict: true, skipLibCheck: false, noEmit: true };
  writeFileSync(
    scratch('user/tsconfig.json'),
    JSON.stringify({ compilerOptions: { ...options, lib, types: [types] }, files }),
  );
  expect(node(join(ROOT, 'node_modules/typescript/bin/tsc'))).toBe('');
});
