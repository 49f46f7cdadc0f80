import { createReadStream, readSync } from 'node:fs';
import { type FileHandle, open, stat } from 'node:fs/promises';
import { basename } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { InputError, messageOf } from '../../common/errors';
import { formatMegabytes } from '../../common/format';
import { type ByteSource, memoryBytes, PIPE_HEAD_BYTES } from '../../sources/recording/bytes';

export const STANDARD_STREAM = '-';

const FAULTS: Record<string, [problem: string, mend: string]> = {
  ENOENT: ['there is no such file or folder', 'Check the path.'],
  ENOTDIR: ['there is no such folder', 'Check the path.'],
  EISDIR: ['it is a folder', 'Name a file in it.'],
  EACCES: ['permission is denied', 'Check its permissions, or choose another place.'],
  EPERM: ['permission is denied', 'Check its permissions, and close any program that holds it.'],
  EBUSY: ['another program holds it', 'Close it there first.'],
  EROFS: ['the disk is read-only', 'Choose another place.'],
  ENOSPC: ['the disk is full', 'Free some space, or choose another place.'],
};

/** Runs a file operation, and turns the system's refusal into words. */
export async function explained<T>(verb: 'read' | 'written', path: string, operation: () => Promise<T>): Promise<T> {
  try {
    return await operation();
  } catch (error) {
    const { code, syscall } = error as NodeJS.ErrnoException;
    if (code === undefined || syscall === undefined) throw error;
    const [problem, mend] = FAULTS[code] ?? [messageOf(error), 'Check the path and the disk.'];
    throw new InputError(`${path} cannot be ${verb}: ${problem}.`, mend);
  }
}

/** Opens a file, a named pipe, or `-` for standard input. */
export function openBytes(path: string): Promise<ByteSource> {
  return explained('read', path, async () => {
    if (path === STANDARD_STREAM) {
      if (process.stdin.isTTY)
        throw new InputError('Nothing is piped to standard input.', 'Name a file in place of -.');
      return pipeBytes('standard input', process.stdin);
    }
    const status = await stat(path);
    if (!status.isFile()) return pipeBytes(basename(path), createReadStream(path));
    return fileBytes(path, await open(path), status.size);
  });
}

function fileBytes(path: string, handle: FileHandle, size: number): ByteSource {
  async function read(offset: number, into: Uint8Array): Promise<number> {
    // A file that is still being written is taken as it stood when opened.
    const wanted = Math.min(into.length, size - offset);
    let filled = 0;
    while (filled < wanted) {
      // On this thread the bytes land in the cache of the core that filters them.
      const bytesRead = readSync(handle.fd, into, filled, wanted - filled, offset + filled);
      if (bytesRead === 0) break;
      filled += bytesRead;
    }
    // Lets Ctrl+C be heard.
    await setImmediate();
    return filled;
  }
  return {
    name: basename(path),
    size,
    read: (offset, into) => explained('read', path, () => read(offset, into)),
    close: () => handle.close(),
  };
}

/** Keeps the head of the stream, so that a short pipe is as good as a file. */
async function pipeBytes(name: string, stream: AsyncIterable<Uint8Array>): Promise<ByteSource> {
  const chunks = stream[Symbol.asyncIterator]();
  let chunk: Uint8Array = new Uint8Array();
  let chunkStart = 0;

  async function readOn(offset: number, into: Uint8Array): Promise<number> {
    if (offset < chunkStart) throw new InputError(`${name} cannot be read twice.`, 'Save it to a file, and name that.');
    let filled = 0;
    for (;;) {
      const part = chunk.subarray(offset + filled - chunkStart, offset + into.length - chunkStart);
      into.set(part, filled);
      filled += part.length;
      if (filled === into.length) return filled;
      const next = await chunks.next();
      if (next.done) return filled;
      chunkStart += chunk.length;
      chunk = next.value;
    }
  }

  const head = new Uint8Array(PIPE_HEAD_BYTES);
  const headLength = await readOn(0, head);
  if (headLength < head.length) return memoryBytes(name, head.subarray(0, headLength));
  return {
    name,
    size: null,
    async read(offset, into) {
      const held = head.subarray(offset, offset + into.length);
      into.set(held);
      if (held.length === into.length) return held.length;
      return (
        held.length + (await explained('read', name, () => readOn(offset + held.length, into.subarray(held.length))))
      );
    },
    close: async () => void (await chunks.return?.()),
  };
}

/** Reads a small file whole, such as a log or a profile, or refuses it without reading beyond `maxBytes`. */
export async function readWhole(path: string, maxBytes: number): Promise<Uint8Array> {
  const file = await openBytes(path);
  try {
    if ((file.size ?? 0) <= maxBytes) {
      const bytes = new Uint8Array(file.size ?? maxBytes + 1);
      const length = await file.read(0, bytes);
      if (length <= maxBytes) return bytes.subarray(0, length);
    }
    throw new InputError(
      `${file.name} is over the limit of ${formatMegabytes(maxBytes)}.`,
      'Check that it is the file you meant.',
    );
  } finally {
    await file.close?.();
  }
}
