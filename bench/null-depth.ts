import { TurnTracker } from '../src/dsp/null/turn-tracker';
import { median } from '../src/dsp/statistics';
import { formatOf, mix, render } from '../test/support/signals';
import { noiseFor, turningLoop } from '../test/support/turning';
import { BEYOND_KINDS, CORE_KINDS, NEIGHBOUR_KINDS, peakCovered, tryTurns } from '../test/support/turns';

const RATE_HZ = 1000;
const TRIALS = 100;

function errorDb(depthDb, seed) {
  const loop = turningLoop({ depthDb, angleDegAt: (t) => 6 * t });
  const tracker = new TurnTracker(formatOf(RATE_HZ), { frequencyHz: 0, searchHz: 20 });
  tracker.push(render(mix(loop, noiseFor(58, seed)), { rateHz: RATE_HZ, seconds: 30 }));
  return (tracker.result().depthDb ?? NaN) - depthDb;
}

function* evenTurns() {
  for (const depthDb of [5, 10, 20, 25, 30]) {
    const errorsDb = Array.from({ length: TRIALS }, (_, trial) => errorDb(depthDb, trial + 1));
    const worstDb = Math.max(...errorsDb.map(Math.abs));
    const rmsDb = Math.hypot(...errorsDb) / Math.sqrt(TRIALS);
    yield {
      name: `${depthDb} dB null, 6°/s, 58 dB-Hz (${TRIALS} trials)`,
      target: '±1 dB',
      found: `rms ${rmsDb.toFixed(2)} dB, worst ${worstDb.toFixed(2)} dB`,
      holds: worstDb <= 1,
    };
  }
}

const TURNS = { core: 200, other: 50 };
/** The tests, and all tuning, use seeds below this. */
const FIRST_SEED = 200_000;

const percent = (count, total) => `${((100 * count) / total).toFixed(1)} %`;
const rms = (values) => (values.length > 0 ? Math.hypot(...values) / Math.sqrt(values.length) : NaN);

function verdictRow(name, turns, leastRight, mostWrong) {
  const [right, wrong] = ['right', 'wrong'].map((key) => turns.filter((turn) => turn[key]).length);
  const errorsDb = turns.flatMap(({ depthErrorDb }) => depthErrorDb ?? []);
  const found = `right ${percent(right, turns.length)}, wrong ${percent(wrong, turns.length)}`;
  const row = {
    name: `${name} (${turns.length} turns)`,
    found: errorsDb.length > 0 ? `${found}, depth rms ${rms(errorsDb).toFixed(2)} dB` : found,
  };
  if (mostWrong === undefined) return row;
  const target = `${leastRight > 0 ? `right ≥ ${100 * leastRight} %, ` : ''}wrong ≤ ${100 * mostWrong} %`;
  return { ...row, target, holds: right >= leastRight * turns.length && wrong <= mostWrong * turns.length };
}

function peakRow(name, turns) {
  const given = turns.filter(({ peakErrorDb }) => peakErrorDb !== null);
  const covered = given.filter(peakCovered).length;
  const errorsDb = given.map(({ peakErrorDb }) => Math.abs(peakErrorDb));
  const usualDb = median(given.map(({ result }) => result.peakUncertaintyDb));
  return {
    name: `Peak level, ${name} (given in ${given.length} of ${turns.length})`,
    target: '± covers ≥ 95 %',
    found: `± covers ${percent(covered, given.length)}, median ±${usualDb.toFixed(2)} dB, rms ${rms(errorsDb).toFixed(3)} dB, worst ${Math.max(...errorsDb).toFixed(2)} dB`,
    holds: covered >= 0.95 * given.length,
  };
}

/** A row for each kind, and then all of their turns. */
function* eachKind(kinds, count, leastRight, mostWrong) {
  const all = [];
  for (const kind of kinds) {
    const turns = tryTurns(
      kind,
      count,
      FIRST_SEED + 1000 * [...CORE_KINDS, ...NEIGHBOUR_KINDS, ...BEYOND_KINDS].indexOf(kind),
    );
    yield verdictRow(kind, turns, leastRight, mostWrong);
    all.push(...turns);
  }
  return all;
}

export function* nullDepth() {
  yield* evenTurns();
  const core = yield* eachKind(CORE_KINDS, TURNS.core, 0.8, 0.01);
  yield verdictRow('All of those', core, 0.8, 0.01);
  yield peakRow('in those', core);
  const neighbours = yield* eachKind(NEIGHBOUR_KINDS, TURNS.other);
  yield verdictRow('All neighbouring kinds', neighbours, 0, 0.01);
  yield peakRow('in neighbouring kinds', neighbours);
  yield* eachKind(BEYOND_KINDS, TURNS.other);
}
