import { describe, expect, test } from 'vitest';
import { isComplete } from '../../../src/common/null-result';
import { CORE_KINDS, NEIGHBOUR_KINDS, peakCovered, tryTurn, tryTurns } from '../../support/turns';

// The benchmark runs many more turns of each kind, on other seeds.
const seeds = (turns) => turns.map(({ seed }) => seed);

describe('turns on a busy band', () => {
  test.each(CORE_KINDS)('%s gets the right verdict, and a peak within its ±', (kind) => {
    const turns = tryTurns(kind, 10, 1);
    expect(seeds(turns.filter(({ wrong }) => wrong))).toEqual([]);
    expect(turns.filter(({ right }) => right).length).toBeGreaterThanOrEqual(8);

    const peaks = turns.filter(({ peakErrorDb }) => peakErrorDb !== null);
    expect(peaks.length).toBeGreaterThanOrEqual(kind.includes('hunt') ? 3 : 9);
    expect(peaks.filter((turn) => !peakCovered(turn)).length).toBeLessThanOrEqual(1);
    for (const { result } of peaks) expect(result.peakUncertaintyDb).toBeLessThan(0.3);
  });

  test.each(NEIGHBOUR_KINDS)('%s is right or unclear', (kind) => {
    expect(seeds(tryTurns(kind, 3, 1).filter(({ wrong }) => wrong))).toEqual([]);
  });

  test.each(['wspr', 'bpsk', 'drift', 'full circle'])('%s is no reason for doubt', (kind) => {
    expect(seeds(tryTurns(kind, 3, 11).filter(({ right }) => !right))).toEqual([]);
  });
});

test.each([
  ['turned back', 'null-missed'],
  ['hunt alone', 'peak-missed'],
  ['stopped short', 'peak-missed'],
  ['rival', 'crowded'],
])('%s is never complete, and is flagged %s', (kind, flag) => {
  for (const { result } of tryTurns(kind, 6, 1)) {
    expect(isComplete(result)).toBe(false);
    expect(result.flags).toContain(result.depthDb === null && kind !== 'rival' ? 'unturned' : flag);
  }
});

test('the end of a swing is never given as the peak’s level', () => {
  expect(seeds(tryTurns('hunt alone', 12, 145).filter(({ peakErrorDb }) => peakErrorDb !== null))).toEqual([]);
});

test.each([
  ['a line that was not found', 'hunt+line', 106_066],
  ['a word space and a shaky hand', 'tremor+cw', 137_045],
])('a deep null hidden by %s is not taken for a shallow one', (_, kind, seed) => {
  expect(tryTurn(kind, seed).wrong).toBe(false);
});
