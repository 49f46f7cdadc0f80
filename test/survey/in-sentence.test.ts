import { expect, test } from 'vitest';
import { inSentence } from '../../src/survey/wording';

test.each([
  ['Poor null', 'poor null'],
  ['AGC on', 'AGC on'],
  ['No GPS fix', 'no GPS fix'],
])('inside a sentence, “%s” is “%s”', (label, expected) => {
  expect(inSentence(label)).toBe(expected);
});
