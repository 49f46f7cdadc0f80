import * as v from 'valibot';
import type { Profile } from '../calibration/profile';
import { checkProfile } from '../calibration/profile-file';
import { InputError, messageOf } from '../common/errors';
import { decodeText, parseJsonFile } from '../common/text';
import type { Survey } from '../survey/model';
import { STORES } from './database';
import type { Unreadable } from './records';
import { checkHead, checkSite } from './survey-records';

const BACKUP_FORMAT = 'lfmeter-backup';
const BACKUP_VERSION = 2;
const MAX_BACKUP_BYTES = 200e6;

export interface Backup {
  profiles: Profile[];
  surveys: Survey[];
  unreadable: Unreadable[];
}

const HeaderSchema = v.object({ format: v.literal(BACKUP_FORMAT), version: v.optional(v.unknown()) });

/** The records are checked one by one, so that one damaged site does not cost the rest. */
const FileSchema = v.object({
  version: v.picklist([1, BACKUP_VERSION]),
  profiles: v.array(v.unknown()),
  surveys: v.array(v.unknown()),
  unreadable: v.array(v.unknown()),
});
const SitesSchema = v.object({ sites: v.array(v.unknown()) });
const UnreadableSchema = v.object({
  store: v.picklist(STORES),
  key: v.union([v.string(), v.array(v.string())]),
  record: v.unknown(),
  reason: v.string(),
});

/** A damaged record may hold what JSON cannot. */
const asJson = (_key: string, value: unknown): unknown =>
  typeof value === 'bigint' || (typeof value === 'number' && !Number.isFinite(value)) ? String(value) : value;

export function backupToJson(backup: Backup): string {
  const file = { format: BACKUP_FORMAT, version: BACKUP_VERSION, createdAt: new Date().toISOString(), ...backup };
  return `${JSON.stringify(file, asJson, '\t')}\n`;
}

function checkFile(data: unknown): v.InferOutput<typeof FileSchema> {
  if (!v.is(HeaderSchema, data)) {
    throw new InputError(
      'This is not an lfmeter backup.',
      'Choose a file from “Download backup”. Site logs go in through Import, and calibrations in the Calibrate view.',
    );
  }
  if (typeof data.version === 'number' && data.version > BACKUP_VERSION) {
    throw new InputError(
      `This backup is from a newer lfmeter (format ${data.version}; this one reads ${BACKUP_VERSION}), so nothing was restored.`,
      'Update lfmeter, then try again.',
    );
  }
  const result = v.safeParse(FileSchema, data);
  if (result.success) return result.output;
  throw new InputError(
    `The backup is damaged: its ${v.getDotPath(result.issues[0])} cannot be read.`,
    'Use another copy.',
  );
}

export interface ReadBackup extends Backup {
  /** Above all, each record that had to be passed over, and why. */
  warnings: string[];
}

export async function readBackup(file: Blob): Promise<ReadBackup> {
  if (file.size > MAX_BACKUP_BYTES) {
    throw new InputError(`A backup may have ${MAX_BACKUP_BYTES / 1e6} MB at most.`, 'Check that it is the right file.');
  }
  const { text, assumed } = decodeText(new Uint8Array(await file.arrayBuffer()));
  const { profiles, surveys, unreadable } = checkFile(parseJsonFile(text, 'The backup'));
  const warnings = assumed ? ['The file is no longer in Unicode, so check the accented letters in its names.'] : [];

  function readable<T>(records: unknown[], where: string, check: (record: unknown) => T): T[] {
    return records.flatMap((record, index) => {
      try {
        return [check(record)];
      } catch (error) {
        warnings.push(
          `${where} ${index + 1} was passed over. ${error instanceof InputError ? error.problem : messageOf(error)}`,
        );
        return [];
      }
    });
  }

  function checkSurvey(record: unknown): Survey {
    const head = checkHead(record);
    if (!v.is(SitesSchema, record)) throw new Error('Its list of sites cannot be read.');
    const ids = new Set<string>();
    const sites = readable(record.sites, `“${head.name}”, site`, (data) => {
      const site = checkSite(data);
      if (ids.has(site.id)) throw new Error('It has the id of an earlier site.');
      ids.add(site.id);
      return site;
    });
    return { ...head, sites };
  }

  return {
    profiles: readable(profiles, 'Calibration', checkProfile),
    surveys: readable(surveys, 'Survey', checkSurvey),
    unreadable: readable(unreadable, 'Unreadable record', (record) => v.parse(UnreadableSchema, record)),
    warnings,
  };
}
