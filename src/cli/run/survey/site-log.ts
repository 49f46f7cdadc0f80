import { InputError } from '../../../common/errors';
import { quote } from '../../../common/spelling/tidy';
import { type Role, ROLES } from '../../../survey/columns/columns';
import type { LogSettings } from '../../../survey/columns/settings';
import { LOG_LIMITS } from '../../../survey/import/limits';
import type { NameAnswer } from '../../../survey/import/notes';
import { placeUnattended, readUnattended } from '../../../survey/import/unattended';
import type { Survey } from '../../../survey/model';
import { readWhole } from '../../io/files';
import { dashed, warn } from '../../io/output';
import type { LogOptions } from '../../options/log';

const flagFor: NameAnswer = (key, choices = '') => {
  if (key === 'columns') return '--column NAME=ROLE';
  const role = /^(.+)Column$/.exec(key)?.[1];
  return role ? `--column NAME=${dashed(role)} (or NAME=ignore)` : `--${dashed(key)} ${choices}`.trim();
};

function roleNamed(name: string): Role | null {
  const role = ROLES.find((known) => dashed(known) === name);
  if (role || name === 'ignore') return role ?? null;
  throw new InputError(
    `A column cannot hold ${quote(name)}.`,
    `Give ignore, or one of: ${ROLES.map(dashed).join(', ')}.`,
  );
}

/** Reads a log, says on standard error what was assumed, and refuses what is unclear. */
export async function readSiteLog(path: string, options: LogOptions, settings: LogSettings): Promise<Survey> {
  const columns = Object.fromEntries((options.column ?? []).map(([name, role]) => [name, roleNamed(role)]));
  const told = { answers: { ...options, columns }, settings, nameOf: flagFor };
  const log = await readUnattended(await readWhole(path, LOG_LIMITS.exportBytes), told);
  for (const note of log.notes) warn(note);
  if (options.positions === undefined) return log.survey;
  const placed = await placeUnattended(log.survey, await readWhole(options.positions, LOG_LIMITS.bytes), told);
  for (const note of placed.notes) warn(note);
  return placed.survey;
}
