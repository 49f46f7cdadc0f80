import { seededRandom } from '../src/common/random';
import { formatOf, mix, render, tone } from '../test/support/signals';

export const FORMAT = formatOf(1_024_000, { centerHz: 225_000, bits: 8 });
export const CARRIER = { frequencyHz: 137_779, dbfs: -50 };
const NOISE_LSB = 2;

/** Adds noise to one second of tones. A shift register picks from a table, since 6 GB of it are wanted in a minute. */
function withNoise(tones, table, state) {
  const bytes = new Uint8Array(tones.length);
  for (let n = 0; n < bytes.length; n += 2) {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    bytes[n] = tones[n] + table[state & 0xffff];
    bytes[n + 1] = tones[n + 1] + table[state >>> 16];
  }
  return [bytes, state];
}

/**
 * A carrier as a dongle gives it in direct sampling, with its mirror and a strong station, second by second. The noise
 * never repeats: noise that is looped is a comb of lines, and no band sounds like that.
 */
export function* dongleSeconds(seconds) {
  const { sampleRateHz, centerHz } = FORMAT;
  const withMirror = (hz, dbfs) =>
    mix(tone({ offsetHz: hz - centerHz, dbfs }), tone({ offsetHz: -hz - centerHz, dbfs }));
  const signal = mix(withMirror(CARRIER.frequencyHz, CARRIER.dbfs), withMirror(138_830, -20));
  // Half a step above a dongle's zero, since storing a byte rounds down.
  const tones = render(signal, { rateHz: sampleRateHz, seconds: 1 }).map((value) => 127.5 * value + 128);
  const { gaussian } = seededRandom(1);
  const table = new Float32Array(2 ** 16).map(() => NOISE_LSB * gaussian());
  for (let second = 0, state = 1, bytes; second < seconds; second++) {
    [bytes, state] = withNoise(tones, table, state);
    yield bytes;
  }
}

/** A time counts only with the right answer. */
export const isRight = (levelDbfs) => Math.abs(levelDbfs - CARRIER.dbfs) < 0.2;
