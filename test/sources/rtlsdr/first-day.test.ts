// Where librtlsdr and the operating systems differ from the driver, and what a real stick may do that it does not expect.
import { RTL2832U } from '@jtarrio/webrtlsdr/rtlsdr.js';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { openDongle } from '../../../src/sources/rtlsdr/dongle';
import { DongleFault } from '../../../src/sources/rtlsdr/faults';
import { DEFAULT_DONGLE_SETTINGS } from '../../../src/sources/rtlsdr/settings';
import { VirtualDongle } from '../../../src/sources/virtual/virtual-dongle';
import { capture, levelAt, openVirtual } from '../../support/dongle';

const CARRIER_HZ = 137_779;
/** The paper's first site, through the virtual dongle's gain. */
const TRUE_DBFS = -37.8;

const open = (usb, settings = {}) => openDongle(usb, { ...DEFAULT_DONGLE_SETTINGS, ...settings }, CARRIER_HZ);
const levelOf = async (dongle, seconds = 0.1) => levelAt(await capture(dongle, seconds), CARRIER_HZ, dongle.format);

afterEach(() => vi.useRealTimers());

describe('the tuner', () => {
  test.each([
    [1_024_000, 0xeb, '1700.0 kHz'],
    [2_400_000, 0x8f, '1815.0 kHz'],
  ])('at %i S/s holds what librtlsdr gives it', async (sampleRateHz, filter, mixer) => {
    for (const model of ['blog-v4', 'blog-v4-lite', 'ham-it-up']) {
      const { usb, dongle } = await openVirtual({ model }, { sampleRateHz });
      const tuner = usb.tunerRegisters;
      // The low half of 0x0a is the chip's own calibration of its filter.
      expect([tuner[0x0a] & 0xf0, tuner[0x0b], tuner[0x11], tuner[0x1e]]).toEqual([0xc0, filter, 0xbb, 0x6e]);
      expect(await dongle.readBack()).toContainEqual(expect.objectContaining({ name: 'Mixer', found: mixer }));
    }
  });

  test('keeps a medium-wave broadcast from the converter, where the bare driver is blocked by it', async () => {
    const broadcast = { frequencyHz: 1_400_000, fieldUvPerM: 300_000, bearingDeg: 249.6 };
    const scene = { model: 'ham-it-up', otherStations: [broadcast] };
    const usb = new VirtualDongle(scene);
    await usb.open();
    await usb.selectConfiguration(1);
    const driver = await RTL2832U.open(usb);
    await driver.setSampleRate(1_024_000);
    const centerHz = (await driver.setCenterFrequency(125_225_000)) - 125e6 + 6.409;
    await driver.setGain(21);
    const bytes = new Uint8Array((await driver.readSamples(65_536)).data);
    expect(levelAt(bytes, CARRIER_HZ, { centerHz, sampleRateHz: 1_024_000 })).toBeLessThan(TRUE_DBFS - 10);
    expect(await levelOf((await openVirtual(scene)).dongle)).toBeCloseTo(TRUE_DBFS, 1);
  });

  test('of a V4 leaves its own upconverter out behind one on 30 MHz', async () => {
    const { usb, dongle } = await openVirtual({ model: 'blog-v4' }, { frontEnd: 'upconverter', upconverterHz: 30e6 });
    expect([usb.tunerRegisters[0x05] & 0x60, usb.tunerRegisters[0x06] & 0x08]).toEqual([0x60, 0]);
    expect(Math.abs(dongle.format.centerHz - 225_000)).toBeLessThan(20);
  });
});

