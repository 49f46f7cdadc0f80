// The part of the library that needs Node: "lfmeter/node". docs/library.md describes it.
import { openRtlTcpOver } from '../sources/rtl-tcp/client';
import type { DongleOptions } from '../sources/rtlsdr/settings';
import type { SampleSource } from '../sources/source';
import { connectTcp } from './tcp';

/** Opens the dongle behind "rtl_tcp://HOST:PORT" at a fixed gain, with every AGC switched off. */
export function openRtlTcp(
  address: string,
  options: DongleOptions,
): Promise<SampleSource & { info: { notes: string[] } }> {
  return openRtlTcpOver(() => connectTcp(address), options);
}
