import type { FoundSignal } from '../../common/reading';

/** Where the carrier is looked for, and all that was found there. */
interface Search {
  frequencyHz: number;
  searchHz: number;
  signals: readonly FoundSignal[];
}

/** One of several signals in the search, which the user has picked out. */
export interface SignalChoice extends Search {
  /** The middle of the full search. */
  aroundHz: number;
}

/** Narrows the full search to one of its signals, and halfway to the nearest other. */
export function narrowedTo(frequencyHz: number, full: Search): SignalChoice {
  const gapsHz = full.signals.map((other) => Math.abs(other.frequencyHz - frequencyHz)).filter((gapHz) => gapHz > 0);
  const searchHz = Math.min(full.searchHz, Math.min(...gapsHz) / 2);
  return { frequencyHz, searchHz, signals: full.signals, aroundHz: full.frequencyHz };
}
