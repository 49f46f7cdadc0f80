import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Backlog } from '../../src/sources/backlog';

const BUFFER_MS = 128;

/** The numbers of the buffers that are flagged, and how many came through, when buffer n comes `lateMs(n)` late. */
function run(lateMs, count = 400) {
  const backlog = new Backlog();
  const blocks = [];
  let cameMs = 0;
  for (let n = 0; n < count; n++) {
    cameMs = Math.max(cameMs + 1, n * BUFFER_MS + lateMs(n));
    blocks.push(...backlog.push(new Uint8Array(0), BUFFER_MS, cameMs));
  }
  return { flagged: blocks.flatMap(({ afterGap }, n) => (afterGap ? [n] : [])), passed: blocks.length };
}

const jitter = fc.array(fc.integer({ min: 0, max: 25 }), { minLength: 400, maxLength: 400 });
const where = fc.integer({ min: 20, max: 200 });

test('jitter, a slow crystal and a stall that is caught up are no loss', () => {
  const property = fc.property(jitter, where, fc.integer({ min: 0, max: 4000 }), (jitterMs, at, stallMs) => {
    const lateMs = (n) => jitterMs[n] + n * BUFFER_MS * 100e-6 + (n === at ? stallMs : 0);
    expect(run(lateMs)).toEqual({ flagged: [], passed: 400 });
  });
  fc.assert(property, { seed: 1 });
});

test('a loss flags the very next buffer, and the stream is then trusted again', () => {
  const property = fc.property(jitter, where, fc.integer({ min: 1, max: 30 }), (jitterMs, at, lost) => {
    const { flagged, passed } = run((n) => jitterMs[n] + (n >= at ? lost * BUFFER_MS : 0));
    expect([flagged[0], passed]).toEqual([at, 400]);
    expect(flagged.length).toBeLessThan(25);
  });
  fc.assert(property, { seed: 1 });
});
