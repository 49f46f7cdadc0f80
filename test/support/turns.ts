// Seeded turns of a loop on a busy band, each with its truth, and the score of the null test on them.
import { isComplete, nullVerdict } from '../../src/common/null-result';
import { seededRandom } from '../../src/common/random';
import { TurnTracker } from '../../src/dsp/null/turn-tracker';
import { drift, formatOf, keyed, mix, noise, render, shaped, swept, tone, wspr } from './signals';
import { noiseFor, turningLoop } from './turning';

const RATE_HZ = 1000;
const PEAK_DBFS = -40;
const MORSE =
  '.- -... -.-. -.. . ..-. --. .... .. .--- -.- .-.. -- -. --- .--. --.- .-. ... - ..- ...- .-- -..- -.-- --..'.split(
    ' ',
  );

/** Words of random letters, one character a dot length. */
function morse(between) {
  const pick = (count) => Math.floor(between(0, count));
  const letter = () => [...MORSE[pick(MORSE.length)]].map((mark) => (mark === '.' ? '1' : '111')).join('0');
  const word = () => Array.from({ length: 2 + pick(5) }, letter).join('000');
  return Array.from({ length: 20 }, word).join('0000000') + '0000000';
}

/** A path through [seconds taken, degrees] stops. A hand slows down for each; `even` keeps one speed. */
function path(startDeg, stops, even = false) {
  const angleDegAt = (t) => {
    let fromDeg = startDeg;
    for (const [seconds, toDeg] of stops) {
      const share = t / seconds;
      if (share < 1) return fromDeg + (toDeg - fromDeg) * (even ? share : Math.sin((Math.PI * share) / 2) ** 2);
      [t, fromDeg] = [t - seconds, toDeg];
    }
    return fromDeg;
  };
  return { angleDegAt, seconds: stops.reduce((total, [seconds]) => total + seconds, 0) };
}

/** Swings through the null at 90°, first to its far side. */
function swings(between, fromDeg) {
  const [degPerS, shrink] = [between(8, 25), between(0.7, 1)];
  let reachDeg = between(15, 40);
  return Array.from({ length: Math.floor(between(3, 7)) }, (_, n) => {
    const toDeg = 90 + (-1) ** n * reachDeg * between(0.8, 1.2);
    const seconds = Math.abs(toDeg - fromDeg) / degPerS;
    [fromDeg, reachDeg] = [toDeg, shrink * reachDeg];
    return [Math.max(1, seconds), toDeg];
  });
}

const either = (between) => (between(0, 1) < 0.5 ? -1 : 1);

const cw = (low, high) => (between) => {
  const keying = { dotS: 1.2 / between(low, high), pattern: morse(between), startDots: between(0, 300) };
  return { key: (signal) => keyed(signal, keying) };
};

/** Half of the lines come by wire, and half from a bearing of their own, so that the loop turns for them too. */
const line = (lowHz, highHz, lowDb, highDb) => (between, turn) => {
  const offsetHz = turn.offsetHz + either(between) * between(lowHz, highHz);
  const steady = tone({ offsetHz, dbfs: PEAK_DBFS - between(lowDb, highDb), phaseRad: between(0, 7) });
  const [bearingDeg, turns] = [between(0, 180), either(between) > 0];
  const gainAt = (t) => (turns ? Math.cos((Math.PI * (turn.angleDegAt(t) - bearingDeg)) / 180) : 1);
  return { company: mix(turn.company, shaped(steady, gainAt)) };
};

