import { formatFixed, formatFrequency, formatSignificant } from '../../../common/format';
import { judgePlace } from '../../../survey/analysis/place';
import { describeGround } from '../../../survey/ground';
import { asTypedLevel } from '../../../survey/level';
import type { Site, Survey } from '../../../survey/model';
import { formatPosition, formatTime } from '../../../survey/report/parts';
import { formatRange, nullInWords } from '../../state/words';

function levelInWords({ level: logged }: Site, survey: Survey): string {
  const level = logged && asTypedLevel(logged, survey);
  if (level?.kind === 'dbm') return `${formatFixed(level.dbm, 1)} dBm`;
  if (level?.kind === 'field') return `${formatSignificant(level.fieldUvPerM, 4)} µV/m`;
  return level ? 'no level' : 'planned';
}

/** A site as it was understood, in the app's own units, so that a misreading shows. */
export function factsOf(site: Site, survey: Survey): string[] {
  const { place, nullDepth, temperatureC, time } = site;
  return [
    levelInWords(site, survey),
    nullInWords(nullDepth),
    site.txPowerW !== undefined && `sent with ${formatSignificant(site.txPowerW, 3)} W`,
    // A lost sign or swapped columns show as an absurd distance.
    formatRange(judgePlace(place, survey.station)),
    place?.kind === 'position' && formatPosition(place),
    !place && 'no position',
    time && formatTime(time),
    temperatureC !== null && `${formatFixed(temperatureC, 1)} °C`,
  ].filter((fact) => typeof fact === 'string');
}

function settingsInWords({ name, station, model, limit, antennaFactorPerM }: Survey): Record<string, unknown> {
  const { position, positionUncertaintyM, ground, frequencyHz } = station;
  return {
    name,
    'station name': station.name,
    'station position': [position?.latDeg, position?.lonDeg, positionUncertaintyM],
    [`frequency (${formatFrequency(frequencyHz)})`]: frequencyHz,
    antenna: station.loopAxisDeg,
    'transmitter power': station.transmitterPowerW,
    ground: ground && describeGround(ground),
    model,
    'power limit': limit && [limit.name, limit.watts, limit.quantity],
    'antenna factor': antennaFactorPerM,
  };
}

/** The names of the settings in which the second survey differs from the first. */
export function describeSettings(survey: Survey, other: Survey): string[] {
  const own = settingsInWords(survey);
  return Object.entries(settingsInWords(other))
    .filter(([name, value]) => JSON.stringify(value) !== JSON.stringify(own[name]))
    .map(([name]) => name);
}
