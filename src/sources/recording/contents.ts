import { InputError } from '../../common/errors';
import type { ByteReader, ByteSource } from './bytes';
import { type Encoding, RAW_FORMATS, type RawFormat } from './encoding';
import type { Provenance } from './provenance';

/** What the user says of a recording. It overrides the file's header and name. */
export interface RecordingOverrides {
  /** For audio, the upper-sideband dial frequency. */
  centerHz?: number;
  sampleRateHz?: number;
  format?: RawFormat;
  /** One channel, counted from 1; or `iq` to take two real channels as I and Q. */
  channel?: number | 'iq';
  /** Exchanges I and Q, for a recording whose spectrum is mirrored. */
  swapIq?: boolean;
}

export type RecordingField = Exclude<keyof RecordingOverrides, 'swapIq'>;

/** A frequency, and where it came from, in words that follow "from": "the file name". */
export interface Stated {
  hz: number;
  origin: string;
  /** How far off it may be, where the writer rounds it. */
  withinHz?: number;
  /** Nothing says that this number is the centre. */
  guessed?: boolean;
}

/** A stretch of samples in a file. */
export interface Extent {
  offset: number;
  /** Infinity for all that there is. */
  length: number;
  afterGap?: boolean;
  /** The header does not account for this stretch, since the file was never closed. */
  unclosed?: boolean;
}

/** What a reader found in a file, before the user's overrides. */
export interface Contents {
  /** The format's name; `Raw` for bare samples. */
  container: string;
  /** The file that holds the samples. */
  file: ByteSource;
  /** `file` gives decoded samples, and reaches a place only by decoding all that comes before it. */
  compressed?: boolean;
  /** The reader is shared with whoever reads the samples, so that a pipe is read once. */
  extents(reader: ByteReader): AsyncIterable<Extent> | Iterable<Extent>;
  encoding: Encoding;
  /** Four-byte integers that the header says hold 24 bits, or that come from a writer which does not always say. */
  wordMayHold24Bits?: 'stated' | 'possible';
  /** The format stores its spectrum upside down. */
  mirrored?: boolean;
  /** The writer mixes down digitally, and so leaves no line at the centre. */
  offsetFree?: boolean;
  /** What the writer meant two real channels to be, where it says. */
  meantAs?: 'iq' | 'audio';
  sampleRate?: Stated;
  center?: Stated;
  /** A frequency in the name that is the centre if the samples are I/Q, but might be anything if they are audio. */
  centerIfComplex?: Stated;
  startTime?: Date;
  provenance?: Provenance;
  /** The header promises more than the extents hold. */
  cutOff?: boolean;
  notes: string[];
}

/** For a file that holds nothing but samples from this offset on. */
export const samplesFrom = (offset: number) => (): Extent[] => [{ offset, length: Infinity }];

/** A header's encoding. The user's format stands in only for one that cannot be used. */
export function storedAs(readHeader: () => Encoding, { format }: RecordingOverrides): Encoding {
  try {
    return readHeader();
  } catch (error) {
    if (format) return RAW_FORMATS[format];
    throw error;
  }
}

const FIELD_NAMES: Record<RecordingField, string> = {
  format: 'sample format',
  sampleRateHz: 'sample rate',
  centerHz: 'centre frequency',
  channel: 'channel to measure',
};

export const listed = (items: string[], type: Intl.ListFormatType = 'conjunction'): string =>
  new Intl.ListFormat('en-GB', { type }).format(items);

/** The recording can be read once the user gives these fields as overrides. */
export class MissingFactsError extends InputError {
  override readonly name = 'MissingFactsError';

  constructor(
    fileName: string,
    readonly fields: readonly RecordingField[],
    problem?: string,
  ) {
    const names = fields.map((field) => FIELD_NAMES[field]);
    super(problem ?? `${fileName} does not give its ${listed(names, 'disjunction')}.`, `Give the ${listed(names)}.`);
  }
}

/** One file of a SigMF pair came without the other. */
export class HalfPairError extends InputError {
  override readonly name = 'HalfPairError';

  constructor(
    fileName: string,
    readonly wanted: string,
  ) {
    super(`${fileName} is half of a SigMF recording.`, `Give it together with ${wanted}.`);
  }
}

export const noSamples = ({ file }: Pick<Contents, 'file'>): InputError =>
  new InputError(`${file.name} holds no samples.`, 'Check that the recording ran, and record it again.');

export const damaged = ({ name }: ByteSource, fault: string): InputError =>
  new InputError(`${name} is damaged: ${fault}.`, 'Copy it again from where it was recorded, or record it again.');