/** Each trait changes a plain turn: 200° to 260° at 10°/s through a peak and a null, on a steady carrier at 60 dB-Hz. */
const TRAITS = {
  steady: () => ({}),
  cw: cw(8, 20),
  line: line(1, 15, 12, 20),
  hunt(between) {
    const startDeg = either(between) > 0 ? 0 : between(-35, -15);
    const hunt = swings(between, startDeg);
    const last = either(between) > 0 ? [between(1, 3), 90] : [between(5, 9), 180];
    return path(startDeg, [[between(0.3, 2), startDeg], ...hunt, last, [1, last[1]]]);
  },

  // The neighbouring kinds.
  'fast cw': cw(20, 35),
  'slow cw': cw(3, 8),
  qrss: cw(0.4, 0.4),
  wspr: (between, { offsetHz }) => {
    const seed = Math.floor(between(0, 1e6));
    return { carrier: (rest) => wspr({ offsetHz, seed, ...rest }) };
  },
  dfcw(between, { offsetHz }) {
    const [shiftHz, startDots] = [between(1, 4), between(0, 9)];
    const tones = Array.from({ length: 40 }, () => either(between) / 2);
    const offsetHzAt = (t) => offsetHz + shiftHz * tones[Math.floor((t + startDots) / 4) % tones.length];
    return {
      carrier: (rest) => swept({ offsetHzAt, ...rest }),
      key: (signal) => keyed(signal, { dotS: 1, pattern: '1110', startDots }),
    };
  },
  bpsk(between) {
    const bits = Array.from({ length: 99 }, () => either(between));
    return { key: (signal) => shaped(signal, (t) => bits[Math.floor(t) % bits.length]) };
  },
  drift(between, { offsetHz }) {
    const hzPerS = between(-0.2, 0.2);
    return { carrier: (rest) => drift({ offsetHz, hzPerS, ...rest }) };
  },
  'close line': line(0.2, 1, 12, 20),
  'merged line': line(0, 0.2, 12, 20),
  'strong line': line(1, 19, 3, 12),
  rival: line(6, 19, -20, -3),
  crashes(between, { seconds, company }) {
    const bursts = Array.from({ length: Math.round(seconds * between(0.3, 1)) }, () => {
      const fromS = between(0, seconds);
      return { fromS, toS: fromS + between(0.05, 0.5), gain: 10 ** (between(14, 26) / 20) };
    });
    const gainAt = (t) => bursts.find(({ fromS, toS }) => t > fromS && t < toS)?.gain ?? 0;
    const seed = Math.floor(between(0, 1e6));
    return { company: mix(company, shaped(noise({ dbfsPerHz: PEAK_DBFS - 60, seed }), gainAt)) };
  },
  fading(between, { key }) {
    const [periodS, phase] = [between(10, 60), between(0, 7)];
    const gainAt = (t) => 10 ** ((0.4 * Math.sin((2 * Math.PI * t) / periodS + phase)) / 20);
    return { key: (signal) => shaped(key(signal), gainAt) };
  },
  tremor(between, { angleDegAt }) {
    const shakes = [0.7, 1.9, 5].map((hz) => ({ hz: hz * between(0.7, 1.3), deg: between(0, 1) / hz }));
    const shakeAt = (t) => shakes.reduce((total, { hz, deg }) => total + deg * Math.sin(2 * Math.PI * hz * t), 0);
    return { angleDegAt: (t) => angleDegAt(t) + shakeAt(t) };
  },
  loud: (between) => ({ cn0DbHz: between(70, 100) }),
  backwave(between, { key }) {
    const leak = 10 ** (-between(20, 45) / 20);
    return {
      key: (signal) =>
        mix(
          shaped(key(signal), () => 1 - leak),
          shaped(signal, () => leak),
        ),
    };
  },
  wander(between, { offsetHz }) {
    const [hz, periodS] = [between(0.02, 0.5), between(5, 40)];
    const offsetHzAt = (t) => offsetHz + hz * Math.sin((2 * Math.PI * t) / periodS);
    return { carrier: (rest) => swept({ offsetHzAt, ...rest }) };
  },
  comb(between, { company }) {
    const [firstHz, dbfs, periodS] = [between(-25, 25), PEAK_DBFS - between(10, 20), between(10, 40)];
    const toothAt = (n) => (t) => firstHz + 50 * n + Math.sin((2 * Math.PI * t) / periodS);
    return { company: mix(company, ...[-2, -1, 0, 1, 2].map((n) => swept({ offsetHzAt: toothAt(n), dbfs }))) };
  },
  weak: (between) => ({ cn0DbHz: between(30, 50) }),
  quick: (between) => path(between(-40, -15), [[between(3, 8), 200]], true),
  uneven(between) {
    const stops = [between(20, 60), between(60, 120), between(120, 165), between(195, 215)];
    return path(
      between(-30, 0),
      stops.map((deg) => [between(2, 7), deg]),
    );
  },
  'full circle': (between) => {
    const startDeg = between(0, 180);
    return path(startDeg, [[between(15, 36), startDeg + 360]], true);
  },
  'turned back': (between) =>
    path(0, [
      [between(3, 8), between(45, 75)],
      [between(3, 8), between(-20, 10)],
    ]),
  'stopped short'(between) {
    const [startDeg, stopDeg] = [between(45, 70), between(125, 155)];
    const { angleDegAt, seconds } = path(startDeg, [[(stopDeg - startDeg) / between(8, 20), stopDeg]], true);
    return { angleDegAt, seconds: seconds + between(1, 3) };
  },
  'hunt alone'(between) {
    const startDeg = 90 - between(10, 30);
    return path(startDeg, swings(between, startDeg));
  },
};

