// Every carrier in the search, each measured with the others removed.
import type { Excerpt } from './channel';
import { CombFinder } from './comb';
import { limitPower } from './detect';
import { isOffspring } from './kinship';
import { separate } from './separate';
import { sift } from './sift';
import { type Census, distanceHz, durationOf } from './stretch';

export function takeCensus({ stretch, surroundings }: Excerpt): Census {
  const { search } = stretch;
  const { mixture, found, clutter } = sift(separate(stretch));
  const inside = found.filter(({ carrier }) => distanceHz(carrier.extent, search) === 0);
  const combs = inside.length > 0 ? new CombFinder(surroundings) : null;
  const stations = inside.filter(({ signal }) => !isOffspring(signal, mixture) && !combs?.hasToothAt(signal.phase.hz));
  const unlisted = [
    ...inside.filter((each) => !stations.includes(each)).map(({ carrier }) => carrier),
    ...clutter.filter(({ extent }) => distanceHz(extent, search) === 0),
  ];
  return {
    durationS: durationOf(stretch),
    noiseDensity: mixture.spectrum.floorNear((search.lowHz + search.highHz) / 2).density,
    limitPower: limitPower(mixture.spectrum, search) + Math.max(0, ...unlisted.map(({ power }) => power)),
    carriers: stations.map(({ carrier }) => carrier),
    clutter,
    fits: mixture.tally.fits,
  };
}
