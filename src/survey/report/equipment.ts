// The report's account of the station, and of the meters that measured it.
import { describePath, formatAntennaFactor, profileFacts } from '../../calibration/describe';
import type { Profile, Recheck } from '../../calibration/profile';
import { uncertaintyBudget } from '../../calibration/uncertainty';
import { wrapDeg } from '../../common/angles';
import { formatFrequency, formatSigned } from '../../common/format';
import type { SignalPath } from '../../common/signal-path';
import type { Point } from '../analysis/point';
import { failedRecheck } from '../drift';
import { describeGround } from '../ground';
import { formatSetPower } from '../limits';
import { type Markup, markup } from '../markup';
import type { Station, Survey } from '../model';
import { hasAssumedFrequency } from '../transmitter';
import { countOf } from '../wording';
import { facts, formatPosition, formatTime, paragraph, section } from './parts';

export function stationSection(station: Station): Markup {
  const { name, position, positionUncertaintyM, frequencyHz, loopAxisDeg, transmitterPowerW, ground } = station;
  const within = positionUncertaintyM ? `, within ${Math.round(positionUncertaintyM)} m` : '';
  const line = (axisDeg: number): string =>
    [axisDeg, wrapDeg(axisDeg + 180)].map((deg) => `${Number(deg.toFixed(1))}°`).join('/');
  return section(
    'Station',
    facts([
      ['Name', name],
      ['Position', position ? `${formatPosition(position)} (WGS84)${within}` : 'Not given'],
      ['Frequency', formatFrequency(frequencyHz) + (hasAssumedFrequency(station) ? ' (assumed)' : '')],
      ['Antenna', loopAxisDeg === null ? 'Vertical' : `Loop along ${line(loopAxisDeg)} true`],
      ['Transmitter power', transmitterPowerW && formatSetPower(transmitterPowerW)],
      ['Ground', ground ? describeGround(ground) : 'Not given'],
    ]),
  );
}

const formatRecheck = ({ driftDb, checkedAt }: Recheck): string =>
  `${formatSigned(driftDb, 2)} dB, ${formatTime(checkedAt)}`;

function profileArticle(profile: Profile, states: Profile[], readings: SignalPath[]): Markup {
  const { name, dongleName, createdAt, path, rechecks } = profile;
  const parts = uncertaintyBudget(profile, 'field').map(({ label, standardDb }) => `${label} ${standardDb.toFixed(2)}`);
  const check = rechecks.at(-1);
  const failed = readings.map((reading) => failedRecheck(profile, states, reading)).find(Boolean);
  const rows = facts([
    ['Calibrated', formatTime(createdAt)],
    ['Dongle', dongleName],
    ['Receiver', describePath(path)],
    ...profileFacts(profile),
    ['Its parts, dB (1σ)', parts.join('; ')],
    ['Re-check before', check ? formatRecheck(check) : 'None'],
    ['Failed re-check since', failed && failed !== check ? formatRecheck(failed) : null],
  ]);
  const title = `${name}${path.simulated ? ' (simulated)' : ''}: ${countOf(readings.length, 'reading')}`;
  return markup`<article><h3>${title}</h3>${rows}</article>`;
}

export function calibrationSection({ calibrations, antennaFactorPerM }: Survey, points: Point[]): Markup {
  const levels = points.flatMap(({ site }) => site.level ?? []);
  const profiles = Object.entries(calibrations).map(([key, profile]) => {
    const paths = levels.flatMap((level) => (level.kind === 'meter' && level.calibrationKey === key ? level.path : []));
    return paths.length > 0 && profileArticle(profile, Object.values(calibrations), paths);
  });
  const typed = levels.filter(({ kind }) => kind === 'dbm' || kind === 'field').length;
  const sharesFactor = points.some(({ level }) => level?.kind === 'dbm' && level.antennaFactorPerM === null);
  return section('Calibration', [
    profiles,
    typed > 0 &&
      paragraph(
        `${countOf(typed, 'reading')} came typed or from a log, so lfmeter holds no record of how that meter was calibrated.`,
      ),
    sharesFactor &&
      antennaFactorPerM !== null &&
      paragraph(
        `Levels in dBm without an antenna factor of their own take ${formatAntennaFactor({ factorPerM: antennaFactorPerM })}.`,
      ),
    typed === 0 && !profiles.some(Boolean) && paragraph('No calibrated reading has been taken.'),
  ]);
}
