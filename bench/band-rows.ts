// The meter on a crowded band. The benchmark runs many scenes, and the tests a few.
import { CarrierMeter } from '../src/dsp/carrier/meter';
import { EXTRAS, SCENE_DBFS, SCENE_RATE_HZ, sceneOf } from '../test/support/scenes';
import { formatOf, render } from '../test/support/signals';

/** Wrong: no doubt shown, yet off by more than both 0.3 dB and twice the ±. Right: neither, and a ± of 1.5 dB at most. */
function verdictOf({ mode }, { detected, doubtful, levelDbfs, uncertaintyDb }) {
  if (!detected) return mode ? 'doubted' : 'right';
  if (doubtful) return 'doubted';
  if (!mode || Math.abs(levelDbfs - SCENE_DBFS) > Math.max(0.3, 2 * uncertaintyDb)) return 'wrong';
  return uncertaintyDb <= 1.5 ? 'right' : 'doubted';
}

function runScene(seed, extra) {
  const scene = sceneOf(seed, extra);
  const meter = new CarrierMeter(formatOf(SCENE_RATE_HZ), { frequencyHz: 0 });
  meter.push(render(scene.signal, { rateHz: SCENE_RATE_HZ, seconds: scene.seconds }));
  const reading = meter.reading();
  return { scene, reading, verdict: verdictOf(scene, reading) };
}

const percent = (count, total) => `${Number(((100 * count) / total).toFixed(1))} %`;

/** Counts the verdicts of `count` scenes. */
export function tally(firstSeed, count, extra) {
  const counts = { count, wrong: 0, unrivalled: 0, right: 0, covered: 0, rivals: 0, crowded: 0 };
  for (let seed = firstSeed; seed < firstSeed + count; seed++) {
    const { scene, reading, verdict } = runScene(seed, extra);
    const rival = scene.company.includes('rival');
    const errorDb = reading.detected ? Math.abs(reading.levelDbfs - SCENE_DBFS) : 0;
    counts.wrong += Number(verdict === 'wrong');
    counts[rival ? 'rivals' : 'unrivalled']++;
    if (rival) counts.crowded += Number(reading.flags.includes('crowded'));
    else if (verdict === 'right') {
      counts.right++;
      counts.covered += Number(errorDb <= (reading.uncertaintyDb ?? 0));
    }
  }
  return counts;
}

/** The method was tuned on seeds below 10,000. */
const FRESH_SEED = 500_000;
const [SCENES, EXTRA_SCENES] = [2000, 200];

export function* band() {
  const { wrong, unrivalled, right, covered, rivals, crowded } = tally(FRESH_SEED, SCENES);
  yield {
    name: `Wrong with no doubt shown (${SCENES} scenes)`,
    target: '≤ 1 %',
    found: `${percent(wrong, SCENES)} (${wrong})`,
    holds: wrong <= 0.01 * SCENES,
  };
  yield {
    name: `Right with no doubt, of the ${unrivalled} with no rival`,
    target: '≥ 90 %',
    found: `${percent(right, unrivalled)}; ± covers ${percent(covered, right)} of those`,
    holds: right >= 0.9 * unrivalled,
  };
  yield { name: `Flagged crowded, of the ${rivals} with a rival`, found: percent(crowded, rivals) };
  for (const extra of Object.keys(EXTRAS)) {
    const counts = tally(FRESH_SEED, EXTRA_SCENES, extra);
    yield {
      name: `The same band with ${extra} (${EXTRA_SCENES} scenes)`,
      found: `wrong ${percent(counts.wrong, EXTRA_SCENES)}, right ${percent(counts.right, counts.unrivalled)}`,
    };
  }
}
