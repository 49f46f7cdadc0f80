import { expect, test } from 'vitest';
import { loadCoastline } from '../../../src/propagation/coastline';
import { seaOutliner } from '../../../src/ui/panels/map/sea-outline';

const outline = seaOutliner(await loadCoastline());

/** By the even-odd rule, along a parallel. */
function isFilled(rings, latDeg, lonDeg) {
  const crossings = rings.flatMap((ring) =>
    ring.filter(([lat0, lon0], index) => {
      const [lat1, lon1] = ring[(index + 1) % ring.length];
      return lat0 > latDeg !== lat1 > latDeg && lon0 + ((lon1 - lon0) * (latDeg - lat0)) / (lat1 - lat0) > lonDeg;
    }),
  );
  return crossings.length % 2 === 1;
}

test.each([
  ['the Strait of Dover', 51, 1.5, true],
  ['Canterbury', 51.28, 1.08, false],
  ['the middle of Asia', 45, 90, false],
  ['the Caspian', 42, 50.5, true],
  ['Chukotka, from the west', 67, 180.5, false],
  ['Chukotka, from the east', 67, -180.5, false],
  ['the Bering Sea', 60, 180, true],
  ['Antarctica', -80, 60, false],
])('%s is drawn as what it is, with few corners', (_, latDeg, lonDeg, isSea) => {
  const rings = outline({ west: lonDeg - 1, east: lonDeg + 1, south: latDeg - 1, north: latDeg + 1 });
  expect(isFilled(rings, latDeg, lonDeg)).toBe(isSea);
  expect(rings.flat().length).toBeLessThan(2000);
});
