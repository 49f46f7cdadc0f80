import { withApp } from './browser';

const WATCH_S = 30;
const THROTTLE = 4;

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

/** The tasks that the page runs during `action`, and for `thenS` after it. The browser reports those over 50 ms. */
async function longTasks(page, { name, limitMs, thenS }, action = async () => {}) {
  await page.evaluate(TAKE_LONG_TASKS);
  await action();
  await page.waitForTimeout(1000 * thenS);
  const lengthsMs = await page.evaluate(TAKE_LONG_TASKS);
  const longestMs = Math.max(0, ...lengthsMs);
  const found =
    lengthsMs.length === 0 ? 'none over 50 ms' : `${lengthsMs.length} over 50 ms, the longest ${longestMs} ms`;
  return { name, target: `no task over ${limitMs} ms`, found, holds: longestMs <= limitMs };
}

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
async function* throttled(page) {
  const session = await page.context().newCDPSession(page);
  await session.send('Emulation.setCPUThrottlingRate', { rate: THROTTLE });
  await page.addInitScript(WATCH_LONG_TASKS);
  await page.evaluate(WATCH_LONG_TASKS);
  const step = (name, thenS, action) =>
    longTasks(page, { name: `${name}, CPU throttled ${THROTTLE} times`, limitMs: 100, thenS }, action);

  yield await step('Loading the page', 2, () => page.reload());
  yield await step('Starting the demo', 3, () => press(page, 'Try the demo'));
  yield await step('A turn in the Site view', 12, () => press(page, 'Measure here'));
  for (const view of ['Prepare', 'Result', 'Calibrate', 'Meter', 'Null']) {
    yield await step(`Opening the ${view} view`, 3, () => open(page, view));
    if (view === 'Meter') yield await step(`Meter view, live for ${WATCH_S} s`, WATCH_S);
  }
  yield await step(`Null test, live for ${WATCH_S} s`, WATCH_S, () => press(page, 'Start'));
}

async function* atFullSpeed(page) {
  const live = (view) => longTasks(page, { name: `${view} view, live for ${WATCH_S} s`, limitMs: 50, thenS: WATCH_S });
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
  for (const visit of [throttled, atFullSpeed]) yield* withApp(visit, { viewport: { width: 390, height: 844 } });
}
