import { InputError } from '../../common/errors';
import { formatMegabytes } from '../../common/format';

/** Far above any real survey, and low enough that a wrong file is refused at once. */
export const LOG_LIMITS = {
  bytes: 20e6,
  /** A survey's own CSV has some forty columns at full precision, and must read back with all its rows. */
  exportBytes: 100e6,
  rows: 100_000,
  columns: 256,
  cells: 10e6,
  'characters in a line': 100_000,
  'XML tags': 2e6,
  /** What an archive's parts may inflate to, together. */
  unpackedBytes: 100e6,
  /** Reading stops here, since the fault then lies with the file as a whole. */
  badCells: 1000,
} as const;

/** How a survey's own CSV begins, with any separator. */
const OWN_EXPORT = /^\W*time\W+lat\W+lon\W+dbm\W+null_db\W/;

export function checkSize(content: Uint8Array | string): void {
  const head = typeof content === 'string' ? content.slice(0, 80) : String.fromCharCode(...content.subarray(0, 80));
  checkLogLimit(OWN_EXPORT.test(head) ? 'exportBytes' : 'bytes', content.length);
}

export function checkLogLimit(what: Exclude<keyof typeof LOG_LIMITS, 'badCells'>, count: number): void {
  const limit = LOG_LIMITS[what];
  if (count <= limit) return;
  const size = /bytes/i.test(what) ? formatMegabytes(limit) : `${limit.toLocaleString('en-US')} ${what}`;
  throw new InputError(
    `The file is over the limit of ${size}${what === 'unpackedBytes' ? ' when unpacked' : ''}.`,
    'Check that it is the file you meant, or save the sites alone in a smaller one.',
  );
}

/** Counts without splitting, which on a wrong file would itself take the memory that a limit is there to save. */
export function occurrences(text: string, mark: string): number {
  let count = 0;
  for (let at = text.indexOf(mark); at >= 0; at = text.indexOf(mark, at + mark.length)) count++;
  return count;
}
