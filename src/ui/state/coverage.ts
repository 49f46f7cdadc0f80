import { InputError } from '../../common/errors';
import { formatFrequency } from '../../common/format';
import { coveredRange } from '../../common/samples';
import type { Opened } from '../../meter/worker/protocol';
import { checkCovers } from '../../sources/recording/covers';

/** For a source that cannot be tuned: throws an `InputError` unless its samples hold this frequency. */
export function checkCoverage({ format, recording: info }: Opened, frequencyHz: number): void {
  if (info) return checkCovers({ format, info }, frequencyHz);
  const { lowHz, highHz } = coveredRange(format);
  if (frequencyHz > lowHz && frequencyHz < highHz) return;
  throw new InputError(
    `The input covers only ${formatFrequency(lowHz)} to ${formatFrequency(highHz)}.`,
    'Tune the receiver itself, and give its dial frequency under Sound card.',
  );
}
