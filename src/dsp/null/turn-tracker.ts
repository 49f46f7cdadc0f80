import { InputError } from '../../common/errors';
import type { Samples, StreamFormat } from '../../common/samples';
import { Downconverter } from '../downconverter';
import { analyseTurn, type TurnResult } from './analyse-turn';
import { CrashWatch } from './crash-watch';
import { framesOf, FRAMES_PER_S } from './frames';
import type { Steps } from './separate';

/** The channel is kept until the end, so a turn has a limit. */
const LONGEST_TURN_S = 3600;
/** Wide enough to show a crash of lightning within one frame. */
const WIDE_BANDWIDTH_HZ = 2800;
/** The noise is read this far beyond the search, on each side. */
const NOISE_REACH_HZ = 130;
/** A live result is begun this often; and since each goes over the whole turn, ever more seldom in a long one. */
const [REPORT_S, REPORT_GROWTH] = [0.5, 1.03];

/** One turning of the loop. */
export class TurnTracker {
  private readonly wide: Downconverter;
  private readonly channel: Downconverter;
  private readonly crashes: CrashWatch;
  private readonly searchHz: number;
  private readonly gaps: number[] = [];
  private kept = new Float32Array(2 ** 14);
  private length = 0;
  private underWay: Steps<TurnResult> | null = null;
  private dueFrames = REPORT_S * FRAMES_PER_S;

  constructor(format: StreamFormat, { frequencyHz, searchHz }: { frequencyHz: number; searchHz: number }) {
    this.searchHz = searchHz;
    const bandwidthHz = 2 * (searchHz + NOISE_REACH_HZ);
    this.wide = new Downconverter(format, {
      centerHz: frequencyHz,
      bandwidthHz: Math.max(WIDE_BANDWIDTH_HZ, bandwidthHz),
    });
    this.channel = new Downconverter(this.wide.format, { centerHz: frequencyHz, bandwidthHz });
    this.crashes = new CrashWatch(this.wide.format.sampleRateHz, this.channel.delayS);
  }

  markGap(): void {
    this.gaps.push(this.crashes.floors.length);
  }

  push(samples: Samples): void {
    const wide = this.wide.push(samples);
    this.crashes.push(wide);
    if (this.crashes.floors.length > LONGEST_TURN_S * FRAMES_PER_S) {
      throw new InputError('A null test can last an hour at most.', 'Keep only the part in which the loop is turned.');
    }
    const iq = this.channel.push(wide);
    if (this.length + iq.length > this.kept.length) {
      const larger = new Float32Array(2 * (this.length + iq.length));
      larger.set(this.kept);
      this.kept = larger;
    }
    this.kept.set(iq, this.length);
    this.length += iq.length;
  }

  result(): TurnResult {
    const steps = this.analyse();
    for (;;) {
      const { done, value } = steps.next();
      if (done) return value;
    }
  }

  /**
   * For a live turn, after each block: takes one short step of the analysis, since all of it at once could lose
   * samples. Now and then that gives the result as of a moment ago.
   */
  soFar(): TurnResult | null {
    const frames = this.crashes.floors.length;
    if (!this.underWay && frames >= this.dueFrames) {
      this.underWay = this.analyse();
      this.dueFrames = Math.max(frames + REPORT_S * FRAMES_PER_S, REPORT_GROWTH * frames);
    }
    const step = this.underWay?.next();
    if (!step?.done) return null;
    this.underWay = null;
    return step.value;
  }

  private analyse(): Steps<TurnResult> {
    const { searchHz, gaps } = this;
    return analyseTurn(
      framesOf({
        iq: this.kept.subarray(0, this.length),
        rateHz: this.channel.format.sampleRateHz,
        searchHz,
        reachHz: searchHz + NOISE_REACH_HZ,
        wideRateHz: this.wide.format.sampleRateHz,
        floors: this.crashes.floors,
        gaps,
      }),
    );
  }
}
