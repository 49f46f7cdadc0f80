import type { SignalPath } from '../common/signal-path';
import { nullOfSession, type SessionNull } from '../meter/null-session';
import { openSession } from '../meter/session';
import type { Recording } from '../sources/recording/open';
import type { SampleSource } from '../sources/source';
import type { MeasureOptions } from './measure';

/** A null test, with the signal path that a calibration is bound to. */
export type NullMeasurement = SessionNull & { path: SignalPath };

/** Judges a site from a dongle or a recording while the loop is turned, and leaves it open. */
export async function measureNull(
  source: SampleSource | Recording,
  options: MeasureOptions = {},
): Promise<NullMeasurement> {
  return { ...(await nullOfSession(openSession(source, options))), path: source.path };
}
