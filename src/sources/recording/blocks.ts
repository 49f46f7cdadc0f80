import { InputError } from '../../common/errors';
import type { ReadingFlag } from '../../common/reading';
import type { SampleBlock, Samples } from '../../common/samples';
import { ByteReader } from './bytes';
import { type Contents, noSamples } from './contents';
import { bytesPerFrame, decode, type Selection } from './encoding';

/** Blocks are a quarter of a second, so that playback is smooth. Several are read at once, since each read costs CPU. */
const BLOCK_S = 0.25;
const BLOCKS_PER_READ = 4;
/** A recording with this many reads is drawn finely enough without cutting them, which spares an eighth of the CPU. */
const MANY_READS = 200;
const [MIN_BLOCK_FRAMES, MAX_BLOCK_BYTES] = [1024, 2 ** 19];
/**
 * A large buffer starts 16 bytes into a page. AMD's Zen 3 copies five times slower to a place that is up to 31 bytes
 * further into its page than the source is, so the samples go where no usual header would put them in the file.
 */
const READ_SHIFT_BYTES = 2304;
/** No receiver writes floats beyond the range of a 32-bit integer; their squares would overflow downstream. */
const LARGEST_SAMPLE = 2 ** 32;

/** Streams a recording through two reused buffers. Faults that show only on the way are added to `flags`. */
export async function* readBlocks(
  contents: Contents,
  selection: Selection & { swapped: boolean },
  sampleRateHz: number,
  flags: Set<ReadingFlag>,
): AsyncGenerator<SampleBlock> {
  const { encoding, file } = contents;
  const frameBytes = bytesPerFrame(encoding);
  const frames = Math.ceil(Math.min(Math.max(sampleRateHz * BLOCK_S, MIN_BLOCK_FRAMES), MAX_BLOCK_BYTES / frameBytes));
  const asDongleBytes =
    encoding.kind === 'unsigned' && frameBytes === 2 && encoding.bytes === 1 && selection.count === 2;
  const blockValues = frames * selection.count;
  const floats = new Float32Array(asDongleBytes ? 0 : BLOCKS_PER_READ * blockValues);
  const buffer = new Uint8Array(READ_SHIFT_BYTES + BLOCKS_PER_READ * frames * frameBytes).subarray(READ_SHIFT_BYTES);
  const mostValues = (file.size ?? 0) >= MANY_READS * buffer.length ? Infinity : blockValues;
  let [afterGap, anyRead, anyUsable] = [false, false, false];

  for await (const block of readFrames(contents, buffer, flags)) {
    if (block.bytes.length === 0) continue;
    afterGap ||= block.afterGap;
    anyRead = true;
    const samples = asDongleBytes ? block.bytes : decode(block.bytes, encoding, selection, floats);
    if (selection.swapped) swapPairs(samples);
    for (let start = 0; start < samples.length;) {
      const limit = Math.min(start + mostValues, samples.length);
      const end = encoding.kind === 'float' ? usableUntil(floats, start, limit, selection) : limit;
      if (end > start) {
        yield { samples: samples.subarray(start, end), afterGap: afterGap && anyUsable };
        [afterGap, anyUsable] = [false, true];
      }
      start = end;
      if (end < limit) {
        afterGap = true;
        flags.add('gap');
        start += selection.count;
      }
    }
  }
  if (!anyRead) throw noSamples(contents);
  if (!anyUsable) {
    throw new InputError(`No sample in ${file.name} is a usable number (all NaN or infinite).`, 'Check its format.');
  }
}

function swapPairs(values: Samples): void {
  for (let n = 0; n < values.length; n += 2) {
    const first = values[n];
    values[n] = values[n + 1];
    values[n + 1] = first;
  }
}

/** Where the first frame with a NaN or an infinity starts, or else `end`. */
function usableUntil(values: Float32Array, start: number, end: number, { count }: Selection): number {
  let i = start;
  while (i < end && Math.abs(values[i]) <= LARGEST_SAMPLE) i++;
  return i - (i % count);
}

interface Frames {
  bytes: Uint8Array;
  afterGap: boolean;
}

/** Gathers the file's extents into blocks of whole frames. A block may be empty. */
async function* readFrames(contents: Contents, buffer: Uint8Array, flags: Set<ReadingFlag>): AsyncGenerator<Frames> {
  const reader = new ByteReader(contents.file);
  const frameBytes = bytesPerFrame(contents.encoding);
  let filled = 0;
  let afterGap = false;

  function take(): Frames {
    const spare = filled % frameBytes;
    if (spare > 0) flags.add('truncated');
    const frames = { bytes: buffer.subarray(0, filled - spare), afterGap };
    filled = 0;
    afterGap = false;
    return frames;
  }

  for await (const extent of contents.extents(reader)) {
    if (extent.unclosed) flags.add('truncated');
    if (extent.afterGap) {
      yield take();
      afterGap = true;
    }
    for (let done = 0; done < extent.length;) {
      const into = buffer.subarray(filled, Math.min(buffer.length, filled + extent.length - done));
      const count = await reader.read(extent.offset + done, into);
      filled += count;
      done += count;
      if (filled === buffer.length) yield take();
      if (count < into.length) {
        if (extent.length !== Infinity) flags.add('truncated');
        break;
      }
    }
  }
  yield take();
}
