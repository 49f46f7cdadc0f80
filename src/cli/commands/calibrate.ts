import { type Command, Option } from 'commander';
import { parseFieldUvPerM, parseLevelDbm } from '../../common/spelling/level';
import { parseAntennaFactorPerM, parseDb } from '../../common/spelling/measures';
import { example } from '../io/output';
import { argument, repeated } from '../options/argument';
import { addSignalOptions } from '../options/signal';
import { addSquareWaveOptions } from '../options/square-wave';
import type { CalibrateCommandOptions } from '../run/calibrate';

export function addCalibrate(program: Command): void {
  const command = addSignalOptions(program.command('calibrate'))
    .description('make a calibration profile from a recording of a square wave, or of a known level or field')
    .argument('[MORE...]', 'recordings at other levels, to check linearity; repeat the flag that changes for each');
  addSquareWaveOptions(command)
    .option(
      '--dbm <X>',
      'the known level at the receiver’s input, in dBm or with a unit, such as 50uV',
      repeated(parseLevelDbm),
    )
    .option(
      '--antenna-factor <N>',
      'with --dbm: your loop’s factor, per metre (7.84) or in dB (17.9dB)',
      argument(parseAntennaFactorPerM),
    )
    .addOption(
      new Option('--field-uvm <X>', 'the known field at the antenna, in µV/m')
        .argParser(repeated(parseFieldUvPerM))
        .conflicts(['dbm', 'antennaFactor']),
    )
    .option(
      '--tolerance <DB>',
      'how far the reference may be out, at 95 % (default: 0.98, or worked out for a square wave)',
      argument(parseDb, { min: 0.01, max: 20 }),
    )
    .requiredOption('--out <PROFILE>', 'the profile to write; - for standard output')
    .option('--name <TEXT>', "the profile's name (default: that of its file)")
    .option('--dongle <TEXT>', 'your name for the dongle')
    .option('--json', 'print one JSON object')
    .addHelpText(
      'after',
      example(
        'lfmeter calibrate coil.wav --square-dc-v 1.62 --resistor-ohm 1k --coil-diameter-m 0.2 --coil-turns 4 --loop-diameter-m 1 --coil-distance-m 2 --out loop.json',
        'lfmeter calibrate generator.wav --freq 137.779k --dbm -60 --antenna-factor 7.84 --out bench.json',
        'lfmeter calibrate weak.wav strong.wav --field-uvm 100 --field-uvm 5000 --out loop.json',
      ),
    )
    .action(async (file: string, more: string[], options: CalibrateCommandOptions) =>
      (await import('../run/calibrate')).runCalibrate([file, ...more], options),
    );
}
