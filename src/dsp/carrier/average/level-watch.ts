// A full estimate of a crowded channel is dear, so it is made seldom. This cheap look tells when one is needed at once.
import { floatStage } from '../../fir/stage';
import { blackmanHarris, unitGain } from '../../windows';
import type { Channel } from '../channel/channel';

/** Hand-speed Morse has the key down at some time in each block. */
export const BLOCK_S = 1;
/** The filter is about as long as a dash, and some 10 Hz wide. */
const FILTER_S = 0.25;
/** In amplitude: 0.25 dB. */
const MARGIN = 1.03;

/** The highest amplitude near a frequency in each block, up to the present. */
function peaksSince(channel: Channel, startS: number, offsetHz: number): number[] {
  const { iq, rateHz } = channel.excerpt(startS).stretch;
  const taps = unitGain(blackmanHarris(Math.ceil(FILTER_S * rateHz)));
  const near = floatStage({ factor: 1, taps }, offsetHz / rateHz).push(new Float32Array(iq));
  const blocks = Math.max(1, Math.floor(near.length / 2 / (BLOCK_S * rateHz)));
  const peaks = new Array<number>(blocks).fill(0);
  for (let n = 0; n < near.length; n += 2) {
    const block = Math.floor((blocks * n) / near.length);
    peaks[block] = Math.max(peaks[block], Math.hypot(near[n], near[n + 1]));
  }
  return peaks;
}

/**
 * Returns a test of whether the latest block lies outside all that the channel showed in the earlier half of the time
 * since `startS`. The later half may already hold a change that the estimate could not yet tell from a key-up.
 */
export function watchLevel(channel: Channel, startS: number, offsetHz: number): () => boolean {
  const peaks = peaksSince(channel, startS, offsetHz);
  const known = peaks.slice(0, Math.ceil(peaks.length / 2));
  const [lowest, highest] = [Math.min(...known) / MARGIN, Math.max(...known) * MARGIN];
  return () => {
    const [latest] = peaksSince(channel, channel.endS - BLOCK_S - FILTER_S, offsetHz);
    return latest < lowest || latest > highest;
  };
}
