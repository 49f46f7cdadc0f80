import { amplitudeToDb, powerToDb } from '../../common/decibels';
import { isDoubtful, type Reading } from '../../common/reading';
import { type Estimate, TRAITS } from './estimate';

const COVERAGE_95 = 1.96;
/** The ripple of the filters, as a relative standard error: 0.002 dB at 95 %. */
const FILTER_ERROR = 2.5e-4;
/** Bounds the interval, at 14 dB, where the error is as large as the level. */
const MAX_AMPLITUDE_ERROR = 0.8;

export function toReading(estimate: Estimate, centerHz: number): Reading {
  const { carrier, carriers, durationS, noiseDensity, limitPower } = estimate;
  const flags = carrier ? [...new Set([...TRAITS.filter((trait) => carrier.is[trait]), ...estimate.flags])] : [];
  const base = {
    noiseDbfsPerHz: powerToDb(carrier?.noiseDensity ?? noiseDensity),
    durationS,
    flags,
    doubtful: isDoubtful(flags),
    signals: carriers
      .map(({ offsetHz, power }) => ({ frequencyHz: centerHz + offsetHz, levelDbfs: powerToDb(power) }))
      .sort((a, b) => a.frequencyHz - b.frequencyHz),
  };
  if (!carrier) return { detected: false, upperLimitDbfs: powerToDb(limitPower), ...base };
  const amplitudeError = (COVERAGE_95 * Math.hypot(carrier.randomError, carrier.methodError, FILTER_ERROR)) / 2;
  return {
    detected: true,
    frequencyHz: centerHz + carrier.offsetHz,
    levelDbfs: powerToDb(carrier.power),
    meanLevelDbfs: powerToDb(carrier.meanPower),
    // In dB the interval is lopsided. This is its longer side.
    uncertaintyDb: -amplitudeToDb(1 - Math.min(MAX_AMPLITUDE_ERROR, amplitudeError)),
    ...base,
  };
}
