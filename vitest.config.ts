import { execFileSync } from 'node:child_process';
import { availableParallelism } from 'node:os';
import { svelte } from '@sveltejs/vite-plugin-svelte';
import { defineConfig } from 'vitest/config';

/** These run what `npm run build` made. */
const BUILT = ['test/cli/**/*.test.ts', 'test/library/package.test.ts'];
const BROWSER = ['test/e2e/**/*.test.ts'];
/** The browser tests in which no signal runs against the clock, so that they can share the machine. */
const UNPACED = ['test/e2e/{import,recordings,report,survey-storage,survey-typed}.test.ts'];
/** Too long for a quick run: thousands of simulated surveys, a day of monitoring, and a server's timeouts. */
const TRIALS = ['test/survey/coverage.test.ts', 'test/meter/intervals.test.ts', 'test/sources/rtl-tcp/client.test.ts'];
/** These have a database or other globals, and hooks in their support files, so each file needs a fresh worker. */
const STATEFUL = ['test/storage/**/*.test.ts', 'test/ui/**/*.test.ts'];

const inNode = (name: string, include: string[], { exclude = [] as string[], isolate = false } = {}) => ({
  test: { name, include, exclude, isolate, pool: 'threads', testTimeout: 120_000 },
});

const inBrowser = (name: string, include: string[], options = {}) => ({
  test: {
    name,
    include,
    globalSetup: 'test/e2e/support/find-browser.ts',
    testTimeout: 180_000,
    hookTimeout: 60_000,
    expect: { poll: { timeout: 30_000, interval: 100 } },
    ...options,
  },
});

// So that a single test file, run by hand, has the kernels of the present source too.
execFileSync(process.execPath, ['scripts/build-wasm.js'], { stdio: 'inherit' });

export default defineConfig({
  test: {
    // The default leaves a core idle, which on a small machine is half of it.
    maxWorkers: availableParallelism(),
    projects: [
      // A worker loads each module once for all its files, so a test here must undo what it does to a global.
      inNode('core', ['test/**/*.test.ts'], { exclude: [...STATEFUL, ...TRIALS, ...BUILT, ...BROWSER] }),
      { ...inNode('stateful', STATEFUL, { isolate: true }), plugins: [svelte()] },
      inNode('built', BUILT),
      inNode('trials', TRIALS),
      inBrowser('browser-unpaced', UNPACED),
      // The virtual dongle runs against the clock, so these tests get the machine to themselves.
      inBrowser('browser', BROWSER, { exclude: UNPACED, fileParallelism: false, sequence: { groupOrder: 1 } }),
    ],
  },
});
