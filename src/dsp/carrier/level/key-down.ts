// One signal's samples, with the others removed, as the measure and its tests need them.
import { sum } from '../../../common/vectors';
import { resolve } from '../fit/phase';
import { isPlainLine, isStraight, type Signal } from '../fit/signal';
import { floorNear } from '../spectrum/floor';
import { type Spectrum, spectrumOf } from '../spectrum/spectrum';
import type { Stretch } from '../stretch';
import type { Series } from './residue';

/** Less time off than this is a reversal of phase. */
const MIN_OFF_S = 0.025;

export interface KeyDown {
  /** The part along the phase, weighted by the chance that the key is down and clear of an edge. */
  along: Series;
  /** The same, with the key-ups too. */
  throughout: Series;
  /** The sum of the weights of `along`: the number of samples that the level rests on. */
  weight: number;
  duty: number;
  keyUps: { from: number; to: number }[];
  noiseDensity: number;
  /** The variance of one sample along the phase. */
  noise: number;
  /** Of one sample. */
  signalToNoise: number;
}

function keyUpsIn(key: Float64Array, rateHz: number): KeyDown['keyUps'] {
  const runs = [];
  for (let from = 0, to = 0; to <= key.length; to++) {
    if (to < key.length && key[to] < 0.5) continue;
    if (to - from >= MIN_OFF_S * rateHz) runs.push({ from, to });
    from = to + 1;
  }
  return runs;
}

/** A modulated signal leaves its own errors along a straight phase, and across a followed one. The other part is noise. */
function noiseUnder(signal: Signal, alone: Stretch, { along, across }: ReturnType<typeof resolve>): number {
  const { amplitude, keying } = signal;
  const iq = new Float64Array(alone.iq.length);
  for (let n = 0; n < along.length; n++) {
    if (isStraight(signal)) iq[2 * n] = across[n];
    else iq[2 * n] = keying ? keying.trust[n] * (along[n] - amplitude * keying.key[n]) : along[n] - amplitude;
  }
  return 2 * floorNear(spectrumOf({ ...alone, iq }), 0).density;
}

/** `alone` is the stretch with the other signals removed, and `rest` the spectrum with this one removed too. */
export function keyDownOf(signal: Signal, alone: Stretch, rest: Spectrum): KeyDown {
  const { amplitude, keying, phase } = signal;
  const { weights, rateHz } = alone;
  const parts = resolve(alone.iq, phase.phasor);
  // Either part of the residue mixes the two sides of the spectrum, which reads low where one is a stop band.
  const floor = floorNear(rest, phase.hz, rateHz / phase.reach / 2);
  const noiseDensity = isPlainLine(signal) || floor.lopsided ? floor.density : noiseUnder(signal, alone, parts);
  const trusted = keying ? weights.map((weight, n) => weight * keying.trust[n]) : weights;
  const down = keying ? trusted.map((weight, n) => weight * keying.key[n]) : weights;
  return {
    along: { values: parts.along, weights: down },
    throughout: { values: parts.along, weights: trusted },
    weight: sum(down),
    duty: keying ? sum(keying.key) / weights.length : 1,
    keyUps: keying ? keyUpsIn(keying.key, rateHz) : [],
    noiseDensity,
    noise: (noiseDensity * rateHz) / 2,
    signalToNoise: amplitude ** 2 / (noiseDensity * rateHz),
  };
}
