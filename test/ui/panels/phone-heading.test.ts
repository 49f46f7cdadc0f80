import { expect, test } from 'vitest';
import { pointingDeg } from '../../../src/ui/panels/null/phone-heading';

// Alpha turns anticlockwise from north, beta raises the top edge, and gamma lowers the right one.
test.each([
  ['flat, top to the west', 90, 0, 0, 270],
  ['flat, top to the north-east', 315, 0, 0, 45],
  ['upright, back to 110°', 250, 90, 0, 110],
  ['tilted half-way up, to 110°', 250, 45, 0, 110],
  ['on its side, back to 30°', 240, 0, 90, 30],
  ['flat and rolled a little, to 110°', 250, 0, 20, 110],
])('%s', (_, alpha, beta, gamma, headingDeg) => {
  expect(pointingDeg({ alpha, beta, gamma })).toBeCloseTo(headingDeg, 6);
});
