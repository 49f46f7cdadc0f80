import { BLOG_MANUFACTURER, VIRTUAL_SERIAL } from '../../common/front-ends';
import { BIAS_TEE_PIN } from '../rtlsdr/chip';
import { Antenna } from './antenna';
import { Chips } from './chips';
import { Converter } from './converter';
import { Endpoint } from './endpoint';
import { receiverOf } from './receiver';
import { DEFAULT_SCENE, type Scene } from './scene';
import { synthesise } from './synthesis';

// The errors are Chrome's, word for word.
const disconnected = (): Error => new DOMException('The device was disconnected.', 'NotFoundError');
const inProgress = (): Error =>
  new DOMException('An operation that changes interface state is in progress.', 'InvalidStateError');
const unused = (): Promise<never> => Promise.reject(new DOMException('Not supported.', 'NotSupportedError'));

/**
 * An RTL-SDR at register level, with a scene behind it. It makes its samples from what its registers hold,
 * so a driver that leaves an AGC on or picks the wrong branch reads wrong, as it would on a bench.
 */
export class VirtualDongle implements USBDevice {
  readonly vendorId = 0x0bda;
  readonly productId = 0x2838;
  readonly serialNumber = VIRTUAL_SERIAL;
  readonly usbVersionMajor = 2;
  readonly usbVersionMinor = 0;
  readonly usbVersionSubminor = 0;
  readonly deviceClass = 0;
  readonly deviceSubclass = 0;
  readonly deviceProtocol = 0;
  readonly deviceVersionMajor = 1;
  readonly deviceVersionMinor = 0;
  readonly deviceVersionSubminor = 0;
  readonly configurations: USBConfiguration[] = [{ configurationValue: 1, configurationName: null, interfaces: [] }];
  configuration: USBConfiguration | null = null;
  opened = false;

  private claiming = false;
  private current: Scene;
  private chips: Chips;
  private readonly antenna: Antenna;
  private readonly endpoint: Endpoint;

  /** Paced, it gives samples as the clock runs; unpaced, as fast as they are asked for. */
  constructor(scene: Partial<Scene> = {}, { paced = false } = {}) {
    this.current = { ...DEFAULT_SCENE, ...scene };
    this.chips = this.powerOn();
    this.antenna = new Antenna(this.current);
    const converter = new Converter(this.current.seed);
    const rateHz = (): number =>
      receiverOf(this.chips, this.current).sampleRateHz * (1 + this.current.crystalPpm * 1e-6);
    this.endpoint = new Endpoint(
      {
        fault: () => this.current.fault,
        secondsFor: (length) => length / 2 / rateHz(),
        take: (length) =>
          synthesise(length, this.current, receiverOf(this.chips, this.current), this.antenna, converter).buffer,
        skip: (seconds) => {
          this.antenna.advance(seconds);
          converter.skip(Math.round(seconds * rateHz()));
        },
      },
      paced,
    );
  }

  get scene(): Scene {
    return this.current;
  }

  /** Changes part of the scene, or all of it. The carriers keep their phase. */
  setScene(change: Partial<Scene>): void {
    this.current = { ...this.current, ...change };
    this.antenna.setScene(this.current);
    if (this.current.fault === 'unplugged') {
      this.opened = this.claiming = false;
      this.configuration = null;
      this.chips = this.powerOn();
      this.endpoint.abort(disconnected());
    }
    this.endpoint.wake();
  }

  /** Whether there is power on the antenna socket. */
  get biasTeeOn(): boolean {
    return this.chips.pin(BIAS_TEE_PIN) === true;
  }

  /** Whether the demodulator draws its working current. */
  get powered(): boolean {
    return this.chips.powered;
  }

  /** The tuner's 32 registers, of which a real one shows only the first few. */
  get tunerRegisters(): Uint8Array {
    return this.chips.tuner.slice();
  }

  get manufacturerName(): string {
    return this.blogProductName ? BLOG_MANUFACTURER : 'Realtek';
  }

  get productName(): string {
    return this.blogProductName ?? 'RTL2838UHIDIR';
  }

  async open(): Promise<void> {
    const { fault, model } = this.current;
    if (fault === 'unplugged') throw disconnected();
    if (this.claiming) throw inProgress();
    if (fault === 'forbidden') throw new DOMException('Access denied.', 'SecurityError');
    if (model !== this.chips.model) this.chips = this.powerOn();
    this.opened = true;
  }

  async close(): Promise<void> {
    if (this.claiming) throw inProgress();
    this.opened = false;
    this.endpoint.abort(new DOMException('The transfer was cancelled.', 'AbortError'));
  }

  async selectConfiguration(): Promise<void> {
    this.checkOpen();
    this.configuration = this.configurations[0];
  }

  async claimInterface(): Promise<void> {
    this.checkOpen();
    if (!this.configuration)
      throw new DOMException('The device must have a configuration selected.', 'InvalidStateError');
    const { fault } = this.current;
    if (fault === 'busy' || fault === 'tv-driver') throw new DOMException('Unable to claim interface.', 'NetworkError');
    this.claiming = fault === 'no-driver';
    if (this.claiming) await new Promise(() => {});
  }

  async releaseInterface(): Promise<void> {
    this.checkOpen();
  }

  async controlTransferIn(setup: USBControlTransferParameters, length: number): Promise<USBInTransferResult> {
    this.checkOpen();
    const { fault } = this.current;
    const reply = fault === 'needs-reset' ? null : this.chips.read(setup, length);
    if (fault === 'unreadable-while-streaming' && this.endpoint.streaming) reply?.fill(0xff);
    return reply ? { status: 'ok', data: new DataView(reply.buffer) } : { status: 'stall' };
  }

  async controlTransferOut(setup: USBControlTransferParameters, data: BufferSource): Promise<USBOutTransferResult> {
    this.checkOpen();
    const bytes = ArrayBuffer.isView(data)
      ? new Uint8Array(data.buffer, data.byteOffset, data.byteLength)
      : new Uint8Array(data);
    return this.current.fault !== 'needs-reset' && this.chips.write(setup, bytes)
      ? { status: 'ok', bytesWritten: bytes.length }
      : { status: 'stall', bytesWritten: 0 };
  }

  async transferIn(_endpoint: number, length: number): Promise<USBInTransferResult> {
    this.checkOpen();
    // The dongle sends whole packets, and the last would overrun the buffer.
    return length % 512 === 0 ? this.endpoint.read(length) : { status: 'babble' };
  }

  async clearHalt(): Promise<void> {
    this.checkOpen();
    this.endpoint.clearHalt();
  }

  async reset(): Promise<void> {
    this.checkOpen();
    if (this.current.fault === 'needs-reset') this.setScene({ fault: null });
  }

  readonly forget = unused;
  readonly selectAlternateInterface = unused;
  readonly transferOut = unused;
  readonly isochronousTransferIn = unused;
  readonly isochronousTransferOut = unused;

  private get blogProductName(): string | undefined {
    const { model, frontEnd } = this.chips;
    return frontEnd?.kind === 'built-in' && model !== 'renamed-v4' ? frontEnd.productName : undefined;
  }

  private powerOn(): Chips {
    return new Chips(this.current.model, () => this.current.fault);
  }

  private checkOpen(): void {
    if (this.current.fault === 'unplugged') throw disconnected();
    if (!this.opened) throw new DOMException('The device must be opened first.', 'InvalidStateError');
  }
}
