import { setTimeout as sleep } from 'node:timers/promises';
import type { Profile } from '../../../calibration/profile';
import { InputError } from '../../../common/errors';
import { formatFrequency } from '../../../common/format';
import { type Interval, measureIntervals } from '../../../meter/intervals';
import { openSession } from '../../../meter/session';
import type { Recording } from '../../../sources/recording/open';
import { LinkError } from '../../../sources/rtl-tcp/client';
import { warn } from '../../io/output';
import { measurementJson, mismatchesOf } from '../measure';
import { explainFlag } from '../signal';
import { type Line, outageLine } from './line';

export interface WatchPlan {
  open(): Promise<Recording>;
  everyS: number;
  durationS: number | undefined;
  frequencyHz: number | undefined;
  searchHz: number | undefined;
  profile: Profile | null;
  /** Whether a source that is down at the start is waited for. Otherwise its address is more likely wrong. */
  resumed: boolean;
}

const RETRY_S = 2;

const iso = (timeMs: number): string => new Date(timeMs).toISOString();

/** Follows a source through its outages, and gives a line for each interval. */
export class Watch {
  /** The source, while it is open. */
  private source: Recording | null = null;
  private frequencyHz: number | undefined;
  private readonly said = new Set<string>();
  /** Where the last line ended, as an offset and by the clock. */
  private reached = { offsetS: 0, clockMs: Date.now() };
  private nextOutageLineMs = -Infinity;
  private hasOpened = false;
  private closed = false;

  constructor(private readonly plan: WatchPlan) {
    this.frequencyHz = plan.frequencyHz;
  }

  async *lines(): AsyncGenerator<Line> {
    const { everyS, durationS = Infinity, resumed } = this.plan;
    while (!this.closed && this.offsetNowS() < durationS) {
      try {
        const source = (this.source = await this.plan.open());
        return yield* this.linesOf(source);
      } catch (error) {
        if (!(error instanceof LinkError && (this.hasOpened || resumed))) throw error;
        this.hasOpened = true;
        this.sayOnce(`${error.message} Trying again until it is back.`);
        if (Date.now() >= this.nextOutageLineMs) {
          this.nextOutageLineMs = Date.now() + 1000 * everyS;
          yield outageLine(iso(Date.now()), this.offsetNowS(), error.problem);
        }
      } finally {
        await this.source?.close();
      }
      await sleep(1000 * Math.min(RETRY_S, everyS));
    }
  }

  /** Leaves a live source as it should be left. A file needs nothing, and a read from an idle pipe cannot be called off. */
  async close(): Promise<void> {
    this.closed = true;
    if (this.source?.live) await this.source.close();
  }

  /** While no samples come, the clock carries the offset on. */
  private offsetNowS(): number {
    return this.hasOpened ? this.reached.offsetS + (Date.now() - this.reached.clockMs) / 1000 : 0;
  }

  private async *linesOf(source: Recording): AsyncGenerator<Line> {
    const { everyS, durationS = Number.MAX_VALUE, searchHz, profile } = this.plan;
    const firstOffsetS = this.offsetNowS();
    if (firstOffsetS >= durationS) return;
    const session = openSession(source, {
      frequencyHz: this.frequencyHz,
      searchHz,
      durationS: durationS - firstOffsetS,
    });
    source.info.notes.forEach((note) => this.sayOnce(note));
    const openedMs = Date.now();
    this.reached = { offsetS: firstOffsetS, clockMs: openedMs };
    this.hasOpened = true;

    for await (const interval of measureIntervals(session, everyS)) {
      const { reading, lengthS } = interval;
      const [time, offsetS] = [timeOf(interval, source, openedMs), firstOffsetS + interval.offsetS];
      this.reached = { offsetS: offsetS + lengthS, clockMs: Date.now() };
      this.nextOutageLineMs = -Infinity;
      if (reading instanceof InputError) {
        yield outageLine(time, offsetS, reading.problem);
        continue;
      }
      // Or a neighbour would be logged in its place whenever it is off the air.
      if (session.options.frequencyHz === undefined && reading.detected) {
        session.options.frequencyHz = this.frequencyHz = reading.frequencyHz;
        this.sayOnce(
          `Following the strongest carrier, on ${formatFrequency(reading.frequencyHz)}. --freq chooses another.`,
        );
      }
      mismatchesOf(reading, source, profile).forEach((text) => this.sayOnce(text));
      yield { time, offsetS, ...measurementJson(reading, source, profile), outage: null };
    }
    if (source.flags().includes('truncated')) warn(explainFlag('truncated'));
  }

  private sayOnce(text: string): void {
    if (!this.said.has(text)) warn(text);
    this.said.add(text);
  }
}

/** When an interval began: by the clock if its samples came as the clock ran, or else by the recording's own start. */
function timeOf({ offsetS, lengthS }: Interval, { live, info }: Recording, openedMs: number): string | null {
  const byClock = iso(Date.now() - 1000 * lengthS);
  if (live) return byClock;
  if (info.startTime !== null) return iso(Date.parse(info.startTime) + 1000 * offsetS);
  const pacedPipe = info.durationS === null && (Date.now() - openedMs) / 1000 > (offsetS + lengthS) / 2;
  return pacedPipe ? byClock : null;
}
