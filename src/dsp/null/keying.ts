// Tells key-up from a null: a loop's level moves gradually, and a key drops it to nothing and gives it back unchanged.
import { dbToPower } from '../../common/decibels';
import { clamp, mean, quantileInPlace } from '../statistics';
import { FRAME_HZ, type Frames, FRAMES_PER_S } from './frames';

/** From this C/N₀ on, a single dot can be told from the noise. */
export const READABLE_HZ = dbToPower(26);
/** Neighbouring levels differ by this share, and a frame may stray as far from its level for free. */
const LEVEL_STEP = 0.12;
/** A loop turned at 90°/s changes the amplitude by 1.6 times its peak a second. */
const FASTEST_PEAKS_PER_FRAME = 2 / FRAMES_PER_S;
/** Costs, as negative log likelihoods: of a key's edge, of moving the level by the whole peak, and of a wild frame. */
const [EDGE_COST, TRAVEL_COST, OUTLIER_COST] = [7, 250, 8];
/** A frame's window and a transmitter's rise spread an edge over this many frames on each side. */
const EDGE_FRAMES = 2;
/** An edge is a step between means of this many frames, and beats the noise by this many rms noises. */
const [STEP_FRAMES, STEP_NOISES] = [5, 2];
/** A reversal of phase notches a frame to under this share of the amplitude beside it, less so many rms noises. */
const [NOTCH_SHARE, NOTCH_NOISES] = [0.8, 2];
/** Reversals come no closer than this. Notches that do are a beat, which must stay in sight. */
const LONE_FRAMES = 0.4 * FRAMES_PER_S;
/** The levels reach this far under the peak. */
const LOWEST_LEVEL = 0.003;
/** Pauses whose amplitude is under this share of the peak's hold no other signal to speak of. */
const QUIET_SHARE = 0.03;
/** The pauses are judged by this quietest share, since the first reading takes weak elements for pauses too. */
const QUIETEST = 0.25;

export interface Keying {
  /** The frames' weights where the key is surely down, and where it is surely up; 0 elsewhere. */
  down: Float64Array;
  up: Float64Array;
  keyed: boolean;
  noisePerHz: number;
}

interface Path {
  level: Float64Array;
  isDown: Uint8Array;
}

/** The likeliest level and state of the key in each frame, by Viterbi's algorithm. Amplitudes are in rms noises. */
function decode(amplitudes: Float64Array, weights: Float64Array, leak: number | null): Path {
  const peak = amplitudes.reduce((most, amplitude, n) => (weights[n] === 1 ? Math.max(most, amplitude) : most), 1);
  const least = Math.max(1, LOWEST_LEVEL * peak);
  const levels = [0];
  for (let last = 0; last < peak; levels.push(last)) last += Math.max(least / 2, LEVEL_STEP * last);
  const count = levels.length;
  const within = (a: number, b: number): boolean =>
    Math.abs(a - b) <= 1 || Math.abs(levels[a] - levels[b]) <= FASTEST_PEAKS_PER_FRAME * peak;
  const lowest = levels.map((_, to) => levels.findIndex((_, from) => within(from, to)));
  const highest = levels.map((_, to) => levels.findLastIndex((_, from) => within(from, to)));
  // Noise lifts a mean amplitude: that of noise alone is √(π/4).
  const expected = levels.map((level) => Math.sqrt(level ** 2 + Math.PI / 4));
  const travel = levels.map((level) => (TRAVEL_COST * level) / peak);
  const slack = levels.map((level) => 2 * (LEVEL_STEP * level) ** 2);
  const upSlack = leak === null ? slack : levels.map(() => leak ** 2);
  const upExpected = Math.hypot(expected[0], leak ?? 0);

  // State 2k has the key up at level k, and state 2k + 1 has it down.
  const cameFrom = new Uint8Array(2 * count * amplitudes.length);
  let [costs, next] = [new Float64Array(2 * count), new Float64Array(2 * count)];
  for (let n = 0; n < amplitudes.length; n++) {
    // Frames overlap by half, so each counts half.
    const noise = (2 * least ** 2) / weights[n];
    for (let to = 0; to < count; to++) {
      for (let key = 0; key < 2; key++) {
        let from = 2 * to + 1 - key;
        let cost = costs[from] + EDGE_COST;
        for (let level = lowest[to]; level <= highest[to]; level++) {
          const moved = costs[2 * level + key] + Math.abs(travel[to] - travel[level]);
          if (moved >= cost) continue;
          cost = moved;
          from = 2 * level + key;
        }
        const miss = amplitudes[n] - (key ? expected[to] : upExpected);
        next[2 * to + key] = cost + Math.min(OUTLIER_COST, (miss * miss) / (noise + (key ? slack[to] : upSlack[to])));
        cameFrom[2 * count * n + 2 * to + key] = from;
      }
    }
    [costs, next] = [next, costs];
  }

  const { length } = amplitudes;
  const path = { level: new Float64Array(length), isDown: new Uint8Array(length) };
  for (let n = amplitudes.length - 1, state = costs.indexOf(Math.min(...costs)); n >= 0; n--) {
    path.level[n] = levels[state >> 1];
    path.isDown[n] = state & 1;
    state = cameFrom[2 * count * n + state];
  }
  return path;
}

