import { InputError } from '../../common/errors';
import type { SampleBlock } from '../../common/samples';
import { blobBytes } from '../../sources/recording/blob-bytes';
import { openRecording, type Recording } from '../../sources/recording/open';
import type { Scene } from '../../sources/virtual/scene';
import { VirtualDongle } from '../../sources/virtual/virtual-dongle';
import { BlockQueue } from '../live/block-queue';
import { playback } from '../live/playback';
import { measureSession, openSession } from '../session';
import { ABILITIES } from './abilities';
import { type CaptureAudio, openLive, strongestToneHz } from './drivers';
import { Feed } from './feed';
import type { Fault, Input, LiveInput, RecordingInput, RunEvent, TuningOrder } from './protocol';
import { faultOf } from './protocol';
import { type TaskContext, type TaskName, TASKS } from './tasks';

/** One source, from its opening to its end. */
interface Run {
  tuning: TuningOrder;
  emit: (event: RunEvent) => void;
  signal: AbortSignal;
  /** Null until the source is open. */
  feed: Feed | null;
}

/** A file of any length is drawn in about as many steps as the waterfall has rows. */
const DRAWN_STEPS = 200;
const PROGRESS_STEPS = 100;

/** All that the page can ask of the worker. */
export class MeterService {
  /** Kept between runs, as a real dongle keeps its registers. */
  private virtual: VirtualDongle | null = null;
  private current: { run: Run; controller: AbortController; ended: Promise<Fault | null> } | null = null;

  /** Ends the present run and starts another. Resolves when that one ends, with its fault if it had one. */
  run(
    input: Input,
    tuning: TuningOrder,
    emit: (event: RunEvent) => void,
    captureAudio: CaptureAudio,
  ): Promise<Fault | null> {
    const controller = new AbortController();
    const run = { tuning, emit, signal: controller.signal, feed: null };
    if (input.kind === 'demo') this.setScene(input.scene);
    const ended = this.stop()
      .then(() => (input.kind === 'recording' ? this.runRecording(input, run) : this.runLive(input, run, captureAudio)))
      .then(() => null, faultOf);
    this.current = { run, controller, ended };
    return ended;
  }

  /** Resolves once the source is closed. */
  async stop(): Promise<void> {
    this.current?.controller.abort();
    await this.current?.ended;
  }

  /** A source that is still opening will start with this tuning. */
  retune(tuning: TuningOrder): void {
    if (!this.current) return;
    this.current.run.tuning = tuning;
    this.current.run.feed?.retune(tuning);
  }

  /** An answer is all that the page wants. */
  ping(): void {}

  setScene(scene: Scene): void {
    this.virtualDongle(scene).setScene(scene);
  }

  async runTask(id: number, name: TaskName, options: unknown, report: (progress: unknown) => void): Promise<unknown> {
    const feed = this.current?.run.feed;
    if (!feed) throw new InputError('The receiver is not running.', 'Connect a dongle, or play a recording.');
    const blocks = new BlockQueue();
    feed.queues.set(id, blocks);
    // The page's `startTask` pairs each name with its own types.
    const task = TASKS[name] as (context: TaskContext<unknown>, options: unknown) => Promise<unknown>;
    try {
      return await task({ source: feed.source, tuning: feed.tuning, blocks, report }, options);
    } finally {
      feed.queues.delete(id);
    }
  }

  /** Ends a task's blocks, so that it returns what it has. */
  finishTask(id: number): void {
    this.current?.run.feed?.queues.get(id)?.end();
  }

  private async runLive(input: LiveInput, run: Run, captureAudio: CaptureAudio): Promise<void> {
    const { signal, tuning } = run;
    if (signal.aborted) return;
    const context = {
      frequencyHz: tuning.frequencyHz,
      signal,
      captureAudio,
      virtualDongle: (scene: Scene) => this.virtualDongle(scene),
    };
    const source = await openLive(input, context);
    try {
      const toneHz = ABILITIES[input.kind].tunes ? undefined : await strongestToneHz(source, context);
      const feed = new Feed(source, { ...run.tuning, frequencyHz: toneHz ?? run.tuning.frequencyHz });
      run.emit({ type: 'opened', opened: { format: source.format, path: source.path, recording: null }, toneHz });
      await stream(feed, source.blocks(), run);
    } finally {
      await source.close();
    }
  }

  private virtualDongle(scene: Scene): VirtualDongle {
    return (this.virtual ??= new VirtualDongle(scene, { paced: true }));
  }

  private async runRecording({ files, overrides, job }: RecordingInput, run: Run): Promise<void> {
    const recording = await openRecording(files.map(blobBytes), overrides);
    const { format, path, info } = recording;
    run.emit({ type: 'opened', opened: { format, path, recording: info } });
    if (job === 'play') return stream(new Feed(recording, run.tuning), playback(recording), run);

    const frequencyHz = job === 'draw' ? run.tuning.frequencyHz : await measureWhole(recording, job, run);
    const feed = new Feed(recording, { ...run.tuning, frequencyHz }, (info.durationS ?? 0) / DRAWN_STEPS);
    await stream(feed, recording.blocks(), run);
  }
}

async function stream(feed: Feed, blocks: AsyncIterable<SampleBlock>, run: Run): Promise<void> {
  run.feed = feed;
  try {
    await feed.run(blocks, run.emit, run.signal);
  } finally {
    run.feed = null;
  }
}

/** Measures all of a recording, exactly as the command line does. Returns the frequency to show. */
async function measureWhole(recording: Recording, job: 'choose' | 'measure', run: Run): Promise<number> {
  const { tuning, emit, signal } = run;
  let reportedS = 0;
  const onProgress = (doneS: number): void => {
    if (doneS - reportedS >= (recording.info.durationS ?? 0) / PROGRESS_STEPS)
      emit({ type: 'progress', doneS: (reportedS = doneS) });
  };
  const askedHz = job === 'measure' ? tuning.frequencyHz : undefined;
  const session = openSession(recording, { frequencyHz: askedHz, searchHz: tuning.searchHz, onProgress, signal });
  const { searched, ...reading } = await measureSession(session);
  const frequencyHz =
    session.options.frequencyHz ??
    Math.round(reading.detected ? reading.frequencyHz : (searched.lowHz + searched.highHz) / 2);
  emit({ type: 'measured', reading, frequencyHz });
  return frequencyHz;
}
