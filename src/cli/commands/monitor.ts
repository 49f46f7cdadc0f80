import type { Command } from 'commander';
import { parseDurationS } from '../../common/spelling/measures';
import { example } from '../io/output';
import { argument } from '../options/argument';
import { addSignalOptions } from '../options/signal';
import type { MonitorCommandOptions } from '../run/monitor/monitor';

export function addMonitor(program: Command): void {
  addSignalOptions(program.command('monitor'))
    .description('give one reading of a carrier for each interval, unattended')
    .requiredOption(
      '--every <S>',
      'the interval, such as 60 or 10min',
      argument(parseDurationS, { min: 0.2, max: 86_400 }),
    )
    .option('--calibration <PROFILE>', 'a calibration, to give the level in dBm and µV/m')
    .option('--csv <OUT>', 'add each reading to this CSV file')
    .option('--report <OUT.html>', 'write a web page that plots level against time')
    .option('--json', 'print one line of JSON for each interval')
    .addHelpText(
      'after',
      example(
        'lfmeter monitor rtl_tcp://pi:1234 --freq 137.779k --every 10min --csv spot.csv --report spot.html',
        'lfmeter monitor night.wav --every 60 --json',
      ),
    )
    .action(async (address: string, options: MonitorCommandOptions) =>
      (await import('../run/monitor/monitor')).runMonitor(address, options),
    );
}
