import { rotate } from '../rotate';
import { median, quantileInPlace } from '../statistics';
import { findCarrier, type Track } from './find-carrier';
import { powersOf } from './phasors';

export const FRAMES_PER_S = 100;
/** The Hann window of a frame: shorter than a dot of fast CW, and free of ringing. */
export const FRAME_S = 0.03;
/** Its noise bandwidth. */
export const FRAME_HZ = 1.5 / FRAME_S;
/** The share of a tone's power that a frame keeps, at an offset from its centre. Good to 0.02 dB within 20 Hz. */
export const frameGain = (offsetHz: number): number => Math.exp(-1.31 * (offsetHz * FRAME_S) ** 2);

/** A wide band's floor this much higher than usual is a crash of lightning; this much lower, a receiver gone silent. */
const [CRASH_RISE, SILENT_FALL] = [2.5, 1e-4];
/** A carrier cleaner than 70 dB-Hz is taken as that, or its own key clicks would count as crashes. */
const CLEANEST_HZ = 1e7;
/** Stands in for digital silence. */
const LEAST_PER_HZ = 1e-30;
/** With fewer samples to a frame, the wide band's floor is the carrier's own skirt. */
const LEAST_WATCHED_SAMPLES = 24;
/** Frames this close to lost samples, or to the start, hold the filters' transients. */
const GAP_GUARD_FRAMES = 0.15 * FRAMES_PER_S;

/** What was heard during a turn. */
export interface Heard {
  /** The channel, with the asked frequency at 0 Hz. */
  iq: Float32Array;
  rateHz: number;
  searchHz: number;
  /** The channel is flat this far on each side. */
  reachHz: number;
  /** The wide band's rate, and its floor during each frame. */
  wideRateHz: number;
  floors: readonly number[];
  /** The frames at which samples were lost. */
  gaps: readonly number[];
}

/** The channel around the carrier, `FRAMES_PER_S` times a second. */
export interface Frames {
  iq: Float64Array;
  /** The usual noise over each frame's own: 1 as a rule, less in a crash, and 0 where samples are missing. */
  weights: Float64Array;
  /** Where samples are missing, and with them an unknown time. */
  broken: Uint8Array;
  noisePerHz: number;
  /** No noise is taken to be lower than this. */
  leastPerHz: number;
  /** Where the carrier and the asked frequency lie in `iq`. */
  track: Track;
  askedHz: number;
}

function framed(iq: Float32Array, rateHz: number, count: number): Float64Array {
  const frames = new Float64Array(2 * count);
  const reach = Math.max(1, (FRAME_S * rateHz) / 2);
  for (let frame = 0; frame < count; frame++) {
    const middle = (frame * rateHz) / FRAMES_PER_S;
    let [re, im, total] = [0, 0, 0];
    for (let n = Math.max(0, Math.ceil(middle - reach)); n < Math.min(iq.length / 2, middle + reach); n++) {
      const weight = 1 + Math.cos((Math.PI * (n - middle)) / reach);
      re += weight * iq[2 * n];
      im += weight * iq[2 * n + 1];
      total += weight;
    }
    frames[2 * frame] = re / total;
    frames[2 * frame + 1] = im / total;
  }
  return frames;
}

export function framesOf(heard: Heard): Frames {
  const { rateHz, floors } = heard;
  const count = Math.max(
    0,
    Math.min(floors.length, Math.floor((heard.iq.length / 2 / rateHz - FRAME_S) * FRAMES_PER_S)),
  );
  const peak = quantileInPlace(powersOf(new Float64Array(heard.iq)), 0.99) || 0;
  const leastPerHz = Math.max(peak / CLEANEST_HZ, LEAST_PER_HZ);
  const usual = Math.max(leastPerHz, median(floors.filter((floor) => floor > 0)) ?? 0);
  const watched = heard.wideRateHz * FRAME_S >= LEAST_WATCHED_SAMPLES;
  const weights = new Float64Array(count).map((_, n) =>
    watched && floors[n] > CRASH_RISE * usual ? usual / floors[n] : 1,
  );

  const { track, noisePerHz } = findCarrier(heard.iq, rateHz, heard, (fromS, toS) =>
    weights.subarray(fromS * FRAMES_PER_S, toS * FRAMES_PER_S).some((weight) => weight < 1),
  );
  const centerHz = track.startHz + (track.hzPerS * count) / FRAMES_PER_S / 2;
  const centered = heard.iq.slice();
  rotate(centered, -centerHz / rateHz);

  const broken = new Uint8Array(count);
  const breakAt = (n: number): unknown => broken.fill(1, Math.max(0, n - GAP_GUARD_FRAMES), n + GAP_GUARD_FRAMES);
  heard.gaps.forEach(breakAt);
  const iq = framed(centered, rateHz, count);
  for (let n = GAP_GUARD_FRAMES; n < count; n++) {
    const silent =
      usual > leastPerHz &&
      floors[n] <= SILENT_FALL * usual &&
      iq[2 * n] ** 2 + iq[2 * n + 1] ** 2 <= noisePerHz * FRAME_HZ;
    if (silent) breakAt(n);
  }
  return {
    iq,
    weights: weights.map((weight, n) => (broken[n] || n < GAP_GUARD_FRAMES ? 0 : weight)),
    broken,
    noisePerHz: Math.max(noisePerHz, leastPerHz),
    leastPerHz,
    track: { ...track, startHz: track.startHz - centerHz },
    askedHz: -centerHz,
  };
}
