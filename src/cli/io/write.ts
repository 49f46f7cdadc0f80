import { randomUUID } from 'node:crypto';
import { constants, fstatSync, readlinkSync, realpathSync, rmSync, type Stats, statSync } from 'node:fs';
import { access, open, rename } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { keepUsersFiles, type OutputKind } from './backups';
import { explained, STANDARD_STREAM } from './files';

export const STDOUT = 1;

type Content = string | AsyncIterable<Uint8Array>;

/** Writes to a file, or for `-` to standard output. See `writeOutputs`. */
export const writeOutput = (path: string, content: Content, kind: OutputKind): Promise<void> =>
  writeOutputs([{ path, content }], kind);

/**
 * Writes files that belong together, in order. They take their names only once all are whole, so a failure leaves
 * what was there. A file that is not lfmeter's own output of this kind is kept under a backup name.
 */
export async function writeOutputs(outputs: { path: string; content: Content }[], kind: OutputKind): Promise<void> {
  const drafts: { draft: string; target: string }[] = [];
  const removeDrafts = (): void => drafts.forEach(({ draft }) => rmSync(draft, { force: true }));
  const unwatch = onEarlyEnd(removeDrafts);
  try {
    for (const { path, content } of outputs) {
      await explained('written', path, async () => {
        const old = path === STANDARD_STREAM ? undefined : statSync(path, { throwIfNoEntry: false });
        if (path === STANDARD_STREAM || (old && isStandardOutput(old))) return writeStandardOutput(content);
        // A device or a named pipe cannot be replaced.
        if (old && !old.isFile()) return writeFile(path, content);
        if (old) await access(path, constants.W_OK);
        const target = finalPath(path);
        const draft = join(dirname(target), `.lfmeter-${randomUUID()}.part`);
        drafts.push({ draft, target });
        await writeFile(draft, content, old);
      });
    }
    const [{ path, content }] = outputs;
    const start = typeof content === 'string' ? Buffer.from(content.slice(0, 2 ** 14)).toString('latin1') : '';
    await explained('written', path, async () => {
      const targets = drafts.map(({ target }) => target);
      await keepUsersFiles(targets, kind, start);
      for (const { draft, target } of drafts) await rename(draft, target);
    });
  } finally {
    removeDrafts();
    unwatch();
  }
}

/** Where a path leads once every link is followed, whether or not a file is there yet. */
export function finalPath(path: string): string {
  try {
    return realpathSync.native(path);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ENOENT' || dirname(path) === path) return resolve(path);
  }
  const folder = finalPath(dirname(path));
  try {
    return finalPath(resolve(folder, readlinkSync(path)));
  } catch {
    return join(folder, basename(path));
  }
}

function isStandardOutput({ dev, ino }: Stats): boolean {
  const stdout = fstatSync(STDOUT);
  return ino !== 0 && ino === stdout.ino && dev === stdout.dev;
}

const chunksOf = (content: Content): AsyncIterable<Uint8Array> | string[] =>
  typeof content === 'string' ? [content] : content;

async function writeFile(path: string, content: Content, replaced?: Stats): Promise<void> {
  const handle = await open(path, 'w', replaced?.mode);
  try {
    for await (const chunk of chunksOf(content)) await handle.writeFile(chunk);
    // Or a power cut could lose both the old file and the new.
    if (replaced) await handle.sync();
  } finally {
    await handle.close();
  }
}

async function writeStandardOutput(content: Content): Promise<void> {
  // A failure reaches the handler in main.ts.
  for await (const chunk of chunksOf(content)) await new Promise((done) => process.stdout.write(chunk, done));
}

/** Runs `tidy` if the process ends before the returned function is called. */
function onEarlyEnd(tidy: () => void): () => void {
  const signals = ['SIGINT', 'SIGTERM'] as const;
  function onSignal(signal: NodeJS.Signals): void {
    // A command that listens for the signal decides for itself when to end.
    if (process.listenerCount(signal) > 0) return;
    tidy();
    process.kill(process.pid, signal);
  }
  process.once('exit', tidy);
  for (const signal of signals) process.prependOnceListener(signal, onSignal);
  return () => {
    process.off('exit', tidy);
    for (const signal of signals) process.off(signal, onSignal);
  };
}
