import { openDongle as open } from '../sources/rtlsdr/dongle';
import { type DongleOptions, settingsFrom } from '../sources/rtlsdr/settings';
import type { SampleSource } from '../sources/source';

/** A WebUSB `USBDevice`. Only enough of it is named to catch a mistake, so that callers need no WebUSB types. */
export interface UsbDevice {
  readonly vendorId: number;
  open(): Promise<void>;
  claimInterface(interfaceNumber: number): Promise<void>;
}

/** Opens an RTL-SDR at a fixed gain, with every AGC off and read back as off. */
export function openDongle(device: UsbDevice, options: DongleOptions): Promise<SampleSource> {
  return open(device as USBDevice, settingsFrom(options), options.frequencyHz);
}
