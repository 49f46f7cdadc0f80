// Parts the channel into one carrier, which may be keyed, and the steady lines beside it.
import { added, sum, weighted } from '../../common/vectors';
import { periodogram, powerOfTwoAtLeast } from '../fourier';
import { clamp } from '../statistics';
import type { Track } from './find-carrier';
import { type Frames, FRAMES_PER_S } from './frames';
import { findKeying, type Keying, withoutReversals } from './keying';
import { phasorsOf, powersOf, turned } from './phasors';
import { smoother } from './smooth';

/** Lines are sought outside the band that the carrier fills: on any turn, in any slow mode, and on an even turn. */
const [TURNING_HZ, SLOW_MODE_HZ, EVEN_TURN_HZ] = [0.5, 5, 0.1];
const MOST_LINES = 5;
/** A carrier that was strong only within this rms time shows no drift that a line's beat could not make. */
const LEAST_DRIFT_SPREAD_S = 3;
/** A line must beat with the carrier this often in all, since each half turn looks like one beat. */
const LEAST_BEATS = 4;
/** A line stands this far over the noise in its bin. */
const LINE_SNR = 25;
/** A line this far under the carrier's peak fills no null that matters. */
const FAINTEST_LINE = 1e-5;
/** Turning and keying make sidebands in pairs, so a line must be this much stronger than its mirror image. */
const MIRROR_RATIO = 3;
/** The share of a line's offset at which its own level may change: the loop turns for it too. */
const LINE_BAND_SHARE = 1 / 6;
/** A line blurs the keying, and wrong keying spoils the line. So the line is held stiff while the keying is first read. */
const LINE_BANDS_HZ = [0.1, 0.3, 1];
/** Taking away a true line smooths the carrier's amplitude by half the line's power or more; a false one roughens it. */
const LEAST_SMOOTHING = 0.15;
/**
 * Close to the carrier, a false line can mend some of an uneven turn. A line that leaves the first share of the roughness is
 * proven, and one that leaves the second is suspected.
 */
const [PROVEN_LEFT, SUSPECT_LEFT] = [0.05, 0.5];

/** Work that pauses now and then, so that a live stream can be read in between. */
export type Steps<Result> = Generator<void, Result, void>;

interface Line {
  frequencyHz: number;
  /** From the carrier, at its nearest. */
  offsetHz: number;
  phasors: Float64Array;
  iq: Float64Array;
}

export interface Separated extends Keying {
  /** The frames without the lines. */
  iq: Float64Array;
  track: Track;
  /** The track as unit phasors. */
  phasors: Float64Array;
  lines: Line[];
  /** There may be more, too close or too many to take away. */
  suspect?: boolean;
}

const lowPass = (weights: Float64Array, cutoffHz: number): ReturnType<typeof smoother> =>
  smoother(weights, cutoffHz / FRAMES_PER_S);

const phasorsAlong = ({ startHz, hzPerS }: Track, count: number): Float64Array =>
  phasorsOf(count, (n) => (startHz + (hzPerS * n) / FRAMES_PER_S / 2) * (n / FRAMES_PER_S));

/** Corrects a track by a straight line through the carrier's steps of phase, the strong ones counting most. */
function refined(track: Track, iq: Float64Array, down: Float64Array): Track {
  const lag = 8;
  const near = lowPass(down, SLOW_MODE_HZ)(turned(iq, phasorsAlong(track, down.length), -1));
  let [total, time, timeSquared, hz, hzTime] = [0, 0, 0, 0, 0];
  for (let n = lag; n < down.length; n++) {
    const [a, b] = [2 * n, 2 * (n - lag)];
    const re = near[a] * near[b] + near[a + 1] * near[b + 1];
    const im = near[a + 1] * near[b] - near[a] * near[b + 1];
    const weight = down[n] * down[n - lag] * (re * re + im * im);
    const [timeS, stepHz] = [(n - lag / 2) / FRAMES_PER_S, (Math.atan2(im, re) * FRAMES_PER_S) / (2 * Math.PI * lag)];
    total += weight;
    time += weight * timeS;
    timeSquared += weight * timeS ** 2;
    hz += weight * stepHz;
    hzTime += weight * stepHz * timeS;
  }
  const hzPerS = (total * hzTime - time * hz) / (total * timeSquared - time ** 2);
  if (!Number.isFinite(hzPerS)) return track;
  const middleS = time / total;
  if (timeSquared / total - middleS ** 2 < LEAST_DRIFT_SPREAD_S ** 2) {
    return { startHz: track.startHz + track.hzPerS * middleS + hz / total, hzPerS: 0 };
  }
  return { startHz: track.startHz + (hz - hzPerS * time) / total, hzPerS: track.hzPerS + hzPerS };
}

/** Reads the noise, the keying and the frequency anew from what the lines leave. */
function reread(frames: Frames, { iq, lines, ...before }: Pick<Separated, 'iq' | 'lines' | 'track'>): Separated {
  const keying = findKeying(powersOf(iq), frames);
  const track = refined(before.track, iq, keying.down);
  return { ...keying, iq, lines, track, phasors: phasorsAlong(track, frames.weights.length) };
}

/** Gives what is left of some frames without the carrier, which is taken to fill `bandHz` on each side of its track. */
function withoutCarrier({ down, phasors }: Separated, bandHz: number): (iq: Float64Array) => Float64Array {
  const smooth = lowPass(down, bandHz);
  const key = down.map(Math.sign);
  return (iq) => added(iq, weighted(turned(smooth(turned(iq, phasors, -1)), phasors, 1), key), -1);
}

