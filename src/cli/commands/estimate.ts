import type { Command } from 'commander';
import { parseFrequencyHz } from '../../common/spelling/frequency';
import { parseFieldUvPerM } from '../../common/spelling/level';
import { parseDistanceKm, parsePowerW } from '../../common/spelling/measures';
import { MODEL_RANGE } from '../../propagation/ground-wave';
import { LIMIT_IDS } from '../../survey/limits';
import { example } from '../io/output';
import { addAntennaOptions } from '../options/antenna';
import { argument, repeated } from '../options/argument';
import { addGroundOptions } from '../options/path';
import type { EstimateCommandOptions } from '../run/estimate';

export function addEstimate(program: Command): void {
  const command = program
    .command('estimate')
    .description('estimate radiated power from the antenna’s size and current')
    .requiredOption(
      '--freq <HZ>',
      'the frequency, as 137779 or 137.779k',
      argument(parseFrequencyHz, MODEL_RANGE.frequencyHz),
    )
    .option('--tx-power <W>', 'the transmitter’s power', argument(parsePowerW));
  addAntennaOptions(command)
    .option('--limit <LIMIT>', `a power limit, as "1 W EIRP", or one of: ${LIMIT_IDS.join(', ')}`)
    .option('--distance-km <D>', 'predict the field this far out; may be repeated', repeated(parseDistanceKm));
  addGroundOptions(command)
    .option('--noise-uvm <X>', 'the noise at the sites, in µV/m in 1 Hz (default: 1)', argument(parseFieldUvPerM))
    .option('--json', 'print one JSON object')
    .addHelpText(
      'after',
      example(
        'lfmeter estimate --freq 137.5k --current-a 2 --height-m 12 --top-m 40 --limit uk',
        'lfmeter estimate --freq 475k --tx-power 100 --resistance-ohm 2 --loop-area-m2 100 --distance-km 5 --ground wet',
      ),
    )
    .action(async (options: EstimateCommandOptions) => (await import('../run/estimate')).runEstimate(options));
}
