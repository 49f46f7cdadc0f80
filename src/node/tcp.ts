import { once } from 'node:events';
import { connect, type Socket } from 'node:net';
import { InputError, messageOf } from '../common/errors';
import { type Link, LinkError } from '../sources/rtl-tcp/client';

const DEFAULT_PORT = 1234;
const SILENCE_MS = 5000;
/** rtl_tcp drops the commands that it has not read yet when its client hangs up. */
const LINGER_MS = 300;

/** Reads "rtl_tcp://HOST:PORT". The scheme and the port may be left out. */
export function parseAddress(address: string): { host: string; port: number } {
  const [, host, port = DEFAULT_PORT] =
    /^(?:rtl[_-]?tcp:\/\/)?(\[[\da-f:.]+\]|[\w.-]+)(?::(\d+))?\/?$/i.exec(address) ?? [];
  if (!host || !(Number(port) >= 1 && Number(port) <= 65_535)) {
    throw new InputError(
      `"${address}" is not the address of an rtl_tcp server.`,
      'Write it like rtl_tcp://192.168.1.20:1234.',
    );
  }
  return { host, port: Number(port) };
}

const CAUSES: Record<string, string> = {
  ECONNREFUSED: 'the connection was refused',
  ENOTFOUND: 'there is no such host',
  ABORT_ERR: 'it does not answer',
};

export async function connectTcp(address: string): Promise<Link> {
  const { host, port } = parseAddress(address);
  const name = `rtl_tcp://${host}:${port}`;
  const socket = connect({ host: host.replace(/^\[|\]$/g, ''), port, noDelay: true });
  // A later error closes the socket, and the next read reports that.
  socket.on('error', () => {});
  try {
    await once(socket, 'connect', { signal: AbortSignal.timeout(SILENCE_MS) });
  } catch (error) {
    socket.destroy();
    throw new LinkError(
      `${name} cannot be reached: ${CAUSES[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error)}.`,
      'Check the address, and that rtl_tcp runs there. It serves other computers only if started with -a 0.0.0.0.',
    );
  }
  let writtenMs = -Infinity;
  return {
    name,
    read: (length) => readExactly(socket, length),
    write(bytes) {
      writtenMs = performance.now();
      socket.write(bytes);
    },
    async close() {
      const lingerMs = writtenMs + LINGER_MS - performance.now();
      if (lingerMs > 0 && !socket.destroyed) await new Promise((resolve) => setTimeout(resolve, lingerMs));
      socket.destroy();
    },
  };
}

async function readExactly(socket: Socket, length: number): ReturnType<Link['read']> {
  const bytes = new Uint8Array(length);
  for (let filled = 0; filled < length;) {
    const chunk: Buffer | null = socket.read();
    if (chunk) {
      const used = chunk.copy(bytes, filled);
      filled += used;
      if (used < chunk.length) socket.unshift(chunk.subarray(used));
    } else if (socket.destroyed || socket.readableEnded) return 'closed';
    else if (!(await stirs(socket))) return 'silent';
  }
  return bytes;
}

/** Whether anything happens on the socket before it counts as silent. */
function stirs(socket: Socket): Promise<boolean> {
  return new Promise((resolve) => {
    const settle = (stirred: boolean): void => {
      clearTimeout(timer);
      socket.off('readable', onStir).off('close', onStir);
      resolve(stirred);
    };
    const onStir = (): void => settle(true);
    const timer = setTimeout(settle, SILENCE_MS, false);
    socket.on('readable', onStir).on('close', onStir);
  });
}
