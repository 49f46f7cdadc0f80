import { lstatSync } from 'node:fs';
import { open, rename } from 'node:fs/promises';
import { stemOf } from '../../sources/recording/file-name';
import { warn } from './output';

/** Tells lfmeter's own earlier output from a user's file, by the two ends of the old file and the start of the new. */
type Recogniser = (oldEnds: string, newStart: string) => boolean;

const firstLine = (text: string): string => text.split('\n', 1)[0];

const OUTPUT_KINDS = {
  profile: (old) => /^\{\s*"format": "lfmeter-calibration"/.test(old),
  surveyReport: (old) => old.startsWith('<!doctype html>') && old.includes('Worked out by lfmeter '),
  monitorReport: (old) => old.startsWith('<!doctype html>') && old.includes('Monitored by lfmeter '),
  // A column that the user has added makes it the user's file.
  table: (old, fresh) => firstLine(old) === firstLine(fresh),
  gpx: (old) => /<gpx [^>]*creator="lfmeter"/.test(old),
  // What lfmeter recorded from the air cannot be made again, so it does not count.
  simulation: (old) => /(lfmt[^]{4}|"lfmeter:provenance": )\{[^}]*"simulated": ?true/.test(old),
} satisfies Record<string, Recogniser>;

export type OutputKind = keyof typeof OUTPUT_KINDS;

const END_BYTES = 2 ** 15;

/** The start and the end of a file, where a SigMF archive has its metadata. Empty if there is nothing to lose. */
async function endsOf(path: string): Promise<string> {
  const size = lstatSync(path, { throwIfNoEntry: false })?.size;
  if (!size) return '';
  const handle = await open(path);
  try {
    const ends = Buffer.alloc(2 * Math.min(size, END_BYTES));
    await handle.read(ends, 0, ends.length / 2, 0);
    await handle.read(ends, ends.length / 2, ends.length / 2, size - ends.length / 2);
    return ends.toString('latin1');
  } finally {
    await handle.close();
  }
}

/** The ending stays, so that the backup still opens; and the files of a pair get the same number. */
function backupNames(paths: string[]): string[] {
  for (let number = 1; ; number++) {
    const names = paths.map((path) => {
      const stem = stemOf(path);
      return `${stem}_backup${number}${path.slice(stem.length)}`;
    });
    if (!names.some((name) => lstatSync(name, { throwIfNoEntry: false }))) return names;
  }
}

/** Moves what stands at these paths to backup names, unless it is lfmeter's own output of that kind. */
export async function keepUsersFiles(paths: string[], kind: OutputKind, newStart: string): Promise<void> {
  const ends = await Promise.all(paths.map(endsOf));
  const recognise: Recogniser = OUTPUT_KINDS[kind];
  // Of a SigMF pair, only the metadata can show whose it is.
  if (ends.some((old) => recognise(old, newStart))) return;
  for (const [i, backup] of backupNames(paths).entries()) {
    if (ends[i] === '') continue;
    await rename(paths[i], backup);
    warn(`${paths[i]} was already there. It is kept as ${backup}.`);
  }
}
