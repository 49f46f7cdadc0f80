import { InputError } from '../../../common/errors';
import { type ByteReader, type ByteSource, textOf, viewOf } from '../bytes';
import { damaged, type Extent } from '../contents';

export interface Chunk extends Extent {
  id: string;
}

const HEADER_BYTES = 8;
const SIZE_WRAP = 2 ** 32;
/** Limits on what is not samples. Real files hold a handful of such chunks, of a few kilobytes. */
const MAX_OTHER_CHUNK_BYTES = 2 ** 26;
const MAX_OTHER_CHUNKS_IN_A_ROW = 1000;
/** Less than this after the last chunk is a tag or padding; more is samples that the header never counted. */
const TRAILER_BYTES = 1024;

/** Walks a WAV file. The RIFF size is no guide, since writers leave it 0, one short, or wrapped. */
export async function* wavChunks(reader: ByteReader): AsyncGenerator<Chunk> {
  let offset = 12;
  let size64 = 0;
  let othersInARow = 0;
  let hasSamples = false;
  let chunk = await chunkAt(reader, offset, Infinity);
  while (chunk) {
    const isData = chunk.id === 'data';
    hasSamples ||= isData;
    if (!isData && chunk.length > MAX_OTHER_CHUNK_BYTES) throw tooLarge(reader.file, chunk);
    othersInARow = isData ? 0 : othersInARow + 1;
    if (othersInARow > MAX_OTHER_CHUNKS_IN_A_ROW)
      throw damaged(reader.file, `it holds chunks without end (the limit is ${MAX_OTHER_CHUNKS_IN_A_ROW} in a row)`);
    if (chunk.id === 'ds64') size64 = await dataSize64(reader, chunk);
    const empty = chunk.length === 0 && (await chunkAt(reader, chunk.offset))?.id === 'LIST';
    if (isData && !empty) chunk = withTrueLength(chunk, size64, reader.file.size);
    yield chunk;
    if (chunk.length === Infinity) return;

    offset = chunk.offset + chunk.length;
    // Some writers leave out the byte that should pad an odd chunk.
    const padded = chunk.length % 2 === 1 && (await reader.peek(offset, 1))[0] === 0;
    chunk = await chunkAt(reader, padded ? offset + 1 : offset, hasSamples ? MAX_OTHER_CHUNK_BYTES : Infinity);
    if (!chunk && isData && (await samplesGoOn(reader, offset))) {
      yield { id: 'data', offset, length: Infinity, unclosed: true };
    }
  }
}

function tooLarge(file: ByteSource, { id, offset, length }: Chunk): InputError {
  if (offset + length > (file.size ?? Infinity)) return damaged(file, 'it ends before its samples begin');
  return new InputError(
    `The "${id}" chunk of ${file.name} is over the limit of ${MAX_OTHER_CHUNK_BYTES / 2 ** 20} MiB for what is not samples.`,
    'Save the file again without its metadata.',
  );
}

/** Samples can spell a chunk's name by chance, but seldom with a length below `maxBytes` too. */
async function chunkAt(
  reader: ByteReader,
  offset: number,
  maxBytes = MAX_OTHER_CHUNK_BYTES,
): Promise<Chunk | undefined> {
  const header = await reader.peek(offset, HEADER_BYTES);
  if (header.length < HEADER_BYTES) return undefined;
  const id = textOf(header.subarray(0, 4));
  const length = viewOf(header).getUint32(4, true);
  const plausible = id === 'data' || (/^\w[\w ]{3}$/.test(id) && length <= maxBytes);
  return plausible ? { id, offset: offset + HEADER_BYTES, length } : undefined;
}

async function dataSize64(reader: ByteReader, { offset }: Chunk): Promise<number> {
  const sizes = await reader.peek(offset, 16);
  return sizes.length < 16 ? 0 : Number(viewOf(sizes).getBigUint64(8, true));
}

function withTrueLength(data: Chunk, size64: number, fileSize: number | null): Chunk {
  const length = data.length === SIZE_WRAP - 1 ? size64 : data.length;
  if (length === 0) return { ...data, length: Infinity, unclosed: true };
  // SDR++ keeps writing past 4 GiB, and stores the size modulo 2³².
  const wraps = Math.max(0, Math.floor(((fileSize ?? 0) - data.offset - length) / SIZE_WRAP));
  return { ...data, length: length + wraps * SIZE_WRAP };
}

async function samplesGoOn(reader: ByteReader, offset: number): Promise<boolean> {
  const rest = await reader.peek(offset, TRAILER_BYTES);
  return rest.length === TRAILER_BYTES && rest.some((byte) => byte !== 0) && textOf(rest.subarray(0, 3)) !== 'ID3';
}
