import type { RtlDevice } from '@jtarrio/webrtlsdr/rtlsdr.js';
import { FRONT_ENDS, type FrontEnd, recogniseFrontEnd } from '../../common/front-ends';
import { unlessHung } from '../timeout';
import { TUNER_ADDRESS } from './chip';
import { startDriver } from './driver';
import { DongleFault, type DongleFaultKind, faultFrom, unlessStalled } from './faults';
import { readBack, type RegisterCheck, stopOnMismatch } from './read-back';
import type { Registers } from './registers';
import type { DongleSettings } from './settings';
import { setBiasTee, tune, type Tuning } from './tuning';

/** A dongle that is set up, and has been read back. */
export interface Started {
  driver: RtlDevice;
  tuning: Tuning;
  reachedHz: number;
  checks: RegisterCheck[];
}

type Request = Pick<Tuning, 'settings' | 'centerHz'>;

const V4 = FRONT_ENDS['blog-v4'];
const CLAIM_TIMEOUT_MS = 5000;
const noDriver = (): Error => new DongleFault('no-driver');

function isFault(error: unknown, ...kinds: DongleFaultKind[]): boolean {
  const fault = faultFrom(error);
  return fault instanceof DongleFault && kinds.includes(fault.kind);
}

/** Writes nothing, since a dongle that is busy belongs to another program. */
export async function claim(usb: USBDevice): Promise<void> {
  try {
    // This has no time limit: Android may be asking the user for permission.
    await usb.open();
    if (!usb.configuration) await unlessHung(usb.selectConfiguration(1), noDriver, CLAIM_TIMEOUT_MS);
    await unlessHung(usb.claimInterface(0), noDriver, CLAIM_TIMEOUT_MS);
  } catch (error) {
    await unlessStalled(usb.close()).catch(() => {});
    throw faultFrom(error);
  }
}

/** Sets a claimed dongle up. If a transfer fails, resets it and tries once more, as librtlsdr does. */
export async function start(usb: USBDevice, registers: Registers, request: Request): Promise<Started> {
  try {
    return await identifyAndTune(usb, registers, request);
  } catch (error) {
    if (!isFault(error, 'usb', 'unsupported')) throw error;
    // Windows refuses to reset a device, and the second try may work all the same.
    await unlessStalled(usb.reset()).catch(() => {});
    return identifyAndTune(usb, registers, request);
  }
}

/**
 * A V4 whose USB names were rewritten shows only by its R828D. Other sticks with that tuner give it a 16 MHz crystal,
 * on which the PLL cannot lock at a V4's settings; they are of use only in direct sampling.
 */
async function identifyAndTune(usb: USBDevice, registers: Registers, request: Request): Promise<Started> {
  // The bias tee stays as the last program left it, until the dongle loses power.
  await setBiasTee(registers, false);
  const named = recogniseFrontEnd(usb);
  const driver = await startDriver(registers, named ?? V4);
  if (named || registers.tunerAddress !== TUNER_ADDRESS.r828d) return tuneAs(named, driver, registers, request);
  try {
    return await tuneAs(V4, driver, registers, request);
  } catch (error) {
    if (!isFault(error, 'unlocked')) throw error;
    if (FRONT_ENDS[request.settings.frontEnd].kind !== 'direct') throw new DongleFault('unsupported');
    return tuneAs(undefined, await startDriver(registers, undefined), registers, request);
  }
}

async function tuneAs(
  builtIn: FrontEnd | undefined,
  driver: RtlDevice,
  registers: Registers,
  request: Request,
): Promise<Started> {
  const tuning = { ...request, builtIn, frontEnd: frontEndInUse(request.settings, builtIn) };
  const reachedHz = await tune(driver, registers, tuning);
  if (request.settings.biasTee) await setBiasTee(registers, true);
  const checks = await readBack(registers, tuning);
  stopOnMismatch(checks);
  return { driver, tuning, reachedHz, checks };
}

function frontEndInUse(settings: DongleSettings, builtIn: FrontEnd | undefined): FrontEnd {
  const chosen = FRONT_ENDS[settings.frontEnd];
  if (chosen.kind === 'built-in' && !builtIn) throw new DongleFault('wrong-front-end');
  return chosen.kind === 'external' ? chosen : (builtIn ?? chosen);
}

/** Does each step that it can: the dongle may be gone already. */
export async function release(usb: USBDevice, registers: Registers, driver?: RtlDevice): Promise<void> {
  try {
    await setBiasTee(registers, false);
    await driver?.close().catch(() => {});
    await registers.powerDown();
  } catch {
    // What cannot be reached cannot be switched off.
  }
  await unlessStalled(usb.close()).catch(() => {});
}
