import { InputError } from '../../../common/errors';
import type { ByteReader, ByteSource } from '../bytes';
import {
  type Contents,
  damaged,
  type Extent,
  HalfPairError,
  listed,
  type RecordingOverrides,
  storedAs,
} from '../contents';
import { bytesPerFrame } from '../encoding';
import { extensionOf, stemOf, validDate } from '../file-name';
import { readProvenance } from '../provenance';
import { badMeta, readSigmfMeta, type SigmfCapture, sigmfEncoding, type SigmfMeta } from './sigmf-meta';
import { tarMembers } from './tar';

export const isSigmfMeta = ({ name }: ByteSource): boolean => extensionOf(name) === 'sigmf-meta';

/** The name of the file that holds the samples. It lies beside the metadata, so any folder is dropped. */
export const datasetName = ({ global }: SigmfMeta, metaName: string): string =>
  global['core:dataset']?.split(/[/\\]/).at(-1) || `${stemOf(metaName)}.sigmf-data`;

export async function readSigmfArchive(reader: ByteReader, overrides: RecordingOverrides): Promise<Contents> {
  const { file } = reader;
  if (file.size === null) {
    throw new InputError('A SigMF archive of this size cannot be read from a pipe.', 'Give it as a file.');
  }
  // macOS adds a ._ twin of each file.
  const members = (await tarMembers(reader, file.size)).filter(({ name }) => !name.startsWith('._'));
  const metas = members.filter(isSigmfMeta);
  if (metas.length === 0 || members.length === 1) throw damaged(file, 'the archive lacks its metadata or its samples');
  if (metas.length > 1) {
    throw new InputError(`${file.name} holds ${metas.length} recordings.`, 'Unpack it with tar, and open one of them.');
  }
  const contents = await readSigmf(metas[0], members, overrides);
  return { ...contents, cutOff: contents.cutOff || members.some(({ cutOff }) => cutOff) };
}

export async function readSigmf(
  metaFile: ByteSource,
  files: readonly ByteSource[],
  overrides: RecordingOverrides,
): Promise<Contents> {
  const meta = await readSigmfMeta(metaFile);
  const { global } = meta;
  const dataName = datasetName(meta, metaFile.name);
  const file = files.find(({ name }) => name.toLowerCase() === dataName.toLowerCase());
  if (!file) throw new HalfPairError(metaFile.name, dataName);
  const encoding = storedAs(() => sigmfEncoding(meta, metaFile), overrides);
  const dataEnd = (file.size ?? Infinity) - global['core:trailing_bytes'];
  const segments = segmentsOf(meta, metaFile, bytesPerFrame(encoding), dataEnd);

  // Samples from another tuning would put the carrier at another place, or another signal in its place.
  const tunings = [...new Set(segments.map(({ centerHz }) => centerHz))];
  const centerHz = tunings.includes(overrides.centerHz) ? overrides.centerHz : tunings[0];
  const tuned = segments.filter((segment) => segment.centerHz === centerHz);
  const rates = [...new Set(tuned.map(({ rateHz }) => rateHz))];
  const rateHz = rates.includes(overrides.sampleRateHz) ? overrides.sampleRateHz : rates[0];
  const used = tuned.filter((segment) => segment.rateHz === rateHz);

  const origin = 'the SigMF metadata';
  const ours = global['lfmeter:provenance'];
  return {
    container: 'SigMF',
    file,
    extents: () => used,
    encoding,
    meantAs: 'audio',
    sampleRate: rateHz === undefined ? undefined : { hz: rateHz, origin },
    center: centerHz === undefined ? undefined : { hz: centerHz, origin },
    startTime: used[0].time,
    provenance: ours === undefined ? undefined : readProvenance(ours, metaFile),
    cutOff: segments.some(({ offset }) => offset > dataEnd),
    notes: [
      ...(tunings.length > 1 ? [retuneNote(centerHz, tunings)] : []),
      ...(rates.length > 1 ? [rateNote(rateHz, rates)] : []),
    ],
  };
}

function retuneNote(usedHz: number | undefined, tunings: (number | undefined)[]): string {
  const others = tunings.filter((hz) => hz !== usedHz).map((hz) => `${hz} Hz`);
  return (
    `The receiver was retuned. Only the part centred on ${usedHz} Hz is measured; ` +
    `for another, give its centre: ${listed(others.slice(0, 5), 'disjunction')}.`
  );
}

function rateNote(usedHz: number | undefined, rates: (number | undefined)[]): string {
  const others = rates.filter((hz) => hz !== usedHz).map((hz) => `${hz} S/s`);
  return (
    `The sample rate changes. Only the part at ${usedHz} S/s is measured; ` +
    `for another, give its rate: ${listed(others.slice(0, 5), 'disjunction')}.`
  );
}

interface Segment extends Extent {
  rateHz: number | undefined;
  centerHz: number | undefined;
  time: Date | undefined;
}

const WHOLE_FILE: SigmfCapture = { 'core:sample_start': 0, 'core:header_bytes': 0 };

function segmentsOf({ global, captures }: SigmfMeta, file: ByteSource, frameBytes: number, dataEnd: number): Segment[] {
  const all = captures.length > 0 ? captures : [WHOLE_FILE];
  // Indices should count from core:offset, but some writers count from 0 all the same.
  const firstIndex = Math.min(global['core:offset'], all[0]['core:sample_start']);
  let headerBytes = 0;
  let centerHz = all.find((capture) => typeof capture['core:frequency'] === 'number')?.['core:frequency'] ?? undefined;
  let rateHz = all[0]['sdrangel:sample_rate'] ?? global['core:sample_rate'] ?? undefined;

  return all.map((capture, i) => {
    const frames = (all[i + 1]?.['core:sample_start'] ?? Infinity) - capture['core:sample_start'];
    if (frames < 0) throw badMeta(file, 'its captures are not in order');
    const [centerBeforeHz, rateBeforeHz] = [centerHz, rateHz];
    centerHz = capture['core:frequency'] ?? centerHz;
    rateHz = capture['sdrangel:sample_rate'] ?? rateHz;
    const retuned = centerHz !== centerBeforeHz || rateHz !== rateBeforeHz;
    headerBytes += capture['core:header_bytes'];
    const offset = headerBytes + (capture['core:sample_start'] - firstIndex) * frameBytes;
    return {
      offset,
      length: Math.max(0, Math.min(frames * frameBytes, dataEnd - offset)),
      afterGap: i > 0 && (retuned || !follows(all[i - 1], capture, rateHz)),
      rateHz,
      centerHz,
      time: validDate(capture['core:datetime']),
    };
  });
}

/** A capture's time comes from the computer's clock, which jitters against the samples. */
const CLOCK_JITTER_S = 0.1;

function follows(before: SigmfCapture, capture: SigmfCapture, sampleRateHz: number | undefined): boolean {
  if (capture['lfmeter:after_gap']) return false;
  const indexOf = (of: SigmfCapture): number => of['core:global_index'] ?? of['core:sample_start'];
  const frames = capture['core:sample_start'] - before['core:sample_start'];
  if (indexOf(capture) - indexOf(before) !== frames) return false;
  const [from, to] = [before, capture].map((of) => validDate(of['core:datetime'])?.getTime());
  if (from === undefined || to === undefined || !sampleRateHz) return true;
  return Math.abs((to - from) / 1000 - frames / sampleRateHz) <= CLOCK_JITTER_S;
}
