// The .c2 of WSJT-X and wsprd: a name of 14 bytes, i32 minutes, f64 dial in MHz; then float pairs with Q negated.
import { type ByteReader, textOf, viewOf } from '../bytes';
import { type Contents, samplesFrom } from '../contents';
import { RAW_FORMATS } from '../encoding';
import { validDate } from '../file-name';

const HEADER_BYTES = 26;
/** By the length of a period in minutes. */
const MODES = new Map([
  [2, { rateHz: 375, aboveDialHz: 1500 }],
  [15, { rateHz: 375 / 8, aboveDialHz: 1612.5 }],
]);

export const isC2 = (start: Uint8Array): boolean =>
  start.length >= HEADER_BYTES &&
  /^[ -~]{4,}$/.test(textOf(start.subarray(0, 14))) &&
  MODES.has(viewOf(start).getInt32(14, true));

export async function readC2(reader: ByteReader): Promise<Contents> {
  const header = await reader.peek(0, HEADER_BYTES);
  const view = viewOf(header);
  const mode = MODES.get(view.getInt32(14, true));
  const dialHz = Math.round(view.getFloat64(18, true) * 1e6);
  const origin = 'the .c2 header';
  const time = textOf(header.subarray(0, 11)).replace(/^(\d\d)(\d\d)(\d\d)_(\d\d)(\d\d)$/, '20$1-$2-$3T$4:$5Z');
  return {
    container: 'WSPR .c2',
    file: reader.file,
    extents: samplesFrom(HEADER_BYTES),
    encoding: RAW_FORMATS.cf32,
    mirrored: true,
    offsetFree: true,
    sampleRate: mode && { hz: mode.rateHz, origin },
    center: mode && { hz: dialHz + mode.aboveDialHz, origin },
    startTime: validDate(time),
    notes: [],
  };
}
