// Jobs that listen in on the running stream. Each ends when its blocks do, and returns what it has by then.
import { InputError } from '../../common/errors';
import type { Reading } from '../../common/reading';
import type { SampleBlock } from '../../common/samples';
import { BeatNote } from '../../dsp/beat-note';
import { Downconverter } from '../../dsp/downconverter';
import { InputMonitor } from '../../dsp/input-monitor';
import type { TurnResult } from '../../dsp/null/analyse-turn';
import { LevelFollower, type Needle, needleOf } from '../../dsp/null/level-follower';
import { TurnTracker } from '../../dsp/null/turn-tracker';
import { sigmfArchive } from '../../sources/recording/write';
import type { SampleSource } from '../../sources/source';
import { Gauge } from '../live/gauge';
import { StreamClock } from '../live/stream-clock';
import type { Tuning } from '../live/tuning';
import { PeakClipWatch } from '../null-test';
import { DONGLE_TASKS } from './dongle-tasks';

export interface TaskContext<Progress> {
  source: SampleSource;
  tuning: Tuning;
  blocks: AsyncIterable<SampleBlock>;
  report: (progress: Progress) => void;
}

const REPORT_PERIOD_S = 0.25;

export interface MeasurePlan {
  durationS: number;
  /** Ends early, once the ± is this small. */
  enoughDb?: number;
}

/** Even a strong carrier is watched for this long, or keying and fading would go unseen. */
const SHORTEST_MEASURE_S = 3;

/** One reading over a set time. */
async function measure(
  { source, tuning, blocks, report }: TaskContext<{ elapsedS: number; reading: Reading | null }>,
  { durationS, enoughDb = 0 }: MeasurePlan,
): Promise<Reading> {
  const gauge = new Gauge(source.format, { frequencyHz: tuning.frequencyHz, searchHz: tuning.searchHz });
  const clock = new StreamClock(source.format, REPORT_PERIOD_S);
  for await (const block of blocks) {
    gauge.push(block);
    const ticked = clock.ticks(block);
    if (clock.timeS >= durationS) break;
    if (!ticked) continue;
    const reading = gauge.reading();
    if (clock.timeS >= SHORTEST_MEASURE_S && reading?.detected && reading.uncertaintyDb <= enoughDb) break;
    report({ elapsedS: clock.timeS, reading });
  }
  const reading = gauge.reading({ final: true });
  if (!reading) throw new InputError('That was too short for a reading.', 'Measure for a few seconds at least.');
  return reading;
}

/** The level, fast enough to turn a loop by. */
async function needle({ source, tuning, blocks, report }: TaskContext<Needle>): Promise<void> {
  const follower = new LevelFollower(source.format, tuning);
  let frameCount = 0;
  for await (const { samples } of blocks) {
    const frames = follower.push(samples);
    frameCount += frames.length;
    if (frames.length > 0) report(needleOf(frames[frames.length - 1], frameCount));
  }
}

/** The null test, with its result so far. */
async function turn({ source, tuning, blocks, report }: TaskContext<TurnResult>): Promise<TurnResult> {
  const tracker = new TurnTracker(source.format, tuning);
  const clipWatch = new PeakClipWatch(source.format);
  for await (const block of blocks) {
    if (block.afterGap) tracker.markGap();
    tracker.push(block.samples);
    clipWatch.push(block);
    const soFar = tracker.soFar();
    if (soFar) report(clipWatch.flagged(soFar));
  }
  return clipWatch.flagged(tracker.result());
}

async function listen(
  { source, tuning, blocks, report }: TaskContext<Float32Array<ArrayBuffer>>,
  { audioRateHz }: { audioRateHz: number },
): Promise<void> {
  const note = new BeatNote(source.format, tuning.frequencyHz, audioRateHz);
  for await (const { samples } of blocks) {
    const audio = note.push(samples);
    if (audio.length > 0) report(audio);
  }
}

/** Wide enough that a replay can still blank lightning and read the noise. */
const RECORDED_BANDWIDTH_HZ = 2500;
/** The samples wait in memory until they are saved: some 2 MB a minute. */
const LONGEST_RECORDING_S = 1800;

/** The narrow-band signal as a SigMF archive. A stream that fails still leaves what came before. */
async function record({ source, tuning, blocks, report }: TaskContext<{ elapsedS: number }>): Promise<File> {
  const { format, path } = source;
  const tunedHz = tuning.frequencyHz;
  const channel = new Downconverter(format, { centerHz: tunedHz, bandwidthHz: RECORDED_BANDWIDTH_HZ });
  const monitor = new InputMonitor(format);
  const clock = new StreamClock(format, REPORT_PERIOD_S);
  const startTime = new Date();
  const kept: SampleBlock[] = [];
  try {
    for await (const block of blocks) {
      monitor.push(block.samples);
      kept.push({ samples: channel.push(block.samples).slice(), afterGap: block.afterGap });
      if (clock.ticks(block)) report({ elapsedS: clock.timeS });
      if (clock.timeS >= LONGEST_RECORDING_S) break;
    }
  } catch (error) {
    if (kept.length === 0) throw error;
  }
  const stamp = startTime.toISOString().replace(/[-:]|\.\d+/g, '');
  const name = `lfmeter_${stamp}_${Math.round(tunedHz)}Hz${path.simulated ? '_simulated' : ''}`;
  return sigmfArchive(name, { format: channel.format, path, tunedHz, flags: monitor.status().flags, startTime }, kept);
}

export const TASKS = { measure, needle, turn, listen, record, ...DONGLE_TASKS };

export type TaskName = keyof typeof TASKS;
export type TaskOptions<Name extends TaskName> = Parameters<(typeof TASKS)[Name]>[1];
export type TaskProgress<Name extends TaskName> = Parameters<Parameters<(typeof TASKS)[Name]>[0]['report']>[0];
export type TaskResult<Name extends TaskName> = Awaited<ReturnType<(typeof TASKS)[Name]>>;
