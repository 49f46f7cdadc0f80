import { InputError } from '../../common/errors';
import type { ReadingFlag } from '../../common/reading';
import type { SampleSource } from '../source';
import { readBlocks } from './blocks';
import { ByteReader, type ByteSource } from './bytes';
import { chooseChannel } from './checks/channels';
import { checkEncoding } from './checks/encoding';
import { probe } from './checks/probe';
import { type Contents, MissingFactsError, noSamples, type RecordingOverrides, type Stated } from './contents';
import { bytesPerFrame, describeValues, integerBits } from './encoding';
import { namedSimulated } from './file-name';
import { readContents } from './formats';
import { isSigmfMeta } from './formats/sigmf';

/** Plain data about a recording. */
export interface RecordingInfo {
  name: string;
  /** Such as "WAV, 16-bit I/Q". */
  description: string;
  channels: number;
  /** Null for a pipe, whose `blocks()` can also be run only once. */
  durationS: number | null;
  /** ISO 8601, in UTC. */
  startTime: string | null;
  /** Where the sample rate came from, in words that follow "from". */
  rateOrigin: string;
  /** Null where no centre is known. `format.centerHz` is then 0: frequencies are audio, or for I/Q, offsets. */
  centerOrigin: string | null;
  /** The frequency that lfmeter was measuring when it made the recording, unless the centre is overridden. */
  tunedHz: number | null;
  /** Whole sentences about how the file is read, which the user should see. */
  notes: string[];
}

export interface Recording extends SampleSource {
  readonly info: RecordingInfo;
  /** Flags for any reading of this recording. NaN samples, and a pipe's early end, show only once they are read. */
  flags(): ReadingFlag[];
}

const [MIN_RATE_HZ, MAX_RATE_HZ] = [100, 100e6];
const MAX_CENTER_HZ = 300e9;

/** Opens one recording: a single file, or the two of a pair. Closing it closes the files. */
export async function openRecording(
  files: readonly ByteSource[],
  overrides: RecordingOverrides = {},
): Promise<Recording> {
  const stated = await readContents(files, overrides);
  const { name } = files.find(isSigmfMeta) ?? (files.length > 1 ? stated.file : files[0]);
  const stretches = await probe(stated);
  const checked = checkEncoding(stated, stretches, overrides.format);
  const contents = { ...stated, encoding: checked.encoding };
  const { encoding, provenance } = contents;
  const { frames, truncated } = await countFrames(contents);
  if (frames === 0) throw noSamples(contents);

  const channel = chooseChannel(contents, stretches, overrides);
  const real = channel.count === 1;
  if (real && overrides.swapIq) {
    throw new InputError(`${name} is read as audio, so it has no I and Q to swap.`, 'Leave them unswapped.');
  }
  const swapped = !real && Boolean(contents.mirrored) !== Boolean(overrides.swapIq);
  const rate = given(overrides.sampleRateHz) ?? contents.sampleRate;
  const center = given(overrides.centerHz) ?? contents.center ?? (real ? undefined : contents.centerIfComplex);
  if (!rate) throw new MissingFactsError(name, ['sampleRateHz']);
  checkRanges(name, rate, center);

  const [sampleRateHz, centerHz] = [rate.hz, center?.hz ?? 0];
  const unknownPath = { simulated: namedSimulated(name), device: null, frontEnd: null, gainDb: null };
  const flags = new Set<ReadingFlag>(provenance?.flags);
  if (truncated) flags.add('truncated');
  if (checked.doubted) flags.add('format-doubt');
  // lfmeter's own narrow-band recordings are mixed down digitally too.
  const offsetFree = contents.offsetFree || (provenance && provenance.path.sampleRateHz > 2 * sampleRateHz);
  return {
    format: {
      sampleRateHz,
      centerHz,
      real,
      bits: integerBits(encoding),
      ...(offsetFree && { offsetFree }),
      ...(center?.withinHz && { centerWithinHz: center.withinHz }),
    },
    path: provenance?.path ?? { ...unknownPath, sampleRateHz, centerHz },
    info: {
      name,
      description: `${contents.container}, ${describeValues(encoding)} ${real ? 'audio' : 'I/Q'}`,
      channels: encoding.channels,
      durationS: frames === null ? null : frames / sampleRateHz,
      startTime: contents.startTime?.toISOString() ?? null,
      rateOrigin: rate.origin,
      centerOrigin: center?.origin ?? null,
      tunedHz: overrides.centerHz === undefined ? (provenance?.tunedHz ?? null) : null,
      notes: [...contents.notes, checked.note, channel.note, centerNote(center, real)].filter(
        (note) => note !== undefined,
      ),
    },
    flags: () => [...flags],
    blocks: () => readBlocks(contents, { ...channel, swapped }, sampleRateHz, flags),
    close: async () => void (await Promise.all(files.map((file) => file.close?.()))),
  };
}

const GIVEN = 'your setting';
const given = (hz: number | undefined): Stated | undefined => (hz === undefined ? undefined : { hz, origin: GIVEN });

function centerNote(center: Stated | undefined, real: boolean): string | undefined {
  if (center?.guessed) return `The ${center.hz} Hz in the name is taken for the centre. If it is not, give the centre.`;
  return center || real ? undefined : 'The centre frequency is not known, so frequencies are offsets from it.';
}

async function countFrames(contents: Contents): Promise<{ frames: number | null; truncated: boolean }> {
  const { file, encoding } = contents;
  let truncated = contents.cutOff ?? false;
  if (file.size === null) return { frames: null, truncated };
  let bytes = 0;
  for await (const { offset, length, unclosed } of contents.extents(new ByteReader(file))) {
    const present = Math.max(0, Math.min(length, file.size - offset));
    if (unclosed || (present < length && length !== Infinity)) truncated = true;
    bytes += present;
  }
  const frames = bytes / bytesPerFrame(encoding);
  return { frames: Math.floor(frames), truncated: truncated || !Number.isInteger(frames) };
}

function checkRanges(name: string, rate: Stated, center: Stated | undefined): void {
  if (rate.hz > 0 && rate.hz < MIN_RATE_HZ && rate.origin !== GIVEN) {
    throw new InputError(
      `${name} has ${Number(rate.hz.toPrecision(4))} samples a second, and lfmeter needs at least ${MIN_RATE_HZ}.`,
      'Record it again with less decimation.',
    );
  }
  if (!(rate.hz >= MIN_RATE_HZ && rate.hz <= MAX_RATE_HZ)) {
    const problem = `A sample rate of ${rate.hz} S/s (from ${rate.origin}) is outside the limits of 100 S/s to 100 MS/s.`;
    throw new MissingFactsError(name, ['sampleRateHz'], problem);
  }
  if (center && !(Math.abs(center.hz) <= MAX_CENTER_HZ)) {
    throw new MissingFactsError(name, ['centerHz'], `${center.hz} Hz (from ${center.origin}) is no radio frequency.`);
  }
}
