// The flags that answer what a site log leaves open.
import { type Command, InvalidArgumentError, Option } from 'commander';
import type { Answers } from '../../survey/import/questions';

export type LogOptions = Omit<Answers, 'columns'> & { column?: [name: string, role: string][]; positions?: string };

function addColumn(text: string, earlier: [string, string][] = []): [string, string][] {
  const [, name, role] = /^(.+)=([^=]+)$/.exec(text) ?? [];
  if (!name) throw new InvalidArgumentError('Write it like "S-meter=level" or C=ignore.');
  return [...earlier, [name, role]];
}

export function addLogOptions(command: Command): Command {
  return command
    .optionsGroup('Reading the log (needed only where it does not say):')
    .option(
      '--column <NAME=ROLE>',
      'what a column holds, as in "S-meter=level" or C=ignore; may be repeated',
      addColumn,
    )
    .option('--level-unit <UNIT>', 'dBm, dBuV, dBu, uV, mV, uV/m, mV/m, dBuV/m or dBuA/m')
    .option('--distance-unit <UNIT>', 'km, mi or m')
    .option('--temperature-unit <UNIT>', 'C or F')
    .option('--null-unit <UNIT>', 'dB for the fall from the peak, or the unit of the level left in the null')
    .option('--antenna-factor-unit <UNIT>', '1/m or dB/m, for a column of antenna factors')
    .addOption(new Option('--decimal <MARK>', 'the decimal mark in 1,234').choices(['point', 'comma']))
    .addOption(new Option('--date-order <ORDER>', 'the order of dates like 03/04/2026').choices(['dmy', 'mdy', 'ymd']))
    .option('--zone <ZONE>', 'the zone of times that name none: UTC, +01:00 or America/New_York')
    .option('--sheet <NAME>', 'the sheet of a workbook')
    .option('--encoding <NAME>', 'the encoding of a file that is not Unicode, such as windows-1250')
    .option('--signal-from <COLUMN>', 'the column to believe, if levels and fields disagree')
    .option('--place-from <COLUMN>', 'the column to believe, if coordinates and distances disagree')
    .option('--coordinates <HOW>', 'west, south or south-west where signs are missing; swapped; or as-written')
    .addOption(new Option('--summaries <ACTION>', 'for rows that look like an average').choices(['skip', 'read']))
    .option('--positions <FILE>', 'take missing positions from a GPX, KML or KMZ file, by name or time')
    .option('--gps-clock <OFFSET>', 'how far that file’s clock is ahead of the log’s, such as +01:00')
    .optionsGroup('Options:');
}
