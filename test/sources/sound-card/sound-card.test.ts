import { expect, test } from 'vitest';
import { applyCalibration, calibrate, measure } from '../../../src';
import { DEFAULT_SOUND_CARD_SETTINGS } from '../../../src/sources/sound-card/settings';
import { openSoundCard } from '../../../src/sources/sound-card/sound-card';
import { carrier, generator, measured } from '../../calibration/builders';

const [RATE_HZ, FRAMES] = [48_000, 480];

/** 1279 Hz at −20 dBFS: a cosine on the left, and `right` of a sine on the right. */
function open(settings = {}, { channels = 2, right = 1, drops = (count) => count < 0 } = {}) {
  let count = 0;
  function pull(stream) {
    while (drops(count)) count++;
    const first = FRAMES * count++;
    const phaseOf = (n) => (2 * Math.PI * 1279 * (first + n)) / RATE_HZ;
    stream.enqueue({
      sampleRate: RATE_HZ,
      numberOfChannels: channels,
      numberOfFrames: FRAMES,
      // Capture times jitter.
      timestamp: (1e6 * first) / RATE_HZ + 3000 * Math.sin(count),
      copyTo: (values, { planeIndex }) =>
        values.forEach(
          (_, n) => (values[n] = 0.1 * (planeIndex ? right * Math.sin(phaseOf(n)) : Math.cos(phaseOf(n)))),
        ),
      close() {},
    });
  }
  const capture = { label: 'USB Audio', chunks: new ReadableStream({ pull }) };
  return openSoundCard(capture, { ...DEFAULT_SOUND_CARD_SETTINGS, dialHz: 136_500, ...settings });
}

test.each([
  [{}, 1, 137_779, -20],
  [{ channel: 2 }, 0.5, 137_779, -26.02],
  [{ mode: 'iq' }, 1, 137_779, -20],
  [{ mode: 'iq', channel: 2 }, 1, 135_221, -20],
  [{ mode: 'direct' }, 1, 1279, -20],
])('%j reads true', async (settings, right, frequencyHz, levelDbfs) => {
  const reading = await measure(await open(settings, { right }), { frequencyHz, durationS: 1 });
  expect(reading.levelDbfs).toBeCloseTo(levelDbfs, 2);
  expect(reading.flags).toEqual([]);
});

test('dropped chunks are a gap', async () => {
  const source = await open({}, { drops: (count) => count === 50 || count === 51 });
  expect((await measure(source, { frequencyHz: 137_779, durationS: 1 })).flags).toContain('gap');
});

test.each([{ mode: 'iq' }, { channel: 2 }])('%j is refused on a mono input', async (settings) => {
  await expect(open(settings, { channels: 1 })).rejects.toThrow('only one channel');
});

test('a field needs a calibration at two levels, with the dial, on the same channel', async () => {
  const { path } = await open();
  const steps = (on) => [measured(generator(-60), -20, on), measured(generator(-80), -40, on)];
  const profile = calibrate(steps(path), { name: 'Two' });
  expect(applyCalibration(profile, carrier(-30), path)).toMatchObject({ levelDbm: -70, flags: ['unseen-volume'] });
  expect(applyCalibration(profile, carrier(-30), (await open({ channel: 2 })).path).status).toBe('mismatch');
  expect(() => calibrate(steps(path).slice(1), { name: 'One' })).toThrow('One level');
  expect(() => calibrate(steps({ ...path, centerHz: 0 }), { name: 'No dial' })).toThrow('dial');

  const fromRecording = calibrate(steps({ ...path, device: null, frontEnd: null }).slice(1), { name: 'One' });
  expect(applyCalibration(fromRecording, carrier(-30), path)).toMatchObject({ differences: [{ what: 'linearity' }] });
});
