import { type Census, type Clutter, type Estimate, SAME_FREQUENCY_HZ, withFlags } from './estimate';
import { around, distanceHz } from './stretch';

/** Which of several carriers to measure: the one nearest the channel's centre, or the strongest. */
export type Preference = 'nearest' | 'strongest';

/** How far a carrier keeps from the frequency that was asked for. */
export const missHz = ({ extent }: Clutter): number => distanceHz(extent, around(0));

/** Clutter with this share of a carrier's power may hide the one that was meant. */
const HIDING_SHARE = 0.01;

export function choose(census: Census, preference: Preference, startS: number): Estimate {
  const byPower = [...census.carriers].sort((a, b) => b.power - a.power);
  const [carrier = null] = preference === 'nearest' ? [...byPower].sort((a, b) => missHz(a) - missHz(b)) : byPower;
  const estimate = { ...census, carrier, startS, flags: [] };
  if (!carrier || preference === 'strongest') return estimate;
  const hides = (each: Clutter): boolean =>
    each.power > HIDING_SHARE * carrier.power &&
    missHz(each) + SAME_FREQUENCY_HZ < missHz(carrier) &&
    distanceHz(each.extent, carrier.extent) > 0;
  return carrier !== byPower[0] || census.clutter.some(hides) ? withFlags(estimate, 'crowded') : estimate;
}
