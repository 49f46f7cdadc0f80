// Finds the signals in a stretch, one after another, until what is left holds no more.
import type { FrequencyRange } from '../../../common/samples';
import { SHIFT_HZ } from '../estimate';
import { FALSE_ALARM, isLine, standsOut } from '../spectrum/detect';
import { floorBeside } from '../spectrum/floor';
import { cappedAt, type Peak, peakIn, powerIn, type Spectrum, spectrumOf } from '../spectrum/spectrum';
import { around, distanceHz, SIGNAL_REACH_HZ, type Stretch } from '../stretch';
import { intruderIn, takeTurns } from './kinship';
import { costOf, type Mixture, plus, refitted, settled, without } from './mixture';
import { FREEDOM_NATS, isPlainLine, isStraight, type Signal } from './signal';

/** Bounds on the work. A try fails where the peak is only what a fit has left of its own signal. */
const [MAX_TRIES, MAX_FAILURES] = [8, 2];
/**
 * The share of the wanted signal's power down to which another is worth a fit: far from it, near it, anywhere in the
 * search, and nearer the asked frequency, where it would be the wanted one itself.
 */
const WORTH = { far: 0.05, near: 0.003, listing: 3e-4, nearer: 1e-6 };
/** A fit that follows the phase can swallow a neighbour. Peaks down to this share of its highest are tried as one. */
const SUSPECT_SHARE = 0.03;
/** Peaks closer than this belong to one signal. */
const PEAK_REACH_HZ = 0.5;

const isInside = (hz: number, search: FrequencyRange): boolean => distanceHz(around(hz), search) === 0;
const wholeOf = ({ rateHz }: Stretch): FrequencyRange => around(0, rateHz / 2);
const reachOf = ({ cellHz }: Spectrum): number => Math.max(PEAK_REACH_HZ, 1.5 * cellHz);

/** The strongest peak that is more than noise, and that matters to the signal nearest the asked frequency. */
function nextPeak({ rest, signals }: Mixture, spectrum: Spectrum, tried: FrequencyRange[]): Peak | null {
  const { search } = rest;
  const inside = signals.filter(({ phase }) => isInside(phase.hz, search));
  const [nearest] = inside.sort((a, b) => Math.abs(a.phase.hz) - Math.abs(b.phase.hz));
  const places: [FrequencyRange, share: number][] = [];
  // Signals outside the search must leave some tries for those in it.
  if (signals.length - inside.length < MAX_TRIES - 3) places.push([wholeOf(rest), WORTH.far]);
  if (nearest) {
    const nearerHz = Math.abs(nearest.phase.hz);
    const nearer = { lowHz: Math.max(search.lowHz, -nearerHz), highHz: Math.min(search.highHz, nearerHz) };
    places.push([around(nearest.phase.hz, SIGNAL_REACH_HZ), WORTH.near], [search, WORTH.listing]);
    if (nearerHz > reachOf(spectrum)) places.push([nearer, WORTH.nearer]);
  }
  for (const [range, share] of places) {
    const peak = peakIn(spectrum, range, tried);
    const matters = peak.density * spectrum.cellHz > share * (nearest?.amplitude ?? 0) ** 2;
    if (matters && standsOut(spectrum, search, peak, FALSE_ALARM.further)) return peak;
  }
  const sought = nearest ? null : peakIn(spectrum, search, tried);
  return sought && standsOut(spectrum, search, sought, FALSE_ALARM.first) ? sought : null;
}

/** The two highest peaks of what a fit has taken, and the highest of what it has left. */
function suspects(spectrum: Spectrum, fitted: Mixture, first: Peak): Peak[] {
  const near = around(first.hz, 2 * SIGNAL_REACH_HZ);
  const second = peakIn(spectrum, near, [around(first.hz, reachOf(spectrum))]);
  const taken = [first, second].map(({ hz }) => around(hz, reachOf(spectrum)));
  const left = peakIn(cappedAt(spectrumOf(fitted.rest), spectrum), near, taken);
  const third = peakIn(spectrum, around(left.hz, spectrum.cellHz));
  return [first, third, second].filter(
    (peak) => peak.density > SUSPECT_SHARE * first.density && isLine(spectrum, near, peak, FALSE_ALARM.first),
  );
}

