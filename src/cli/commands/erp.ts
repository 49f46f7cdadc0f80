import { type Command, Option } from 'commander';
import { parseFieldUvPerM, parseLevelDbm } from '../../common/spelling/level';
import { parseBearingDeg, parseDistanceKm } from '../../common/spelling/measures';
import { example } from '../io/output';
import { argument } from '../options/argument';
import { addPathOptions } from '../options/path';
import type { ErpCommandOptions } from '../run/erp';

export function addErp(program: Command): void {
  const field = new Option('--field-uvm <X>', 'the field strength in µV/m, in place of --dbm');
  const command = program
    .command('erp')
    .description('work out radiated power from the field at one site')
    .option('--dbm <X>', 'the level at the receiver, in dBm', argument(parseLevelDbm))
    .addOption(field.argParser(argument(parseFieldUvPerM)).conflicts('dbm'))
    .requiredOption('--distance-km <D>', 'the distance from the transmitter', argument(parseDistanceKm))
    .option(
      '--bearing <DEG>',
      'the true bearing from the transmitter; needed with --loop-axis',
      argument(parseBearingDeg),
    );
  addPathOptions(command)
    .option('--working', 'show each step')
    .option('--json', 'print one JSON object')
    .addHelpText(
      'after',
      example(
        'lfmeter erp --dbm -65.8 --antenna-factor 7.84 --distance-km 6.57 --freq 137.779k --sigma 1',
        'lfmeter erp --field-uvm 162 --distance-km 30.33 --bearing 37.5 --loop-axis 70 --ground medium-dry --working',
      ),
    )
    .action(async (options: ErpCommandOptions) => (await import('../run/erp')).runErp(options));
}
