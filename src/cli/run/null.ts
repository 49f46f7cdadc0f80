import { formatFixed, formatFrequency } from '../../common/format';
import { describeNull, NULL_FLAGS, NULL_VERDICTS, type NullFlag, shownDepth } from '../../common/null-result';
import { isRecordingFlag, nullOfSession } from '../../meter/null-session';
import { printResult, warn } from '../io/output';
import type { SignalOptions } from '../options/signal';
import { explainFlag, withSignal } from './signal';

export type NullCommandOptions = SignalOptions & { json?: boolean };

export async function runNull(file: string, options: NullCommandOptions): Promise<void> {
  const result = await withSignal(file, options, async (session) => ({
    ...(await nullOfSession(session)),
    simulated: session.source.path.simulated,
  }));
  const { verdict, reasons, flags, atLeast, frequencyHz, peakDbfs, peakUncertaintyDb, nullDbfs } = result;
  const turnFlags = flags.filter((flag): flag is NullFlag => !isRecordingFlag(flag));
  const depth = shownDepth({ ...result, flags: turnFlags });
  const level = (dbfs: number | null): string | null => (dbfs === null ? null : `${formatFixed(dbfs, 1)} dBFS`);
  const peak =
    peakDbfs === null || peakUncertaintyDb === null
      ? level(peakDbfs)
      : `${formatFixed(peakDbfs, 2)} dBFS ±${formatFixed(peakUncertaintyDb, 2)} dB`;

  // Keying that hid nothing needs no advice, and other flags say what is incomplete.
  const cautions = turnFlags
    .filter((flag) => flag !== 'keyed' && flag !== 'incomplete')
    .map((flag) => NULL_FLAGS[flag]);
  for (const text of verdict === 'unclear' ? reasons : cautions) warn(text);
  for (const flag of flags.filter(isRecordingFlag)) warn(explainFlag(flag));
  printResult(options.json, result, [
    ['Null depth', depth ? describeNull(depth) : 'not found'],
    ['Verdict', `${verdict}. ${NULL_VERDICTS[verdict].advice}`],
    ['Frequency', frequencyHz === null ? null : formatFrequency(frequencyHz)],
    [peakUncertaintyDb === null ? 'Highest level' : 'Peak', peak],
    [atLeast ? 'Null, at most' : 'Null', level(nullDbfs)],
    ['Flags', flags.join(', ') || null],
    ['Source', result.simulated ? 'simulated' : null],
  ]);
}
