import type { Command } from 'commander';
import { example } from '../io/output';
import { addSignalOptions } from '../options/signal';
import type { MeasureCommandOptions } from '../run/measure';

export function addMeasure(program: Command): void {
  addSignalOptions(program.command('measure'))
    .description('measure the level and frequency of a carrier, from a recording or rtl_tcp')
    .option('--calibration <PROFILE>', 'a calibration, to give the level in dBm and µV/m')
    .option('--json', 'print one JSON object')
    .addHelpText(
      'after',
      example(
        'lfmeter measure site1.wav --freq 137.779k --calibration loop.json',
        'lfmeter measure - --format cu8 --rate 1024000 --center 225k < site1.bin',
      ),
    )
    .action(async (file: string, options: MeasureCommandOptions) =>
      (await import('../run/measure')).runMeasure(file, options),
    );
}
