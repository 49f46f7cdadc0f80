import type { SampleBlock, StreamFormat } from '../common/samples';
import type { SignalPath } from '../common/signal-path';

/** A stream of samples: a dongle, a sound card or a recording. */
export interface SampleSource {
  readonly format: StreamFormat;
  readonly path: SignalPath;
  /** Samples flow as the clock runs, until it is closed. */
  readonly live?: boolean;
  /** Ends with the recording, or when the source is closed. Throws an `InputError` if the source fails. */
  blocks(): AsyncIterable<SampleBlock>;
  close(): Promise<void>;
}
