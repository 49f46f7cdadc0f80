import { coveredRange, type FrequencyRange, type Samples, type StreamFormat } from '../../../common/samples';
import { Downconverter } from '../../downconverter';
import type { Band, Stretch } from '../stretch';
import { findCrashes } from './crashes';
import { narrow, narrowingFor } from './narrow';

/** Room beside the search: enough for a crash to be short, and for a comb to show its teeth. */
const MARGIN_HZ = 280;
/** What a filter may need from before the start of a stretch. */
const HISTORY_S = 0.2;

/** The output of one filter, from some sample on. */
class Track {
  readonly filter: Downconverter;
  private iq = new Float32Array(1024);
  private length = 0;
  first = 0;

  constructor(format: StreamFormat, centerHz: number, bandwidthHz: number) {
    this.filter = new Downconverter(format, { centerHz, bandwidthHz });
  }

  get end(): number {
    return this.first + this.length / 2;
  }

  push(wide: Float32Array): void {
    const added = this.filter.push(wide);
    if (this.length + added.length > this.iq.length) {
      const old = this.iq.subarray(0, this.length);
      // Memory costs only once it is written to, so a few long steps are cheaper than many short ones.
      this.iq = new Float32Array(8 * (this.length + added.length));
      this.iq.set(old);
    }
    this.iq.set(added, this.length);
    this.length += added.length;
  }

  between(from: number, to: number): Float32Array {
    return this.iq.subarray(2 * (from - this.first), 2 * (to - this.first));
  }

  forgetBefore(sample: number): void {
    const values = 2 * (Math.min(sample, this.end) - this.first);
    if (values <= 0) return;
    this.iq.copyWithin(0, values, this.length);
    this.length -= values;
    this.first += values / 2;
  }
}

/** A stretch, the wider band that it was cut from, and its start in the stream. Valid until the next push. */
export interface Excerpt {
  stretch: Stretch;
  surroundings: Band;
  startS: number;
}

/**
 * Keeps a few hundred hertz of a stream around the search, and as much again on either side, where static crashes
 * show without the carrier. Times count from the stream's start.
 */
export class Channel {
  readonly rateHz: number;
  private readonly wide: Downconverter;
  private readonly middle: Track;
  private readonly sides: Track[];
  private readonly search: FrequencyRange;
  private readonly usable: FrequencyRange;

  constructor(format: StreamFormat, centerHz: number, searchHz: number) {
    const bandwidthHz = 2 * (searchHz + MARGIN_HZ);
    const { lowHz, highHz } = coveredRange(format);
    this.wide = new Downconverter(format, { centerHz, bandwidthHz: 3 * bandwidthHz });
    this.middle = new Track(this.wide.format, centerHz, bandwidthHz);
    this.sides = [centerHz - bandwidthHz, centerHz + bandwidthHz]
      .filter((hz) => hz - bandwidthHz / 2 >= lowHz && hz + bandwidthHz / 2 <= highHz)
      .map((hz) => new Track(this.wide.format, hz, bandwidthHz));
    this.rateHz = this.middle.filter.format.sampleRateHz;

    const within = (reachHz: number): FrequencyRange => ({
      lowHz: Math.max(-reachHz, lowHz - centerHz),
      highHz: Math.min(reachHz, highHz - centerHz),
    });
    this.usable = within(Math.min(bandwidthHz, this.rateHz) / 2);
    this.search = within(Math.min(searchHz, this.rateHz / 2));
  }

  get endS(): number {
    return this.middle.end / this.rateHz;
  }

  push(samples: Samples): void {
    const iq = this.wide.push(samples);
    for (const track of [this.middle, ...this.sides]) track.push(iq);
  }

  /** At the ends of what is kept, the stretch is shorter than asked by half a filter's length. */
  excerpt(fromS: number, toS = this.endS): Excerpt {
    const { rateHz, search, usable, middle } = this;
    const narrowing = narrowingFor(rateHz, search, toS - fromS);
    const half = (narrowing.taps.length - 1) / 2;
    const from = Math.max(middle.first, Math.round(fromS * rateHz) - half);
    const to = Math.min(middle.end, Math.round(toS * rateHz) + half);
    const surroundings = { iq: middle.between(from, to), rateHz, usable };
    const crashes = findCrashes(
      surroundings,
      this.sides.map((side) => side.between(from, to)),
    );
    const stretch = { ...narrow(surroundings, crashes, narrowing), search };
    return { stretch, surroundings, startS: (from + half) / rateHz };
  }

  forgetBefore(timeS: number): void {
    for (const track of [this.middle, ...this.sides]) track.forgetBefore(Math.floor((timeS - HISTORY_S) * this.rateHz));
  }
}
