// What programs note in a WAV file's chunks, beside the samples.
import { parseJsonFile } from '../../../common/text';
import { type ByteSource, textOf, viewOf } from '../bytes';
import type { Contents } from '../contents';
import { readProvenance } from '../provenance';

export const PROVENANCE_CHUNK = 'lfmt';

type HeaderFacts = Pick<Contents, 'center' | 'sampleRate' | 'startTime' | 'provenance' | 'offsetFree'>;

/** By a chunk's name. Where two give the same fact, the later one holds. */
const CHUNK_READERS: Record<string, (chunk: Uint8Array, file: ByteSource) => HeaderFacts> = {
  LIST: readInfoList,
  kiwi: () => ({ offsetFree: true }),
  rcvr: readPerseus,
  auxi: readAuxi,
  inf1: readSpectrumLab,
  [PROVENANCE_CHUNK]: readOurChunk,
};

export function readMetadata(chunks: Map<string, Uint8Array>, file: ByteSource): HeaderFacts {
  const facts: HeaderFacts = {};
  for (const [id, read] of Object.entries(CHUNK_READERS)) {
    const chunk = chunks.get(id);
    if (chunk) Object.assign(facts, read(chunk, file));
  }
  return facts;
}

const centerFrom = (hz: number, origin: string): HeaderFacts => (hz > 0 ? { center: { hz, origin } } : {});

/** SDR Console writes XML, in UTF-16 or in bytes; HDSDR and SDRuno write two Windows SYSTEMTIMEs and then the centre. */
function readAuxi(auxi: Uint8Array): HeaderFacts {
  if (auxi.length < 36) return {};
  const view = viewOf(auxi);
  const origin = 'the header’s auxi chunk';
  const xml = new TextDecoder().decode(auxi.filter((byte) => byte > 0 && byte < 0x80));
  if (/^\s*<[?\w][\w-]{2}/.test(xml)) {
    return centerFrom(Number(/RadioCenterFreq="([\d.]+)"/.exec(xml)?.[1]), origin);
  }
  const [year, month, , day, hour, minute, second, ms] = Array.from({ length: 8 }, (_, i) =>
    view.getUint16(2 * i, true),
  );
  const dated = year >= 1990 && year < 2200 && month >= 1 && month <= 12;
  return {
    ...centerFrom(view.getUint32(32, true), origin),
    ...(dated && { startTime: new Date(Date.UTC(year, month - 1, day, hour, minute, second, ms)) }),
  };
}

/** A Perseus writes its centre, the index of its rate, and the time. */
function readPerseus(rcvr: Uint8Array): HeaderFacts {
  if (rcvr.length < 12) return {};
  const [centerHz, timeS] = [0, 8].map((offset) => viewOf(rcvr).getUint32(offset, true));
  return { ...centerFrom(centerHz, 'the header’s rcvr chunk'), ...startAt(timeS), offsetFree: true };
}

/** Spectrum Lab writes text, with the exact rate that the WAV header has to round. */
function readSpectrumLab(inf1: Uint8Array): HeaderFacts {
  const origin = 'the header’s inf1 chunk';
  const [rateHz, centerHz, timeS] = ['sr', 'rf', 'ut'].map((key) =>
    Number(new RegExp(`\\b${key}=([\\d.e+]+)`).exec(textOf(inf1))?.[1]),
  );
  return {
    ...(rateHz > 0 && { sampleRate: { hz: rateHz, origin } }),
    ...centerFrom(centerHz, origin),
    ...startAt(timeS),
  };
}

const startAt = (unixS: number): HeaderFacts =>
  unixS > 0 && unixS < 2 ** 32 ? { startTime: new Date(1000 * unixS) } : {};

/** WSJT-X gives its dial frequency, in MHz, in the comment. */
function readInfoList(list: Uint8Array): HeaderFacts {
  const dialMhz = /Mode=[^\0]{0,100}\bFreq=(\d+[.,]\d+)/.exec(new TextDecoder().decode(list))?.[1];
  return centerFrom(Math.round(Number(dialMhz?.replace(',', '.')) * 1e6), 'WSJT-X’s comment in the header');
}

function readOurChunk(chunk: Uint8Array, file: ByteSource): HeaderFacts {
  const stored = parseJsonFile(textOf(chunk), `The record of the signal path in ${file.name}`);
  const provenance = readProvenance(stored, file);
  return { provenance, ...centerFrom(Number((stored as { centerHz?: unknown }).centerHz), 'the WAV header') };
}
