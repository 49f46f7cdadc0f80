import { asClipped, isComplete, type NullVerdict, nullVerdict, whyUnclear } from '../common/null-result';
import type { SampleBlock, StreamFormat } from '../common/samples';
import { InputMonitor } from '../dsp/input-monitor';
import { noDepth, type TurnResult } from '../dsp/null/analyse-turn';
import { TurnTracker } from '../dsp/null/turn-tracker';
import type { SampleSource } from '../sources/source';
import { type MeasureOptions, watchedBlocks } from './measure';
import { followCarrier } from './measure/search';

/** Remembers an overload in any one second: the peak is too small a share of a turn to show in the whole. */
export class PeakClipWatch {
  private readonly monitor: InputMonitor;
  private clipped = false;

  constructor(format: StreamFormat) {
    this.monitor = new InputMonitor(format, { windowS: 1 });
  }

  push({ samples }: SampleBlock): void {
    this.monitor.push(samples);
    this.clipped ||= this.monitor.status().flags.includes('clipped');
  }

  flagged(result: TurnResult): TurnResult {
    return this.clipped ? asClipped(result) : result;
  }
}

export interface NullReport extends TurnResult {
  verdict: NullVerdict;
  /** The loop passed both its peak and its null. */
  complete: boolean;
  /** Why the verdict is `unclear`, and what to do. Empty for any other verdict. */
  reasons: string[];
  frequencyHz: number | null;
}

/**
 * The null test of a recording made while the loop was turned. `wasClipped` is asked at the end: a narrow-band
 * recording no longer shows the overload that was noted when it was made.
 */
export async function nullOfSource(
  source: SampleSource,
  options: MeasureOptions,
  wasClipped: () => boolean,
): Promise<NullReport> {
  const clipWatch = new PeakClipWatch(source.format);
  async function* blocks(): AsyncGenerator<SampleBlock> {
    for await (const block of watchedBlocks(source, options)) {
      clipWatch.push(block);
      yield block;
    }
  }
  const followed = await followCarrier(source.format, blocks(), options, (...start) => new TurnTracker(...start));
  const found = followed.sink ? clipWatch.flagged(followed.sink.result()) : noDepth(['no-carrier']);
  const result = wasClipped() ? asClipped(found) : found;
  return {
    ...result,
    verdict: nullVerdict(result),
    complete: isComplete(result),
    reasons: whyUnclear(result),
    frequencyHz: followed.sink ? followed.frequencyHz : null,
  };
}
