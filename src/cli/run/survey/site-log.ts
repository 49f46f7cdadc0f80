import { InputError } from '../../../common/errors';
import { quote } from '../../../common/spelling/tidy';
import type { LogSettings } from '../../../survey/csv-format';
import { LOG_LIMITS } from '../../../survey/import/limits';
import { locateSites, withPlaces } from '../../../survey/import/locate';
import { previewFile } from '../../../survey/import/open';
import { type Role, ROLES } from '../../../survey/columns/columns';
import { type NameAnswer, readUnattended } from '../../../survey/import/unattended';
import type { Site, Survey } from '../../../survey/model';
import { readWhole } from '../../io/files';
import { warn } from '../../io/output';
import type { LogOptions } from '../../options/log';

const dashed = (name: string): string => name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);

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

async function withPositions(sites: Site[], path: string): Promise<Site[]> {
  const gpx = await previewFile(await readWhole(path, LOG_LIMITS.bytes));
  if (gpx.kind !== 'gpx') throw new InputError(`${path} is not a GPX file.`, 'Give --positions the file from the GPS.');
  const located = locateSites(sites, gpx);
  if (located.length === 0) warn(`${path} gave no site a position.`);
  for (const { site, how } of located.filter(({ how }) => how !== 'by name')) {
    warn(`The reading of ${site.time} takes its position ${how}.`);
  }
  return withPlaces(sites, located);
}

/** Reads a log, says on standard error what was assumed, and refuses what is unclear. */
export async function readSiteLog(path: string, options: LogOptions, settings: LogSettings): Promise<Survey> {
  const columns = Object.fromEntries((options.column ?? []).map(([name, role]) => [name, roleNamed(role)]));
  const content = await readWhole(path, LOG_LIMITS.bytes);
  const { survey, notes } = await readUnattended(content, {
    answers: { ...options, columns },
    settings,
    nameOf: flagFor,
  });
  for (const note of notes) warn(note);
  return options.positions === undefined
    ? survey
    : { ...survey, sites: await withPositions(survey.sites, options.positions) };
}
