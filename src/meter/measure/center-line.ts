import { dbToPower } from '../../common/decibels';
import type { StreamFormat } from '../../common/samples';

/** A dongle's own line at its centre stands near −56 dBFS, and with a high gain its spurs near −44. */
const OWN_LINE_MAX_POWER = dbToPower(-35);
/** This many weak lines within this factor of each other are a dongle's spurs. */
const [MANY_SPURS, SPUR_SPREAD] = [5, dbToPower(10)];

/** Other zero-IF receivers, and sound cards, leave larger offsets. */
const OFFSET_MAX_POWER = dbToPower(-25);

export const isDongles = ({ bits, sampleRateHz }: StreamFormat): boolean => bits === 8 || sampleRateHz > 200_000;

/** Whether the strongest of these lines, which come first, are many, weak and alike, as a dongle's spurs are. */
export const mayAllBeSpurs = (format: StreamFormat, lines: { power: number }[]): boolean =>
  lines.length >= MANY_SPURS &&
  isDongles(format) &&
  lines[0].power < OWN_LINE_MAX_POWER &&
  SPUR_SPREAD * lines[MANY_SPURS - 1].power > lines[0].power;

/**
 * Whether a line may be the receiver's own. Zero-IF receivers of any width and rate leave one at their centre; a stream
 * that was mixed down digitally, such as a KiwiSDR's, has none, and often has its carrier there.
 */
export function mayBeCenterLine(
  format: StreamFormat,
  { frequencyHz, power, resolutionHz }: { frequencyHz: number; power: number; resolutionHz: number },
): boolean {
  const atCenter = Math.abs(frequencyHz - format.centerHz) < resolutionHz;
  return atCenter && (format.real || (!format.offsetFree && power < OFFSET_MAX_POWER));
}
