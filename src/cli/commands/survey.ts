import type { Command } from 'commander';
import { example } from '../io/output';
import { addLogOptions } from '../options/log';
import { addSurveyOptions } from '../options/survey';
import type { SurveyCommandOptions } from '../run/survey/survey';

export function addSurvey(program: Command): void {
  const command = program
    .command('survey')
    .description('work out radiated power, with its interval, from a log of sites')
    .argument('<FILE>', 'a site log as CSV, text or .xlsx; - for standard input');
  addSurveyOptions(command)
    .option('--budget', 'show what the interval is made of')
    .option('--report <OUT.html>', 'write a printable report, as one HTML file')
    .option('--csv <OUT>', 'write the survey as a CSV file that lfmeter can read again')
    .option('--gpx <OUT>', 'write the sites as waypoints')
    .option('--json', 'print one JSON object');
  addLogOptions(command)
    .addHelpText(
      'after',
      example(
        'lfmeter survey sites.csv --tx 42,-72 --freq 137.779k --antenna-factor 7.84 --sigma 1 --loop-axis 70',
        'lfmeter survey sites.xlsx --tx 51.2,-0.8 --antenna-factor 17.9dB --ground wet --limit itu --report erp.html',
      ),
    )
    .action(async (file: string, options: SurveyCommandOptions) =>
      (await import('../run/survey/survey')).runSurvey(file, options),
    );
}
