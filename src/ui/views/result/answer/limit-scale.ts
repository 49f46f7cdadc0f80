import { powerToDb } from '../../../../common/decibels';

/** Shown beyond the outermost mark, as a share of the distance between the outermost two. */
const MARGIN = 0.2;
/** A narrower scale would make a small margin look wide. */
const LEAST_SPAN_DB = 6;

/** A scale in dB that holds all of these powers. It gives a power's place on it, from 0 to 100. */
export function limitScale(powersW: number[]): (watts: number) => number {
  const [lowDb, highDb] = [Math.min(...powersW), Math.max(...powersW)].map(powerToDb);
  const spanDb = Math.max(LEAST_SPAN_DB, (highDb - lowDb) * (1 + 2 * MARGIN));
  return (watts) => 50 + (100 * (powerToDb(watts) - (lowDb + highDb) / 2)) / spanDb;
}
