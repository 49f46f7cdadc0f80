import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { expect, test } from 'vitest';
import { Trace } from '../../src/cli/run/monitor/trace';
import { seededRandom } from '../../src/common/random';
import { measureIntervals } from '../../src/meter/intervals';
import { openSession } from '../../src/meter/session';

const RATE_HZ = 100;
const DAY_S = 86_400;
const dbfsIn = (minute) => -40 + 10 * Math.sin((2 * Math.PI * minute) / 1440);

/** A day of a carrier 10 Hz above the centre, in blocks that do not line up with the minutes. */
async function* day() {
  const random = seededRandom(1);
  const samples = new Float32Array(2 * 700);
  for (let n = 0; n < DAY_S * RATE_HZ;) {
    for (let i = 0; i < samples.length; i += 2, n++) {
      const amplitude = 10 ** (dbfsIn(Math.floor(n / RATE_HZ / 60)) / 20);
      samples[i] = amplitude * Math.cos(0.2 * Math.PI * n) + 1e-4 * (random.uniform() - 0.5);
      samples[i + 1] = amplitude * Math.sin(0.2 * Math.PI * n) + 1e-4 * (random.uniform() - 0.5);
    }
    yield { samples, afterGap: false };
  }
}

function heldBytes() {
  setFlagsFromString('--expose-gc');
  const collectGarbage = runInNewContext('gc');
  collectGarbage();
  // V8 frees dead array buffers on another thread. A second collection waits until that is done.
  collectGarbage();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

test('a day gives a true reading each minute, in flat memory', async () => {
  const format = { sampleRateHz: RATE_HZ, centerHz: 137_000, real: false, bits: null };
  const session = openSession({ format, blocks: day }, { frequencyHz: 137_010, searchHz: 2 });
  const held = [];
  let minute = 0;
  for await (const { offsetS, reading } of measureIntervals(session, 60)) {
    expect(offsetS).toBe(60 * minute);
    expect(reading.levelDbfs).toBeCloseTo(dbfsIn(minute), 1);
    if (++minute === 240 || minute === 1440) held.push(heldBytes());
  }
  expect(minute).toBe(1440);
  // The samples between the two come to 58 MB.
  expect(held[1] - held[0]).toBeLessThan(4e6);
});

test('the trace of a year stays small, and keeps a single dip and a single outage', () => {
  const trace = new Trace();
  const entry = { frequencyHz: 137_010, levelDbm: null, fieldUvPerM: null, doubtful: false };
  for (let n = 0; n < 52_560; n++) {
    trace.add({ ...entry, levelDbfs: n === 777 ? -55 : -40, outage: n === 999 ? 'Lost.' : null }, 600 * n, 600);
  }
  const { bins } = trace;
  expect(bins.length).toBeLessThanOrEqual(1500);
  expect(bins.reduce((total, { count }) => total + count, 0)).toBe(52_560);
  expect(Math.min(...bins.map(({ levels }) => levels.at(-1)[0]))).toBe(-55);
  expect(bins.filter(({ state }) => state === 'outage')).toMatchObject([{ seconds: [599_400, 600_000] }]);
});
