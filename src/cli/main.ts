import { CommanderError, program } from 'commander';
import { version } from '../../package.json';
import { InputError } from '../common/errors';
import { addCalibrate } from './commands/calibrate';
import { addErp } from './commands/erp';
import { addEstimate } from './commands/estimate';
import { addMeasure } from './commands/measure';
import { addMonitor } from './commands/monitor';
import { addNull } from './commands/null';
import { addServe } from './commands/serve';
import { addSimulate } from './commands/simulate';
import { addSurvey } from './commands/survey';
import { avoidExitDeadlock, keepingLoopAlive } from './io/engine';

const EXIT_BAD_INPUT = 2;

program
  .name('lfmeter')
  .description('Field strength and ERP on 2200 m and 630 m')
  .version(version)
  .showHelpAfterError('(add --help for the options and an example)')
  .exitOverride();

// Each command imports its part of run/ only when it is chosen, so that the others cost no start-up time.
for (const add of [
  addServe,
  addMeasure,
  addMonitor,
  addNull,
  addCalibrate,
  addEstimate,
  addErp,
  addSurvey,
  addSimulate,
])
  add(program);

process.stdout.on('error', ({ code, message }: NodeJS.ErrnoException) => {
  // A reader that has seen enough, such as `head`, closes the pipe.
  if (code === 'EPIPE') process.exit();
  console.error(`error: Standard output cannot be written (${message}). Check where it goes.`);
  process.exit(EXIT_BAD_INPUT);
});

// An early exit, by Ctrl+C or a closed pipe, needs it too. At the normal end this event comes too late.
process.on('exit', avoidExitDeadlock);

try {
  await keepingLoopAlive(program.parseAsync());
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : EXIT_BAD_INPUT;
  } else if (error instanceof InputError) {
    console.error(`error: ${error.message}`);
    process.exitCode = EXIT_BAD_INPUT;
  } else {
    throw error;
  }
} finally {
  avoidExitDeadlock();
}
