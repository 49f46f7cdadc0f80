import { sum } from '../../common/vectors';
import { FRAME_HZ, type Frames, frameGain, FRAMES_PER_S } from './frames';
import { READABLE_HZ } from './keying';
import { hann } from '../windows';
import { turned } from './phasors';
import { roughness, type Separated } from './separate';

/** A level is a coherent mean over at most this many frames, which leaves a brief null its depth. */
const WINDOW_FRAMES = 16;
/** Each mean is taken at the best of these offsets from the track, so that WSPR and DFCW lose nothing. */
const SHIFTS_HZ = Array.from({ length: 21 }, (_, n) => (n - 10) / 2);
const SHIFTS = SHIFTS_HZ.map((hz) => ({ hz, step: (2 * Math.PI * hz) / FRAMES_PER_S })).map(({ hz, step }) => ({
  hz,
  cos: Float64Array.from({ length: WINDOW_FRAMES }, (_, n) => Math.cos(step * n)),
  sin: Float64Array.from({ length: WINDOW_FRAMES }, (_, n) => Math.sin(step * n)),
}));
const WINDOWS = Array.from({ length: WINDOW_FRAMES + 1 }, (_, length) => hann(length));
/** Noise adds its own power to a level, and half as much again through the choice of the offset. */
const NOISE_BIAS = 1.5;
/** No turning changes the power faster than this. */
const TURN_BAND_HZ = 1.5;

/** The carrier with the key down, at one moment. */
export interface Level {
  timeS: number;
  /** On the scale of dBFS, less the noise. */
  power: number;
  /** What roughens the carrier just then, beyond the noise: a stray signal, or keying misread. */
  residue: number;
  /** The noise, or the residue if that is more. */
  noise: number;
  /** The mean on the track itself, which keeps the carrier's phase. */
  re: number;
  im: number;
  /** Counts the gaps so far. Times can be compared only within one stretch. */
  stretch: number;
}

function levelOf(
  iq: Float64Array,
  carrier: Separated,
  start: number,
  length: number,
): Omit<Level, 'stretch' | 'residue'> {
  const taps = WINDOWS[length].map((tap, n) => tap * carrier.down[start + n]);
  let [total, middle, noise] = [0, 0, 0];
  taps.forEach((tap, n) => {
    total += tap;
    middle += tap * (start + n);
    noise += tap * WINDOWS[length][n] * carrier.noisePerHz * FRAMES_PER_S;
  });
  const level = { timeS: middle / total / FRAMES_PER_S, power: 0, noise: noise / total ** 2, re: 0, im: 0 };
  const trackHz = carrier.track.startHz + carrier.track.hzPerS * level.timeS;
  let shiftHz = 0;
  for (const { hz, cos, sin } of SHIFTS) {
    let [re, im] = [0, 0];
    for (let n = 0, at = 2 * start; n < length; n++, at += 2) {
      re += taps[n] * (iq[at] * cos[n] + iq[at + 1] * sin[n]);
      im += taps[n] * (iq[at + 1] * cos[n] - iq[at] * sin[n]);
    }
    if (hz === 0) [level.re, level.im] = [re, im].map((part) => part / total / Math.sqrt(frameGain(trackHz)));
    if (re * re + im * im > level.power) [level.power, shiftHz] = [re * re + im * im, hz];
  }
  return { ...level, power: (level.power / total ** 2 - NOISE_BIAS * level.noise) / frameGain(trackHz + shiftHz) };
}

/** Levels from windows that overlap by half, none of which reaches over a key's edge. */
export function levelsOf({ broken }: Frames, carrier: Separated): Level[] {
  const { down, keyed, noisePerHz } = carrier;
  const iq = turned(carrier.iq, carrier.phasors, -1);
  const rough = roughness(carrier.iq, carrier, TURN_BAND_HZ);
  /** Noise alone seldom reaches what is taken off here. */
  const residueAround = (start: number, length: number): number => {
    const [from, to] = [Math.max(0, start - WINDOW_FRAMES / 2), start + length + WINDOW_FRAMES / 2];
    const count = sum(down.subarray(from, to)) + sum(carrier.up.subarray(from, to));
    return sum(rough.subarray(from, to)) / count - 2 * noisePerHz * FRAME_HZ;
  };
  const levels: Level[] = [];
  for (let start = 0, stretch = 0; start < down.length; start++) {
    if (broken[start] && !broken[start - 1]) stretch++;
    let end = start;
    while (down[end] > 0) end++;
    if (end === start) continue;
    // An edge just beyond the last frame cannot be seen.
    const last = Math.min(end, down.length - WINDOW_FRAMES / 2);
    if (last <= start) break;
    const length = Math.min(WINDOW_FRAMES, last - start);
    const steps = Math.round((2 * (last - start - length)) / length);
    for (let step = 0; step <= steps; step++) {
      const from = start + Math.round((step * (last - start - length)) / (steps || 1));
      const level = levelOf(iq, carrier, from, length);
      const residue = Math.max(0, residueAround(from, length));
      levels.push({ ...level, residue, noise: Math.max(level.noise, residue), stretch });
    }
    start = end - 1;
  }
  // Where the keying cannot be read, a level may hold key-up as well.
  return keyed ? levels.filter(({ power }) => power > READABLE_HZ * noisePerHz) : levels;
}