describe('opening', () => {
  test('with no driver names Zadig within 10 s, and again on the next try', async () => {
    vi.useFakeTimers();
    const usb = new VirtualDongle({ fault: 'no-driver' });
    for (let tries = 0; tries < 2; tries++) {
      let message = 'still opening';
      open(usb).catch((fault) => (message = fault.message));
      await vi.advanceTimersByTimeAsync(9000);
      expect(message).toContain('Zadig');
    }
  });

  test('waits as long as Android takes to ask for permission', async () => {
    vi.useFakeTimers();
    const usb = new VirtualDongle();
    const allow = usb.open.bind(usb);
    usb.open = () => new Promise((resolve) => setTimeout(resolve, 60_000)).then(allow);
    const opening = open(usb);
    await vi.advanceTimersByTimeAsync(60_000);
    expect((await opening).frontEnd.id).toBe('direct-q');
  });

  const MISHAPS = {
    stall: async () => ({ status: 'stall' }),
    error: () => Promise.reject(new DOMException('A transfer error has occurred.', 'NetworkError')),
  };
  test.each([
    ['direct-q', 'stall', 1],
    ['blog-v4', 'stall', 3],
    ['blog-v4', 'error', 1],
  ])('a %s gets over a %s of %i transfers, wherever it comes', async (model, mishap, count) => {
    for (let first = 0, made = Infinity; first < made; first++) {
      const usb = new VirtualDongle({ model });
      made = 0;
      for (const name of ['controlTransferIn', 'controlTransferOut']) {
        const transfer = usb[name].bind(usb);
        usb[name] = (...args) => (++made > first && made <= first + count ? MISHAPS[mishap]() : transfer(...args));
      }
      expect((await open(usb)).frontEnd.id).toBe(model);
    }
  });

  test('resets a stick that answers nothing until then', async () => {
    expect(await levelOf(await open(new VirtualDongle({ fault: 'needs-reset' })))).toBeCloseTo(TRUE_DBFS, 1);
  });

  test.each(['direct-q', 'blog-v4'])('knows a renamed V4 by its tuner, with %s chosen', async (frontEnd) => {
    const dongle = await open(new VirtualDongle({ model: 'renamed-v4' }), { frontEnd });
    expect(dongle.path.frontEnd).toBe('blog-v4');
    expect(await levelOf(dongle)).toBeCloseTo(TRUE_DBFS, 1);
  });

  test('does not take a TV stick with the same tuner for one', async () => {
    const dongle = await open(new VirtualDongle({ model: 'r828d' }));
    expect(dongle.path.frontEnd).toBe('direct-q');
    expect(await levelOf(dongle)).toBeCloseTo(TRUE_DBFS, 1);
  });

  test('under Linux’s TV driver warns of the bias tee, and gives the steps in an order that works', async () => {
    const usb = new VirtualDongle({ model: 'blog-v4', fault: 'tv-driver' });
    const { kind } = await open(usb).catch((fault) => fault);
    expect(usb.biasTeeOn).toBe(true);
    expect(new DongleFault(kind, 'linux').mend).toMatch(/bias tee.*blacklist.*unplug.*modprobe -r.*plug it in/);
    expect(new DongleFault(kind, 'windows').mend).toContain('Zadig');
  });
});

test.each(['direct-q', 'blog-v4'])('closing powers a %s down, and it opens again', async (model) => {
  const { usb, dongle } = await openVirtual({ model });
  expect(usb.powered).toBe(true);
  await dongle.close();
  expect(usb.powered).toBe(false);
  expect(await levelOf(await open(usb))).toBeCloseTo(TRUE_DBFS, 1);
});

describe('a read-back that no source confirms', () => {
  const unverified = async (dongle) =>
    (await dongle.readBack()).filter((check) => check.unverified).map(({ name }) => name);

  test.each(['blog-v4', 'blog-v4-lite'])('does not lock out a %s, but is noted', async (model) => {
    const { dongle } = await openVirtual({ model, fault: 'write-only-tuner' });
    expect(await levelOf(dongle)).toBeCloseTo(TRUE_DBFS, 1);
    expect(await unverified(dongle)).toEqual(['Tuner AGC']);
  });

  test('is no excuse for an R820T, which is known to answer', async () => {
    await expect(openVirtual({ model: 'ham-it-up', fault: 'write-only-tuner' })).rejects.toMatchObject({ kind: 'agc' });
  });

  test('does not stop a chip that answers nonsense while samples flow', async () => {
    const { dongle } = await openVirtual({ fault: 'unreadable-while-streaming' });
    expect(await levelOf(dongle, 0.6)).toBeCloseTo(TRUE_DBFS, 1);
    expect(await unverified(dongle)).toContain('Digital AGC');
  });
});
