import { dbToPower } from '../../common/decibels';
import type { StreamFormat } from '../../common/samples';

/** A dongle's own line at its centre stands near −56 dBFS. */
const CENTER_LINE_MAX_POWER = dbToPower(-35);

/**
 * Whether a line may be the receiver's own. Dongles leave one at their centre; a narrow stream, such as a KiwiSDR's,
 * was mixed down digitally and often has its carrier there.
 */
export function mayBeCenterLine(
  format: StreamFormat,
  { frequencyHz, power, resolutionHz }: { frequencyHz: number; power: number; resolutionHz: number },
): boolean {
  const fromDongle = format.bits === 8 || format.sampleRateHz > 200_000;
  const atCenter = Math.abs(frequencyHz - format.centerHz) < resolutionHz;
  return atCenter && (format.real || (fromDongle && power < CENTER_LINE_MAX_POWER));
}
