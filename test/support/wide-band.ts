// Seeded scenes of all of 2200 m, for the wide search: an amateur's signal, and what else the band holds.
import { seededRandom } from '../../src/common/random';
import { fourier, powerOfTwoAtLeast } from '../../src/dsp/fourier';
import { followCarrier } from '../../src/meter/measure/search';
import { drift, formatOf, keyed, mix, noise, render, shaped, sourceOf, swept, tone, wspr } from './signals';

export const FORMAT = formatOf(5000, { centerHz: 137_100 });
const FLOOR_DBFS_PER_HZ = -110;
export const offsetOf = (frequencyHz) => frequencyHz - FORMAT.centerHz;

/** Draws numbers evenly between two bounds. */
export function drawing(seed) {
  const { uniform } = seededRandom(seed);
  return (low, high) => low + (high - low) * uniform();
}

const bitsOf = (draw, count) => Array.from({ length: count }, () => Number(draw(0, 1) < 0.5));

/** Each takes `{ offsetHz, dbfs }` and a `draw`. */
export const MODES = {
  steady: tone,
  drifting: (carrier, draw) => drift({ ...carrier, hzPerS: draw(-0.2, 0.2) }),
  CW: (carrier, draw) => keyed(tone(carrier), { dotS: 1.2 / draw(5, 25), startDots: draw(0, 50) }),
  dits: (carrier, draw) => keyed(tone(carrier), { dotS: 1.2 / draw(5, 25), pattern: '10' }),
  'a short call': (carrier, draw) => {
    const startS = draw(1, 6);
    return shaped(MODES.CW(carrier, draw), (t) => Number(t > startS && t < startS + 3));
  },
  QRSS3: (carrier) => keyed(tone(carrier), { dotS: 3 }),
  WSPR: (carrier, draw) => wspr({ ...carrier, seed: Math.floor(draw(1, 1e6)) }),
  BPSK: (carrier, draw) => {
    const bits = bitsOf(draw, 100);
    return shaped(tone(carrier), (t) => 2 * bits[Math.floor(t) % 100] - 1);
  },
};

/** Every 10 s, 0.8 s of 200 Bd FSK 340 Hz higher. */
export function rippleControl(frequencyHz, dbfs, draw, bits = bitsOf(draw, 997)) {
  const leadS = draw(0, 10);
  const shiftAt = (t) => ((t + leadS) % 10 < 0.8 ? 340 * bits[Math.floor(200 * t) % bits.length] : 0);
  return swept({ dbfs, offsetHzAt: (t) => offsetOf(frequencyHz) + shiftAt(t) });
}

/** Lines all across the band, from `dbfs` down to `spreadDb` below it, that wander together. */
function comb({ spacingHz, wanderHz, spreadDb }, dbfs, draw) {
  const size = 2 ** 16;
  const bins = new Float64Array(2 * size);
  for (let hz = draw(-1800, -1800 + spacingHz); hz < 1100; hz += spacingHz) {
    const [amplitude, angle] = [10 ** ((dbfs - draw(0, spreadDb)) / 20), draw(0, 2 * Math.PI)];
    bins.set([amplitude * Math.cos(angle), amplitude * Math.sin(angle)], 2 * binAt(hz, size));
  }
  const [lines, periodS] = [fourier(bins), draw(8, 40)];
  const wander = swept({ dbfs: 0, offsetHzAt: (t) => wanderHz * Math.sin((2 * Math.PI * t) / periodS) });
  return (iq, rateHz) => {
    const turn = render(wander, { rateHz, seconds: iq.length / 2 / rateHz });
    for (let n = 0; n < iq.length; n += 2) {
      const at = n % lines.length;
      iq[n] += lines[at] * turn[n] - lines[at + 1] * turn[n + 1];
      iq[n + 1] += lines[at] * turn[n + 1] + lines[at + 1] * turn[n];
    }
  };
}

/** The bin that a forward transform turns into this offset. */
const binAt = (offsetHz, size) => Math.round((-offsetHz / FORMAT.sampleRateHz) * size) & (size - 1);

/** Noise with a bell-shaped spectrum, of `dbfs` in all. */
function hump(offsetHz, sigmaHz, dbfs, seed) {
  return (iq, rateHz) => {
    const { gaussian } = seededRandom(seed);
    const size = powerOfTwoAtLeast(iq.length / 2);
    const [bins, binHz] = [new Float64Array(2 * size), rateHz / size];
    const peakRms = Math.sqrt((10 ** (dbfs / 10) * binHz) / (2 * sigmaHz * Math.sqrt(2 * Math.PI)));
    for (let hz = -6 * sigmaHz; hz < 6 * sigmaHz; hz += binHz) {
      const rms = peakRms * Math.exp(-((hz / sigmaHz) ** 2) / 4);
      bins.set([rms * gaussian(), rms * gaussian()], 2 * binAt(offsetHz + hz, size));
    }
    const own = fourier(bins);
    for (let n = 0; n < iq.length; n++) iq[n] += own[n];
  };
}

/** Each takes the amateur's level and a `draw`. */
export const COMPANY = {
  nothing: () => mix(),
  HGA22: (dbfs, draw) => rippleControl(135_430, dbfs + draw(10, 35), draw),
  DCF39: (dbfs, draw) => rippleControl(138_830, dbfs + draw(10, 35), draw),
  'a mains comb': (dbfs, draw) =>
    comb({ spacingHz: [50, 60, 100][Math.floor(draw(0, 3))], wanderHz: 2, spreadDb: 10 }, dbfs + draw(-10, 15), draw),
  'eLoran’s comb': (dbfs, draw) => comb({ spacingHz: draw(5, 8), wanderHz: 0, spreadDb: 6 }, dbfs + draw(-20, 0), draw),
  'a hump': (dbfs, draw) =>
    hump(offsetOf(draw(135_800, 136_200)), 10 ** draw(1, 2.2), dbfs + draw(5, 30), Math.floor(draw(1, 1e6))),
};

/** What the search makes of a signal in noise. Nothing is measured. */
export function search(signal, { seconds = 10, seed = 1, format = FORMAT, ...wanted } = {}) {
  const samples = render(mix(signal, noise({ dbfsPerHz: FLOOR_DBFS_PER_HZ, seed })), {
    rateHz: format.sampleRateHz,
    seconds,
  });
  return followCarrier(format, sourceOf(samples, format).blocks(), wanted, () => ({ push() {}, markGap() {} }));
}

/** An amateur at 25 to 65 dB-Hz in the upper half of the band, in company. Returns the truth and the search's result. */
export async function trial(mode, company, seed) {
  const draw = drawing(seed);
  const [frequencyHz, dbfs] = [draw(137_200, 137_790), FLOOR_DBFS_PER_HZ + draw(25, 65)];
  const signal = mix(mode({ offsetHz: offsetOf(frequencyHz), dbfs }, draw), company(dbfs, draw));
  return { frequencyHz, dbfs, followed: await search(signal, { seconds: seed % 2 ? 10 : 30, seed }) };
}
