import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { InputError } from '../../common/errors';
import type { ByteSource } from '../../sources/recording/bytes';
import {
  listed,
  MissingFactsError,
  type RecordingField,
  type RecordingOverrides,
} from '../../sources/recording/contents';
import { RAW_FORMATS } from '../../sources/recording/encoding';
import { extensionOf, stemOf } from '../../sources/recording/file-name';
import { checkCovers } from '../../sources/recording/covers';
import { openRecording, type Recording } from '../../sources/recording/open';
import { isPortaPackName } from '../../sources/recording/formats/portapack';
import { datasetName } from '../../sources/recording/formats/sigmf';
import { readSigmfMeta } from '../../sources/recording/formats/sigmf-meta';
import { openBytes } from './files';

const FLAGS: Record<RecordingField, string> = {
  format: `--format ${Object.keys(RAW_FORMATS).join('|')}`,
  sampleRateHz: '--rate HZ',
  centerHz: '--center HZ',
  channel: '--channel 1, --channel 2 or --channel iq',
};

/** Opens a recording by its path, or `-`. With `frequencyHz`, refuses one that does not hold that frequency. */
export async function openRecordingAt(
  path: string,
  overrides: RecordingOverrides = {},
  frequencyHz?: number,
): Promise<Recording> {
  const files: ByteSource[] = [];
  try {
    for (const part of await withPartners(path)) files.push(await openBytes(part));
    const recording = await openRecording(files, overrides);
    if (frequencyHz !== undefined) checkCovers(recording, frequencyHz);
    return recording;
  } catch (error) {
    await Promise.all(files.map((file) => file.close?.()));
    if (!(error instanceof MissingFactsError)) throw error;
    throw new InputError(error.problem, `Give ${listed(error.fields.map((field) => FLAGS[field]))}.`);
  }
}

/** The files that are read when this path is given: it, and the other half of a pair. */
export async function withPartners(path: string): Promise<string[]> {
  // The stem alone names a SigMF pair, as it does for other SigMF tools.
  if (!existsSync(path) && existsSync(`${path}.sigmf-meta`)) return withPartners(`${path}.sigmf-meta`);
  if (extensionOf(path) === 'sigmf-meta') {
    const file = await openBytes(path);
    const meta = await readSigmfMeta(file).finally(() => file.close?.());
    return [path, join(dirname(path), datasetName(meta, file.name))];
  }
  const endings = extensionOf(path) === 'sigmf-data' ? ['sigmf-meta'] : isPortaPackName(path) ? ['TXT', 'txt'] : [];
  const partner = endings.map((ending) => `${stemOf(path)}.${ending}`).find(existsSync);
  return partner ? [path, partner] : [path];
}
