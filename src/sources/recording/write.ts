import { InputError } from '../../common/errors';
import type { SampleBlock, Samples, StreamFormat } from '../../common/samples';
import { extensionOf, stemOf } from './file-name';
import { type Provenance, storeProvenance } from './provenance';
import { tarEnd, tarHeader, tarPadding } from './formats/tar';
import { PROVENANCE_CHUNK } from './formats/wav-metadata';

/** What is known of a recording before its first sample is written. */
export interface RecordingPlan extends Provenance {
  /** I/Q with 8 `bits` comes as bytes, all else as floats. */
  format: StreamFormat;
  startTime: Date;
  /** How many frames the blocks hold, since headers come first and a pipe cannot be rewound. */
  frames: number;
}

type Blocks = AsyncIterable<SampleBlock> | Iterable<SampleBlock>;

export interface OutputFile {
  name: string;
  /** Each chunk is valid until the next is asked for. */
  chunks: AsyncIterable<Uint8Array>;
}

const utf8 = (text: string): Uint8Array => new TextEncoder().encode(text);
const bytesOf = (samples: Samples): Uint8Array =>
  new Uint8Array(samples.buffer, samples.byteOffset, samples.byteLength);
const asBytes = ({ bits, real }: StreamFormat): boolean => bits === 8 && !real;
const frameBytes = (format: StreamFormat): number => (asBytes(format) ? 2 : format.real ? 4 : 8);

/** The files of a recording, of the kind that `name` ends in. They must be written in order. */
export function recordingFiles(name: string, plan: RecordingPlan, blocks: Blocks): OutputFile[] {
  const gapFrames: number[] = [];
  const samples = sampleChunks(plan, blocks, gapFrames);
  const extension = extensionOf(name);
  const meta = (): Uint8Array => sigmfMeta(plan, gapFrames);
  if (extension === 'wav') return [{ name, chunks: concat(() => wavHeader(plan), samples) }];
  if (extension === 'sigmf') return [{ name, chunks: archive(name, plan, samples, meta) }];
  if (extension === 'sigmf-meta' || extension === 'sigmf-data') {
    return [
      { name: `${stemOf(name)}.sigmf-data`, chunks: samples },
      { name: `${stemOf(name)}.sigmf-meta`, chunks: concat(meta) },
    ];
  }
  if (['cu8', 'bin', 'complex16u'].includes(extension) && asBytes(plan.format)) return [{ name, chunks: samples }];
  throw new InputError(`The name ${name} gives no format to write.`, 'End it in .sigmf, .sigmf-meta, .wav or .cu8.');
}

/** A whole SigMF archive, for a browser to save. */
export async function sigmfArchive(
  name: string,
  plan: Omit<RecordingPlan, 'frames'>,
  blocks: SampleBlock[],
): Promise<File> {
  const frames = blocks.reduce((sum, { samples }) => sum + samples.byteLength, 0) / frameBytes(plan.format);
  const [file] = recordingFiles(`${name}.sigmf`, { ...plan, frames }, blocks);
  const parts: Uint8Array<ArrayBuffer>[] = [];
  for await (const chunk of file.chunks) parts.push(chunk as Uint8Array<ArrayBuffer>);
  return new File(parts, file.name, { type: 'application/octet-stream' });
}

async function* concat(head: () => Uint8Array, rest: AsyncIterable<Uint8Array> | [] = []): AsyncGenerator<Uint8Array> {
  yield head();
  yield* rest;
}

async function* sampleChunks(plan: RecordingPlan, blocks: Blocks, gapFrames: number[]): AsyncGenerator<Uint8Array> {
  const size = frameBytes(plan.format);
  let frames = 0;
  for await (const { samples, afterGap } of blocks) {
    if (samples instanceof Uint8Array !== asBytes(plan.format)) throw new Error('The samples do not match the format.');
    if (afterGap && frames > 0) gapFrames.push(frames);
    const bytes = bytesOf(samples).subarray(0, (plan.frames - frames) * size);
    yield bytes;
    frames += bytes.length / size;
    if (frames === plan.frames) return;
  }
  if (frames < plan.frames) throw new Error(`The source ended after ${frames} of ${plan.frames} frames.`);
}

