// Seeded scenes of a crowded band: one wanted signal at 0 Hz, and company drawn at random.
import { seededRandom } from '../../src/common/random';
import { drift, keyed, mix, noise, shaped, swept, tone, wspr } from './signals';

export const SCENE_DBFS = -50;
export const SCENE_RATE_HZ = 4000;
const MIN_ON_S = 2.5;
const MORSE =
  '.- -... -.-. -.. . ..-. --. .... .. .--- -.- .-.. -- -. --- .--. --.- .-. ... - ..- ...- .-- -..- -.-- --..';

function diceOf(seed) {
  const { uniform, gaussian } = seededRandom(seed);
  const between = (low, high) => low + (high - low) * uniform();
  const whole = (count) => Math.floor(count * uniform());
  return {
    uniform,
    gaussian,
    between,
    whole,
    seed: () => whole(1e9),
    pick: (items) => items[whole(items.length)],
    either: (low, high) => between(low, high) * (uniform() < 0.5 ? -1 : 1),
    phaseRad: () => between(0, 2 * Math.PI),
  };
}

/** Random text in Morse, one character a dot length. */
function morse(dice, dots) {
  let pattern = '';
  while (pattern.length < dots + 30) {
    pattern += [...dice.pick(MORSE.split(' '))].map((mark) => (mark === '.' ? '10' : '1110')).join('');
    pattern += dice.uniform() < 0.2 ? '000000' : '00';
  }
  return pattern.slice(dice.whole(20));
}

/** Draws patterns until one is on for long enough. */
function onOff(dice, carrier, seconds, dotS, draw) {
  const [pattern, startDots] = [draw(), dice.uniform()];
  let onS = 0;
  for (let t = 0; t < seconds; t += 0.01) onS += 0.01 * Number(pattern[Math.floor(t / dotS + startDots)]);
  return onS < MIN_ON_S
    ? onOff(dice, carrier, seconds, dotS, draw)
    : keyed(tone(carrier), { dotS, pattern, startDots });
}

const bits = (dice, count) => Array.from({ length: count }, () => dice.whole(2));

/** The wanted signals that a 2200 m or 630 m station sends. */
export const MODES = {
  steady: (dice, carrier) => tone(carrier),
  drifting: (dice, carrier) => drift({ ...carrier, hzPerS: dice.between(-0.2, 0.2) }),
  CW(dice, carrier, seconds) {
    const dotS = 1.2 / dice.between(5, 25);
    return onOff(dice, carrier, seconds, dotS, () => morse(dice, seconds / dotS));
  },
  QRSS3: (dice, carrier, seconds) => onOff(dice, carrier, seconds, 3, () => morse(dice, 12)),
  Opera: (dice, carrier, seconds) => onOff(dice, carrier, seconds, 2.048, () => bits(dice, 20).join('')),
  WSPR: (dice, carrier) => wspr({ ...carrier, seed: dice.seed() }),
  DFCW(dice, carrier) {
    const [shiftHz, tones, start] = [dice.between(1, 4), bits(dice, 12), dice.uniform()];
    const shifted = swept({
      ...carrier,
      offsetHzAt: (t) => carrier.offsetHz + shiftHz * tones[Math.floor(t / 4 + start)],
    });
    return keyed(shifted, { dotS: 1, pattern: '1110', startDots: 4 * start });
  },
  BPSK(dice, carrier) {
    const [signs, start] = [bits(dice, 32), dice.uniform()];
    return shaped(tone(carrier), (t) => 1 - 2 * signs[Math.floor(t + start)]);
  },
};

/** FST4W-120: four tones 1.4634 Hz apart, with the shifts rounded. */
function fst4w(dice, carrier) {
  const baud = 12_000 / 8200;
  const [symbols, start] = [Array.from({ length: 50 }, () => dice.whole(4) - 1.5), dice.uniform()];
  const offsetHzAt = (t) => {
    const at = t * baud + start;
    const n = Math.round(at);
    return baud * (symbols[n] + ((symbols[n + 1] - symbols[n]) * (1 + Math.tanh(12 * (at - n)))) / 2);
  };
  return swept({ ...carrier, offsetHzAt });
}

/** Lightning in ragged strokes. */
function staticCrashes(dice, { dbfsPerHz, seconds }) {
  const crashes = Array.from({ length: Math.round(dice.between(0.3, 1) * seconds) }, () => ({
    atS: dice.between(0, seconds),
    lengthS: dice.between(0.05, 0.5),
    gain: 10 ** ((20 + 6 * dice.gaussian()) / 20),
    strokes: Array.from({ length: 51 }, () => -Math.log(1 - dice.uniform()) / Math.SQRT2),
  }));
  return shaped(noise({ dbfsPerHz, seed: dice.seed() }), (t) => {
    const crash = crashes.find(({ atS, lengthS }) => t >= atS && t < atS + lengthS);
    return crash ? crash.gain * crash.strokes[Math.floor((t - crash.atS) * 100)] : 0;
  });
}

function mainsComb(dice) {
  const [offsetHz, periodS, startRad] = [dice.between(-25, 25), dice.between(10, 60), dice.phaseRad()];
  const [dbfs, swingHz] = [SCENE_DBFS - dice.between(10, 20), dice.between(1, 2)];
  const wanderHz = (t) => swingHz * Math.sin((2 * Math.PI * t) / periodS + startRad);
  return mix(
    ...[-4, -3, -2, -1, 0, 1, 2, 3, 4].map((n) =>
      swept({ dbfs, phaseRad: dice.phaseRad(), offsetHzAt: (t) => offsetHz + 50 * n + wanderHz(t) }),
    ),
  );
}

