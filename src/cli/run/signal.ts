import { CALIBRATION_FLAGS } from '../../calibration/apply';
import { InputError } from '../../common/errors';
import { READING_FLAGS } from '../../common/reading';
import type { Measurement } from '../../meter/measure';
import { measureSession, openSession, type Session } from '../../meter/session';
import type { Recording } from '../../sources/recording/open';
import { waitForCompiledLoops } from '../io/engine';
import { warn } from '../io/output';
import { withProgress } from '../io/progress';
import { openSource } from '../io/sources';
import type { SignalOptions } from '../options/signal';

export const FLAGS = { ...READING_FLAGS, ...CALIBRATION_FLAGS };
export type Flag = keyof typeof FLAGS;

const OPTION_HINTS: Partial<Record<Flag, string>> = {
  mirrored: ' (--swap-iq)',
  image: ' (--channel)',
  'center-rounded': ' (--center)',
};

/** What a flag means and what to do, with the option that does it. */
export const explainFlag = (flag: Flag): string =>
  `${FLAGS[flag].label}. ${FLAGS[flag].advice.replace(/\.$/, `${OPTION_HINTS[flag] ?? ''}.`)}`;

/** Opens SOURCE as the flags say, runs `work` on it with progress and Ctrl+C, and closes it. */
export async function withSignal<Result>(
  address: string,
  options: SignalOptions,
  work: (session: Session, recording: Recording) => Promise<Result>,
): Promise<Result> {
  const recording = await openSource(address, options);
  try {
    const { freq: frequencyHz, search: searchHz, duration: durationS } = options;
    const { notes, name, durationS: wholeS } = recording.info;
    if (recording.live && durationS === undefined) {
      throw new InputError(`${name} never ends.`, 'Give --duration, such as --duration 10.');
    }
    notes.forEach(warn);
    waitForCompiledLoops();
    const totalS = durationS === undefined ? wholeS : Math.min(durationS, wholeS ?? Infinity);
    return await withProgress(
      totalS,
      (onProgress) => work(openSession(recording, { frequencyHz, searchHz, durationS, onProgress }), recording),
      // A live source may have a bias tee to switch off.
      async () => (recording.live ? recording.close() : undefined),
    );
  } finally {
    await recording.close();
  }
}

export function measureAt(
  address: string,
  options: SignalOptions,
): Promise<{ reading: Measurement; recording: Recording }> {
  return withSignal(address, options, async (session, recording) => ({
    reading: await measureSession(session),
    recording,
  }));
}
