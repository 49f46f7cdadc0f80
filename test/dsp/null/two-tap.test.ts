import { expect, test } from 'vitest';
import { nullVerdict } from '../../../src/common/null-result';
import { depthBetween, needsConfirming } from '../../../src/dsp/null/two-tap';

const heard = (levelDbfs, rest = {}) => {
  return { detected: true, levelDbfs, meanLevelDbfs: levelDbfs, uncertaintyDb: 0.1, flags: [], ...rest };
};
const nothing = (upperLimitDbfs) => ({ detected: false, upperLimitDbfs, flags: [] });
const KEYED_PEAK = heard(-40, { meanLevelDbfs: -43.5, flags: ['keyed'] });

test.each([
  ['two clear levels', [heard(-40), heard(-65)], 25, false, 'good'],
  ['a null known only roughly', [heard(-40), heard(-62, { uncertaintyDb: 3 })], 19, true, 'unclear'],
  ['an empty null, and the carrier again', [heard(-40), nothing(-66), heard(-41)], 26, true, 'good'],
  ['an empty null on a weak signal', [heard(-40), nothing(-48), heard(-41)], 8, true, 'unclear'],
  ['keying seen in both', [KEYED_PEAK, heard(-62, { flags: ['keyed'] })], 22, false, 'good'],
  ['keying that the null’s noise may hide', [KEYED_PEAK, heard(-62)], 18.5, true, 'unclear'],
  ['a loop still moving into the null', [heard(-40), heard(-48, { flags: ['unsteady'] })], 8, true, 'unclear'],
  ['a clipped peak', [heard(-1, { flags: ['clipped'] }), heard(-9)], 8, false, 'unclear'],
])('%s', (_, readings, depthDb, atLeast, verdict) => {
  const result = depthBetween(...readings);
  expect(result).toMatchObject({ depthDb, atLeast });
  expect(nullVerdict(result)).toBe(verdict);
});

test.each([
  ['no carrier at the peak', [nothing(-80), nothing(-80)], 'no-carrier'],
  ['a loop not turned', [heard(-40), heard(-40.4)], 'unturned'],
  ['a transmitter gone off', [heard(-40), nothing(-80), nothing(-80)], 'keyed'],
  ['a key-up in the null', [KEYED_PEAK, nothing(-80), heard(-40)], 'keyed'],
  ['lost samples', [heard(-40), heard(-70, { flags: ['gap'] })], 'gap'],
])('%s gives no depth', (_, readings, reason) => {
  expect(depthBetween(...readings)).toMatchObject({ depthDb: null, atLeast: false, flags: [reason] });
});

test('only an empty null on a steady carrier needs a third tap', () => {
  expect(needsConfirming(heard(-40), nothing(-80))).toBe(true);
  expect(needsConfirming(heard(-40), heard(-70))).toBe(false);
  expect(needsConfirming(KEYED_PEAK, nothing(-80))).toBe(false);
});