/** DCF39 or HGA22: a strong carrier that sends a short telegram every 10 s. */
function rippleControl(dice) {
  const [offsetHz, startS, telegram] = [dice.either(1000, 1000), dice.between(0, 10), bits(dice, 160)];
  const offsetHzAt = (t) => offsetHz + 340 * (telegram[Math.floor(((t + startS) % 10) * 200)] ?? 0);
  return swept({ offsetHzAt, dbfs: SCENE_DBFS + dice.between(10, 35) });
}

const line = (dice, fromHz, relativeDb) =>
  tone({ offsetHz: dice.either(fromHz, 19), dbfs: SCENE_DBFS + relativeDb, phaseRad: dice.phaseRad() });
const weakerLine = (dice) => line(dice, 3, -dice.between(3, 20));

/** Each kind of company, with its chance. */
const COMPANY = [
  ['line', 0.4, weakerLine],
  ['second line', 0.15, weakerLine],
  ['crashes', 0.4, staticCrashes],
  ['mains comb', 0.15, mainsComb],
  ['ripple control', 0.15, rippleControl],
  ['rival', 0.1, (dice) => line(dice, 6, dice.between(3, 20))],
];

/** A switching supply: noise 2 to 20 Hz wide. */
export function hump({ offsetHz, widthHz, dbfs, seed }) {
  return (iq, rateHz) => {
    const { gaussian } = seededRandom(seed);
    const keep = Math.exp((-Math.PI * widthHz) / rateHz);
    const drive = 10 ** (dbfs / 20) * Math.sqrt((1 - keep ** 2) / 2);
    const [turnRe, turnIm] = [Math.cos, Math.sin].map((part) => keep * part((2 * Math.PI * offsetHz) / rateHz));
    for (let n = -2 * rateHz, re = 0, im = 0; n < iq.length; n += 2) {
      [re, im] = [re * turnRe - im * turnIm + drive * gaussian(), re * turnIm + im * turnRe + drive * gaussian()];
      if (n < 0) continue;
      iq[n] += re;
      iq[n + 1] += im;
    }
  };
}

/** eLoran: groups of eight pulses 1 ms apart, whose signs alternate between two codes. `dbfs` is a typical line's. */
export function eLoran({ offsetHz, dbfs, intervalS = 0.06731 }) {
  const codes = [
    [1, 1, 1, 1, 1, -1, -1, 1],
    [1, -1, 1, -1, 1, 1, -1, -1],
  ];
  return (iq, rateHz) => {
    const size = (10 ** (dbfs / 20) * intervalS * rateHz) / 2;
    for (let pulse = 0; ; pulse++) {
      const group = pulse >> 3;
      const timeS = group * intervalS + (pulse % 8) / 1000;
      const n = 2 * Math.round(timeS * rateHz);
      if (n >= iq.length) return;
      iq[n] += size * codes[group % 2][pulse % 8] * Math.cos(2 * Math.PI * offsetHz * timeS);
      iq[n + 1] += size * codes[group % 2][pulse % 8] * Math.sin(2 * Math.PI * offsetHz * timeS);
    }
  };
}

/** Further kinds, each of which changes the wanted signal or adds to it. */
export const EXTRAS = {
  fading(dice, wanted) {
    const [depthDb, periodS, startRad] = [dice.between(0.2, 6), dice.between(3, 30), dice.phaseRad()];
    return shaped(wanted, (t) => 10 ** ((depthDb * Math.sin((2 * Math.PI * t) / periodS + startRad)) / 20));
  },
  'a hump'(dice, wanted) {
    const shape = { offsetHz: dice.between(-20, 20), widthHz: dice.between(2, 20), seed: dice.seed() };
    return mix(wanted, hump({ ...shape, dbfs: SCENE_DBFS - dice.between(0, 20) }));
  },
  FST4W: (dice) => fst4w(dice, { dbfs: SCENE_DBFS }),
  eLoran: (dice, wanted) =>
    mix(wanted, eLoran({ offsetHz: dice.between(0, 1000), dbfs: SCENE_DBFS - dice.between(10, 35) })),
  'another station'(dice, wanted, seconds) {
    const carrier = { offsetHz: dice.either(8, 19), dbfs: SCENE_DBFS - dice.between(3, 20) };
    return mix(wanted, MODES[dice.pick(Object.keys(MODES))](dice, carrier, seconds));
  },
};

/** `mode` is null for the one scene in twenty that has crashes and no transmitter. */
export function sceneOf(seed, extra) {
  const dice = diceOf(seed);
  const seconds = dice.pick([10, 30]);
  const cn0DbHz = dice.between(25, 65);
  const floor = { dbfsPerHz: SCENE_DBFS - cn0DbHz, seconds };
  const parts = [noise({ ...floor, seed: dice.seed() })];
  if (!extra && dice.uniform() < 0.05) {
    return { seconds, cn0DbHz, mode: null, company: ['crashes'], signal: mix(...parts, staticCrashes(dice, floor)) };
  }
  const mode = dice.pick(Object.keys(MODES));
  const wanted = MODES[mode](dice, { offsetHz: 0, dbfs: SCENE_DBFS, phaseRad: dice.phaseRad() }, seconds);
  parts.push(extra ? EXTRAS[extra](dice, wanted, seconds) : wanted);
  const company = COMPANY.filter(([, chance]) => dice.uniform() < chance);
  parts.push(...company.map(([, , draw]) => draw(dice, floor)));
  return { seconds, cn0DbHz, mode, company: company.map(([name]) => name), signal: mix(...parts) };
}
