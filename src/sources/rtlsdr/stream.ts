import type { RtlDevice } from '@jtarrio/webrtlsdr/rtlsdr.js';
import type { SampleBlock } from '../../common/samples';
import { DongleFault, unlessStalled } from './faults';
import { LossWatch } from './loss-watch';

const ENDPOINT = 1;
/** The chip buffers next to nothing, so reads must be waiting. These bridge a quarter of a second. */
const READS_IN_FLIGHT = 8;
const LONGEST_BLOCK_S = 0.032;
/** An endpoint that stalls so often, with never a round of good reads between, is not coming back. */
const MAX_STALLS = 3;

/** Reads the dongle's samples for as long as they are wanted. A stall that clears is a gap; one that stays is a fault. */
export async function* streamBlocks(
  usb: USBDevice,
  driver: RtlDevice,
  sampleRateHz: number,
): AsyncGenerator<SampleBlock> {
  let afterStall = false;
  for (let stalls = 0; stalls < MAX_STALLS; stalls++) {
    await driver.resetBuffer();
    const blockCount = yield* readUntilStall(usb, sampleRateHz, afterStall);
    if (blockCount > READS_IN_FLIGHT) stalls = 0;
    afterStall = true;
    await unlessStalled(usb.clearHalt('in', ENDPOINT));
  }
  throw new DongleFault('stalled');
}

/** Goes to the endpoint itself, because the driver's `readSamples` passes off a stall as a block of zeros. */
async function* readUntilStall(
  usb: USBDevice,
  sampleRateHz: number,
  afterStall: boolean,
): AsyncGenerator<SampleBlock, number> {
  const frames = 2 ** Math.floor(Math.log2(sampleRateHz * LONGEST_BLOCK_S));
  const watch = new LossWatch((1000 * frames) / sampleRateHz);
  const read = (): Promise<USBInTransferResult> => {
    const transfer = usb.transferIn(ENDPOINT, 2 * frames);
    // When one read fails, so do all behind it, and nobody is left to await those.
    transfer.catch(() => {});
    return transfer;
  };
  const reads = Array.from({ length: READS_IN_FLIGHT }, read);

  for (let count = 0; ; count++) {
    const slot = count % READS_IN_FLIGHT;
    const askedMs = performance.now();
    const { status, data } = await unlessStalled(reads[slot]);
    // A short block would also swap I and Q from there on, if its length is odd.
    if (status !== 'ok' || data?.byteLength !== 2 * frames) {
      await unlessStalled(Promise.allSettled(reads));
      return count;
    }
    const lost = watch.lostBefore(askedMs, performance.now());
    reads[slot] = read();
    const samples = new Uint8Array(data.buffer, data.byteOffset, data.byteLength);
    yield { samples, afterGap: lost || (afterStall && count === 0) };
  }
}
