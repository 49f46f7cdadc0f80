import type { SampleBlock } from '../../common/samples';

/** The dongle's crystal and the computer's clock may disagree by this share. */
const CLOCK_TOLERANCE = 300e-6;
/** A stream that has gained nothing on the clock over so many buffers is not catching up. */
const VERDICT_BUFFERS = 12;
/** 32 MiB. A reader that is further behind is too slow, and the server will be dropping buffers. */
const MAX_HELD_BUFFERS = 128;

/**
 * Finds the buffers that rtl_tcp drops unannounced, by how far the stream lags the clock. A slow network lags too,
 * but catches up. Late buffers are held until it is known which it was, so that the flag is on the right samples.
 */
export class Backlog {
  private held: Uint8Array[] = [];
  private deliveredMs = 0;
  private usualLagMs = Infinity;
  private leastLagMs = Infinity;
  private sinceGain = 0;

  constructor(private readonly bufferMs: number) {}

  /** Takes a buffer and the time at which it came. Returns those that can now be passed on. */
  push(buffer: Uint8Array, cameMs: number): SampleBlock[] {
    this.held.push(buffer);
    this.deliveredMs += this.bufferMs;
    const lagMs = cameMs - this.deliveredMs;
    this.usualLagMs = Math.min(this.usualLagMs + CLOCK_TOLERANCE * this.bufferMs, lagMs);
    // Only whole buffers are lost, so anything less is jitter.
    if (lagMs - this.usualLagMs < 0.75 * this.bufferMs) return this.release(false);

    if (lagMs < this.leastLagMs - this.bufferMs / 4) [this.leastLagMs, this.sinceGain] = [lagMs, 0];
    if (++this.sinceGain < VERDICT_BUFFERS && this.held.length < MAX_HELD_BUFFERS) return [];
    this.usualLagMs = lagMs;
    return this.release(true);
  }

  private release(afterGap: boolean): SampleBlock[] {
    this.leastLagMs = Infinity;
    return this.held.splice(0).map((samples) => ({ samples, afterGap }));
  }
}
