import { bandNear } from '../common/bands';
import { frontEndName, isSoundCard } from '../common/front-ends';
import type { SignalPath } from '../common/signal-path';

/** One way in which the receiver is not as it was when it was calibrated. */
export interface PathDifference {
  what: 'simulated' | 'dongle' | 'front end' | 'gain' | 'rate' | 'centre' | 'band' | 'linearity';
  /** A whole sentence. */
  text: string;
}

/** Receivers that time their samples against GPS state a slightly different rate in each file. */
const RATE_TOLERANCE = 1e-3;
/** A little more than one step of the RTL2832U's mixer, to which programs round the centre in their own ways. */
const CENTER_TOLERANCE_HZ = 10;
/** Outside the two bands a calibration reaches this far each way, which is about as far as it does inside them. */
const OUT_OF_BAND_REACH = 0.01;

const kilo = (value: number, unit: string): string => `${Number((value / 1000).toFixed(3))} k${unit}`;

function differs(what: PathDifference['what'], subject: string, now: string, then: string): PathDifference {
  return { what, text: `${subject} is ${now}, but was ${then} at calibration.` };
}

/** What is known to differ between two paths. What either leaves unstated is no difference: see `isFullyStated`. */
export function pathDifferences(then: SignalPath, now: SignalPath): PathDifference[] {
  const found: PathDifference[] = [];
  if (then.simulated !== now.simulated) {
    const [signal, calibration] = now.simulated ? ['simulated', 'real'] : ['real', 'simulated'];
    found.push({ what: 'simulated', text: `The signal is ${signal}, but the calibration is ${calibration}.` });
  }
  if (then.device !== null && now.device !== null && then.device !== now.device) {
    found.push(differs('dongle', isSoundCard(now.frontEnd) ? 'The input' : 'The dongle', now.device, then.device));
  }
  if (then.frontEnd !== null && now.frontEnd !== null && then.frontEnd !== now.frontEnd) {
    found.push(differs('front end', 'The front end', frontEndName(now.frontEnd), frontEndName(then.frontEnd)));
  }
  if (then.gainDb !== null && now.gainDb !== null && then.gainDb !== now.gainDb) {
    found.push(differs('gain', 'The gain', `${now.gainDb} dB`, `${then.gainDb} dB`));
  }
  if (Math.abs(now.sampleRateHz / then.sampleRateHz - 1) > RATE_TOLERANCE) {
    found.push(differs('rate', 'The sample rate', kilo(now.sampleRateHz, 'S/s'), kilo(then.sampleRateHz, 'S/s')));
  }
  if (Math.abs(now.centerHz - then.centerHz) > CENTER_TOLERANCE_HZ) {
    found.push(differs('centre', 'The centre frequency', kilo(now.centerHz, 'Hz'), kilo(then.centerHz, 'Hz')));
  }
  return found;
}

/** Whether both paths say enough to show that they are the same. Other programs' recordings do not. */
export function isFullyStated(then: SignalPath, now: SignalPath): boolean {
  const named = [then, now].every(({ device, frontEnd }) => device !== null && frontEnd !== null);
  return named && (then.gainDb === null) === (now.gainDb === null);
}

export function bandDifferences(thenHz: number, nowHz: number): PathDifference[] {
  const [thenBand, nowBand] = [bandNear(thenHz), bandNear(nowHz)];
  if ((thenBand && thenBand === nowBand) || Math.abs(nowHz / thenHz - 1) <= OUT_OF_BAND_REACH) return [];
  return thenBand && nowBand
    ? [differs('band', 'The band', nowBand.name, thenBand.name)]
    : [differs('band', 'The frequency', kilo(nowHz, 'Hz'), kilo(thenHz, 'Hz'))];
}

export const inWords = (differences: readonly PathDifference[]): string =>
  [...new Set(differences.map(({ text }) => text))].join(' ');