function sigmfMeta(plan: RecordingPlan, gapFrames: number[]): Uint8Array {
  const { format, path, startTime } = plan;
  const frequency = { 'core:frequency': format.centerHz };
  const meta = {
    global: {
      'core:version': '1.2.0',
      'core:datatype': asBytes(format) ? 'cu8' : format.real ? 'rf32_le' : 'cf32_le',
      'core:sample_rate': format.sampleRateHz,
      'core:recorder': 'lfmeter',
      ...(path.simulated && { 'core:description': 'Simulated by the virtual dongle' }),
      'core:extensions': [{ name: 'lfmeter', version: '1.0.0', optional: true }],
      'lfmeter:provenance': storeProvenance(plan),
    },
    captures: [
      { 'core:sample_start': 0, ...frequency, 'core:datetime': startTime.toISOString() },
      ...gapFrames.map((frame) => ({ 'core:sample_start': frame, ...frequency, 'lfmeter:after_gap': true })),
    ],
    annotations: [],
  };
  return utf8(`${JSON.stringify(meta, null, 2)}\n`);
}

async function* archive(
  name: string,
  { format, frames, startTime }: RecordingPlan,
  samples: AsyncIterable<Uint8Array>,
  meta: () => Uint8Array,
): AsyncGenerator<Uint8Array> {
  // Two of these and an extension must fit tar's 100 characters.
  const stem =
    stemOf(name)
      .replace(/^.*[/\\]/, '')
      .replace(/[^\w-]+/g, '_')
      .slice(0, 44) || 'recording';
  const dataBytes = frames * frameBytes(format);
  yield tarHeader(`${stem}/${stem}.sigmf-data`, dataBytes, startTime);
  yield* samples;
  yield tarPadding(dataBytes);
  const metaBytes = meta();
  yield tarHeader(`${stem}/${stem}.sigmf-meta`, metaBytes.length, startTime);
  yield* [metaBytes, tarPadding(metaBytes.length), tarEnd()];
}

const littleEndian = (width: 2 | 4 | 8, ...values: number[]): number[] =>
  values.flatMap((value) => Array.from({ length: width }, (_, i) => Math.floor(value / 256 ** i) % 256));

const chunk = (id: string, body: number[]): number[] => [...utf8(id), ...littleEndian(4, body.length), ...body];

function systemTime(time: Date): number[] {
  const date = [time.getUTCFullYear(), time.getUTCMonth() + 1, time.getUTCDay(), time.getUTCDate()];
  const clock = [time.getUTCHours(), time.getUTCMinutes(), time.getUTCSeconds(), time.getUTCMilliseconds()];
  return littleEndian(2, ...date, ...clock);
}

const SIZE_IN_DS64 = 2 ** 32 - 1;
/** HDSDR's length, which other programs expect. */
const AUXI_BYTES = 164;

/** A WAV header with HDSDR's auxi chunk, so that SDR programs find the centre; RF64 from 4 GiB. */
function wavHeader(plan: RecordingPlan): Uint8Array {
  const { format, frames, startTime } = plan;
  const [rateHz, size, channels] = [Math.round(format.sampleRateHz), frameBytes(format), format.real ? 1 : 2];
  const stopTime = new Date(startTime.getTime() + (1000 * frames) / format.sampleRateHz);
  const auxi = [...systemTime(startTime), ...systemTime(stopTime), ...littleEndian(4, Math.round(format.centerHz))];
  // A tuner's centre is no whole number of hertz, which is all that auxi can hold.
  const json = utf8(JSON.stringify({ ...storeProvenance(plan), centerHz: format.centerHz }));
  const chunks = [
    ...chunk('fmt ', [
      ...littleEndian(2, asBytes(format) ? 1 : 3, channels),
      ...littleEndian(4, rateHz, rateHz * size),
      ...littleEndian(2, size, (8 * size) / channels),
    ]),
    ...chunk('auxi', [...auxi, ...new Uint8Array(AUXI_BYTES - auxi.length)]),
    ...chunk(PROVENANCE_CHUNK, [...json, ...new Uint8Array(json.length % 2)]),
  ];
  const dataBytes = frames * size;
  const riffBytes = 4 + chunks.length + 8 + dataBytes;
  const large = riffBytes >= SIZE_IN_DS64;
  const ds64 = chunk('ds64', [...littleEndian(8, riffBytes + 36, dataBytes, frames), ...littleEndian(4, 0)]);
  const sized = (id: string, bytes: number): number[] => [
    ...utf8(id),
    ...littleEndian(4, large ? SIZE_IN_DS64 : bytes),
  ];
  return new Uint8Array([
    ...sized(large ? 'RF64' : 'RIFF', riffBytes),
    ...utf8('WAVE'),
    ...(large ? ds64 : []),
    ...chunks,
    ...sized('data', dataBytes),
  ]);
}
