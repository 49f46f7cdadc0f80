import { powerToDb } from '../../common/decibels';
import { frameCount, type Samples, type StreamFormat } from '../../common/samples';
import { findSignals, type Findings, isRippleControl, LIMIT_MARGIN_DB } from '../../dsp/find-signals';
import { type CarrierSink, type Searched, Capture } from './capture';
import { isDongles, mayAllBeSpurs, mayBeCenterLine } from './center-line';
import { choose, type Contender } from './choice';

export type StartSink<Sink> = (format: StreamFormat, carrier: { frequencyHz: number; searchHz: number }) => Sink;

export type Followed<Sink> = { searched: Searched } & (
  | {
      sink: Sink;
      frequencyHz: number;
      /** When the sink began to be fed. */
      startS: number;
      /** Of the signal chosen, roughly; 0 if it was named. */
      power: number;
      /** What else a wide search found, beyond the sink's own search. Strongest first. A level is a mean, and rough. */
      others: { frequencyHz: number; levelDbfs: number }[];
    }
  | { sink: null; findings: Findings }
);

interface Signal extends Contender {
  capture: Capture;
  power: number;
  /** How far from its frequency the same signal may be found again. */
  searchHz: number;
}

type Lock<Sink> = Signal & { sink: Sink; startS: number };

const MAX_OTHERS = 8;
/** Samples transformed for each capture: all of a band's; and fewer once there is a carrier for a rival to beat. */
const [FULL_BUDGET, RIVAL_BUDGET] = [2 ** 21, 2 ** 19];

const isSame = (known: Signal, { frequencyHz }: Signal): boolean =>
  Math.abs(frequencyHz - known.frequencyHz) <= known.searchHz;

/** Stretch by stretch, locks on to the best signal so far. */
export class Acquisition<Sink extends CarrierSink> {
  private readonly captures: Capture[];
  private lock: Lock<Sink> | null = null;
  /** The strongest likely carriers of any stretch, each once. */
  private heard: Signal[] = [];
  private findings: Findings = { candidates: [], upperLimitDbfs: Infinity, noiseDbfsPerHz: Infinity };
  private startS = 0;
  private captureS = 0;

  /** `searchHz` is the sink's. `askedHz` is the frequency that the user gave, if any. */
  constructor(
    private readonly format: StreamFormat,
    ranges: Searched[],
    private readonly wanted: { askedHz: number | undefined; searchHz: number },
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
    const { lock } = this;
    if (!lock) return { searched: this.captures[0].searched, sink: null, findings: this.findings };
    const { capture, sink, frequencyHz, startS, energy } = lock;
    const others = this.heard
      .filter((other) => !isSame(lock, other) && other.outsideBands === lock.outsideBands)
      .slice(0, MAX_OTHERS)
      .map((other) => ({ frequencyHz: other.frequencyHz, levelDbfs: powerToDb(other.power) }));
    return { searched: capture.searched, sink, frequencyHz, startS, power: energy / (this.startS - startS), others };
  }

  private search(): void {
    for (const capture of this.captures) {
      const hasCarrierInBand = this.lock?.likelyCarrier && !this.lock.outsideBands;
      if (capture.searched.within === 'mirror') this.considerMirror(capture);
      else if (!(hasCarrierInBand && this.isFallback(capture))) this.consider(this.signalsIn(capture));
    }
    this.lock?.capture.playTo(this.lock.sink);
    for (const capture of this.captures) capture.clear();
    this.startS += this.captureS;
    this.captureS = 0;
  }

  /** Anything in a band comes first, and a station that is known to stand there is no mirrored amateur. */
  private considerMirror(capture: Capture): void {
    if (this.lock && !this.lock.outsideBands) return;
    const carriers = this.signalsIn(capture).filter((signal) => signal.likelyCarrier && !isRippleControl(signal));
    this.consider(carriers.map((signal) => ({ ...signal, outsideBands: true, likelyCarrier: false })));
  }

  private isFallback(capture: Capture): boolean {
    return capture !== this.captures[0] && capture.searched.within === 'recording';
  }

  private signalsIn(capture: Capture): Signal[] {
    const budget = this.lock?.likelyCarrier ? RIVAL_BUDGET : FULL_BUDGET;
    const found = findSignals(capture.samples, capture.format, capture.searched, budget);
    let candidates = found.candidates.filter((candidate) => !mayBeCenterLine(this.format, candidate));
    // With neither a band nor a frequency to go by, nothing speaks for one of them.
    if (capture.searched.within === 'recording' && mayAllBeSpurs(this.format, candidates)) {
      found.upperLimitDbfs = Math.max(found.upperLimitDbfs, powerToDb(candidates[0].power) + LIMIT_MARGIN_DB);
      candidates = [];
    }
    // A narrow band is often centred on its carrier, so there the line at the centre is the last resort.
    if (!this.format.real && !isDongles(this.format)) {
      const atCenter = found.candidates.filter((candidate) => mayBeCenterLine(this.format, candidate));
      candidates.push(...atCenter.map((candidate) => ({ ...candidate, likelyCarrier: false, prominence: 0 })));
    }
    if (capture === this.captures[0] && found.upperLimitDbfs < this.findings.upperLimitDbfs) this.findings = found;
    return candidates.map((candidate) => ({
      ...candidate,
      capture,
      outsideBands: this.isFallback(capture),
      energy: candidate.power * this.captureS,
      searchHz: Math.max(this.wanted.searchHz, candidate.resolutionHz / 4),
    }));
  }

  /** The lock counts all its energy so far, and a rival only that of this stretch, since the rest of it is gone. */
  private consider(signals: Signal[]): void {
    const { lock, startS } = this;
    this.remember(signals);
    const isLocked = (signal: Signal): boolean => lock?.capture === signal.capture && isSame(lock, signal);
    const again = signals.find(isLocked);
    if (lock && again) {
      lock.energy += again.energy;
      lock.likelyCarrier ||= again.likelyCarrier;
    }
    const rivals = signals.filter((signal) => !isLocked(signal));
    const best = choose(lock ? [lock, ...rivals] : rivals, this.wanted.askedHz);
    if (!best || best === lock) return;
    const { capture, frequencyHz, searchHz } = best;
    this.lock = { ...best, startS, sink: this.startSink(capture.format, { frequencyHz, searchHz }) };
  }

  private remember(signals: Signal[]): void {
    const all = [...this.heard, ...signals.filter((signal) => signal.likelyCarrier)].sort((a, b) => b.power - a.power);
    this.heard = [];
    for (const signal of all) {
      const isKnown = this.heard.some((known) => known.outsideBands === signal.outsideBands && isSame(known, signal));
      // Room for the lock too, in the bands and outside them.
      if (!isKnown && this.heard.length < 2 * (MAX_OTHERS + 1)) this.heard.push(signal);
    }
  }
}
