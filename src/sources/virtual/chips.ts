import { FRONT_ENDS, type FrontEnd } from '../../common/front-ends';
import { BIAS_TEE_PIN, BLOCK, GPIO, POWER, reverseBits, TUNER_ADDRESS } from '../rtlsdr/chip';
import type { VirtualFault, VirtualModel } from './scene';

const E4000_ADDRESS = 0xc8;

/** The registers of an RTL2832U and its tuner, as control transfers reach them. They last until power is lost. */
export class Chips {
  readonly tuner = new Uint8Array(0x20);
  private readonly pages = Array.from({ length: 16 }, () => new Uint8Array(0x100));
  private readonly system = new Map<number, number>();

  constructor(
    readonly model: VirtualModel,
    private readonly fault: () => VirtualFault | null,
  ) {
    // Registers 0 to 4 report: the chip's id, PLL lock, and the VCO's fine tuning, which rests at 1 on an R828 and 2 on an R820T.
    this.tuner.set([reverseBits(0x69), 0, 0x40, 0, this.hasR828D || model === 'blog-v4-lite' ? 0x10 : 0x20]);
    if (this.hasR828D && fault() === 'tv-driver') {
      for (const register of [GPIO.output, GPIO.enable]) this.system.set(register, 1 << BIAS_TEE_PIN);
    }
  }

  /** How LF is wired to the chips; undefined where it is not. */
  get frontEnd(): FrontEnd | undefined {
    const { model } = this;
    if (model === 'e4000') return undefined;
    return FRONT_ENDS[model === 'renamed-v4' ? 'blog-v4' : model === 'r828d' ? 'direct-q' : model];
  }

  get powered(): boolean {
    return (this.system.get(POWER.register) ?? POWER.off) !== POWER.off;
  }

  private get hasR828D(): boolean {
    return ['blog-v4', 'renamed-v4', 'r828d'].includes(this.model);
  }

  demod(page: number, register: number, count = 1): Uint8Array {
    const bytes = this.pages[page].slice(register, register + count);
    if (page === 0 && register === 0x19 && this.fault() === 'agc-stuck') bytes[0] |= 0x20;
    return bytes;
  }

  /** The level that a GPIO pin drives; null while it is not an output. */
  pin(pin: number): boolean | null {
    const bit = (register: number): boolean => ((this.system.get(register) ?? 0) & (1 << pin)) !== 0;
    return bit(GPIO.enable) ? bit(GPIO.output) : null;
  }

  get pllLocked(): boolean {
    // A TV stick's R828D has a 16 MHz crystal, which puts its VCO out of range at the driver's settings.
    return this.fault() !== 'unlocked' && this.model !== 'r828d';
  }

  /** Null stalls the transfer. */
  read({ value, index }: USBControlTransferParameters, length: number): Uint8Array | null {
    const reply = new Uint8Array(length);
    const block = index & 0xff00;
    if (block === BLOCK.demodulator) reply.set(this.demod(index & 0x0f, value >> 8, length));
    if (block === BLOCK.system) reply[0] = this.system.get(value) ?? 0;
    if (block === BLOCK.i2c) {
      if (!this.tunerAnswers(value)) return null;
      // The tuner always answers from register 0.
      reply.set(this.tuner.slice(0, length).map(reverseBits));
      if (!this.pllLocked) reply[2] = 0;
      if (this.fault() === 'write-only-tuner') reply.fill(0, 5);
    }
    return reply;
  }

  /** False stalls the transfer. */
  write({ value, index }: USBControlTransferParameters, bytes: Uint8Array): boolean {
    const block = index & 0xff00;
    if (block === BLOCK.demodulator) this.pages[index & 0x0f].set(bytes, value >> 8);
    if (block === BLOCK.system) this.system.set(value, bytes[0]);
    if (block === BLOCK.i2c) {
      if (!this.tunerAnswers(value)) return false;
      // librtlsdr writes past the last register.
      if (bytes[0] < this.tuner.length) this.tuner.set(bytes.subarray(1, 1 + this.tuner.length - bytes[0]), bytes[0]);
    }
    return true;
  }

  private tunerAnswers(address: number): boolean {
    const own = this.model === 'e4000' ? E4000_ADDRESS : TUNER_ADDRESS[this.hasR828D ? 'r828d' : 'r820t'];
    return address === own && (this.pages[1][0x01] & 0x08) !== 0;
  }
}
