import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { measureNull, openRecording } from '../../src/index';

const bytesOf = (name) => readFileSync(new URL(`../fixtures/turns/${name}`, import.meta.url));
const open = (name) => openRecording(new File([bytesOf(name)], name));

// Both are made up: a peak of −50 dBFS at 137,300 Hz, on a loop turned through 200° in 20 s.
test.each([
  ['turn-cw_137k_4k.cf32', 15, 'doubtful', ['keyed']],
  ['turn-beside-line_137k_4k.cf32', 25, 'good', []],
])('%s has a null of %d dB', async (name, depthDb, verdict, flags) => {
  for (const options of [{ frequencyHz: 137_300 }, {}]) {
    const result = await measureNull(await open(name), options);
    expect(result).toMatchObject({ verdict, flags, atLeast: false, complete: true, reasons: [] });
    expect(Math.abs(result.depthDb - depthDb)).toBeLessThan(0.5);
    expect(Math.abs(result.peakDbfs + 50)).toBeLessThanOrEqual(result.peakUncertaintyDb);
    expect(result.peakUncertaintyDb).toBeLessThan(0.1);
  }
});

test('a turn cut short of its null is incomplete, and says what to do', async () => {
  const result = await measureNull(await open('turn-cw_137k_4k.cf32'), { frequencyHz: 137_300, durationS: 8 });
  expect(result).toMatchObject({ verdict: 'unclear', complete: false });
  expect(result.reasons[0]).toMatch(/not seen to pass through its null/);
});

test('a recording that was cut off is flagged, as on the command line', async () => {
  const name = 'turn-beside-line_137k_4k.cf32';
  const cut = new File([bytesOf(name).subarray(0, -3)], name);
  expect(await measureNull(await openRecording(cut))).toMatchObject({ verdict: 'good', flags: ['truncated'] });
});
