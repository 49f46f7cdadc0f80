import type { VirtualFault } from './scene';

/** What lies behind the endpoint. */
export interface SampleFeed {
  fault(): VirtualFault | null;
  /** How long the dongle takes to fill so many bytes. */
  secondsFor(length: number): number;
  take(length: number): ArrayBufferLike;
  skip(seconds: number): void;
}

interface Read {
  length: number;
  resolve(result: USBInTransferResult): void;
  reject(error: Error): void;
}

const MISHAP_EVERY_S = 1;
const LOSS_S = 0.1;
/** Further behind than this the computer was asleep, not busy, and the samples are lost as a real dongle's would be. */
const LONGEST_CATCH_UP_S = 30;

/** The bulk endpoint. Paced, it completes each read when its last sample is due; unpaced, at once. */
export class Endpoint {
  private reads: Read[] = [];
  private timer: ReturnType<typeof setTimeout> | undefined;
  /** The clock's time for the next sample; null until reading starts. */
  private nextMs: number | null = null;
  private halted = false;
  private sinceMishapS = 0;

  constructor(
    private readonly feed: SampleFeed,
    private readonly paced: boolean,
  ) {}

  get streaming(): boolean {
    return this.nextMs !== null;
  }

  read(length: number): Promise<USBInTransferResult> {
    return new Promise((resolve, reject) => {
      this.reads.push({ length, resolve, reject });
      this.nextMs ??= performance.now();
      this.wake();
    });
  }

  /** Looks again at the waiting reads. Paced, that takes a timer, so that catching up never starves other tasks. */
  wake(): void {
    if (!this.paced) return this.serve();
    if (this.timer !== undefined || this.reads.length === 0 || this.feed.fault() === 'hung') return;
    this.timer = setTimeout(
      () => {
        this.timer = undefined;
        this.serve();
        this.wake();
      },
      Math.max(0, Math.ceil(this.dueMs(this.reads[0]) - performance.now())),
    );
  }

  clearHalt(): void {
    this.halted = false;
    this.nextMs = null;
  }

  abort(error: Error): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    for (const read of this.reads.splice(0)) read.reject(error);
    this.clearHalt();
  }

  private dueMs({ length }: Read): number {
    return (this.nextMs ?? 0) + 1000 * this.feed.secondsFor(length);
  }

  private serve(): void {
    const nowMs = this.paced ? performance.now() : Infinity;
    while (this.reads.length > 0 && this.feed.fault() !== 'hung' && this.dueMs(this.reads[0]) <= nowMs) {
      const [read] = this.reads.splice(0, 1);
      read.resolve(this.complete(read));
      const behindS = (nowMs - (this.nextMs ?? nowMs)) / 1000;
      if (this.paced && behindS > LONGEST_CATCH_UP_S) this.lose(behindS);
    }
  }

  private complete(read: Read): USBInTransferResult {
    const fault = this.feed.fault();
    if (this.halted || fault === 'stalled') return { status: 'stall' };
    const data = new DataView(this.feed.take(read.length));
    this.nextMs = this.dueMs(read);
    this.sinceMishapS += this.feed.secondsFor(read.length);
    if (this.sinceMishapS >= MISHAP_EVERY_S) {
      this.sinceMishapS = 0;
      if (fault === 'lossy' || fault === 'stalling') this.lose(LOSS_S);
      this.halted = fault === 'stalling';
    }
    return { status: 'ok', data };
  }

  private lose(seconds: number): void {
    this.feed.skip(seconds);
    this.nextMs = (this.nextMs ?? 0) + 1000 * seconds;
  }
}
