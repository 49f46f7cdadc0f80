import type { Command } from 'commander';
import { parsePowerW } from '../../common/spelling/measures';
import { parseInteger, parseNumber } from '../../common/spelling/number';
import { parsePosition, type TypedPosition } from '../../common/spelling/position';
import { LIMIT_IDS } from '../../survey/limits';
import { addAntennaOptions, type AntennaOptions } from './antenna';
import { argument } from './argument';
import { addPathOptions, type PathOptions } from './path';

export interface SurveyOptions extends PathOptions, AntennaOptions {
  coast?: boolean;
  tx?: TypedPosition;
  sigmaWithin?: number;
  txPower?: number;
  limit?: string;
  station?: string;
  use?: number[];
  leaveOut?: number[];
}

const siteNumber = argument(parseInteger, { min: 1 });
const addSiteNumbers = (text: string, earlier: number[] = []): number[] => [
  ...earlier,
  ...text.split(',').map((part) => siteNumber(part)),
];

export function addSurveyOptions(command: Command): Command {
  command.option('--tx <LAT,LON>', 'the transmitter’s position, or its locator', argument(parsePosition));
  addPathOptions(command)
    .option('--coast', 'allow for the sea on each path, from the world’s coastline; lakes count as land')
    .option(
      '--sigma-within <N>',
      'the conductivity is right within this factor (default: 2)',
      argument(parseNumber, { min: 1, max: 100 }),
    )
    .option(
      '--tx-power <W>',
      'the transmitter power that the answer is for (default: the latest reading’s)',
      argument(parsePowerW),
    )
    .option('--limit <LIMIT>', `a power limit, as "1 W EIRP", or one of: ${LIMIT_IDS.join(', ')}`)
    .option('--station <NAME>', 'the station’s name, for the report')
    .option('--use <N,N>', 'count these sites, although they would be left out', addSiteNumbers)
    .option('--leave-out <N,N>', 'do not count these sites', addSiteNumbers);
  return addAntennaOptions(command);
}
