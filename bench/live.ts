import { LiveMeter } from '../src/meter/live/live-meter';
import { keyed, mix, render, swept, toBytes, tone, noise, densityOfLsb } from '../test/support/signals';
import { CARRIER, FORMAT, isRight } from './dongle-signal';

const [WARM_UP_S, SECONDS] = [60, 120];
/** One "PARIS " at 12 wpm. Keying makes the most work for the estimator. */
const LOOP_S = 5;
const BLOCK_BYTES = 65_536;

/** Each loops without a seam. */
function* channels() {
  const at = (offsetHz, relativeDb) => ({
    offsetHz: CARRIER.frequencyHz - FORMAT.centerHz + offsetHz,
    dbfs: CARRIER.dbfs + relativeDb,
  });
  const cw = keyed(tone(at(0, 0)), { dotS: 0.1 });
  yield { name: 'CW', signal: cw, mostPercent: 2 };
  const tooth = ({ offsetHz, dbfs }) =>
    swept({ offsetHzAt: (t) => offsetHz + Math.sin((2 * Math.PI * t) / LOOP_S), dbfs });
  const company = [tone(at(10, -6)), tone(at(-4, -12)), ...[-63, -13, 37, 87].map((hz) => tooth(at(hz, -12)))];
  yield { name: 'CW among two lines and a mains comb', signal: mix(cw, ...company), mostPercent: 3 };
}

/** All that the worker does for the Meter view at 1.024 MS/s: spectrum, readings and flags. */
export function* live() {
  for (const channel of channels()) yield* rowsFor(channel);
}

function* rowsFor({ name, signal, mostPercent }) {
  const { sampleRateHz } = FORMAT;
  const hiss = noise({ dbfsPerHz: densityOfLsb(1, sampleRateHz) });
  const loop = toBytes(render(mix(signal, hiss), { rateHz: sampleRateHz, seconds: LOOP_S }));

  for (const averagingS of [1, 4, 15]) {
    const meter = new LiveMeter(FORMAT, { frequencyHz: CARRIER.frequencyHz, searchHz: 20, averagingS, spanHz: null });
    let reading;
    const play = (seconds) => {
      for (let played = 0; played < seconds; played += LOOP_S) {
        for (let at = 0; at < loop.length; at += BLOCK_BYTES) {
          const updates = meter.push({ samples: loop.subarray(at, at + BLOCK_BYTES), afterGap: false });
          reading = updates.find(({ type }) => type === 'reading')?.reading ?? reading;
        }
      }
    };
    play(WARM_UP_S);
    const before = process.cpuUsage();
    play(SECONDS);
    const { user, system } = process.cpuUsage(before);
    const percent = (user + system) / 1e4 / SECONDS;
    yield {
      name: `${name}, averaging ${averagingS} s`,
      target: `< ${mostPercent} % of a core`,
      found: `${percent.toFixed(2)} %, reads ${reading.levelDbfs?.toFixed(2)} dBFS`,
      holds: percent < mostPercent && isRight(reading.levelDbfs),
    };
  }
}
