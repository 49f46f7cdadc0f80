import { sum } from '../../../common/vectors';
import { takeCensus } from '../census';
import type { Channel } from '../channel/channel';
import { choose, type Preference } from '../choose';
import { type Carrier, type Census, type Estimate, isSameStation, type Traits } from '../estimate';
import { MAX_SLOW_VARIANCE } from '../level/steadiness';
import { distanceHz } from '../stretch';

/** Up to twice this time is taken as one stretch. Longer runs go in parts of this length. */
const PART_S = 160;
const SHORT_PART_S = 30;

function joinCarriers(carriers: Carrier[], meanPower: number, absent: Census[]): Carrier {
  const onS = sum(carriers.map((carrier) => carrier.onS));
  const average = (value: (carrier: Carrier) => number): number =>
    sum(carriers.map((each) => value(each) * each.onS)) / onS;
  const power = average((each) => each.power);
  const offsetHz = average((each) => each.offsetHz);
  const noiseVariance = average((each) => (each.randomError ** 2 + each.methodError ** 2) * (each.power / power) ** 2);
  const scatter = average((each) => (each.power / power - 1) ** 2);
  const fading = scatter > 4 * noiseVariance ? scatter - noiseVariance : 0;

  const any = (trait: keyof Traits): boolean => carriers.some(({ is }) => is[trait]);
  // A carrier that is missing from a part was too weak to be seen, or off, or had drifted out of the search.
  const is = {
    gap: any('gap'),
    unsteady: any('unsteady') || fading > MAX_SLOW_VARIANCE,
    weak: any('weak') || absent.some(({ limitPower }) => power <= 2 * limitPower),
    keyed: any('keyed') || absent.some(({ limitPower }) => power > 2 * limitPower),
    drifting: any('drifting') || average((each) => (each.offsetHz - offsetHz) ** 2) > 0.1 ** 2,
  };
  return {
    offsetHz,
    extent: {
      lowHz: Math.min(...carriers.map(({ extent }) => extent.lowHz)),
      highHz: Math.max(...carriers.map(({ extent }) => extent.highHz)),
    },
    power,
    meanPower,
    onS,
    randomError: Math.sqrt(average((each) => ((each.randomError * each.power) / power) ** 2 * each.onS) / onS),
    methodError: Math.hypot(
      average((each) => each.methodError),
      Math.sqrt(fading) / 2,
    ),
    noiseDensity: average((each) => each.noiseDensity),
    is,
  };
}

/** The carriers of all parts, gathered by station. A drifting one is followed from each part to the next. */
function stationsIn(parts: Census[]): Map<Census, Carrier>[] {
  const stations: { seen: Map<Census, Carrier>; last: Carrier }[] = [];
  for (const part of parts) {
    for (const carrier of [...part.carriers].sort((a, b) => b.power - a.power)) {
      const missHz = ({ last }: { last: Carrier }): number => distanceHz(last.extent, carrier.extent);
      const [station] = stations
        .filter((each) => !each.seen.has(part) && isSameStation(each.last, carrier))
        .sort((a, b) => missHz(a) - missHz(b));
      if (station) station.seen.set(part, (station.last = carrier));
      else stations.push({ seen: new Map([[part, carrier]]), last: carrier });
    }
  }
  return stations.map(({ seen }) => seen);
}

function join(parts: Census[]): Census {
  if (parts.length === 1) return parts[0];
  const durationS = sum(parts.map((part) => part.durationS));
  const average = (value: (part: Census) => number): number =>
    sum(parts.map((part) => value(part) * part.durationS)) / durationS;
  const carriers = stationsIn(parts).flatMap((seen) => {
    // Among many parts, noise will now and then just cross the threshold. Such a detection counts only if most agree.
    const clear = [...seen].some(([part, { meanPower }]) => meanPower > 1.5 * part.limitPower);
    if (!clear && seen.size <= parts.length / 2) return [];
    const meanPower = average((part) => seen.get(part)?.meanPower ?? 0);
    const absent = parts.filter((part) => !seen.has(part));
    return joinCarriers([...seen.values()], meanPower, absent);
  });
  return {
    durationS,
    noiseDensity: average((part) => part.noiseDensity),
    limitPower: average((part) => part.limitPower),
    carriers,
    clutter: parts.flatMap((part) => part.clutter),
    fits: sum(parts.map((part) => part.fits)),
  };
}

/** Estimates over all that a channel has had, while keeping only the last few minutes of it. */
export class WholeRun {
  private readonly parts: Census[] = [];

  constructor(
    private readonly channel: Channel,
    private readonly preference: Preference,
  ) {}

  /** To be called after each push. */
  advance(): void {
    const { channel, parts } = this;
    while (channel.endS >= (parts.length + 2) * PART_S) {
      parts.push(this.between(parts.length * PART_S, (parts.length + 1) * PART_S));
      channel.forgetBefore(parts.length * PART_S);
    }
  }

  estimate(): Estimate {
    const { channel, parts } = this;
    return choose(join([...parts, this.between(parts.length * PART_S, channel.endS)]), this.preference, 0);
  }

  /** A carrier that drifts far, or is on only briefly, is lost in a long stretch but clear in a short one. */
  private between(fromS: number, toS: number): Census {
    const chosenOf = (census: Census): Carrier | null => choose(census, this.preference, fromS).carrier;
    const whole = takeCensus(this.channel.excerpt(fromS, toS));
    const carrier = chosenOf(whole);
    const count = Math.round((toS - fromS) / SHORT_PART_S);
    const sweeps = carrier?.is.drifting && (carrier.is.unsteady || carrier.is.weak || carrier.is.keyed);
    if (count < 2 || (carrier && !sweeps)) return whole;
    const edgeS = (n: number): number => fromS + ((toS - fromS) * n) / count;
    const pieced = join(
      Array.from({ length: count }, (_, n) => takeCensus(this.channel.excerpt(edgeS(n), edgeS(n + 1)))),
    );
    const better = chosenOf(pieced);
    return better && (!carrier || !better.is.unsteady) ? pieced : whole;
  }
}
