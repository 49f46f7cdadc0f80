import { type FrontEnd, VIRTUAL_SERIAL } from '../../common/front-ends';
import type { SampleBlock } from '../../common/samples';
import type { SampleSource } from '../source';
import { faultFrom } from './faults';
import { centerFor } from './frequency-plan';
import { type RegisterCheck, RunningChecks } from './read-back';
import { Registers } from './registers';
import { checkSettings, correctionHz, type DongleSettings, signalPathOf } from './settings';
import { claim, release, start, type Started } from './start';
import { streamBlocks } from './stream';

/** An open dongle at a fixed gain. To change a setting or the centre, close it and open it again. */
export interface Dongle extends SampleSource {
  /** The front end in use: the one chosen, or the one recognised. */
  readonly frontEnd: FrontEnd;
  readonly settings: DongleSettings;
  /** How much too high frequencies would read, had `format.centerHz` not been corrected for the oscillator's error. */
  readonly correctionHz: number;
  /** USB ids, maker, product and serial number. */
  readonly identity: string;
  /** What the chips hold now, beside what they should. */
  readBack(): Promise<RegisterCheck[]>;
}

/** About twice a second. */
const BLOCKS_PER_AGC_CHECK = 16;

/**
 * Opens a dongle on the centre that `frequencyHz` needs, with every AGC off and read back as off.
 * Throws a `DongleFault` if it cannot, and leaves the device closed.
 */
export async function openDongle(usb: USBDevice, settings: DongleSettings, frequencyHz: number): Promise<Dongle> {
  checkSettings(settings);
  const centerHz = centerFor(frequencyHz);
  const registers = new Registers(usb);
  await claim(usb);
  try {
    const started = await start(usb, registers, { settings, centerHz });
    return { ...describe(usb, started, frequencyHz), ...controls(usb, registers, started) };
  } catch (error) {
    await release(usb, registers);
    throw faultFrom(error);
  }
}

function identityOf({ vendorId, productId, manufacturerName, productName, serialNumber }: USBDevice): string {
  const ids = [vendorId, productId].map((id) => id.toString(16).padStart(4, '0')).join(':');
  return [ids, manufacturerName, productName, serialNumber].filter(Boolean).join(', ');
}

type Controls = Pick<Dongle, 'blocks' | 'readBack' | 'close'>;

function describe(usb: USBDevice, { tuning, reachedHz }: Started, frequencyHz: number): Omit<Dongle, keyof Controls> {
  const { frontEnd, settings, centerHz } = tuning;
  const { sampleRateHz } = settings;
  const errorHz = correctionHz(frontEnd, settings, frequencyHz);
  return {
    live: true,
    frontEnd,
    settings,
    correctionHz: errorHz,
    identity: identityOf(usb),
    format: { sampleRateHz, centerHz: reachedHz - errorHz, real: false, bits: 8 },
    path: {
      simulated: usb.serialNumber === VIRTUAL_SERIAL,
      device: [usb.productName, usb.serialNumber].filter(Boolean).join(' ') || 'RTL-SDR',
      ...signalPathOf(frontEnd, settings, centerHz),
    },
  };
}

function controls(usb: USBDevice, registers: Registers, { driver, tuning, checks }: Started): Controls {
  const running = new RunningChecks(registers, tuning, checks);
  let closing: Promise<void> | undefined;
  return {
    async *blocks(): AsyncGenerator<SampleBlock> {
      let count = 0;
      try {
        for await (const block of streamBlocks(usb, driver, tuning.settings.sampleRateHz)) {
          if (++count % BLOCKS_PER_AGC_CHECK === 0) await running.stopIfAgcOn();
          if (closing) return;
          yield block;
        }
      } catch (error) {
        // Closing aborts the reads in flight, which is no fault.
        if (!closing) throw faultFrom(error);
      }
    },
    readBack: () => running.all(),
    close: () => (closing ??= release(usb, registers, driver)),
  };
}
