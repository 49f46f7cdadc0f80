import { RTL2832U, type RtlDevice } from '@jtarrio/webrtlsdr/rtlsdr.js';
import { BLOG_MANUFACTURER, type FrontEnd } from '../../common/front-ends';
import { BLOCK, reverseBits } from './chip';
import { DongleFault, faultFrom } from './faults';
import type { Registers } from './registers';

/** Starts the driver on a device that is already claimed, and refuses a tuner that it does not know. */
export function startDriver(registers: Registers, builtIn: FrontEnd | undefined): Promise<RtlDevice> {
  return RTL2832U.open(deviceForDriver(registers, builtIn)).catch((error: unknown) => {
    // The driver takes any tuner that it does not know for an R828D, and fails on its first write to it.
    const refused = registers.tunerAddress === 0 && String(error).includes(`block=0x${BLOCK.i2c.toString(16)}`);
    const fault = faultFrom(error);
    throw refused && fault instanceof DongleFault && fault.kind === 'usb' ? new DongleFault('unsupported') : fault;
  });
}

/**
 * The device as the driver gets it. Its transfers pass through `Registers`, so they are noted and cannot hang.
 * The driver reads the names only once it has found an R828D.
 */
function deviceForDriver(registers: Registers, builtIn: FrontEnd | undefined): USBDevice {
  const guard = holdOverGateFailures();
  const used: Partial<USBDevice> = {
    ...(builtIn?.kind === 'built-in' && { manufacturerName: BLOG_MANUFACTURER, productName: builtIn.productName }),
    claimInterface: async () => {},
    releaseInterface: async () => {},
    close: async () => {},
    controlTransferOut: (request, data) =>
      guard(request, () => registers.transferOut(request, new Uint8Array(data as ArrayBuffer))),
    async controlTransferIn(request, length) {
      const result = await guard(request, () => registers.transferIn(request, length));
      if (builtIn?.id === 'blog-v4-lite' && request.index === BLOCK.i2c && result.data) reportAsR820T(result.data);
      return result;
    },
  };
  return used as USBDevice;
}

/**
 * A V4 Lite's tuner reports its VCO's fine tuning one step below an R820T's (librtlsdr's `vco_power_ref`).
 * Taking it for an R820T, the driver would pick the next divider and halve the oscillator's frequency.
 */
function reportAsR820T(tuner: DataView): void {
  if (tuner.byteLength <= 4) return;
  const status = reverseBits(tuner.getUint8(4));
  if ((status & 0x30) !== 0x30) tuner.setUint8(4, reverseBits(status + 0x10));
}

/** Demodulator register 1, which is the gate to the tuner on page 1 and the dummy read on page 10. */
const GATE = 0x0120;
const NOTHING = { status: 'ok', bytesWritten: 0, data: new DataView(new ArrayBuffer(8)) } as const;

type Guard = <T extends { status: USBTransferStatus }>(
  request: USBControlTransferParameters,
  transfer: () => Promise<T>,
) => Promise<T | typeof NOTHING>;

/**
 * The driver probes for an R828D without awaiting the probe, so a failure at the gate would be an unhandled rejection,
 * which ends a Node process. Such a failure is held over, and thrown by every later transfer that is awaited.
 */
function holdOverGateFailures(): Guard {
  let failure: unknown;
  return async (request, transfer) => {
    try {
      if (failure) throw failure;
      const result = await transfer();
      if (result.status !== 'ok' && request.value === GATE) throw new DongleFault('usb');
      return result;
    } catch (error) {
      if (request.value !== GATE) throw error;
      failure = error;
      return NOTHING;
    }
  };
}
