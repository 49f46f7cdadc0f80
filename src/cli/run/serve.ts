import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { fileURLToPath } from 'node:url';
import sirv from 'sirv';
import { InputError, messageOf } from '../../common/errors';

/** Serves the built app, which lies beside the built command line, and returns its address. */
export async function serveApp(port: number): Promise<string> {
  const appFolder = fileURLToPath(new URL(/* @vite-ignore */ '../app', import.meta.url));
  const sendFile = sirv(appFolder, { dev: true, etag: true });
  const server = createServer((request, response) => {
    // The app needs no ranges, a server may ignore them, and sirv throws on one that runs backwards.
    delete request.headers.range;
    sendFile(request, response);
  });
  try {
    await once(server.listen(port, '127.0.0.1'), 'listening');
  } catch (error) {
    throw new InputError(
      `Port ${port} cannot be used (${messageOf(error)}).`,
      'Stop the program that holds it, or choose another with --port.',
    );
  }
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
}
