import { once } from 'node:events';
import { createServer } from 'node:http';
import { fileURLToPath } from 'node:url';
import { chromium } from 'playwright-core';
import sirv from 'sirv';
import { afterAll, afterEach, beforeAll, expect } from 'vitest';

export const PHONE = { width: 390, height: 844 };
const DESKTOP = { width: 1440, height: 900 };

/** The app is served from a sub-path, as a static host might, so that an absolute address fails every test. */
const SUB_PATH = '/some/folder/';

export const BUILD_FOLDER = fileURLToPath(new URL('../../../dist/app', import.meta.url));

async function serveBuild(folder) {
  const files = sirv(folder, { dev: true });
  const server = createServer((request, response) => {
    if (!request.url.startsWith(SUB_PATH)) return response.writeHead(404).end();
    request.url = request.url.slice(SUB_PATH.length - 1);
    files(request, response);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return server;
}

/**
 * Serves the production build to a browser for one test file. Returns `openApp`, which gives a page in a new profile.
 * A test fails if its page throws, or asks for anything but the app's own files.
 */
export function useApp(folder = BUILD_FOLDER, browserArgs = []) {
  let server, browser, faults;

  beforeAll(async () => {
    server = await serveBuild(folder);
    browser = await chromium.launch({
      executablePath: process.env.CHROME_PATH,
      args: ['--disable-quic', ...browserArgs],
    });
  });
  afterEach(async () => {
    await Promise.all(browser.contexts().map((context) => context.close()));
    const seen = faults ?? [];
    faults = undefined;
    expect(seen).toEqual([]);
  });
  afterAll(async () => {
    await browser?.close();
    server?.close();
  });

  /** `prepare` gets the page before it loads; all else goes to Playwright's `newContext`. */
  return async function openApp({ hash = '', prepare = undefined, ...contextOptions } = {}) {
    const origin = `http://127.0.0.1:${server.address().port}`;
    const seen = (faults ??= []);
    const context = await browser.newContext({ viewport: DESKTOP, serviceWorkers: 'block', ...contextOptions });
    context.on('weberror', (error) => seen.push(error.error().message));
    context.on('request', (request) => {
      const url = request.url();
      if (url.startsWith('http') && !url.startsWith(origin)) seen.push(`request to ${url}`);
    });
    const page = await context.newPage();
    await prepare?.(page);
    await page.goto(origin + SUB_PATH + hash);
    return page;
  };
}
