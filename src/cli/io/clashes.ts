import { type BigIntStats, fstatSync, statSync } from 'node:fs';
import { InputError } from '../../common/errors';
import { STANDARD_STREAM } from './files';
import { withPartners } from './recordings';
import { finalPath, STDOUT } from './write';

const STDIN = 0;

function statusOf(path: string, stream: number): BigIntStats | undefined {
  try {
    return path === STANDARD_STREAM ? fstatSync(stream, { bigint: true }) : statSync(path, { bigint: true });
  } catch {
    // Reading or writing it will say what is wrong.
    return undefined;
  }
}

/** The same for every name of one file. Null for a device, which any number of results may share. */
function identityOf(path: string, stream: number): string | null {
  const status = statusOf(path, stream);
  if (status?.isFile() && status.ino !== 0n) return `${status.dev}:${status.ino}`;
  if (path === STANDARD_STREAM) return `stream ${stream}`;
  return status && !status.isFile() ? null : finalPath(path);
}

/** Refuses to write over a file that is being read, or to write two things to one place. Call it before any work. */
export async function refuseClashes(read: (string | undefined)[], written: (string | undefined)[]): Promise<void> {
  const inputs = (await Promise.all(read.filter((path) => path !== undefined).map(withPartners))).flat();
  const inputIdentities = inputs.map((path) => identityOf(path, STDIN));
  const taken = new Set<string>();
  for (const path of written.filter((output) => output !== undefined)) {
    const identity = identityOf(path, STDOUT);
    if (identity === null) continue;
    const place = path === STANDARD_STREAM ? 'standard output' : path;
    if (inputIdentities.includes(identity)) {
      throw new InputError(
        `That would overwrite ${place}, which is being read and would be lost.`,
        'Write to another name.',
      );
    }
    if (taken.has(identity)) throw new InputError(`Two results would go to ${place}.`, 'Give each its own file.');
    taken.add(identity);
  }
}
