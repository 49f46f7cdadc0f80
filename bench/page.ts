import { median } from '../src/dsp/statistics';
import { withApp } from './browser';

const WATCH_S = 30;
const THROTTLE = 4;
/** The throttle multiplies any stall of a shared machine too, so a step's figure is the median of some visits. */
const VISITS = 5;
const PHONE = { viewport: { width: 390, height: 844 } };

// These run in the page, and are text because the bench's compiler adds helpers to functions that the page lacks.
const WATCH_LONG_TASKS = `{
  window.longTasksMs = [];
  new PerformanceObserver((list) => longTasksMs.push(...list.getEntries().map((task) => task.duration)))
    .observe({ type: 'longtask' });
}`;
const TAKE_LONG_TASKS = 'longTasksMs.splice(0)';

const TIME_THE_NEEDLE = `new Promise((resolve) => {
  const setField = (fieldUvPerM) => dispatchEvent(new CustomEvent('lfmeter:scene', { detail: { fieldUvPerM } }));
  const needle = document.querySelector('[role=meter]');
  const startMs = performance.now();
  const watch = new MutationObserver(() => {
    if (Number(needle.getAttribute('aria-valuenow')) < 19) return;
    const tookMs = performance.now() - startMs;
    watch.disconnect();
    setField(899.09);
    setTimeout(() => resolve(tookMs), 700 + 50 * Math.random());
  });
  watch.observe(needle, { attributes: true });
  setField(89.909);
})`;

/** The longest task during `action` and for `thenS` after it. The browser reports only those over 50 ms. */
async function longestTaskMs(page, thenS, action = async () => {}) {
  await page.evaluate(TAKE_LONG_TASKS);
  await action();
  await page.waitForTimeout(1000 * thenS);
  return Math.max(0, ...(await page.evaluate(TAKE_LONG_TASKS)));
}

const inWords = (ms) => (ms === 0 ? 'none over 50 ms' : `the longest ${ms} ms`);

const ROUTES = {
  Prepare: 'prepare',
  Site: 'site',
  Result: 'survey',
  Calibrate: 'calibrate',
  Meter: 'meter',
  Null: 'null',
};
const open = (page, view) => page.evaluate((route) => void (location.hash = `#/${route}`), ROUTES[view]);
const press = (page, name) => page.getByRole('button', { name, exact: true }).click();

/** A first visit, on a processor as slow as a phone's. */
async function* throttled(visited) {
  // A page of its own has nothing cached or compiled.
  const page = await visited
    .context()
    .browser()
    .newPage({ serviceWorkers: 'block', ...PHONE });
  const session = await page.context().newCDPSession(page);
  await session.send('Emulation.setCPUThrottlingRate', { rate: THROTTLE });
  await page.addInitScript(WATCH_LONG_TASKS);
  await page.evaluate(WATCH_LONG_TASKS);
  const step = async (name, ...timing) => [name, await longestTaskMs(page, ...timing)];

  await visited.waitForTimeout(1000);
  yield await step('Loading the page for the first time', 2, () => page.goto(visited.url()));
  yield await step('Loading it again', 2, () => page.reload());
  yield await step('Starting the demo', 3, () => press(page, 'Try the demo'));
  yield await step('A turn in the Site view', 12, () => press(page, 'Measure here'));
  for (const view of ['Prepare', 'Result', 'Calibrate', 'Meter', 'Null']) {
    yield await step(`Opening the ${view} view`, 2, () => open(page, view));
    if (view === 'Meter') yield await step('Meter view, live', WATCH_S / VISITS);
  }
  yield await step('Null test, live', WATCH_S / VISITS, () => press(page, 'Start'));
}

async function* throttledVisits() {
  const steps = {};
  for (let visit = 0; visit < VISITS; visit++) {
    for await (const [name, ms] of withApp(throttled, PHONE)) (steps[name] ??= []).push(ms);
  }
  for (const [name, lengthsMs] of Object.entries(steps)) {
    yield {
      name: `${name}, CPU throttled ${THROTTLE} times`,
      target: `no task over 100 ms, in the median of ${VISITS} visits`,
      found: `${inWords(median(lengthsMs))}; in the worst visit, ${inWords(Math.max(...lengthsMs))}`,
      holds: median(lengthsMs) <= 100,
    };
  }
}

async function* atFullSpeed(page) {
  async function live(view) {
    const ms = await longestTaskMs(page, WATCH_S);
    return {
      name: `${view} view, live for ${WATCH_S} s`,
      target: 'no task over 50 ms',
      found: inWords(ms),
      holds: ms === 0,
    };
  }
  await page.evaluate(WATCH_LONG_TASKS);
  await press(page, 'Try the demo');
  await open(page, 'Meter');
  await page.waitForTimeout(2000);
  yield await live('Meter');
  await open(page, 'Null');
  await press(page, 'Start');
  await page.waitForTimeout(2000);
  yield await live('Null');

  const timesMs = [];
  while (timesMs.length < 20) timesMs.push(await page.evaluate(TIME_THE_NEEDLE));
  const [fastestMs, slowestMs] = [Math.min(...timesMs), Math.max(...timesMs)].map(Math.round);
  const found = `${fastestMs} to ${slowestMs} ms`;
  yield {
    name: 'Needle, to 19 dB of a 20 dB fall (20 trials)',
    target: '≤ 250 ms',
    found,
    holds: slowestMs <= 250,
  };
}

/** The demo in the built app, at the size of a phone. */
export async function* page() {
  yield* throttledVisits();
  yield* withApp(atFullSpeed, PHONE);
}
