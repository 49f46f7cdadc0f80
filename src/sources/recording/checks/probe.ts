import { ByteReader } from '../bytes';
import type { Contents } from '../contents';
import { bytesPerFrame, decode, type Encoding, type Selection } from '../encoding';

const PLACES = 8;
const STRETCH_BYTES = 2 ** 14;
/** Where a file must be read in order, the stretches stand this many of their lengths apart. */
const SPACING = 8;
/** So that a stretch starts on a whole frame of any rival format too. */
const RIVAL_FRAME_BYTES = 8;

/** A few stretches of a recording's stored bytes, spread over it where it can be read out of order. */
export async function probe(contents: Contents): Promise<Uint8Array[]> {
  const { file, encoding, compressed } = contents;
  const unit = RIVAL_FRAME_BYTES * bytesPerFrame(encoding);
  const whole = (bytes: number): number => bytes - (bytes % unit);
  const stretchBytes = Math.max(unit, whole(STRETCH_BYTES));
  const stretches: Uint8Array[] = [];
  const reader = new ByteReader(file);
  for await (const extent of contents.extents(reader)) {
    const length = Math.min(extent.length, (file.size ?? Infinity) - extent.offset);
    const seeks = file.size !== null && !compressed;
    const step = seeks ? Math.max(stretchBytes, whole(Math.floor(length / PLACES))) : SPACING * stretchBytes;
    for (let start = 0; start < length && stretches.length < PLACES; start += step) {
      const bytes = new Uint8Array(Math.min(stretchBytes, length - start));
      const count = await (seeks ? file : reader).read(extent.offset + start, bytes);
      stretches.push(bytes.subarray(0, whole(count)));
    }
    // The next extent of a pipe may lie beyond what can be read again.
    if (stretches.length === PLACES || !seeks) break;
  }
  return stretches.filter(({ length }) => length > 0);
}

/** The values of a stretch with full scale 1. What is no usable number becomes 0. */
export function valuesOf(stretch: Uint8Array, encoding: Encoding, selection: Selection): Float32Array {
  const frames = Math.floor(stretch.length / bytesPerFrame(encoding));
  // A copy, since decoding may swap bytes in place.
  const bytes = stretch.slice(0, frames * bytesPerFrame(encoding));
  const values = decode(bytes, encoding, selection, new Float32Array(frames * selection.count));
  if (encoding.kind === 'float') for (let n = 0; n < values.length; n++) if (!Number.isFinite(values[n])) values[n] = 0;
  return values;
}
