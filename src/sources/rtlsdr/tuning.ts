import { DirectSampling, type RtlDevice } from '@jtarrio/webrtlsdr/rtlsdr.js';
import type { FrontEnd } from '../../common/front-ends';
import { BIAS_TEE_PIN, CRYSTAL_HZ, MIXER_STEP_HZ, tunerIfFor, UPCONVERTER_PIN } from './chip';
import type { Registers } from './registers';
import { type DongleSettings, externalOscillatorHz } from './settings';

/** What a dongle is to be set to. */
export interface Tuning {
  frontEnd: FrontEnd;
  /** The upconverter inside the dongle, whether or not it is the one in use. */
  builtIn: FrontEnd | undefined;
  settings: DongleSettings;
  /** The nominal radio frequency at the centre. */
  centerHz: number;
}

/** The driver knows only television's IF, and puts the tuner's oscillator this far above what it is asked for. */
const DRIVER_IF_HZ = 3_570_000;

/** Sets rate, frequency and a fixed gain, in the one order that leaves every AGC off. Returns the centre reached. */
export async function tune(driver: RtlDevice, registers: Registers, tuning: Tuning): Promise<number> {
  const { frontEnd, settings, centerHz } = tuning;
  await driver.setSampleRate(settings.sampleRateHz);
  let reachedHz = centerHz;
  if (frontEnd.kind === 'direct') {
    await driver.setDirectSamplingMethod(DirectSampling[frontEnd.branch]);
    await driver.setCenterFrequency(centerHz);
  } else {
    reachedHz = await tuneThroughUpconverter(driver, registers, tuning);
  }
  // Entering direct sampling turns the digital AGC on. The driver's setGain would turn it off without awaiting the write.
  await registers.writeDemod(0, 0x19, 0x05);
  return reachedHz;
}

async function tuneThroughUpconverter(driver: RtlDevice, registers: Registers, tuning: Tuning): Promise<number> {
  const { frontEnd, builtIn, settings, centerHz } = tuning;
  const addedHz = frontEnd.kind === 'built-in' ? CRYSTAL_HZ : externalOscillatorHz(frontEnd, settings);
  const intermediate = tunerIfFor(settings.sampleRateHz);
  const askedHz = centerHz + addedHz + intermediate.frequencyHz - DRIVER_IF_HZ;
  // On a V4, the driver adds 28.8 MHz to any frequency below that, and switches the upconverter in.
  const upconverts = builtIn?.id === 'blog-v4' && (frontEnd === builtIn || askedHz <= CRYSTAL_HZ);
  const driverAddsHz = upconverts ? CRYSTAL_HZ : 0;
  const oscillatorHz = (await driver.setCenterFrequency(askedHz - driverAddsHz)) + driverAddsHz + DRIVER_IF_HZ;
  await driver.setGain(settings.gainDb);

  // These go last: the driver does not know of them, and its next write to the same register would undo them.
  await narrowIfFilter(registers, intermediate.filter);
  const mixerHz = await setMixer(registers, intermediate.frequencyHz);
  if (upconverts && frontEnd !== builtIn) await switchV4ToVhf(registers);
  if (builtIn?.id === 'blog-v4-lite') await switchLiteInput(registers, frontEnd === builtIn);
  if (frontEnd.id === 'blog-v4') await registers.writeTuner(0x17, 0x00, 0x08); // medium-wave notch out
  if (frontEnd.kind === 'built-in') await bypassTrackingFilter(registers);
  return oscillatorHz - mixerHz - addedHz;
}

/** The driver leaves the filter 6 MHz wide, which lets all of medium wave reach the 8-bit converter. */
async function narrowIfFilter(registers: Registers, filter: number): Promise<void> {
  await registers.writeTuner(0x0a, 0x00, 0x10);
  await registers.writeTuner(0x0b, filter, 0xef);
  await registers.writeTuner(0x1e, 0x6e, 0x7f); // the filter's extension
  await registers.writeTuner(0x11, 0x38, 0x38); // the charge pump, automatic
}

/** Returns the frequency reached, which is up to one step short. */
async function setMixer(registers: Registers, frequencyHz: number): Promise<number> {
  const steps = Math.floor(frequencyHz / MIXER_STEP_HZ);
  await registers.writeDemod(1, 0x19, (-steps >> 16) & 0x3f);
  await registers.writeDemod(1, 0x1a, (-steps >> 8) & 0xff);
  await registers.writeDemod(1, 0x1b, -steps & 0xff);
  return steps * MIXER_STEP_HZ;
}

async function switchV4ToVhf(registers: Registers): Promise<void> {
  await registers.writeTuner(0x06, 0x00, 0x08);
  await registers.writeTuner(0x05, 0x60, 0x60);
  await registers.writeGpio(UPCONVERTER_PIN, true);
}

async function switchLiteInput(registers: Registers, toUpconverter: boolean): Promise<void> {
  await registers.writeTuner(0x05, toUpconverter ? 0x60 : 0x00, 0x60);
  await registers.writeGpio(UPCONVERTER_PIN, !toUpconverter);
}

async function bypassTrackingFilter(registers: Registers): Promise<void> {
  await registers.writeTuner(0x1a, 0x40, 0xc3);
  await registers.writeTuner(0x1b, 0x00, 0xff);
}

export const setBiasTee = (registers: Registers, on: boolean): Promise<void> => registers.writeGpio(BIAS_TEE_PIN, on);
