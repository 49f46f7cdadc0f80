import { formatFixed, formatFrequency } from '../../common/format';
import { describeNull, NULL_FLAGS, NULL_VERDICTS, shownDepth } from '../../common/null-result';
import { READING_FLAGS } from '../../common/reading';
import { nullOfSource } from '../../meter/null-test';
import { printResult, warn } from '../io/output';
import type { SignalOptions } from '../options/signal';
import { withSignal } from './signal';

export type NullCommandOptions = SignalOptions & { json?: boolean };

export async function runNull(file: string, options: NullCommandOptions): Promise<void> {
  const { result, simulated, truncated } = await withSignal(
    file,
    options,
    async ({ source, options: search, flags }) => {
      const found = await nullOfSource(source, search, () => flags().includes('clipped'));
      return { result: found, simulated: source.path.simulated, truncated: flags().includes('truncated') };
    },
  );
  const { verdict, reasons, atLeast, frequencyHz, peakDbfs, peakUncertaintyDb, nullDbfs } = result;
  const flags = truncated ? [...result.flags, 'truncated'] : result.flags;
  const depth = shownDepth(result);
  const level = (dbfs: number | null): string | null => (dbfs === null ? null : `${formatFixed(dbfs, 1)} dBFS`);
  const peak =
    peakDbfs === null || peakUncertaintyDb === null
      ? level(peakDbfs)
      : `${formatFixed(peakDbfs, 2)} dBFS ±${formatFixed(peakUncertaintyDb, 2)} dB`;

  // Keying that hid nothing needs no advice, and other flags say what is incomplete.
  const cautions = result.flags
    .filter((flag) => flag !== 'keyed' && flag !== 'incomplete')
    .map((flag) => NULL_FLAGS[flag]);
  for (const text of verdict === 'unclear' ? reasons : cautions) warn(text);
  if (truncated) warn(READING_FLAGS.truncated.advice);
  printResult(options.json, { ...result, flags, simulated }, [
    ['Null depth', depth ? describeNull(depth) : 'not found'],
    ['Verdict', `${verdict}. ${NULL_VERDICTS[verdict].advice}`],
    ['Frequency', frequencyHz === null ? null : formatFrequency(frequencyHz)],
    [peakUncertaintyDb === null ? 'Highest level' : 'Peak', peak],
    [atLeast ? 'Null, at most' : 'Null', level(nullDbfs)],
    ['Source', simulated ? 'simulated' : null],
  ]);
}