const newest = ({ signals }: Mixture): Signal => signals[signals.length - 1];

/** A fit that has swallowed a neighbour leaves a good part of it, or takes the troughs of their beat for key-ups. */
function mayBeTwo(mixture: Mixture): boolean {
  const { phase, amplitude, keying } = newest(mixture);
  if (keying && !isStraight({ phase })) return true;
  const { rest } = mixture;
  const spectrum = spectrumOf(rest);
  const near = around(phase.hz, SIGNAL_REACH_HZ);
  const left = powerIn(spectrum, near) - 2 * SIGNAL_REACH_HZ * floorBeside(spectrum, phase.hz).density;
  const peak = peakIn(spectrum, near);
  return left > WORTH.near * amplitude ** 2 && standsOut(spectrum, rest.search, peak, FALSE_ALARM.first);
}

/** Adds the signal at a peak. Unless that is a plain line, it may be two, so its peaks are also tried one by one. */
function grown(mixture: Mixture, spectrum: Spectrum, peak: Peak, depth = 2): Mixture {
  let best = plus(mixture, peak.hz, 'any');
  if (isPlainLine(newest(best)) || depth === 0 || !mayBeTwo(best)) return best;
  for (const { hz } of suspects(spectrum, best, peak)) {
    if (isStraight(newest(best)) && hz === peak.hz) continue;
    const lined = plus(mixture, hz, 'keyed');
    const left = spectrumOf(lined.rest);
    const both = grown(lined, left, peakIn(left, wholeOf(lined.rest)), depth - 1);
    const shared = both.signals.some((signal) => signal !== newest(both) && takeTurns(signal, newest(both)));
    if (costOf(both) < costOf(best) - FREEDOM_NATS && !intruderIn(both) && !shared) best = both;
  }
  return best;
}

/** A line may be no more than one tone of an FSK signal, taken while other things were still in the way. */
function pruned(mixture: Mixture): Mixture {
  for (const line of mixture.signals.filter(isStraight)) {
    const owner = mixture.signals.find(
      (other) =>
        !isStraight(other) && other.amplitude > line.amplitude && Math.abs(other.phase.hz - line.phase.hz) < SHIFT_HZ,
    );
    const simpler = owner && refitted(without(mixture, line), () => 'any', [owner]);
    if (simpler && costOf(simpler) < costOf(mixture)) return pruned(settled(simpler, line.phase.hz));
  }
  return mixture;
}

/** Gives each signal all its freedom, and removes any that then turns out to be part of another. */
function untangled(mixture: Mixture): Mixture {
  const free = refitted(mixture, () => 'any');
  const intruder = intruderIn(free);
  return intruder ? untangled(without(free, intruder)) : free;
}

export function separate(stretch: Stretch): Mixture {
  let mixture: Mixture = { signals: [], rest: stretch, tally: { fits: 0 } };
  const original = spectrumOf(mixture.rest);
  let spectrum = original;
  const tried: FrequencyRange[] = [];
  for (let tries = 0; tries < MAX_TRIES; tries++) {
    const peak = nextPeak(mixture, spectrum, tried);
    const found = mixture.signals.some(({ phase }) => isInside(phase.hz, stretch.search));
    if (!peak || (found && tried.length >= MAX_FAILURES)) break;
    let next = settled(grown(mixture, spectrum, peak), peak.hz);
    if (next.signals.length > mixture.signals.length + 1 && intruderIn(next))
      next = settled(plus(mixture, peak.hz, 'any'), peak.hz);
    if (!intruderIn(next) && (mixture.signals.length === 0 || costOf(next) < costOf(mixture))) {
      mixture = next;
      // A followed phase takes in half of a neighbour, and leaves its mirror image, which the original does not hold.
      spectrum = mixture.signals.every(isStraight)
        ? spectrumOf(mixture.rest)
        : cappedAt(spectrumOf(mixture.rest), original);
    } else tried.push(around(peak.hz, SHIFT_HZ / 2 + reachOf(spectrum)));
  }
  return mixture.signals.length > 1 ? untangled(pruned(mixture)) : mixture;
}