const peakOf = ({ level }: Path): number => level.reduce((most, value) => Math.max(most, value), 0);

/** A null in the noise looks like a pause too. So some edge must lie near the peak, or be too steep for any turn. */
function hasEdge(amplitudes: Float64Array, weights: Float64Array, path: Path): boolean {
  const peak = peakOf(path);
  const least = FASTEST_PEAKS_PER_FRAME * (STEP_FRAMES + 1) * peak + STEP_NOISES;
  const from = (n: number): number => mean(amplitudes.subarray(n, n + STEP_FRAMES));
  return path.isDown.some((down, n) => {
    if (n < STEP_FRAMES || down === path.isDown[n - 1] || weights[n] === 0) return false;
    if (path.level[n] ** 2 * FRAME_HZ < READABLE_HZ) return false;
    return path.level[n] > peak / 2 + STEP_NOISES || Math.abs(from(n) - from(n - STEP_FRAMES)) > least;
  });
}

export function findKeying(powers: Float64Array, { weights, noisePerHz: floorPerHz, leastPerHz }: Frames): Keying {
  const inNoises = (perHz: number): Float64Array => powers.map((power) => Math.sqrt(power / (perHz * FRAME_HZ)));
  const read = (perHz: number, leak: number | null): Path => decode(inNoises(perHz), weights, leak);

  // At first any deep drop counts as key-up, since another signal may fill the pauses. If none does, only silence counts.
  let path = read(floorPerHz, null);
  let noisePerHz = floorPerHz;
  const pauses = powers.filter((_, n) => !path.isDown[n] && weights[n] === 1);
  if (pauses.length > 0) {
    const pausePerHz = quantileInPlace(pauses, QUIETEST) / -Math.log(1 - QUIETEST) / FRAME_HZ;
    // The clicks of a strong keyed carrier lift the floor of a spectrum, but not the pauses.
    if (pauses.length > FRAMES_PER_S) noisePerHz = clamp(pausePerHz, leastPerHz, floorPerHz);
    const leak = Math.sqrt(Math.max(0, pausePerHz / noisePerHz - 1));
    if (leak <= Math.max(1, QUIET_SHARE * peakOf(path))) path = read(noisePerHz, leak);
    else noisePerHz = floorPerHz;
  }
  const keyed = hasEdge(inNoises(noisePerHz), weights, path);
  const { level } = path;
  const isDown = keyed ? path.isDown : path.isDown.fill(1);

  const [down, up] = [1, 0].map((key) => weights.map((weight, n) => (isDown[n] === key ? weight : 0)));
  const leaveOut = (from: number, to: number): void =>
    [down, up].forEach((state) => state.fill(0, Math.max(0, from), to));
  for (let n = 0; n < weights.length; n++) {
    // A crash may hide an edge.
    if (keyed && weights[n] < 1 && weights[n] * level[n] ** 2 * FRAME_HZ < READABLE_HZ) leaveOut(n, n + 1);
    if (n > 0 && isDown[n] !== isDown[n - 1]) leaveOut(n - EDGE_FRAMES, n + EDGE_FRAMES);
  }
  return { down, up, keyed, noisePerHz };
}

/** The key-down frames, less those at a reversal of the carrier's phase. */
export function withoutReversals(powers: Float64Array, { down, noisePerHz }: Keying): Float64Array {
  const margin = NOTCH_NOISES * Math.sqrt(noisePerHz * FRAME_HZ);
  const notches = [...down.keys()].filter((n) => {
    const beside = Math.min(powers[n - EDGE_FRAMES], powers[n + EDGE_FRAMES]);
    return down[n] > 0 && Math.sqrt(powers[n]) + margin < NOTCH_SHARE * Math.sqrt(beside);
  });
  const starts = notches.filter((n, index) => n - 1 !== notches[index - 1]);
  const kept = down.slice();
  starts.forEach((n, index) => {
    if (n - starts[index - 1] < LONE_FRAMES || starts[index + 1] - n < LONE_FRAMES) return;
    kept.fill(0, n - EDGE_FRAMES, n + EDGE_FRAMES + 2);
  });
  return kept;
}
