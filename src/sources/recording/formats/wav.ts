import { InputError } from '../../../common/errors';
import { type ByteReader, type ByteSource, textOf, viewOf } from '../bytes';
import { type Contents, damaged, type Extent, type RecordingOverrides, storedAs } from '../contents';
import type { Encoding } from '../encoding';
import { factsFromName } from '../file-name';
import { wavChunks } from './wav-chunks';
import { readMetadata } from './wav-metadata';

const MAX_METADATA_BYTES = 2 ** 16;

export const isWav = (start: Uint8Array): boolean =>
  /^(RIFF|RF64|BW64)$/.test(textOf(start.subarray(0, 4))) && textOf(start.subarray(8, 12)) === 'WAVE';

export async function readWav(reader: ByteReader, overrides: RecordingOverrides): Promise<Contents> {
  const { file } = reader;
  const riffBytes = viewOf(await reader.peek(0, 8)).getUint32(4, true);
  const chunks = await metadataChunks(reader);
  const fmt = chunks.get('fmt ');
  if (!fmt || fmt.length < 16) throw damaged(file, 'its WAV header does not give the sample format');
  if (!chunks.has('data')) throw damaged(file, 'it ends before its samples begin');

  const sampleRateHz = viewOf(fmt).getUint32(4, true);
  const named = factsFromName(file.name, sampleRateHz);
  const meantAs = named.meantAs ?? (['kiwi', 'auxi', 'rcvr'].some((id) => chunks.has(id)) ? 'iq' : undefined);
  refuseCompressed(fmt, file);
  const stored = storedAs(() => encodingOf(fmt, file), overrides);
  // SDRuno writes its two tuners as I Q I Q.
  const twoTuners = stored.channels === 4 && (meantAs === 'iq' || /^SDRuno_/i.test(file.name));
  return {
    container: chunks.has('ds64') ? 'RF64' : 'WAV',
    file,
    extents: dataExtents,
    encoding: twoTuners ? { ...stored, channels: 2, complex: true } : stored,
    wordMayHold24Bits: mayHold24Bits(fmt, stored, chunks.size === 2 && meantAs !== 'iq'),
    sampleRate: { hz: sampleRateHz, origin: 'the WAV header' },
    ...named,
    meantAs,
    ...readMetadata(chunks, file),
    // Shows a KiwiSDR file that was cut between two chunks.
    cutOff: chunks.has('kiwi') && riffBytes > (file.size ?? Infinity),
    notes: [],
  };
}

/** The first chunk of each kind. In a pipe, only those ahead of the samples can be reached. */
async function metadataChunks(reader: ByteReader): Promise<Map<string, Uint8Array>> {
  const chunks = new Map<string, Uint8Array>();
  for await (const { id, offset, length } of wavChunks(reader)) {
    if (id === 'data') {
      // A second data chunk means a KiwiSDR file, which has nothing more to tell.
      const again = chunks.has(id);
      chunks.set(id, new Uint8Array());
      if (again || reader.file.size === null) break;
    } else if (!chunks.has(id)) {
      chunks.set(id, (await reader.peek(offset, Math.min(length, MAX_METADATA_BYTES))).slice());
    }
  }
  return chunks;
}

async function* dataExtents(reader: ByteReader): AsyncGenerator<Extent> {
  for await (const chunk of wavChunks(reader)) if (chunk.id === 'data') yield chunk;
}

const [WAVE_PCM, WAVE_FLOAT, WAVE_EXTENSIBLE] = [1, 3, 0xfffe];

/** arecord writes a bare header, with no chunk but the format and the samples. */
function mayHold24Bits(fmt: Uint8Array, { kind, bytes }: Encoding, bare: boolean): Contents['wordMayHold24Bits'] {
  if (kind !== 'signed' || bytes !== 4) return undefined;
  const view = viewOf(fmt);
  const extensible = view.getUint16(0, true) === WAVE_EXTENSIBLE;
  if (view.getUint16(extensible ? 18 : 14, true) === 24) return 'stated';
  return bare && !extensible ? 'possible' : undefined;
}

function tagOf(fmt: Uint8Array): number {
  const tag = viewOf(fmt).getUint16(0, true);
  return tag === WAVE_EXTENSIBLE && fmt.length >= 26 ? viewOf(fmt).getUint16(24, true) : tag;
}

function refuseCompressed(fmt: Uint8Array, { name }: ByteSource): void {
  if (tagOf(fmt) === WAVE_PCM || tagOf(fmt) === WAVE_FLOAT) return;
  throw new InputError(`${name} is a compressed WAV file (format ${tagOf(fmt)}).`, 'Save it as PCM or float WAV.');
}

function encodingOf(fmt: Uint8Array, file: ByteSource): Encoding {
  const tag = tagOf(fmt);
  const [channels, frameBytes, bits] = [2, 12, 14].map((offset) => viewOf(fmt).getUint16(offset, true));
  // Samples narrower than their container stand in its high bits, so the container sets the scale.
  const bytes = bits === 24 && frameBytes === 4 * channels ? 4 : Math.ceil(bits / 8);
  const widths = tag === WAVE_FLOAT ? [4, 8] : [1, 2, 3, 4];
  if (channels === 0 || !widths.includes(bytes) || frameBytes !== channels * bytes) {
    throw damaged(file, `its header gives ${channels} channels of ${bits} bits in frames of ${frameBytes} bytes`);
  }
  return { kind: tag === WAVE_FLOAT ? 'float' : bytes === 1 ? 'unsigned' : 'signed', bytes, channels, complex: false };
}
