import { CLOCK_TOLERANCE } from '../backlog';

/** Less than this cannot be told from the jitter of USB and the scheduler. Smaller losses add up until they show. */
const SMALLEST_LOSS_MS = 20;
/** So many blocks in a row must have been waited for, before the reader counts as caught up. */
const CAUGHT_UP_BLOCKS = 8;

/**
 * Finds lost samples, which carry no sequence numbers, by how far the stream lags the clock.
 * A late reader lags too, but then finds its blocks ready and catches up. Lag that is left
 * while the reader waits for every block can only be samples that never came.
 */
export class LossWatch {
  private deliveredMs = 0;
  private usualLagMs = Infinity;
  private waitedBlocks = 0;
  private leastLagMs = Infinity;

  constructor(private readonly blockMs: number) {}

  /** Takes the times at which a block was asked for and came. True if samples were lost shortly before it. */
  lostBefore(askedMs: number, cameMs: number): boolean {
    this.deliveredMs += this.blockMs;
    const lagMs = cameMs - this.deliveredMs;
    this.usualLagMs = Math.min(this.usualLagMs + CLOCK_TOLERANCE * this.blockMs, lagMs);

    const suspect = cameMs - askedMs > this.blockMs / 8 && lagMs - this.usualLagMs > SMALLEST_LOSS_MS;
    this.waitedBlocks = suspect ? this.waitedBlocks + 1 : 0;
    this.leastLagMs = this.waitedBlocks > 1 ? Math.min(this.leastLagMs, lagMs) : lagMs;
    if (this.waitedBlocks < CAUGHT_UP_BLOCKS) return false;

    this.usualLagMs = this.leastLagMs;
    this.waitedBlocks = 0;
    return true;
  }
}
