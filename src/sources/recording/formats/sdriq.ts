// SDRangel's .sdriq: u32 rate, u64 centre, u64 time, u32 bits, u32 filler, u32 CRC; then I/Q pairs.
import { type ByteReader, viewOf } from '../bytes';
import { type Contents, samplesFrom } from '../contents';

const HEADER_BYTES = 32;
/** Older versions count the time in seconds, newer ones in milliseconds. */
const [LATEST_TIME_S, LATEST_TIME_MS] = [1e10, 1e13];

function headerOf(start: Uint8Array): { rateHz: number; centerHz: number; time: number; bits: number } {
  const view = viewOf(start);
  const [centerHz, time] = [4, 12].map((offset) => Number(view.getBigUint64(offset, true)));
  return { rateHz: view.getUint32(0, true), centerHz, time, bits: view.getUint32(20, true) };
}

export function isSdriq(start: Uint8Array): boolean {
  if (start.length < HEADER_BYTES) return false;
  const { rateHz, centerHz, time, bits } = headerOf(start);
  return (bits === 16 || bits === 24) && rateHz >= 100 && rateHz <= 1e8 && centerHz < 3e11 && time < LATEST_TIME_MS;
}

export async function readSdriq(reader: ByteReader): Promise<Contents> {
  const { rateHz, centerHz, time, bits } = headerOf(await reader.peek(0, HEADER_BYTES));
  const origin = 'the SDRangel header';
  return {
    container: 'SDRangel',
    file: reader.file,
    extents: samplesFrom(HEADER_BYTES),
    encoding: {
      kind: 'signed',
      channels: 1,
      complex: true,
      ...(bits === 24 ? { bytes: 4, lowBits: 24 } : { bytes: 2 }),
    },
    sampleRate: { hz: rateHz, origin },
    center: { hz: centerHz, origin },
    startTime: time > 0 ? new Date(time < LATEST_TIME_S ? 1000 * time : time) : undefined,
    notes: [],
  };
}
