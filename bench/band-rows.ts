// The meter on a crowded band. The benchmark runs many scenes, and the tests a few.
import { CarrierMeter } from '../src/dsp/carrier/meter';
import { SCENE_DBFS, SCENE_RATE_HZ, sceneOf } from '../test/support/scenes';
import { formatOf, render } from '../test/support/signals';

/** Wrong: no doubt shown, yet off by more than both 0.3 dB and twice the ±. Right: neither, and a ± of 1.5 dB at most. */
function verdictOf({ mode }, { detected, doubtful, levelDbfs, uncertaintyDb }) {
  if (!detected) return mode ? 'doubted' : 'right';
  if (doubtful) return 'doubted';
  if (!mode || Math.abs(levelDbfs - SCENE_DBFS) > Math.max(0.3, 2 * uncertaintyDb)) return 'wrong';
  return uncertaintyDb <= 1.5 ? 'right' : 'doubted';
}

export function runScene(seed, extra) {
  const scene = sceneOf(seed, extra);
  const meter = new CarrierMeter(formatOf(SCENE_RATE_HZ), { frequencyHz: 0 });
  meter.push(render(scene.signal, { rateHz: SCENE_RATE_HZ, seconds: scene.seconds }));
  const reading = meter.reading();
  return { scene, reading, verdict: verdictOf(scene, reading) };
}
