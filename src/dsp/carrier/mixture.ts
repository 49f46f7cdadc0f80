import { sum } from '../statistics';
import { energyOf, fitSignal, type Freedom, isPlainLine, misfitOf, type Signal } from './signal';
import { SIGNAL_REACH_HZ, Spectrum } from './spectrum';
import type { Stretch } from './stretch';

const MAX_ROUNDS = 5;
/** Refitting stops once a round takes less than this share off what is left. */
const SETTLED = 0.05;

function combined(stretch: Stretch, { waveform }: Signal, sign: number): Stretch {
  const iq = new Float64Array(waveform.length);
  for (let n = 0; n < iq.length; n++) iq[n] = stretch.iq[n] + sign * waveform[n];
  return { ...stretch, iq };
}

/** A stretch, taken apart into signals and what is left. */
export class Mixture {
  private restSpectrum: Spectrum | undefined;

  constructor(
    readonly rest: Stretch,
    readonly signals: Signal[] = [],
    /** Shared by all mixtures that come from one stretch. */
    readonly tally = { fits: 0 },
  ) {}

  /** Of what is left. */
  get spectrum(): Spectrum {
    return (this.restSpectrum ??= new Spectrum(this.rest));
  }

  /** The lower, the better the account: the misfit of what is left, and the price of each signal. */
  get cost(): number {
    return misfitOf(energyOf(this.rest), this.rest) + sum(this.signals.map(({ penalty }) => penalty));
  }

  without(signal: Signal): Mixture {
    const others = this.signals.filter((other) => other !== signal);
    return new Mixture(combined(this.rest, signal, 1), others, this.tally);
  }

  /** With one more signal, fitted to what is left. */
  plus(hz: number, freedom: Freedom): Mixture {
    const signal = fitSignal(this.rest, hz, freedom);
    if (freedom !== 'line') this.tally.fits++;
    return new Mixture(combined(this.rest, signal, -1), [...this.signals, signal], this.tally);
  }

  /** With these signals fitted again in turn, the others removed. */
  refitted(freedomOf: (signal: Signal) => Freedom, signals = this.signals): Mixture {
    return signals.reduce<Mixture>(
      (mixture, signal) => mixture.without(signal).plus(signal.phase.hz, freedomOf(signal)),
      this,
    );
  }

  /**
   * With the signals around a frequency refitted until that gains little. Lines stay lines meanwhile, or they would
   * take up their neighbours' errors.
   */
  settled(hz: number, rounds = MAX_ROUNDS): Mixture {
    const near = this.signals.filter(({ phase }) => Math.abs(phase.hz - hz) < 2 * SIGNAL_REACH_HZ);
    if (near.length < 2 || rounds === 0) return this;
    const next = this.refitted((signal) => (isPlainLine(signal) ? 'line' : 'any'), near);
    return energyOf(next.rest) < (1 - SETTLED) * energyOf(this.rest) ? next.settled(hz, rounds - 1) : next;
  }
}
