import { InputError } from '../../common/errors';
import { coveredRange } from '../../common/samples';
import { MissingFactsError } from './contents';
import { LOWEST_RADIO_HZ } from './file-name';
import type { Recording } from './open';

/** I/Q with no known centre: its frequencies are offsets, so it cannot be said to cover any band. */
export const hasOnlyOffsets = ({ format, info }: Pick<Recording, 'format' | 'info'>): boolean =>
  !format.real && info.centerOrigin === null;

/** Refuses a frequency that the recording does not hold, or cannot be known to hold. */
export function checkCovers(recording: Pick<Recording, 'format' | 'info'>, frequencyHz: number): void {
  const { name, centerOrigin } = recording.info;
  const { lowHz, highHz } = coveredRange(recording.format);
  const inside = frequencyHz >= lowHz && frequencyHz <= highHz;
  const hz = (value: number): string => `${Number(value.toFixed(2))} Hz`;
  if (inside && !(hasOnlyOffsets(recording) && frequencyHz >= LOWEST_RADIO_HZ)) return;
  const range = `${hz(lowHz)} to ${hz(highHz)}`;
  if (centerOrigin !== null) {
    throw new InputError(
      `${hz(frequencyHz)} is outside ${name}, which covers ${range}.`,
      `Choose a frequency in that range, or correct the centre, which came from ${centerOrigin}.`,
    );
  }
  const [what, holds] = recording.format.real ? ['dial', 'audio'] : ['centre', 'offsets'];
  const problem = `${name} does not give its ${what} frequency, so ${hz(frequencyHz)} cannot be found in it`;
  throw new MissingFactsError(name, ['centerHz'], `${problem}: it covers ${holds} from ${range}.`);
}
