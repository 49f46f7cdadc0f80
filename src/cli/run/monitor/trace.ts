import { amplitudeToDb } from '../../../common/decibels';
import type { Line } from './line';

/** What the report needs of a line. */
export type Entry = Pick<
  Line,
  | 'time'
  | 'offsetS'
  | 'durationS'
  | 'frequencyHz'
  | 'levelDbfs'
  | 'levelDbm'
  | 'fieldUvPerM'
  | 'doubtful'
  | 'outage'
  | 'simulated'
>;

export type State = 'good' | 'doubtful' | 'absent' | 'outage';

/** From the most telling down. */
export const QUANTITIES = [
  { name: 'Field', unit: 'dBµV/m', of: ({ fieldUvPerM }: Entry) => (fieldUvPerM ? amplitudeToDb(fieldUvPerM) : null) },
  { name: 'Input', unit: 'dBm', of: ({ levelDbm }: Entry) => levelDbm },
  { name: 'Level', unit: 'dBFS', of: ({ levelDbfs }: Entry) => levelDbfs },
];

export type Span = readonly [low: number, high: number];

/** The lines of one state in one short stretch of time. */
export interface Bin {
  state: State;
  count: number;
  seconds: Span;
  frequencyHz: Span | null;
  /** For each of `QUANTITIES`; null unless every line has it. */
  levels: (Span | null)[];
}

/** More than the plot has pixels for. */
const MAX_BINS = 1500;

const spanOf = (value: number | null): Span | null => (value === null ? null : [value, value]);
const both = (a: Span, b: Span): Span => [Math.min(a[0], b[0]), Math.max(a[1], b[1])];

function stateOf({ outage, levelDbfs, doubtful }: Entry): State {
  if (outage !== null) return 'outage';
  if (levelDbfs === null) return 'absent';
  return doubtful ? 'doubtful' : 'good';
}

/** Level against time, in bounded memory. As it grows, neighbours are merged and keep their highest and lowest. */
export class Trace {
  simulated = false;
  private byKey = new Map<string, Bin>();
  private binS = 0.1;

  get bins(): Bin[] {
    return [...this.byKey.values()].sort((a, b) => a.seconds[0] - b.seconds[0]);
  }

  add(entry: Entry, startS: number, lengthS: number): void {
    this.simulated ||= entry.simulated === true;
    const levels = QUANTITIES.map(({ of }) => spanOf(of(entry)));
    this.merge({
      state: stateOf(entry),
      count: 1,
      seconds: [startS, startS + lengthS],
      frequencyHz: spanOf(entry.frequencyHz),
      levels,
    });
    while (this.byKey.size > MAX_BINS) {
      const { bins } = this;
      this.byKey = new Map();
      this.binS *= 2;
      for (const bin of bins) this.merge(bin);
    }
  }

  private merge(bin: Bin): void {
    const key = `${Math.floor(bin.seconds[0] / this.binS)} ${bin.state}`;
    const old = this.byKey.get(key);
    const joined = (a: Span | null, b: Span | null): Span | null => a && b && both(a, b);
    this.byKey.set(
      key,
      old
        ? {
            state: bin.state,
            count: old.count + bin.count,
            seconds: both(old.seconds, bin.seconds),
            frequencyHz: joined(old.frequencyHz, bin.frequencyHz),
            levels: bin.levels.map((span, index) => joined(span, old.levels[index])),
          }
        : bin,
    );
  }
}
