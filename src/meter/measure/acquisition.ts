import { powerToDb } from '../../common/decibels';
import { frameCount, type Samples, type StreamFormat } from '../../common/samples';
import { type Candidate, findSignals, type Findings } from '../../dsp/find-signals';
import { type CarrierSink, type Searched, Capture } from './capture';
import { mayBeCenterLine } from './center-line';

export type StartSink<Sink> = (format: StreamFormat, carrier: { frequencyHz: number; searchHz: number }) => Sink;

export type Followed<Sink> = { searched: Searched } & (
  | {
      sink: Sink;
      frequencyHz: number;
      /** When the sink began to be fed. */
      startS: number;
      /** Of the signal chosen, roughly; 0 if it was named. */
      power: number;
      /** What else a wide search found, beyond the sink's own search. Strongest first, and their levels are rough. */
      others: { frequencyHz: number; levelDbfs: number }[];
    }
  | { sink: null; findings: Findings }
);

interface Lock<Sink> {
  capture: Capture;
  sink: Sink;
  frequencyHz: number;
  startS: number;
  energy: number;
}

const MAX_OTHERS = 8;
/** Samples transformed for each capture: all of a band's; and fewer once there is a carrier for a rival to beat. */
const [FULL_BUDGET, RIVAL_BUDGET] = [2 ** 21, 2 ** 19];

/** Capture by capture, locks on to the carrier with the most energy so far. */
export class Acquisition<Sink extends CarrierSink> {
  private readonly captures: Capture[];
  private lock: Lock<Sink> | null = null;
  private findings: Findings = { candidates: [], upperLimitDbfs: Infinity, noiseDbfsPerHz: Infinity };
  private startS = 0;
  private captureS = 0;

  constructor(
    private readonly format: StreamFormat,
    ranges: Searched[],
    private readonly searchHz: number,
    private readonly startSink: StartSink<Sink>,
  ) {
    this.captures = ranges.map((range) => new Capture(format, range));
  }

  push(samples: Samples, afterGap: boolean): void {
    if (this.captures.some((capture) => capture.full)) this.search();
    for (const capture of this.captures) capture.push(samples, afterGap);
    this.captureS += frameCount(samples, this.format) / this.format.sampleRateHz;
  }

  finish(): Followed<Sink> {
    this.search();
    if (!this.lock) return { searched: this.captures[0].searched, sink: null, findings: this.findings };
    const { capture, sink, frequencyHz, startS, energy } = this.lock;
    const others = this.findings.candidates
      .filter((other) => Math.abs(other.frequencyHz - frequencyHz) > this.searchHz)
      .slice(0, MAX_OTHERS)
      .map((other) => ({ frequencyHz: other.frequencyHz, levelDbfs: powerToDb(other.power) }));
    return { searched: capture.searched, sink, frequencyHz, startS, power: energy / (this.startS - startS), others };
  }

  private search(): void {
    const isFallback = (capture: Capture): boolean => capture.searched.within === 'recording';
    for (const capture of this.captures) {
      if (isFallback(capture) && this.lock && !isFallback(this.lock.capture)) continue;
      const found = findSignals(
        capture.samples,
        capture.format,
        capture.searched,
        this.lock?.energy ? RIVAL_BUDGET : FULL_BUDGET,
      );
      if (capture === this.captures[0] && found.upperLimitDbfs < this.findings.upperLimitDbfs) {
        this.findings = found;
      }
      const best = found.candidates.find((candidate) => !mayBeCenterLine(this.format, candidate));
      if (best) this.offer(capture, best);
    }
    this.lock?.capture.playTo(this.lock.sink);
    for (const capture of this.captures) capture.clear();
    this.startS += this.captureS;
    this.captureS = 0;
  }

  private offer(capture: Capture, { frequencyHz, power, resolutionHz }: Candidate): void {
    const { lock, startS } = this;
    const energy = power * this.captureS;
    const searchHz = Math.max(this.searchHz, resolutionHz / 4);
    if (lock?.capture === capture && Math.abs(frequencyHz - lock.frequencyHz) <= searchHz) lock.energy += energy;
    else if (!lock || energy > lock.energy) {
      this.lock = {
        capture,
        sink: this.startSink(capture.format, { frequencyHz, searchHz }),
        frequencyHz,
        startS,
        energy,
      };
    }
  }
}