const carrierBandHz = (lines: Line[]): number =>
  clamp(Math.min(...lines.map(({ offsetHz }) => offsetHz)) / 2, EVEN_TURN_HZ, SLOW_MODE_HZ);

/** Fits the carrier and each line in turn to what the others leave. */
function refitted(state: Separated, before: Line[], lineBandHz: number): Pick<Separated, 'iq' | 'lines'> {
  const weights = added(state.down, state.up, 1);
  const leftOf = withoutCarrier(state, carrierBandHz(before));
  const lines = before.map((line) => ({ ...line }));
  const smoothers = lines.map(({ offsetHz }) => lowPass(weights, Math.min(LINE_BAND_SHARE * offsetHz, lineBandHz)));
  let { iq } = state;
  for (let round = 0; round < 3; round++) {
    lines.forEach((line, index) => {
      const own = turned(added(leftOf(iq), line.iq, 1), line.phasors, -1);
      const fitted = turned(smoothers[index](own), line.phasors, 1);
      iq = added(added(iq, line.iq, 1), fitted, -1);
      line.iq = fitted;
    });
  }
  return { iq, lines };
}

function strongestLine(state: Separated, bandHz: number): Line | null {
  const weights = added(state.down, state.up, 1);
  const bins = periodogram(withoutCarrier(state, bandHz)(state.iq), weights, powerOfTwoAtLeast(1.5 * weights.length));
  const binHz = FRAMES_PER_S / bins.length;
  const carrierHz = state.track.startHz + (state.track.hzPerS * weights.length) / FRAMES_PER_S / 2;
  const binAt = (hz: number): number => bins[Math.round(hz / binHz) & (bins.length - 1)];
  const peak = powersOf(state.iq).reduce((most, power, n) => Math.max(most, power * state.down[n]), 0);
  const total = sum(weights);
  const nearestHz = Math.max(1.4 * bandHz, (LEAST_BEATS * FRAMES_PER_S) / weights.length);

  let best = {
    power: Math.max(LINE_SNR * state.noisePerHz * FRAMES_PER_S * total, FAINTEST_LINE * peak * total ** 2),
    hz: NaN,
  };
  for (let hz = -FRAMES_PER_S / 2; hz < FRAMES_PER_S / 2; hz += binHz) {
    if (binAt(hz) <= best.power || Math.abs(hz - carrierHz) < nearestHz) continue;
    const mirror = Math.max(...[-2, -1, 0, 1, 2].map((step) => binAt(2 * carrierHz - hz + step * binHz)));
    const power = binAt(hz) - MIRROR_RATIO * mirror;
    if (power > best.power) best = { power, hz };
  }
  if (Number.isNaN(best.hz)) return null;
  return {
    frequencyHz: best.hz,
    offsetHz: Math.abs(best.hz - carrierHz),
    phasors: phasorsAlong({ startHz: best.hz, hzPerS: 0 }, weights.length),
    iq: new Float64Array(state.iq.length),
  };
}

/** How far each frame's amplitude is from a smooth level with the key down, and from nothing with it up: as a power. */
export function roughness(iq: Float64Array, { down, up }: Keying, bandHz: number): Float64Array {
  const powers = powersOf(iq);
  // Through a null the power is smooth, and the amplitude is not.
  const levels = lowPass(down, bandHz)(powers);
  return powers.map(
    (power, n) => down[n] * (Math.sqrt(power) - Math.sqrt(Math.max(0, levels[n]))) ** 2 + up[n] * power,
  );
}

/** The state with one more line taken away, if there is one. */
function* withAnotherLine(frames: Frames, state: Separated, bandHz: number): Steps<Separated | null> {
  const line = strongestLine(state, bandHz);
  if (!line) return null;
  let next = { ...state, lines: [...state.lines, line] };
  for (const hz of LINE_BANDS_HZ) {
    yield;
    next = reread(frames, { ...next, ...refitted(next, next.lines, hz) });
  }

  // A false line can pass for keying, so the old frames get whichever keying suits them better.
  const rough = ({ iq }: Separated, keying: Keying): number => sum(roughness(iq, keying, carrierBandHz([line])));
  const [before, after] = [Math.min(rough(state, state), rough(state, next)), rough(next, next)];
  const taken = sum(powersOf(added(state.iq, next.iq, -1)).map((power, n) => power * (next.down[n] + next.up[n])));
  if (before - after <= LEAST_SMOOTHING * taken) return null;
  if (bandHz > EVEN_TURN_HZ || after < PROVEN_LEFT * before) return next;
  return after < SUSPECT_LEFT * before ? { ...state, suspect: true } : null;
}

export function* separate(frames: Frames): Steps<Separated> {
  let state = reread(frames, { ...frames, lines: [] });
  while (state.lines.length < MOST_LINES && !state.suspect) {
    let next: Separated | null = null;
    for (const bandHz of [TURNING_HZ, SLOW_MODE_HZ, EVEN_TURN_HZ])
      next ??= yield* withAnotherLine(frames, state, bandHz);
    if (!next) break;
    state = next;
  }
  return {
    ...state,
    suspect: state.suspect || state.lines.length === MOST_LINES,
    down: withoutReversals(powersOf(state.iq), state),
  };
}
