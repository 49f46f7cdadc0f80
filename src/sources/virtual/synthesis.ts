import { dbToAmplitude, dbToPower } from '../../common/decibels';
import type { Antenna, Carrier } from './antenna';
import { CHUNK_FRAMES, type Converter, FULL_SCALE_LSB } from './converter';
import type { Receiver } from './receiver';
import type { Scene } from './scene';

const ADC_OFFSET_LSB = 1.5;
/** The power, over full scale, to which an AGC brings whatever it is given. */
const AGC_TARGET = dbToPower(-15);
/** What is left of a signal that folds in from the next Nyquist zone. */
const ALIAS_AMPLITUDE = dbToAmplitude(-50);
/** What is left of a signal outside the tuner's IF filter. */
const STOP_BAND_AMPLITUDE = dbToAmplitude(-40);
const ONE_DB_OF_COMPRESSION = dbToPower(1) - 1;

const OFFSET_TONE = -1;
const LEAKAGE_TONE = -2;

const powerOf = (carriers: Carrier[]): number => carriers.reduce((sum, { re, im }) => sum + re ** 2 + im ** 2, 0);

function throughIfFilter(carrier: Carrier, { passband }: Receiver): Carrier {
  const { frequencyHz, re, im } = carrier;
  if (!passband || (frequencyHz >= passband.lowHz && frequencyHz <= passband.highHz)) return carrier;
  return { frequencyHz, re: STOP_BAND_AMPLITUDE * re, im: STOP_BAND_AMPLITUDE * im };
}

/** Signals that pass the tuner but not the chip's own filter are never seen, yet overdriving the converter costs gain. */
function blocking(carriers: Carrier[], { passband, centerHz, sampleRateHz, gainDb }: Receiver): number {
  if (!passband) return 1;
  const unseen = carriers.filter(({ frequencyHz }) => Math.abs(frequencyHz - centerHz) > sampleRateHz / 2);
  return 1 / Math.sqrt(Math.max(1, powerOf(unseen) * dbToPower(gainDb)));
}

/** From √mW at the antenna socket to LSB. */
function scaleOf(scene: Scene, receiver: Receiver, inputMw: number): number {
  const overdrive = scene.compressionDbm === null ? 0 : inputMw / dbToPower(scene.compressionDbm);
  const gain = dbToPower(receiver.gainDb) / (1 + ONE_DB_OF_COMPRESSION * overdrive);
  const ownNoise = 2 * (Math.max(scene.adcNoiseLsb, 0.3) / FULL_SCALE_LSB) ** 2;
  const agcGain = receiver.agc ? AGC_TARGET / (inputMw * gain + ownNoise) : 1;
  return FULL_SCALE_LSB * Math.sqrt(gain * agcGain);
}

/** The next `length` bytes that a receiver makes of a scene. The length is a whole number of chunks. */
export function synthesise(
  length: number,
  scene: Scene,
  receiver: Receiver,
  antenna: Antenna,
  converter: Converter,
): Uint8ClampedArray {
  const { sampleRateHz, centerHz } = receiver;
  const clock = 1 + scene.crystalPpm * 1e-6;
  const noiseMw = antenna.noiseMwPerHz * sampleRateHz;

  function addTone(id: number, frequencyHz: number, re: number, im: number): void {
    const turnsPerFrame = (frequencyHz / clock - centerHz) / sampleRateHz;
    if (Math.abs(turnsPerFrame) > 1.5) return;
    const passed = Math.abs(turnsPerFrame) > 0.5 ? ALIAS_AMPLITUDE : 1;
    converter.addTone(id, turnsPerFrame, passed * re, passed * im);
  }

  const bytes = new Uint8ClampedArray(length);
  for (let offset = 0; offset < length; offset += 2 * CHUNK_FRAMES) {
    const carriers = antenna.carriers().map((carrier) => throughIfFilter(carrier, receiver));
    const scale = scaleOf(scene, receiver, powerOf(carriers) + noiseMw) * blocking(carriers, receiver);
    carriers.forEach(({ frequencyHz, re, im }, index) => {
      addTone(2 * index, frequencyHz, scale * re, scale * im);
      if (receiver.direct) addTone(2 * index + 1, -frequencyHz, scale * re, -scale * im);
    });
    if (receiver.direct) addTone(OFFSET_TONE, 0, ADC_OFFSET_LSB, 0);
    if (receiver.leaks && scene.leakageDbm !== null)
      addTone(LEAKAGE_TONE, 0, scale * dbToAmplitude(scene.leakageDbm), 0);
    converter.convert(Math.sqrt(scene.adcNoiseLsb ** 2 + (scale ** 2 * noiseMw) / 2), bytes, offset);
    antenna.advance(CHUNK_FRAMES / sampleRateHz / clock);
  }
  return bytes;
}
