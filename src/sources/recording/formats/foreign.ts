// Files that lfmeter cannot open, known by their first bytes so that none is ever measured as bare samples.
import { InputError } from '../../../common/errors';
import { extensionOf, readFileName } from '../file-name';

const UNPACK = 'Unpack it first.';
const CONVERT = 'Convert it to WAV, as in: ffmpeg -i FILE -c:a pcm_f32le out.wav';
const LOSSY = `Lossy compression changes levels, so use the original recording if you have it. ${CONVERT}`;
const EXPORT = 'Export its samples as WAV, SigMF or bare samples, from the program that wrote it.';
const CHOOSE = 'Choose a WAV, FLAC, SigMF or raw sample file.';

/* eslint-disable no-control-regex -- signatures are bytes */
const SIGNATURES: [signature: RegExp, kind: string, mend: string][] = [
  [/^\x1f\x8b\x08/, 'a gzip archive', UNPACK],
  [/^PK\x03\x04/, 'a zip archive', UNPACK],
  [/^\xfd7zXZ/, 'an xz archive', UNPACK],
  [/^BZh\d1AY/, 'a bzip2 archive', UNPACK],
  [/^\x28\xb5\x2f\xfd/, 'a Zstandard archive', UNPACK],
  [/^7z\xbc\xaf/, 'a 7-Zip archive', UNPACK],
  [/^Rar!\x1a/, 'a RAR archive', UNPACK],
  [/^RIFX/, 'a big-endian WAV file', CONVERT],
  [/^riff/, 'a Wave64 (W64) file', CONVERT],
  [/^RIFF/, 'a RIFF file other than WAV', CONVERT],
  [/^FORM/, 'an AIFF file', CONVERT],
  [/^caff/, 'a Core Audio (CAF) file', CONVERT],
  [/^\.snd/, 'a Sun AU file', CONVERT],
  [/^wvpk/, 'a WavPack file', CONVERT],
  [/^\.SoX/, 'a SoX file', CONVERT],
  [/^[^]{4}ftyp/, 'an M4A or MP4 file', LOSSY],
  [/^OggS/, 'an Ogg file', LOSSY],
  [/^ID3[\x02-\x04]\0/, 'an MP3 file', LOSSY],
  [/^\x1a\x45\xdf\xa3/, 'a WebM or Matroska file', LOSSY],
  [/^\x30\x26\xb2\x75\x8e/, 'a WMA file', LOSSY],
  [/^#!AMR/, 'an AMR file', LOSSY],
  [
    /^\x09\x07\x02\0[^]{2,300}rx_rate/,
    'from GNU Radio’s File Meta Sink, with headers among its samples',
    'Convert it in GNU Radio, from a File Meta Source to a plain File Sink.',
  ],
  [/^ZIQ[_2]/, 'a SatDump ZIQ file', EXPORT],
  [/^BLUE(EEEI|IEEE)/, 'a Midas BLUE file', EXPORT],
  [/^\x89HDF/, 'an HDF5 file', EXPORT],
  [/^\x93NUMPY/, 'a NumPy file', EXPORT],
  [/^MATLAB \d/, 'a MATLAB file', EXPORT],
  [/^\x89PNG|^\xff\xd8\xff[^]{3}(JFIF|Exif)/, 'a picture', CHOOSE],
  [/^%PDF/, 'a PDF', CHOOSE],
];
/* eslint-enable no-control-regex */

/** These start with a frame, whose few fixed bits would match many a file of samples. */
const ENDINGS_WITHOUT_SIGNATURE = ['mp3', 'aac'];

/** Returns only if the file may hold bare samples. */
export function refuseForeign(fileName: string, start: Uint8Array, formatGiven: boolean): void {
  const extension = extensionOf(fileName);
  const hasFormat = formatGiven || readFileName(fileName).format !== undefined;
  const refusal = (kind: string, mend: string): InputError =>
    new InputError(`${fileName} is ${kind}, which lfmeter cannot measure.`, mend);
  if (['csv', 'xlsx', 'gpx'].includes(extension) && !hasFormat) {
    const mend = 'If it lists sites, import it as a survey, or give it to lfmeter survey.';
    throw new InputError(`${fileName} is not a recording.`, mend);
  }
  const text = String.fromCharCode(...start);
  const foreign = SIGNATURES.find(([signature]) => signature.test(text));
  if (foreign) throw refusal(foreign[1], foreign[2]);
  if (ENDINGS_WITHOUT_SIGNATURE.includes(extension)) throw refusal(`an ${extension.toUpperCase()} file`, LOSSY);
  if (hasFormat) return;
  if (extension === 'wav') {
    throw new InputError(`${fileName} has no WAV header.`, 'If it holds bare samples, rename it to end in .raw.');
  }
  // Samples that swing as low as a line feed would hit the other control codes too.
  if (text.includes('\n') && /^[\t\r\n -\xff]+$/.test(text)) {
    throw new InputError(`${fileName} is text, not a recording.`, CHOOSE);
  }
}
