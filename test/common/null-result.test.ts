import { expect, test } from 'vitest';
import { judgeNull, whyUnclear } from '../../src/common/null-result';

test.each([
  [20, false, Infinity, 'good'],
  [19.9, false, Infinity, 'doubtful'],
  [10.1, false, Infinity, 'doubtful'],
  [10, false, Infinity, 'poor'],
  [25, true, Infinity, 'good'],
  [15, true, Infinity, 'unclear'],
  [6, true, Infinity, 'unclear'],
  [12, false, 12.6, 'good'],
  [7, false, 12.6, 'doubtful'],
  [4, false, 12.6, 'poor'],
  [2, false, 4, 'unclear'],
])('a null of %d dB (at least: %s) where %d dB is possible is %s', (depthDb, atLeast, bestDb, verdict) => {
  expect(judgeNull({ depthDb, atLeast }, bestDb)).toBe(verdict);
});

const result = (depthDb, flags, atLeast = false) => ({ depthDb, atLeast, flags });

test.each([
  ['a verdict needs no reason', result(15, ['keyed']), Infinity, []],
  ['a null in the noise', result(15, [], true), Infinity, [/lost in the noise/]],
  ['a null in a pause', result(15, ['keyed'], true), Infinity, [/pause of the keying/]],
  ['a missed peak', result(15, ['incomplete', 'peak-missed']), Infinity, [/not seen on its peak/]],
  [
    'a null missed in a gap',
    result(8, ['gap', 'incomplete', 'null-missed']),
    Infinity,
    [/through its null/, /Lost samples/],
  ],
  ['an overload, and harmless keying', result(15, ['keyed', 'clipped']), Infinity, [/overloaded/]],
  ['both missed', result(8, ['keyed', 'incomplete', 'peak-missed', 'null-missed'], true), Infinity, [/both/, /pause/]],
  ['another signal', result(null, ['keyed', 'crowded']), Infinity, [/Another signal/]],
  ['a place with no null to be had', result(2, []), 4, [/no site can show a null/]],
])('why unclear: %s', (_, found, bestDb, reasons) => {
  expect(whyUnclear(found, bestDb)).toEqual(reasons.map((reason) => expect.stringMatching(reason)));
});
