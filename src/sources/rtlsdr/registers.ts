import { BLOCK, GPIO, POWER, reverseBits } from './chip';
import { DongleFault, unlessStalled } from './faults';

const WRITE = 0x10;

const setup = (value: number, index: number): USBControlTransferParameters => ({
  requestType: 'vendor',
  recipient: 'device',
  request: 0,
  value,
  index,
});

/** Real sticks stall now and then, and a control endpoint clears itself for the next request. */
async function twiceIfStalled<Result extends { status: USBTransferStatus }>(
  transfer: () => Promise<Result>,
): Promise<Result> {
  const result = await unlessStalled(transfer());
  return result.status === 'stall' ? unlessStalled(transfer()) : result;
}

/** The chips' registers, for what the driver cannot do: read back what they hold, and correct what it sets wrongly. */
export class Registers {
  /** The tuner's upper registers cannot be read, so a change of some bits needs the value last written. */
  private readonly tunerWrites = new Map<number, number>();
  /** Where the tuner has answered; 0 until it has. */
  tunerAddress = 0;

  constructor(private readonly usb: USBDevice) {}

  async readDemod(page: number, register: number): Promise<number> {
    return (await this.read((register << 8) | 0x20, page))[0];
  }

  async writeDemod(page: number, register: number, value: number): Promise<void> {
    await this.write((register << 8) | 0x20, page, value);
    // The chip needs a read after each write.
    await this.readDemod(0x0a, 0x01);
  }

  async readGpio(pin: number): Promise<boolean> {
    return ((await this.read(GPIO.output, BLOCK.system))[0] & (1 << pin)) !== 0;
  }

  async writeGpio(pin: number, high: boolean): Promise<void> {
    // The level goes first, so that enabling the pin never puts out an old one.
    await this.writeSystemBit(GPIO.output, pin, high);
    await this.writeSystemBit(GPIO.direction, pin, false);
    await this.writeSystemBit(GPIO.enable, pin, true);
  }

  powerDown(): Promise<void> {
    return this.write(POWER.register, BLOCK.system, POWER.off);
  }

  /** The tuner's registers 0 to 7. */
  readTuner(): Promise<Uint8Array> {
    return this.withTuner(async () => {
      await this.write(this.tunerAddress, BLOCK.i2c, 0);
      return (await this.read(this.tunerAddress, BLOCK.i2c)).map(reverseBits);
    });
  }

  writeTuner(register: number, value: number, mask: number): Promise<void> {
    const kept = (this.tunerWrites.get(register) ?? 0) & ~mask;
    return this.withTuner(() => this.write(this.tunerAddress, BLOCK.i2c, register, kept | (value & mask)));
  }

  private async withTuner<T>(action: () => Promise<T>): Promise<T> {
    await this.writeDemod(1, 0x01, 0x18);
    const result = await action();
    await this.writeDemod(1, 0x01, 0x10);
    return result;
  }

  private async writeSystemBit(register: number, bit: number, set: boolean): Promise<void> {
    const [old] = await this.read(register, BLOCK.system);
    await this.write(register, BLOCK.system, set ? old | (1 << bit) : old & ~(1 << bit));
  }

  private async read(value: number, index: number): Promise<Uint8Array> {
    const { status, data } = await this.transferIn(setup(value, index), 8);
    if (status !== 'ok' || !data?.byteLength) throw new DongleFault('usb');
    return new Uint8Array(data.buffer, data.byteOffset, data.byteLength);
  }

  private async write(value: number, index: number, ...bytes: number[]): Promise<void> {
    const { status } = await this.transferOut(setup(value, index | WRITE), new Uint8Array(bytes));
    if (status !== 'ok') throw new DongleFault('usb');
  }

  transferIn(request: USBControlTransferParameters, length: number): Promise<USBInTransferResult> {
    return twiceIfStalled(() => this.usb.controlTransferIn(request, length));
  }

  async transferOut(
    request: USBControlTransferParameters,
    bytes: Uint8Array<ArrayBuffer>,
  ): Promise<USBOutTransferResult> {
    const result = await twiceIfStalled(() => this.usb.controlTransferOut(request, bytes));
    if (result.status === 'ok' && request.index === (BLOCK.i2c | WRITE) && bytes.length === 2) {
      this.tunerAddress = request.value;
      this.tunerWrites.set(bytes[0], bytes[1]);
    }
    return result;
  }
}
