import { InputError } from '../../../common/errors';
import { ByteReader, type ByteSource } from '../bytes';
import { type Contents, HalfPairError, noSamples, type RecordingOverrides } from '../contents';
import { extensionOf, stemOf } from '../file-name';
import { isC2, readC2 } from './c2';
import { refuseForeign } from './foreign';
import { isLinrad, readLinrad } from './linrad';
import { isPortaPackPair, readPortaPack } from './portapack';
import { readRaw } from './raw';
import { isSdriq, readSdriq } from './sdriq';
import { isSigmfMeta, readSigmf, readSigmfArchive } from './sigmf';
import { isTar } from './tar';
import { isWav, readWav } from './wav';

interface Reader {
  /** Whether a file that starts with these bytes is of this format. */
  sniff(start: Uint8Array): boolean;
  read(reader: ByteReader, overrides: RecordingOverrides): Promise<Contents>;
  /** A file with this ending is never bare samples, so if `sniff` says no, it is damaged. */
  ending?: string;
}

const READERS: Reader[] = [
  { sniff: isWav, read: readWav },
  { sniff: isTar, read: readSigmfArchive, ending: 'sigmf' },
  {
    sniff: (start) => String.fromCharCode(...start.subarray(0, 4)) === 'fLaC',
    read: async (reader) => (await import('./flac')).readFlac(reader),
    ending: 'flac',
  },
  { sniff: isSdriq, read: readSdriq, ending: 'sdriq' },
  { sniff: isC2, read: readC2, ending: 'c2' },
  { sniff: isLinrad, read: readLinrad },
];

const SNIFF_BYTES = 512;

/** Finds the format by the content. Only a file that no reader knows is taken for bare samples. */
export async function readContents(files: readonly ByteSource[], overrides: RecordingOverrides): Promise<Contents> {
  const metas = files.filter(isSigmfMeta);
  if (metas.length === 1 && files.length <= 2) return readSigmf(metas[0], files, overrides);
  if (isPortaPackPair(files)) return readPortaPack(files);
  if (files.length !== 1) {
    throw new InputError(`${files.length} files were given.`, 'Open one recording: one file, or the two of a pair.');
  }
  const [file] = files;
  const reader = new ByteReader(file);
  const start = await reader.peek(0, SNIFF_BYTES);
  if (start.length === 0) throw noSamples({ file });
  const known = READERS.find(({ sniff }) => sniff(start));
  if (known) return known.read(reader, overrides);

  const extension = extensionOf(file.name);
  refuseForeign(file.name, start, overrides.format !== undefined);
  if (READERS.some(({ ending }) => ending === extension)) {
    const problem = `${file.name} does not start as a .${extension} file does.`;
    throw new InputError(problem, 'Copy it again; or if it holds bare samples, rename it to end in .raw.');
  }
  if (extension === 'sigmf-data' && !overrides.format) {
    throw new HalfPairError(file.name, `${stemOf(file.name)}.sigmf-meta`);
  }
  return readRaw(reader, overrides);
}
