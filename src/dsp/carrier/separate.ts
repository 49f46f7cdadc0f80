// Finds the signals in a stretch, one after another, until what is left holds no more.
import type { FrequencyRange } from '../../common/samples';
import { FALSE_ALARM, isBroad, isLine } from './detect';
import { intruderIn, takeTurns } from './kinship';
import { Mixture } from './mixture';
import { FREEDOM_NATS, isPlainLine, isStraight, type Signal } from './signal';
import { type Peak, Spectrum } from './spectrum';
import { around, distanceHz, type Stretch } from './stretch';

const MAX_TRIES = 8;
/** Outside the search, a signal is worth removing down to this share of the weakest one inside. */
const WORTH_REMOVING = 0.003;
/** A fit that follows the phase can swallow a neighbour. So many peaks, down to this share, are tried as one. */
const [SUSPECTS, SUSPECT_SHARE] = [3, 0.03];
/** Peaks closer than this belong to one signal. */
const PEAK_REACH_HZ = 0.5;

const isInside = (hz: number, search: FrequencyRange): boolean => distanceHz(around(hz), search) === 0;
const wholeOf = ({ rateHz }: Stretch): FrequencyRange => around(0, rateHz / 2);
const reachOf = ({ cellHz }: Spectrum): number => Math.max(PEAK_REACH_HZ, 1.5 * cellHz);

/** The strongest peak that is more than noise, and that matters. */
function nextPeak({ rest, signals }: Mixture, spectrum: Spectrum, tried: FrequencyRange[]): Peak | null {
  const inside = signals.filter(({ phase }) => isInside(phase.hz, rest.search));
  const highest = spectrum.peakIn(wholeOf(rest), tried);
  const weakest = inside.length === 0 ? 0 : Math.min(...inside.map(({ amplitude }) => amplitude ** 2));
  const matters = highest.density * spectrum.cellHz > WORTH_REMOVING * weakest;
  const standsOut = (peak: Peak, chance: number): boolean =>
    isLine(spectrum, rest.search, peak, chance) || isBroad(spectrum, peak);
  if (matters && standsOut(highest, FALSE_ALARM.further)) return highest;
  const sought = spectrum.peakIn(rest.search, tried);
  return standsOut(sought, inside.length === 0 ? FALSE_ALARM.first : FALSE_ALARM.further) ? sought : null;
}

function suspects(spectrum: Spectrum, stretch: Stretch, first: Peak): Peak[] {
  const peaks = [first];
  while (peaks.length < SUSPECTS) {
    const taken = peaks.map(({ hz }) => around(hz, reachOf(spectrum)));
    const peak = spectrum.peakIn(wholeOf(stretch), taken);
    if (peak.density < SUSPECT_SHARE * first.density || !isLine(spectrum, stretch.search, peak, FALSE_ALARM.further))
      break;
    peaks.push(peak);
  }
  return peaks;
}

const newest = ({ signals }: Mixture): Signal => signals[signals.length - 1];

/** Adds the signal at a peak. Unless that is a plain line, it may be two, so its peaks are also tried one by one. */
function grown(mixture: Mixture, spectrum: Spectrum, peak: Peak, depth = 2): Mixture {
  let best = mixture.plus(peak.hz, 'any');
  if (isPlainLine(newest(best)) || depth === 0) return best;
  for (const { hz } of suspects(spectrum, mixture.rest, peak)) {
    if (isStraight(newest(best)) && hz === peak.hz) continue;
    const lined = mixture.plus(hz, 'keyed');
    const left = lined.spectrum;
    const both = grown(lined, left, left.peakIn(wholeOf(lined.rest)), depth - 1);
    const shared = both.signals.some((signal) => signal !== newest(both) && takeTurns(signal, newest(both)));
    if (both.cost < best.cost - FREEDOM_NATS && !intruderIn(both) && !shared) best = both;
  }
  return best;
}

/** Gives each signal all its freedom, and removes any that then turns out to be part of another. */
function untangled(mixture: Mixture): Mixture {
  const free = mixture.refitted(() => 'any');
  const intruder = intruderIn(free);
  return intruder ? untangled(free.without(intruder)) : free;
}

export function separate(stretch: Stretch): Mixture {
  let mixture = new Mixture(stretch);
  const original = mixture.spectrum;
  let spectrum = original;
  const tried: FrequencyRange[] = [];
  for (let tries = 0; tries < MAX_TRIES; tries++) {
    const peak = nextPeak(mixture, spectrum, tried);
    if (!peak) break;
    let next = grown(mixture, spectrum, peak).settled();
    if (next.signals.length > mixture.signals.length + 1 && intruderIn(next))
      next = mixture.plus(peak.hz, 'any').settled();
    if (!intruderIn(next) && (mixture.signals.length === 0 || next.cost < mixture.cost)) {
      mixture = next;
      // A followed phase takes in half of a neighbour, and leaves its mirror image, which the original does not hold.
      spectrum = mixture.signals.every(isStraight) ? mixture.spectrum : new Spectrum(mixture.rest, original);
    } else tried.push(around(peak.hz, 2 * reachOf(spectrum)));
  }
  return mixture.signals.length > 1 ? untangled(mixture) : mixture;
}
