import { added, sum } from '../../../common/vectors';
import { SIGNAL_REACH_HZ, type Stretch } from '../stretch';
import { energyOf, fitSignal, type Freedom, isPlainLine, misfitOf, type Signal } from './signal';

const MAX_ROUNDS = 5;
/** Refitting stops once a round takes less than this share off what is left. */
const SETTLED = 0.05;

const combined = (stretch: Stretch, { waveform }: Signal, sign: number): Stretch => ({
  ...stretch,
  iq: added(stretch.iq, waveform, sign),
});

/** A stretch, taken apart into signals and what is left. */
export interface Mixture {
  signals: Signal[];
  rest: Stretch;
  /** The work so far, shared by all mixtures that come from one stretch. */
  tally: { fits: number };
}

/** The lower, the better the account: the misfit of what is left, and the price of each signal. */
export const costOf = ({ rest, signals }: Mixture): number =>
  misfitOf(energyOf(rest), rest) + sum(signals.map(({ penalty }) => penalty));

export function without({ signals, rest, tally }: Mixture, signal: Signal): Mixture {
  return { signals: signals.filter((other) => other !== signal), rest: combined(rest, signal, 1), tally };
}

/** With one more signal, fitted to what is left. */
export function plus({ signals, rest, tally }: Mixture, hz: number, freedom: Freedom): Mixture {
  const signal = fitSignal(rest, hz, freedom);
  if (freedom !== 'line') tally.fits++;
  return { signals: [...signals, signal], rest: combined(rest, signal, -1), tally };
}

/** With these signals fitted again in turn, the others removed. */
export function refitted(mixture: Mixture, freedomOf: (signal: Signal) => Freedom, signals = mixture.signals): Mixture {
  return signals.reduce((sofar, signal) => plus(without(sofar, signal), signal.phase.hz, freedomOf(signal)), mixture);
}

/**
 * With the signals around a frequency refitted until that gains little. Lines stay lines meanwhile, or they would
 * take up their neighbours' errors.
 */
export function settled(mixture: Mixture, hz: number, rounds = MAX_ROUNDS): Mixture {
  const near = mixture.signals.filter(({ phase }) => Math.abs(phase.hz - hz) < 2 * SIGNAL_REACH_HZ);
  if (near.length < 2 || rounds === 0) return mixture;
  const next = refitted(mixture, (signal) => (isPlainLine(signal) ? 'line' : 'any'), near);
  return energyOf(next.rest) < (1 - SETTLED) * energyOf(mixture.rest) ? settled(next, hz, rounds - 1) : next;
}
