import type { SampleBlock, Samples } from '../common/samples';

/** The source's crystal and the computer's clock may disagree by this share. */
export const CLOCK_TOLERANCE = 300e-6;
/** A stream that has gained nothing on the clock over so many buffers is not catching up. */
const VERDICT_BUFFERS = 12;
/** 32 MiB of rtl_tcp's. A reader that is further behind is too slow, and buffers will be dropped. */
const MAX_HELD_BUFFERS = 128;

/**
 * Finds the buffers that rtl_tcp or a sound card drops unannounced, by how far the stream lags the clock. A slow network lags too,
 * but catches up. Late buffers are held until it is known which it was, so that the flag is on the right samples.
 */
export class Backlog {
  private held: Samples[] = [];
  private deliveredMs = 0;
  private usualLagMs = Infinity;
  private leastLagMs = Infinity;
  private sinceGain = 0;

  /** Takes a buffer, its length in time, and the time at which it came. Returns those that can now be passed on. */
  push(buffer: Samples, bufferMs: number, cameMs: number): SampleBlock[] {
    this.held.push(buffer);
    this.deliveredMs += bufferMs;
    const lagMs = cameMs - this.deliveredMs;
    this.usualLagMs = Math.min(this.usualLagMs + CLOCK_TOLERANCE * bufferMs, lagMs);
    // Only whole buffers are lost, so anything less is jitter.
    if (lagMs - this.usualLagMs < 0.75 * bufferMs) return this.release(false);

    if (lagMs < this.leastLagMs - bufferMs / 4) [this.leastLagMs, this.sinceGain] = [lagMs, 0];
    if (++this.sinceGain < VERDICT_BUFFERS && this.held.length < MAX_HELD_BUFFERS) return [];
    this.usualLagMs = lagMs;
    return this.release(true);
  }

  private release(afterGap: boolean): SampleBlock[] {
    this.leastLagMs = Infinity;
    return this.held.splice(0).map((samples) => ({ samples, afterGap }));
  }
}
