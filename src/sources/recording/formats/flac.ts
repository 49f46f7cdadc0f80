import { FLACDecoder } from '@wasm-audio-decoders/flac';
import { InputError } from '../../../common/errors';
import { unlessHung } from '../../timeout';
import { type ByteReader, type ByteSource, viewOf } from '../bytes';
import { type Contents, damaged } from '../contents';
import { factsFromName } from '../file-name';

const START_TIMEOUT_MS = 60_000;
const SIGNATURE_BYTES = 4;
const [BLOCK_HEADER_BYTES, STREAM_INFO_BYTES, LAST_BLOCK] = [4, 34, 0x80];
const HEADER_BYTES = SIGNATURE_BYTES + BLOCK_HEADER_BYTES + STREAM_INFO_BYTES;
const MAX_BITS = 24;
/** Small, since silence decodes to thousands of times its size. */
const PIECE_BYTES = 2 ** 14;

export async function readFlac(reader: ByteReader): Promise<Contents> {
  const { file } = reader;
  const header = (await reader.peek(0, HEADER_BYTES)).slice();
  if (header.length < HEADER_BYTES) throw damaged(file, 'it ends within its FLAC header');
  // The decoder is given none of the other metadata.
  header[SIGNATURE_BYTES] |= LAST_BLOCK;
  const packed = viewOf(header).getBigUint64(SIGNATURE_BYTES + BLOCK_HEADER_BYTES + 10);
  const field = (shift: number, width: number): number => Number(BigInt.asUintN(width, packed >> BigInt(shift)));
  const [rateHz, channels, bits, frames] = [field(44, 20), field(41, 3) + 1, field(36, 5) + 1, field(0, 36)];
  if (bits > MAX_BITS) {
    const problem = `${file.name} is a FLAC file of ${bits} bits, and the limit is ${MAX_BITS}.`;
    throw new InputError(problem, 'Convert it to WAV, as in: flac --decode FILE');
  }
  const framesOffset = await firstFrameOffset(reader);
  // A recorder that was never stopped leaves the count 0.
  const size = frames > 0 ? 4 * channels * frames : null;
  return {
    container: 'FLAC',
    file: asByteSource(file.name, size, () => decodedPieces(file, { header, framesOffset, channels, bits })),
    compressed: true,
    extents: () => [{ offset: 0, length: size ?? Infinity }],
    encoding: { kind: 'signed', bytes: 4, lowBits: bits, channels, complex: false },
    sampleRate: { hz: rateHz, origin: 'the FLAC header' },
    ...factsFromName(file.name, rateHz),
    notes: [],
  };
}

async function firstFrameOffset(reader: ByteReader): Promise<number> {
  for (let offset = SIGNATURE_BYTES; ;) {
    const header = await reader.peek(offset, BLOCK_HEADER_BYTES);
    if (header.length < BLOCK_HEADER_BYTES) throw damaged(reader.file, 'it ends before its samples begin');
    offset += BLOCK_HEADER_BYTES + (viewOf(header).getUint32(0) & 0xffffff);
    if (header[0] & LAST_BLOCK) return offset;
  }
}

interface Stream {
  header: Uint8Array;
  framesOffset: number;
  channels: number;
  bits: number;
}

/** The samples as interleaved 32-bit integers. */
async function* decodedPieces(
  file: ByteSource,
  { header, framesOffset, channels, bits }: Stream,
): AsyncGenerator<Uint8Array, void> {
  // The decoder divides by the highest code.
  const highest = 2 ** (bits - 1) - 1;
  const decoder = new FLACDecoder();
  // The timer also keeps Node 20's event loop from running empty, where it can deadlock with V8's background compiler.
  await unlessHung(decoder.ready, () => new Error('The FLAC decoder did not start.'), START_TIMEOUT_MS);
  try {
    // A frame cannot spell a rate above 655,350 S/s, and refers to the header, which `decode` would skip.
    await decoder.decodeFrames([header]);
    for (let offset = framesOffset, ended = false; !ended; offset += PIECE_BYTES) {
      const piece = new Uint8Array(PIECE_BYTES);
      const length = await file.read(offset, piece);
      ended = length === 0;
      const decoding = ended ? decoder.flush() : decoder.decode(piece.subarray(0, length));
      const decoded = await decoding.catch(() => null);
      // An error in the last frame only means that the file is cut off.
      if (ended && decoded?.errors.length !== 0) return;
      if (decoded?.errors.length !== 0) throw damaged(file, 'its FLAC frames do not decode');
      const { channelData, samplesDecoded } = decoded;
      if (samplesDecoded === 0) continue;
      if (channelData.length !== channels) throw damaged(file, 'its frames and its header differ in their channels');
      const values = new Int32Array(samplesDecoded * channels);
      for (const [channel, samples] of channelData.entries()) {
        for (let n = 0; n < samplesDecoded; n++) values[n * channels + channel] = Math.round(samples[n] * highest);
      }
      yield new Uint8Array(values.buffer);
    }
  } finally {
    decoder.free();
  }
}

/** Reads forwards through the pieces, and starts them again to go back. */
function asByteSource(name: string, size: number | null, start: () => AsyncGenerator<Uint8Array, void>): ByteSource {
  let pieces = start();
  let piece: Uint8Array = new Uint8Array();
  let pieceStart = 0;
  return {
    name,
    size,
    async read(offset, into) {
      if (offset < pieceStart) {
        await pieces.return();
        [pieces, piece, pieceStart] = [start(), new Uint8Array(), 0];
      }
      for (let filled = 0; ;) {
        const part = piece.subarray(offset + filled - pieceStart, offset + into.length - pieceStart);
        into.set(part, filled);
        filled += part.length;
        if (filled === into.length) return filled;
        const next = await pieces.next();
        if (next.done) return filled;
        pieceStart += piece.length;
        piece = next.value;
      }
    },
  };
}
