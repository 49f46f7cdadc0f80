// Enough signals with a free phase can pass for anything. Those that are no carriers go back into the noise.
import { sum } from '../../../common/vectors';
import type { Carrier, Clutter } from '../estimate';
import { intruderIn, isSideband } from '../fit/kinship';
import { type Mixture, plus, refitted, without } from '../fit/mixture';
import { isPlainLine, isStraight, type Signal } from '../fit/signal';
import { peakIn, spectrumOf } from '../spectrum/spectrum';
import { around, distanceHz, SIGNAL_REACH_HZ } from '../stretch';
import { measure } from './level';

interface Found {
  signal: Signal;
  carrier: Carrier;
}

/** Signals that come this close share their spectrum. */
const CLOSE_HZ = 2;
/** A phase that is followed over this time has too little freedom to pass for noise. */
const SMOOTH_S = 0.1;
/** A line with this share of a hump's power is a carrier in it. */
const LINE_SHARE = 0.25;

function measureIn(mixture: Mixture, signal: Signal): Carrier | null {
  const carrier = measure(signal, without(mixture, signal).rest, spectrumOf(mixture.rest));
  if (!carrier || isStraight(signal)) return carrier;
  // A followed phase can turn one neighbour into a pair of sidebands, and keep some of its power.
  const pairs = mixture.signals.filter((other) => isSideband(other, signal, mixture));
  const kept = sum(pairs.map(({ amplitude }) => amplitude ** 2)) / carrier.power;
  return { ...carrier, methodError: Math.hypot(carrier.methodError, kept) };
}

/** Whether a signal with much freedom lies in the spectrum of a stronger one, whose roughness it may be hiding. */
function isScrap({ signal, carrier }: Found, carriers: Carrier[], clutter: Clutter[], rateHz: number): boolean {
  const covers = ({ power, extent }: Clutter): boolean =>
    power > carrier.power && distanceHz(extent, carrier.extent) < CLOSE_HZ;
  const rough = signal.phase.reach < SMOOTH_S * rateHz || carrier.is.unsteady;
  // A line that holds much of the clutter around it is a carrier, however unsteady.
  const buried = clutter
    .filter(covers)
    .some(({ power }) => !isStraight(signal) || carrier.meanPower < LINE_SHARE * power);
  return (rough && (buried || carriers.some(covers))) || (carrier.is.weak && clutter.some(covers));
}

function demoted(mixture: Mixture, signal: Signal): Mixture {
  const left = without(mixture, signal);
  if (isStraight(signal)) return left;
  const spectrum = spectrumOf(left.rest);
  const { hz, density } = peakIn(spectrum, around(signal.phase.hz, CLOSE_HZ));
  if (density * spectrum.cellHz < LINE_SHARE * signal.amplitude ** 2) return left;
  const lined = plus(left, hz, 'keyed');
  return intruderIn(lined) ? left : lined;
}

/** `found` leaves out the lines that are far from the search. */
export function sift(
  mixture: Mixture,
  clutter: Clutter[] = [],
): { mixture: Mixture; found: Found[]; clutter: Clutter[] } {
  const { search, rateHz } = mixture.rest;
  const found: Found[] = [];
  const noise: Signal[] = [];
  for (const signal of mixture.signals) {
    const smooth = signal.phase.reach >= SMOOTH_S * rateHz;
    if (smooth && distanceHz(around(signal.phase.hz), search) > SIGNAL_REACH_HZ) continue;
    const carrier = measureIn(mixture, signal);
    if (carrier) found.push({ signal, carrier });
    else noise.push(signal);
  }
  const more = noise.map(({ amplitude, phase }) => ({
    power: amplitude ** 2,
    extent: around(phase.hz, Math.min(SIGNAL_REACH_HZ, rateHz / phase.reach / 4)),
  }));
  const carriers = found.map(({ carrier }) => carrier);
  const scraps = found.filter((each) => isScrap(each, carriers, [...clutter, ...more], rateHz));
  if (noise.length + scraps.length === 0) return { mixture, found, clutter };

  const left = [...noise, ...scraps.map(({ signal }) => signal)].reduce(demoted, mixture);
  const next = refitted(left, (signal) => (isPlainLine(signal) ? 'line' : isStraight(signal) ? 'keyed' : 'any'));
  return sift(next, [...clutter, ...more, ...scraps.map(({ carrier }) => carrier)]);
}