/** The kinds on which the null test must give a verdict. A kind is a list of traits; one that moves the loop is first. */
export const CORE_KINDS = ['steady', 'cw', 'line', 'cw+line', 'hunt', 'hunt+cw', 'hunt+line', 'hunt+cw+line'];
/** These change the level just as turning does, so the test cannot always tell. */
export const BEYOND_KINDS = ['merged line', 'hunt+close line', 'fading'];
/** On these it may be unclear, but not wrong. */
export const NEIGHBOUR_KINDS = [
  ...Object.keys(TRAITS).filter((trait) => ![...CORE_KINDS, ...BEYOND_KINDS, 'backwave'].includes(trait)),
  ...[
    'line+line',
    'cw+crashes',
    'cw+weak',
    'uneven+cw',
    'wspr+line',
    'hunt+wspr',
    'drift+line',
    'hunt+tremor',
    'tremor+cw',
    'cw+loud',
    'cw+backwave',
    'hunt+wander',
  ],
];

/** The depth is 5 to 30 dB, and at least 1 dB from a verdict's boundary. */
function makeTurn(kind, seed) {
  const { uniform } = seededRandom(seed);
  const between = (low, high) => low + (high - low) * uniform();
  let depthDb = between(5, 30);
  while (Math.abs(depthDb - 10) < 1 || Math.abs(depthDb - 20) < 1) depthDb = between(5, 30);
  const [offsetHz, startDeg, seconds] = [between(-0.5, 0.5), between(-60, 0), between(20, 26)];

  const turn = {
    ...path(startDeg, [[seconds, startDeg + 10 * seconds]], true),
    offsetHz,
    cn0DbHz: 60,
    carrier: (rest) => tone({ offsetHz, ...rest }),
    key: (signal) => signal,
    company: mix(),
  };
  for (const trait of kind.split('+')) Object.assign(turn, TRAITS[trait](between, turn));
  const sense = either(between);
  const loop = turningLoop({ ...turn, depthDb, dbfs: PEAK_DBFS, angleDegAt: (t) => sense * turn.angleDegAt(t) });
  const signal = mix(turn.key(loop), turn.company, noiseFor(turn.cn0DbHz, seed + 2 ** 30));
  return { depthDb, iq: render(signal, { rateHz: RATE_HZ, seconds: turn.seconds }) };
}

export function tryTurn(kind, seed) {
  const { depthDb, iq } = makeTurn(kind, seed);
  const tracker = new TurnTracker(formatOf(RATE_HZ), { frequencyHz: 0, searchHz: 20 });
  tracker.push(iq);
  const result = tracker.result();
  const [verdict, truth] = [nullVerdict(result), depthDb > 20 ? 'good' : depthDb > 10 ? 'doubtful' : 'poor'];
  return {
    seed,
    result,
    trueDepthDb: depthDb,
    right: verdict === truth,
    wrong: verdict !== truth && verdict !== 'unclear',
    depthErrorDb: isComplete(result) && !result.atLeast ? result.depthDb - depthDb : null,
    peakErrorDb: result.peakUncertaintyDb === null ? null : result.peakDbfs - PEAK_DBFS,
  };
}

export const tryTurns = (kind, count, firstSeed) =>
  Array.from({ length: count }, (_, n) => tryTurn(kind, firstSeed + n));

export const peakCovered = ({ peakErrorDb, result }) => Math.abs(peakErrorDb) <= result.peakUncertaintyDb;
