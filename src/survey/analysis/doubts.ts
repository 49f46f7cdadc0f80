// Inputs that are assumed or cannot be right. While there is one, the limit gets no verdict.
import { formatFrequency } from '../../common/format';
import type { Station } from '../model';
import { antennaFactorDoubt } from '../plausible';
import { hasAssumedFrequency } from '../transmitter';
import { namingSites } from '../wording';
import type { Answer } from './answer';
import type { SiteFlag } from './findings';
import type { WorkedPoint } from './point';
import { type Remark, remarksOf } from './remarks';

/** To start a sentence. */
const naming = (points: WorkedPoint[]): string => namingSites(points.map(({ number }) => number)).replace('s', 'S');

/** A blank may mean the power that the answer is for, or "as the reading before". These are where the two differ. */
function ofUnknownPower(used: WorkedPoint[], station: Station, answerW: number | null): WorkedPoint[] {
  let lastW = station.transmitterPowerW ?? used.find(({ site }) => site.txPowerW)?.txPowerW ?? null;
  return used.filter(({ site }) => {
    lastW = site.txPowerW ?? lastW;
    return site.txPowerW === undefined && lastW !== answerW;
  });
}

export function findDoubts(used: WorkedPoint[], station: Station, { efficiency, txPowerW }: Answer): Remark[] {
  const flagged = (wanted: SiteFlag): WorkedPoint[] =>
    used.filter(({ findings }) => findings.some(({ flag }) => flag === wanted));
  const [implausible, otherBand] = [flagged('implausible'), flagged('other-band')];
  const factorDoubt = used
    .map(({ receiver }) => receiver && antennaFactorDoubt(receiver.antennaFactorPerM))
    .find(Boolean);
  const frequencyShown = used.some(({ site, level }) => site.frequencyHz ?? level?.frequencyHz);
  const unknownPower = ofUnknownPower(used, station, txPowerW);
  return remarksOf({
    'assumed-frequency':
      hasAssumedFrequency(station) &&
      !frequencyShown &&
      `No frequency was given, so ${formatFrequency(station.frequencyHz)} is assumed. The ground’s loss and the limit both depend on it. Give the transmitter’s frequency.`,
    'implausible-antenna-factor': factorDoubt ?? false,
    'implausible-site':
      implausible.length > 0 &&
      `${naming(implausible)} cannot be right. Look for a slip in the level, its unit or the place, and correct it or leave it out.`,
    'impossible-efficiency':
      (efficiency?.bestPercent ?? 0) > 100 &&
      'The antenna would radiate more power than the transmitter makes. Check its power, the levels and the antenna factor.',
    'mixed-bands':
      otherBand.length > 0 && `${naming(otherBand)}: a reading on another band belongs in a survey of its own.`,
    'unknown-power':
      unknownPower.length > 0 &&
      `${naming(unknownPower)}: the transmitter’s power is not given, and it changed during the survey. Give it for each reading.`,
  });
}
