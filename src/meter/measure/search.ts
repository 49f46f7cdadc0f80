import { BANDS } from '../../common/bands';
import { InputError } from '../../common/errors';
import { formatFrequency } from '../../common/format';
import { DEFAULT_SEARCH_HZ } from '../../common/reading';
import { coveredRange, type SampleBlock, type StreamFormat } from '../../common/samples';
import { Acquisition, type Followed, type StartSink } from './acquisition';
import { type CarrierSink, PIECE_VALUES, type Searched } from './capture';
import { isDongles } from './center-line';

export interface CarrierSearch {
  /** Without it, the strongest carrier in 2200 m or 630 m, or where neither is covered, in all of the stream. */
  frequencyHz?: number;
  /** Half the width of the search around the frequency. Of the signals in it, the nearest is taken. */
  searchHz?: number;
}

/** A wider search than this is narrowed down by a spectrum first. */
const MAX_DIRECT_SEARCH_HZ = 100;

/** Where a band is covered only in part, the whole recording comes last, for the case that the part is empty. */
function rangesToSearch(
  format: StreamFormat,
  { frequencyHz, searchHz = DEFAULT_SEARCH_HZ }: CarrierSearch,
): Searched[] {
  const covered = coveredRange(format);
  const clip = (within: Searched['within'], lowHz: number, highHz: number): Searched => ({
    within,
    lowHz: Math.max(lowHz, covered.lowHz),
    highHz: Math.min(highHz, covered.highHz),
  });
  if (frequencyHz !== undefined) {
    if (frequencyHz >= covered.lowHz && frequencyHz <= covered.highHz) {
      return [clip('search', frequencyHz - searchHz, frequencyHz + searchHz)];
    }
    const [asked, low, high] = [frequencyHz, covered.lowHz, covered.highHz].map((hz) => formatFrequency(hz));
    throw new InputError(
      `${asked} is outside the recording, which covers ${low} to ${high}.`,
      'Choose one in that range.',
    );
  }
  // In direct sampling, 0 Hz holds the converter's offset, and below it lie only mirrors.
  const whole = clip('recording', format.centerHz > 0 ? DEFAULT_SEARCH_HZ : -Infinity, Infinity);
  if (format.centerHz === 0 && !format.real) return [whole];
  const marginHz = DEFAULT_SEARCH_HZ + (format.centerWithinHz ?? 0);
  const bands = BANDS.map(({ name, lowHz, highHz }) => clip(name, lowHz - marginHz, highHz + marginHz));
  const touched = bands.filter(({ lowHz, highHz }) => lowHz < highHz);
  const coversOne = BANDS.some(({ lowHz, highHz }) => lowHz >= covered.lowHz && highHz <= covered.highHz);
  if (!coversOne) return [...touched, whole];
  // Swapped I and Q come from sound cards and their programs, and would otherwise pass for an empty band.
  if (format.real || isDongles(format)) return touched;
  const across = (hz: number): number => 2 * format.centerHz - hz;
  return [...touched, ...touched.map(({ lowHz, highHz }) => clip('mirror', across(highHz), across(lowHz)))];
}

/**
 * Chooses a carrier and feeds it to a sink, in one pass and bounded memory. Should a stronger one start after the
 * first stretch that is held back, a new sink starts on that.
 */
export async function followCarrier<Sink extends CarrierSink>(
  format: StreamFormat,
  blocks: AsyncIterable<SampleBlock> | Iterable<SampleBlock>,
  search: CarrierSearch,
  startSink: StartSink<Sink>,
): Promise<Followed<Sink>> {
  const { frequencyHz, searchHz: askedSearchHz = DEFAULT_SEARCH_HZ } = search;
  const searchHz = askedSearchHz + (format.centerWithinHz ?? 0);
  const ranges = rangesToSearch(format, { frequencyHz, searchHz });
  if (frequencyHz !== undefined && searchHz <= MAX_DIRECT_SEARCH_HZ) {
    const sink = startSink(format, { frequencyHz, searchHz });
    for await (const { samples, afterGap } of blocks) {
      if (afterGap) sink.markGap();
      sink.push(samples);
    }
    return { searched: ranges[0], sink, frequencyHz, startS: 0, power: 0, others: [] };
  }

  const wanted = { askedHz: frequencyHz, searchHz: Math.min(askedSearchHz, DEFAULT_SEARCH_HZ) };
  const acquisition = new Acquisition(format, ranges, wanted, startSink);
  for await (const { samples, afterGap } of blocks) {
    for (let at = 0; at < samples.length; at += PIECE_VALUES) {
      acquisition.push(samples.subarray(at, at + PIECE_VALUES), afterGap && at === 0);
    }
  }
  return acquisition.finish();
}
