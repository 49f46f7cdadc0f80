import { amplitudeToDb, dbToPower, powerToDb } from '../../common/decibels';
import { InputError } from '../../common/errors';
import { type FoundSignal, type Reading, type ReadingFlag, withReadingFlags } from '../../common/reading';
import { frameCount, type SampleBlock, type StreamFormat } from '../../common/samples';
import { CarrierMeter } from '../../dsp/carrier/meter';
import { InputMonitor } from '../../dsp/input-monitor';
import type { SampleSource } from '../../sources/source';
import type { Followed, StartSink } from './acquisition';
import type { Searched } from './capture';
import { mayBeCenterLine } from './center-line';
import { Excerpt } from './excerpt';
import { checkReceiver } from './receiver-checks';
import { type CarrierSearch, followCarrier } from './search';
import { withoutPadding } from './silence';

export interface MeasureOptions extends CarrierSearch {
  /** Hears, block by block, how much of the signal has been read. */
  onProgress?: (doneS: number) => void;
  /** On abort the promise rejects with the signal's reason. */
  signal?: AbortSignal;
}

export type Measurement = Reading & {
  /** Where the carrier was looked for. */
  searched: Searched;
  /** A carrier across the centre from the frequency that was asked for. */
  mirror?: FoundSignal;
};

/** The source's blocks, with progress and cancellation. */
export async function* watchedBlocks(source: SampleSource, options: MeasureOptions): AsyncGenerator<SampleBlock> {
  let frames = 0;
  options.signal?.throwIfAborted();
  for await (const block of source.blocks()) {
    yield block;
    frames += frameCount(block.samples, source.format);
    options.onProgress?.(frames / source.format.sampleRateHz);
    options.signal?.throwIfAborted();
  }
}

const SHORTEST_S = 0.1;

/** Measures one carrier over all of a source, which is read once and left open. */
export async function measureSource(source: SampleSource, options: MeasureOptions = {}): Promise<Measurement> {
  const { format } = source;
  const valuesPerFrame = format.real ? 1 : 2;
  const monitor = new InputMonitor(format);
  const excerpt = new Excerpt(format);
  let [soundingFrames, paddingFrames, gap] = [0, 0, false];

  async function* blocks(): AsyncGenerator<SampleBlock> {
    const dropped = (values: number): void => void (paddingFrames += values / valuesPerFrame);
    for await (const block of withoutPadding(watchedBlocks(source, options), valuesPerFrame, dropped)) {
      soundingFrames += frameCount(block.samples, format);
      gap ||= block.afterGap;
      yield block;
      // The filter has brought the block into the cache by now.
      monitor.push(block.samples);
      excerpt.push(block.samples);
    }
  }

  const prefer = options.frequencyHz === undefined ? 'strongest' : 'nearest';
  const startMeter: StartSink<CarrierMeter> = (input, carrier) => {
    // The receiver's offset may be the strongest line in the meter's own search.
    const besideCenter = !format.offsetFree && Math.abs(carrier.frequencyHz - format.centerHz) <= carrier.searchHz;
    return new CarrierMeter(input, { ...carrier, prefer: besideCenter ? 'nearest' : prefer });
  };
  const followed = await followCarrier(format, blocks(), options, startMeter);
  const soundingS = soundingFrames / format.sampleRateHz;
  const reading =
    soundingS === 0 && paddingFrames > 0 ? silence(format) : soundingS >= SHORTEST_S && readingOf(followed);
  if (!reading) {
    const problem = `There is too little signal to measure: ${Number(soundingS.toPrecision(2))} s.`;
    throw new InputError(problem, 'Record for longer, or check the sample rate.');
  }

  const flags = new Set<ReadingFlag>([...monitor.status().flags, ...reading.flags]);
  if (gap) flags.add('gap');
  if (format.centerWithinHz) flags.add('center-rounded');
  const paddingS = paddingFrames / format.sampleRateHz;
  const durationS = soundingS + paddingS - (followed.sink ? followed.startS : 0);
  if (reading.detected) {
    reading.meanLevelDbfs += powerToDb(1 - paddingS / durationS);
    const line = {
      frequencyHz: reading.frequencyHz,
      power: dbToPower(reading.levelDbfs),
      resolutionHz: 0.5 / soundingS,
    };
    if (mayBeCenterLine(format, line)) flags.add('center-line');
    if (followed.searched.within === 'mirror') flags.add('mirrored');
    const outdone = reading.signals.some(({ levelDbfs }) => levelDbfs > reading.levelDbfs);
    if (outdone && prefer === 'nearest') flags.add('crowded');
  }
  const { flags: faults, mirror } = await checkReceiver(excerpt, reading, options);
  const measurement = { ...reading, durationS, searched: followed.searched, ...(mirror && { mirror }) };
  return withReadingFlags(measurement, [...flags, ...faults]);
}

function readingOf(followed: Followed<CarrierMeter>): Reading | null {
  if (followed.sink) {
    const reading = followed.sink.reading();
    if (!reading) return null;
    const signals = [...reading.signals, ...followed.others].sort((a, b) => a.frequencyHz - b.frequencyHz);
    if (reading.detected) return { ...reading, signals };
    // The strongest signal was no carrier, and weaker ones were not tried.
    return { ...reading, signals, upperLimitDbfs: Math.max(reading.upperLimitDbfs, powerToDb(followed.power)) };
  }
  return noCarrier(followed.findings.upperLimitDbfs, followed.findings.noiseDbfsPerHz);
}

function noCarrier(upperLimitDbfs: number, noiseDbfsPerHz: number): Reading {
  return { detected: false, upperLimitDbfs, noiseDbfsPerHz, durationS: 0, flags: [], doubtful: false, signals: [] };
}

/** All that exact zeros show is that there was less than one step of the converter. */
function silence({ bits, sampleRateHz }: StreamFormat): Reading {
  const upperLimitDbfs = -amplitudeToDb(2 ** ((bits ?? 24) - 1));
  return noCarrier(upperLimitDbfs, upperLimitDbfs - powerToDb(sampleRateHz));
}
