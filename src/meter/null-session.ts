// The null test of a source, with the doubts that a measurement of it would have.
import { InputError } from '../common/errors';
import type { NullFlag } from '../common/null-result';
import { DEFAULT_SEARCH_HZ, isDoubtful, type ReadingFlag } from '../common/reading';
import type { SampleBlock } from '../common/samples';
import { measureSource } from './measure';
import { Excerpt } from './measure/excerpt';
import { nullOfSource, type NullReport } from './null-test';
import type { Session } from './session';

/** Of the rest, the null test has its own (`clipped`, `gap`), or turning the loop would raise them by itself. */
const RECORDING_FLAGS = [
  'underdriven',
  'center-line',
  'image',
  'mirrored',
  'format-doubt',
  'center-rounded',
  'truncated',
] as const satisfies ReadingFlag[];

export type RecordingFlag = (typeof RECORDING_FLAGS)[number];

export const isRecordingFlag = (flag: string): flag is RecordingFlag => RECORDING_FLAGS.some((known) => known === flag);

export type SessionNull = Omit<NullReport, 'flags'> & { flags: (NullFlag | RecordingFlag)[] };

/** Leaves the source open. A doubt that may spoil a level takes the ± from the peak, so that it is no site's level. */
export async function nullOfSession(session: Session): Promise<SessionNull> {
  const { source, options, flags } = session;
  const excerpt = new Excerpt(source.format);
  async function* blocks(): AsyncGenerator<SampleBlock> {
    for await (const block of source.blocks()) {
      excerpt.push(block.samples);
      yield block;
    }
  }
  const report = await nullOfSource({ ...source, blocks }, options, () => flags().includes('clipped'));
  const found = [...flags(), ...(await flagsAtStart(session, excerpt, report.frequencyHz))];
  const doubts = RECORDING_FLAGS.filter((flag) => found.includes(flag));
  return {
    ...report,
    flags: [...report.flags, ...doubts],
    peakUncertaintyDb: isDoubtful(doubts) ? null : report.peakUncertaintyDb,
  };
}

/** The flags of a measurement of the start, if it is of the carrier that the turn followed. */
async function flagsAtStart(
  { source, options: { frequencyHz, searchHz } }: Session,
  excerpt: Excerpt,
  followedHz: number | null,
): Promise<ReadingFlag[]> {
  const rounded: ReadingFlag[] = source.format.centerWithinHz ? ['center-rounded'] : [];
  try {
    const reading = await measureSource({ ...source, blocks: () => excerpt.blocks() }, { frequencyHz, searchHz });
    const apartHz = reading.detected && followedHz !== null ? Math.abs(reading.frequencyHz - followedHz) : 0;
    return apartHz <= Math.max(searchHz ?? 0, DEFAULT_SEARCH_HZ) ? reading.flags : rounded;
  } catch (error) {
    // The start is too short to be measured.
    if (error instanceof InputError) return rounded;
    throw error;
  }
}
