import { basename } from 'node:path';
import { InputError } from '../../../common/errors';
import { refuseClashes } from '../../io/clashes';
import { STANDARD_STREAM } from '../../io/files';
import { openSource } from '../../io/sources';
import { loadProfile, type MeasureCommandOptions } from '../measure';
import { Log, type LogOptions } from './log';
import { Watch } from './watch';

export type MonitorCommandOptions = MeasureCommandOptions & LogOptions;

const STOP_SIGNALS = ['SIGINT', 'SIGTERM'] as const;

export async function runMonitor(address: string, options: MonitorCommandOptions): Promise<void> {
  const { csv, report, calibration } = options;
  if (csv === STANDARD_STREAM || report === STANDARD_STREAM) {
    throw new InputError(
      'Standard output carries the readings, so --csv and --report cannot go there.',
      'Name a file.',
    );
  }
  await refuseClashes([address, calibration], [csv, report]);
  const profile = calibration === undefined ? null : await loadProfile(calibration);
  const log = new Log(address === STANDARD_STREAM ? 'Standard input' : basename(address), options);
  await log.open();
  const watch = new Watch({
    open: () => openSource(address, options),
    everyS: options.every,
    durationS: options.duration,
    frequencyHz: options.freq,
    searchHz: options.search,
    profile,
    resumed: log.resumed,
  });

  // Ctrl+C is the usual end. The interval under way is given up.
  let stop = (): void => {};
  const stopped = new Promise<'stopped'>((resolve) => (stop = () => resolve('stopped')));
  for (const signal of STOP_SIGNALS) process.once(signal, stop);
  let [adding, stopping] = [Promise.resolve(), false];
  async function logAll(): Promise<void> {
    for await (const line of watch.lines()) if (!stopping) await (adding = log.add(line));
  }
  try {
    stopping = (await Promise.race([logAll(), stopped])) === 'stopped';
    await Promise.all([adding, watch.close()]);
    await log.writeReport();
  } finally {
    for (const signal of STOP_SIGNALS) process.off(signal, stop);
    await log.close();
  }
  if (stopping) process.exit();
}
