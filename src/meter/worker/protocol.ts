// What the page and the worker say to each other. All of it is plain data.
import { InputError, messageOf } from '../../common/errors';
import type { Reading } from '../../common/reading';
import type { StreamFormat } from '../../common/samples';
import type { SignalPath } from '../../common/signal-path';
import type { RecordingOverrides } from '../../sources/recording/contents';
import type { RecordingInfo } from '../../sources/recording/open';
import { DongleFault, type DongleFaultKind } from '../../sources/rtlsdr/faults';
import type { DongleSettings } from '../../sources/rtlsdr/settings';
import type { SoundCardSettings } from '../../sources/sound-card/settings';
import type { Scene } from '../../sources/virtual/scene';
import type { MeterUpdate } from '../live/live-meter';
import type { Tuning } from '../live/tuning';

export type LiveInput =
  /** A device cannot be sent to a worker, so the page says which of those it may use was chosen. */
  | { kind: 'dongle'; deviceIndex: number; settings: DongleSettings }
  | { kind: 'demo'; scene: Scene; settings: DongleSettings }
  | { kind: 'sound-card'; settings: SoundCardSettings };

export interface RecordingInput {
  kind: 'recording';
  files: File[];
  overrides: RecordingOverrides;
  /** Choose the carrier and measure it; measure the tuned one; only draw it again; or play it as the clock runs. */
  job: 'choose' | 'measure' | 'draw' | 'play';
}

export type Input = LiveInput | RecordingInput;

/** A new `serial` starts the meter afresh. It comes back with each update, so that the page can drop older ones. */
export type TuningOrder = Tuning & { serial: number };

export interface Opened {
  format: StreamFormat;
  path: SignalPath;
  /** Null for a live source. */
  recording: RecordingInfo | null;
}

export type RunEvent =
  /** A live source that cannot be tuned comes with the frequency of its strongest tone. */
  | { type: 'opened'; opened: Opened; toneHz?: number }
  | { type: 'progress'; doneS: number }
  /** The reading of a whole recording, and the frequency around which it was taken. */
  | { type: 'measured'; reading: Reading; frequencyHz: number }
  | (MeterUpdate & { serial: number });

export interface Fault {
  kind: DongleFaultKind | 'input' | 'worker';
  problem: string;
  mend: string;
}

/** An error loses its class on the way to the page, so it travels as this. */
export function faultOf(error: unknown): Fault {
  if (error instanceof InputError) {
    return { kind: error instanceof DongleFault ? error.kind : 'input', problem: error.problem, mend: error.mend };
  }
  return {
    kind: 'worker',
    problem: `The meter stopped on an error (${messageOf(error)}).`,
    mend: 'Try again, and please report it if it recurs. Nothing that you have logged is lost.',
  };
}
