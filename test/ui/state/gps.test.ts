import './support';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { Gps } from '../../../src/ui/state/gps.svelte';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

function device() {
  const watchPosition = vi.fn();
  const gps = new Gps({ watchPosition, clearWatch: () => {} });
  const give = ({ latitude = 42, accuracy = 5, behindS = 0 }) =>
    watchPosition.mock.lastCall[0]({
      coords: { latitude, longitude: -72, accuracy },
      timestamp: Date.now() - behindS * 1e3,
    });
  return { gps, give, watchPosition };
}

test('the position is asked for only once the user has turned it on, and then after a reload too', () => {
  const { gps, watchPosition } = device();
  expect(watchPosition).not.toHaveBeenCalled();
  gps.start();
  expect(device().watchPosition).toHaveBeenCalledOnce();
});

test.each([45, -45, 3600])('a fix is timed from its arrival, with the phone’s clock %d s fast', (behindS) => {
  const { gps, give } = device();
  gps.start();
  give({ behindS });
  expect(gps.place.fixAgeS).toBe(0);
  vi.advanceTimersByTime(40_000);
  expect(gps.place.fixAgeS).toBe(40);
});

test('a move shows, whatever the satellites’ clock says', () => {
  const { gps, give } = device();
  gps.start();
  give({ behindS: 600 });
  const thenMs = Date.now();
  vi.advanceTimersByTime(300_000);
  give({ latitude: 42.01, behindS: 600 });
  expect(gps.hasMovedSince(thenMs)).toBe(true);
});

test('a kilometre or worse is an approximate location, not a poor fix', () => {
  const { gps, give } = device();
  gps.start();
  expect([999, 1000].map((accuracy) => (give({ accuracy }), gps.isApproximate))).toEqual([false, true]);
});
