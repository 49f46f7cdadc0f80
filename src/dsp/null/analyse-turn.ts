import { dbToPower, powerToDb } from '../../common/decibels';
import type { NullFlag, NullResult } from '../../common/null-result';
import { quantileInPlace } from '../statistics';
import { CLEAR_SNR, type Dip, findNull, fitDip, type Null } from './find-null';
import { findPeak, fitHump, highest } from './find-peak';
import { FRAME_HZ, type Frames } from './frames';
import { exceeds, findLandmarks, isPassed, LEAST_FALL_DB } from './landmarks';
import { type Level, levelsOf } from './levels';
import { separate, type Separated, type Steps } from './separate';

/** The least signal-to-noise ratio of a peak, in a level's bandwidth. */
const CARRIER_SNR = dbToPower(14);
/** Below this ratio, the noise can hide even a loop that was turned. */
const TURN_VISIBLE_SNR = dbToPower(22);
/** A carrier further than this from the asked frequency is not the one meant, if there is another nearer. */
const NEAR_HZ = 4;
/** A dip this deep on both sides is no tremor of the hand. */
const BEAT = dbToPower(1);
/** A stray signal 20 dB under the carrier ripples it by this much, and would fill or empty a null at the mark. */
const MOST_RIPPLE = 0.07;

export interface TurnResult extends NullResult {
  nullDbfs: number | null;
}

export const noDepth = (flags: NullFlag[], peakDbfs: number | null = null): TurnResult => ({
  depthDb: null,
  atLeast: false,
  flags,
  peakDbfs,
  peakUncertaintyDb: null,
  nullDbfs: null,
});

function hasRival({ askedHz }: Frames, { lines, track }: Separated): boolean {
  const offHz = Math.abs(track.startHz - askedHz);
  return offHz > NEAR_HZ && lines.some(({ frequencyHz }) => Math.abs(frequencyHz - askedHz) < NEAR_HZ / 4);
}

/** What holds in a bad moment, though not in the worst. */
const upperQuartile = (levels: readonly Level[], valueOf: (level: Level) => number): number =>
  levels.length > 0 ? quantileInPlace(Float64Array.from(levels, valueOf), 0.75) : 0;

/** One loop has one null. Dips that are neither that null nor a turning back are the beat of some other signal. */
function beats(dips: readonly Dip[], bottom: Null): boolean {
  const strays = dips.filter(
    ({ power, error, crossing, landmark }) =>
      crossing !== 0 && isPassed(landmark, BEAT) && power - 3 * error > BEAT * bottom.power,
  );
  return strays.length >= Math.max(2, bottom.visits.length);
}

/** Finds the peak and the null of a loop being turned. */
export function* analyseTurn(frames: Frames): Steps<TurnResult> {
  yield;
  const carrier = yield* separate(frames);
  yield;
  const levels = levelsOf(frames, carrier);
  const landmarks = findLandmarks(levels);
  const humps = landmarks.filter(({ kind }) => kind === 'peak');

  const flags: NullFlag[] = [];
  if (carrier.keyed) flags.push('keyed');
  if (frames.broken.includes(1)) flags.push('gap');
  const orElse = (reason: NullFlag): NullFlag[] => (flags.length > 0 ? flags : [reason]);

  const top = humps.length > 0 ? highest(humps) : null;
  if (!top || top.level.power <= CARRIER_SNR * top.level.noise) {
    const drowned = top !== null && top.level.residue > CARRIER_SNR * carrier.noisePerHz * FRAME_HZ;
    return noDepth([drowned ? 'crowded' : flags.includes('gap') ? 'gap' : 'no-carrier']);
  }
  // What is neither turning, keying nor noise: as a share of the amplitude near the peak, and as a power near the null.
  const strong = levels.filter(({ power }) => power > top.level.power / 2);
  const faint = levels.filter(({ power }) => power < top.level.power / 4);
  const ripple = Math.sqrt(upperQuartile(strong, ({ residue, power }) => residue / power));
  const stray = upperQuartile(faint, ({ residue }) => residue);
  if (ripple > MOST_RIPPLE || carrier.suspect || hasRival(frames, carrier)) return noDepth([...flags, 'crowded']);

  const dips = landmarks
    .filter(({ kind, level }) => kind === 'null' && exceeds(top.level, level))
    // A level that sinks into the noise and stays there may be a transmitter going off.
    .filter((dip) => dip.level.power > CLEAR_SNR * dip.level.noise || isPassed(dip))
    .map((dip) => fitDip(dip, top.level.power, stray));
  if (!dips.some(({ landmark }) => exceeds(top.level, landmark.level, dbToPower(LEAST_FALL_DB)))) {
    const visible = top.level.power > TURN_VISIBLE_SNR * top.level.noise;
    return noDepth(orElse(visible ? 'unturned' : 'no-carrier'), powerToDb(fitHump(top).power));
  }

  const bottom = findNull(dips, top.level.power);
  if (beats(dips, bottom)) return noDepth([...flags, 'crowded']);
  const peak = findPeak(humps, bottom, ripple);
  if (!peak.reached || !bottom.passed) flags.push('incomplete');
  if (!peak.reached) flags.push('peak-missed');
  if (!bottom.passed) flags.push('null-missed');

  const [peakDbfs, nullDbfs] = [peak.power, bottom.power].map(powerToDb);
  return {
    depthDb: peakDbfs - nullDbfs,
    atLeast: bottom.atMost,
    flags,
    peakDbfs,
    peakUncertaintyDb: peak.uncertaintyDb,
    nullDbfs,
  };
}
