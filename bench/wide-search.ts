import { COMPANY, MODES, trial } from '../test/support/wide-band';

const TRIALS = 160;
/** Not the seeds of the tests. */
const FIRST_SEED = 9000;
/** The meter searches this far around the frequency that it is handed. */
const REACH_HZ = 20;

/** With no frequency given, which signal is measured. Every mode has equally many trials, of 10 and of 30 s. */
export async function* wideSearch() {
  const modes = Object.values(MODES);
  for (const [name, company] of Object.entries(COMPANY)) {
    let [right, none] = [0, 0];
    for (let n = 0; n < TRIALS; n++) {
      const { frequencyHz, followed } = await trial(modes[(n >> 1) % modes.length], company, FIRST_SEED + n);
      if (!followed.sink) none++;
      else if (Math.abs(followed.frequencyHz - frequencyHz) < REACH_HZ) right++;
    }
    const wrong = TRIALS - right - none;
    yield {
      name: `The search's choice, beside ${name} (${TRIALS} trials)`,
      target: 'another signal in ≤ 2 %',
      found: `the amateur's in ${right}, none in ${none}, another in ${wrong}`,
      holds: wrong <= 0.02 * TRIALS,
    };
  }
}
