// What may be wrong with a square-wave calibration although nothing proves it. Each is in whole sentences.
import { amplitudeToDb, powerToDb } from '../common/decibels';
import { formatFixed, formatFrequency } from '../common/format';
import { isOffFrequency } from './apply';
import type { Linearity } from './linearity';
import type { SquareWave } from './profile';

/** Half of a 5 V supply that runs 10 % high. */
const MAX_LOGIC_DC_V = 2.75;
/** All below half its 28.8 MHz clock reaches the RTL2832U's converter. Later filters hide any clipping there. */
const CONVERTER_BANDWIDTH_HZ = 14.4e6;
const TYPICAL_Q = 50;

export function voltageCaution({ dcV }: Pick<SquareWave, 'dcV'>): string | null {
  if (dcV <= MAX_LOGIC_DC_V) return null;
  return `${dcV} V means a swing of ${2 * dcV} V. A running 3.3 V pin reads about 1.65 V, and a 5 V pin 2.5 V. If you gave the supply voltage, every field will read 6 dB high.`;
}

/** An untuned loop turns each edge into a spike, in which all the odd harmonics add up. */
export function harmonicsCaution({ points, tested }: Linearity): string | null {
  const { reference, levelDbfs, frequencyHz } = points[points.length - 1].step;
  if (tested || reference.method !== 'square-wave' || reference.tunedLoop) return null;
  const crestDb = amplitudeToDb(CONVERTER_BANDWIDTH_HZ / (2 * frequencyHz));
  if (levelDbfs + crestDb < 0) return null;
  return `From an untuned loop the harmonics can peak ${formatFixed(crestDb, 0)} dB above this reading, and clip unseen. Measure a second level with three times the resistance to rule that out.`;
}

export function frequencyCaution(sourceHz: number, stationHz: number, tunedLoop?: boolean): string | null {
  if (tunedLoop === false || !isOffFrequency(sourceHz, stationHz)) return null;
  const lossDb = powerToDb(1 + (TYPICAL_Q * (sourceHz / stationHz - stationHz / sourceHz)) ** 2);
  return `The source is on ${formatFrequency(sourceHz)} and the station on ${formatFrequency(stationHz)}. That does not matter to an untuned loop, but a tuned one with a Q of ${TYPICAL_Q} differs by ${formatFixed(lossDb, 1)} dB. Peak a tuned loop on the source now, and on the station afterwards.`;
}
