import { expect, test } from 'vitest';
import { erpDoubt } from '../../../src/ui/panels/erp/erp-doubts';
import { recentPeakDbfs } from '../../../src/survey/logging/off-peak';

const READING = { detected: true, frequencyHz: 137_780, levelDbfs: -40, uncertaintyDb: 0.2, flags: [] };
const SOUND = { spoiled: false, stationHz: 137_779, nullTest: null, recentPeakDbfs: -39 };

test.each([
  ['a sound reading', {}, undefined],
  ['one within its ± of the null test’s peak', { nullTest: { verdict: 'good', peakDbfs: -39.4 } }, undefined],
  ['one at a typed distance, on any frequency', { stationHz: null }, undefined],
  ['a loop 30° off the peak', { nullTest: { verdict: 'good', peakDbfs: -38.75 } }, 'Off the peak'],
  ['a loop turned 60° a moment ago', { recentPeakDbfs: -34 }, 'The level fell'],
  ['a carrier 1 kHz from the station’s', { stationHz: 136_729 }, 'Another station'],
  ['a poor null', { nullTest: { verdict: 'poor', peakDbfs: -40 } }, 'Poor site'],
  ['a doubtful null', { nullTest: { verdict: 'doubtful', peakDbfs: -40 } }, 'Doubtful site'],
  ['a spoiled reading', { spoiled: true }, 'Doubtful reading'],
])('%s', (_, change, label) => {
  expect(erpDoubt(READING, { ...SOUND, ...change })?.label).toBe(label);
});

test('the recent peak passes over key-up, and forgets after 30 s', () => {
  const history = [
    [0, -20],
    [10, -35],
    [20, null],
    [31, -50],
  ].map(([timeS, levelDbfs]) => ({ timeS, levelDbfs }));
  expect(recentPeakDbfs(history)).toBe(-35);
  expect(recentPeakDbfs([])).toBeNull();
});
