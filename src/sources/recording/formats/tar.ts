// Just enough of POSIX tar for SigMF archives. The tar libraries unpack a whole buffer or stream, whereas a recording
// must be read in place: its metadata often lies behind gigabytes of samples.
import { type ByteReader, type ByteSource, textOf } from '../bytes';
import { damaged } from '../contents';

const BLOCK = 512;
const MAX_ENTRIES = 1000;
const MAX_LONG_HEADER_BYTES = 2 ** 16;
const CHECKSUM = { start: 148, end: 156 };
const SIZE = { start: 124, end: 136 };

export const isTar = (start: Uint8Array): boolean => textOf(start.subarray(257, 262)) === 'ustar';

export interface TarMember extends ByteSource {
  /** The archive ends within this member. */
  cutOff: boolean;
}

const checksumOf = (header: Uint8Array): number =>
  header.reduce((sum, byte, i) => sum + (i >= CHECKSUM.start && i < CHECKSUM.end ? 32 : byte), 0);

/** Octal digits; or, for sizes of 8 GiB and more, base 256 behind a marker bit. */
const numberIn = (field: Uint8Array): number =>
  field[0] & 0x80 ? field.subarray(1).reduce((sum, byte) => sum * 256 + byte, 0) : parseInt(textOf(field), 8);

export async function tarMembers(reader: ByteReader, archiveSize: number): Promise<TarMember[]> {
  const members: TarMember[] = [];
  let next: { path?: string; size?: string } = {};
  for (let offset = 0, entries = 0; entries < MAX_ENTRIES; entries++) {
    const header = (await reader.peek(offset, BLOCK)).slice();
    if (header.length < BLOCK || header[0] === 0) return members;
    const size = Number(next.size ?? numberIn(header.subarray(SIZE.start, SIZE.end)));
    if (numberIn(header.subarray(CHECKSUM.start, CHECKSUM.end)) !== checksumOf(header) || !(size >= 0)) {
      throw damaged(reader.file, 'a header in the archive fails its check');
    }
    const start = offset + BLOCK;
    const type = textOf(header.subarray(156, 157));
    const path = next.path ?? textOf(header.subarray(0, 100));
    next = {};
    if (type === 'L' || type === 'x') {
      const text = textOf(await reader.peek(start, Math.min(size, MAX_LONG_HEADER_BYTES)));
      next =
        type === 'L' ? { path: text } : { path: / path=(.*)/.exec(text)?.[1], size: / size=(\d+)/.exec(text)?.[1] };
    } else if (type === '0' || type === '') {
      members.push(member(reader.file, path, start, size, archiveSize));
    }
    offset = Math.min(archiveSize, start + Math.ceil(size / BLOCK) * BLOCK);
  }
  throw damaged(reader.file, `the archive holds more than ${MAX_ENTRIES} files`);
}

function member(archive: ByteSource, path: string, start: number, statedSize: number, archiveSize: number): TarMember {
  const size = Math.min(statedSize, archiveSize - start);
  return {
    name: path.slice(path.lastIndexOf('/') + 1),
    size,
    cutOff: size < statedSize,
    read: (offset, into) => archive.read(start + Math.min(offset, size), into.subarray(0, Math.max(0, size - offset))),
  };
}

/** The header of a plain file. The path is ASCII, of at most 100 characters. */
export function tarHeader(path: string, size: number, time: Date): Uint8Array {
  const header = new Uint8Array(BLOCK);
  const put = (offset: number, text: string): void => header.set(new TextEncoder().encode(text), offset);
  const octal = (value: number, digits: number): string => value.toString(8).padStart(digits, '0');
  put(0, path);
  put(100, ['0000644', '0000000', '0000000'].join('\0'));
  // Twelve digits with no terminator reach 64 GiB, and every tar reads them.
  put(SIZE.start, octal(size, 11));
  put(SIZE.end, octal(Math.floor(time.getTime() / 1000), 11));
  put(156, '0');
  put(257, 'ustar\x0000');
  put(CHECKSUM.start, `${octal(checksumOf(header), 6)}\0 `);
  return header;
}

export const tarPadding = (size: number): Uint8Array => new Uint8Array((BLOCK - (size % BLOCK)) % BLOCK);
export const tarEnd = (): Uint8Array => new Uint8Array(2 * BLOCK);
