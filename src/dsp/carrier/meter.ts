import { DEFAULT_SEARCH_HZ, type Reading, withReadingFlags } from '../../common/reading';
import { coveredRange, frameCount, type Samples, type StreamFormat } from '../../common/samples';
import { Latest } from './average/latest';
import { BLOCK_S, watchLevel } from './average/level-watch';
import { WholeRun } from './average/whole-run';
import { Channel } from './channel/channel';
import type { Preference } from './choose';
import { type Estimate, withFlags } from './estimate';
import { toReading } from './to-reading';

export interface CarrierMeterOptions {
  frequencyHz: number;
  /** Half the width of the search. */
  searchHz?: number;
  /** With it, a reading covers the latest seconds; without it, all that was pushed. */
  averagingS?: number;
  /** Of several carriers, the one nearest `frequencyHz` is measured. Without `averagingS`, it can be the strongest. */
  prefer?: Preference;
}

const MIN_SAMPLES = 40;
/** A new estimate is worth its cost once there is this share of new signal. */
const [LIVE_REFRESH_SHARE, RUN_REFRESH_SHARE] = [1 / 20, 1 / 200];
const MAX_REFRESH_S = 1;
/** A crowded channel is estimated less often, so that its fits cover no more than this many seconds each second. */
const [LIVE_FITTED_S, RUN_FITTED_S] = [80, 600];
const MAX_CROWDED_REFRESH_S = 10;
/** A mirror that is further away is removed like any neighbour. One that leaks this much beats with the carrier. */
const [MIRROR_REACH_HZ, MAX_MIRROR_LEAK] = [40, 0.1];

function refreshS({ durationS, fits, carrier }: Estimate, live: boolean): number {
  const usualS = Math.min(MAX_REFRESH_S, durationS * (live ? LIVE_REFRESH_SHARE : RUN_REFRESH_SHARE));
  // A new level is about to start the average afresh.
  if (live && carrier?.change?.abrupt) return usualS;
  return Math.max(usualS, Math.min(MAX_CROWDED_REFRESH_S, (fits * durationS) / (live ? LIVE_FITTED_S : RUN_FITTED_S)));
}

/** Measures a carrier near a frequency: its power while it is on, with the noise removed. */
export class CarrierMeter {
  private readonly channel: Channel;
  private readonly averager: Latest | WholeRun;
  private last: { estimate: Estimate; isStale(): boolean } | null = null;
  private pushedS = 0;
  private gapS = -Infinity;

  constructor(
    private readonly format: StreamFormat,
    private readonly options: CarrierMeterOptions,
  ) {
    const { frequencyHz, searchHz = DEFAULT_SEARCH_HZ, averagingS, prefer = 'nearest' } = options;
    this.channel = new Channel(format, frequencyHz, searchHz);
    this.averager =
      averagingS === undefined ? new WholeRun(this.channel, prefer) : new Latest(this.channel, averagingS);
  }

  push(samples: Samples): void {
    this.channel.push(samples);
    this.averager.advance();
    this.pushedS += frameCount(samples, this.format) / this.format.sampleRateHz;
  }

  /** Says that samples were lost before the next push. Readings that span that moment are flagged. */
  markGap(): void {
    this.gapS = this.pushedS;
  }

  /** Null until there is enough signal, about 0.1 s. Unless it is `final`, it may leave out the latest moments. */
  reading({ final = false } = {}): Reading | null {
    const { channel, options } = this;
    if (channel.endS * channel.rateHz < MIN_SAMPLES) return null;
    const live = options.averagingS !== undefined;
    if (!this.last || final || this.last.isStale()) this.last = this.estimate(live);
    const reading = toReading(this.withMirrorError(this.last.estimate), options.frequencyHz);
    const spansGap = this.gapS >= this.last.estimate.startS;
    return withReadingFlags(live ? reading : { ...reading, durationS: this.pushedS }, spansGap ? ['gap'] : []);
  }

  private estimate(live: boolean): { estimate: Estimate; isStale(): boolean } {
    const { channel } = this;
    const estimate = this.averager.estimate();
    const [atS, keepS] = [channel.endS, refreshS(estimate, live)];
    const hasMoved =
      live && keepS > BLOCK_S ? watchLevel(channel, estimate.startS, estimate.carrier?.offsetHz ?? 0) : () => false;
    return { estimate, isStale: () => channel.endS > atS + keepS || (channel.endS > atS + BLOCK_S && hasMoved()) };
  }

  /** Close to 0 Hz or to half the rate, a real sine's mirror leaks into it by up to 1/(π · distance · time). */
  private withMirrorError(estimate: Estimate): Estimate {
    const { carrier, durationS } = estimate;
    if (!carrier || !this.format.real) return estimate;
    const { lowHz, highHz } = coveredRange(this.format);
    const hz = this.options.frequencyHz + carrier.offsetHz;
    const apartHz = 2 * Math.min(Math.abs(hz - lowHz), Math.abs(highHz - hz));
    if (apartHz > MIRROR_REACH_HZ) return estimate;
    // Within two cells of each other they are not told apart at all, and the frequency found says little.
    const leak = apartHz * durationS < 2 ? 1 : 1 / (Math.PI * apartHz * durationS);
    const widened = { ...estimate, carrier: { ...carrier, methodError: Math.hypot(carrier.methodError, leak) } };
    return leak > MAX_MIRROR_LEAK ? withFlags(widened, 'unsteady') : widened;
  }
}
