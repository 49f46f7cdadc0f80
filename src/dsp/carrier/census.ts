// Every carrier in the search, each measured with the others removed.
import type { Excerpt } from './channel/channel';
import type { Census } from './estimate';
import { isOffspring } from './fit/kinship';
import { separate } from './fit/separate';
import { sift } from './level/sift';
import { combTest } from './spectrum/comb';
import { FALSE_ALARM, isLine, limitPower } from './spectrum/detect';
import { floorNear } from './spectrum/floor';
import { peakIn, spectrumOf } from './spectrum/spectrum';
import { around, distanceHz, durationOf } from './stretch';

export function takeCensus({ stretch, surroundings }: Excerpt): Census {
  const { search } = stretch;
  const { mixture, found, clutter } = sift(separate(stretch));
  const inside = found.filter(({ carrier }) => distanceHz(carrier.extent, search) === 0);
  const isTooth = inside.length > 0 ? combTest(surroundings) : null;
  const stations = inside.filter(({ signal }) => !isOffspring(signal, mixture) && !isTooth?.(signal.phase.hz));
  const unlisted = [
    ...inside.filter((each) => !stations.includes(each)).map(({ carrier }) => carrier),
    ...clutter.filter(({ extent }) => distanceHz(extent, search) === 0),
  ];
  const spectrum = spectrumOf(mixture.rest);
  // The tries may have run out before the search was empty.
  const peak = peakIn(spectrum, search);
  const missed = isLine(spectrum, search, peak, FALSE_ALARM.further)
    ? [{ extent: around(peak.hz), power: peak.density * spectrum.cellHz }]
    : [];
  return {
    durationS: durationOf(stretch),
    noiseDensity: floorNear(spectrum, (search.lowHz + search.highHz) / 2).density,
    limitPower: limitPower(spectrum, search) + Math.max(0, ...unlisted.map(({ power }) => power)),
    carriers: stations.map(({ carrier }) => carrier),
    clutter: [...clutter, ...missed],
    fits: mixture.tally.fits,
  };
}
