import { describe, expect, test } from 'vitest';
import { PHONE, useApp } from './support/app';
import { expectUsable } from './support/checks';
import { expectLevel, readingPanel, setScene, shownLevel, startDemo } from './support/meter';
import { press } from './support/page';
import { connect, mockUsb, replug, setUsbScene } from './support/usb';

const open = useApp();
const openApp = (options = {}) => open({ viewport: PHONE, ...options });

/** On the frequency where the meter starts: −60 dBm into 28 dB of gain. */
const BENCH = { frequencyHz: 137_700, generatorDbm: -60 };
const BENCH_DBFS = -32;
const LINUX = 'Mozilla/5.0 (X11; Linux x86_64) Chrome/140.0.0.0';
const WINDOWS = 'Mozilla/5.0 (Windows NT 10.0; Win64; x64) Chrome/140.0.0.0';

async function connected(scene = {}, options = {}) {
  const page = await openApp({ prepare: mockUsb({ ...BENCH, ...scene }), ...options });
  await connect(page);
  return page;
}

async function expectFault(page, words) {
  await page.getByRole('alert').filter({ hasText: words }).waitFor();
  expect(await shownLevel(page)).toBeNull();
}

describe('a dongle on WebUSB', () => {
  test('reads in dBFS, and is not marked simulated', async () => {
    const page = await connected();
    await expectLevel(page, BENCH_DBFS, 'dBFS');
    expect(await page.getByText('Simulated').count()).toBe(0);
  });

  test.each([
    ['unplugged', 'was unplugged'],
    ['stalled', 'stopped sending samples'],
    ['hung', 'stopped sending samples'],
    ['agc-stuck', 'will not go off'],
  ])('%s mid-reading takes the number down, and replugging resumes', async (fault, words) => {
    const page = await connected();
    await expectLevel(page, BENCH_DBFS, 'dBFS');
    await setUsbScene(page, { fault });
    await expectFault(page, words);

    await setUsbScene(page, { generatorDbm: -50 });
    await replug(page);
    await expectLevel(page, BENCH_DBFS + 10, 'dBFS');
    expect(await page.getByRole('alert').count()).toBe(0);
  });

  test('one that is replugged with no connect event is chosen again, as the fault says', async () => {
    const page = await connected({ fault: 'unplugged' });
    await expectFault(page, 'pick it from the list');
    await setUsbScene(page, { fault: null });
    await press(page, 'Try again');
    await expectLevel(page, BENCH_DBFS, 'dBFS');
  });

  test.each(['lossy', 'stalling'])('%s is flagged beside the reading until it stops', async (fault) => {
    const page = await connected({ fault });
    const flag = readingPanel(page).getByText('Samples were lost');
    await flag.waitFor();
    await setUsbScene(page, { fault: null });
    await flag.waitFor({ state: 'hidden' });
    await expectLevel(page, BENCH_DBFS, 'dBFS');
  });

  test.each([
    ['busy', LINUX, 'modprobe -r dvb_usb_rtl28xxu'],
    ['forbidden', LINUX, '/etc/udev/rules.d'],
    ['forbidden', WINDOWS, 'Zadig'],
  ])('%s on %s gets its mend, and can be tried again', async (fault, userAgent, words) => {
    const page = await connected({ fault }, { userAgent });
    await expectFault(page, words);
    await expectUsable(page);
    await setUsbScene(page, { fault: null });
    await press(page, 'Try again');
    await expectLevel(page, BENCH_DBFS, 'dBFS');
  });

  test('with an unsupported tuner is named', async () => {
    await expectFault(await connected({ model: 'e4000' }), 'tuner is not supported');
  });

  test('whose worker dies loses its number, and comes back in a new one', async () => {
    const page = await connected();
    await expectLevel(page, BENCH_DBFS, 'dBFS');
    await page.workers()[0].evaluate(() => void setTimeout(() => close()));
    await expectFault(page, 'stopped answering');
    await press(page, 'Try again');
    await expectLevel(page, BENCH_DBFS, 'dBFS');
  });
});

describe('with no dongle to be had', () => {
  const withoutWebUsb = (secure) => (page) =>
    page.addInitScript((value) => {
      delete Navigator.prototype.usb;
      Object.defineProperty(globalThis, 'isSecureContext', { value });
    }, secure);

  test.each([
    ['a browser without WebUSB', true, 'Chrome or Edge'],
    ['plain http', false, 'https address'],
  ])('%s is named, and the demo still runs', async (_, secure, words) => {
    const page = await openApp({ prepare: withoutWebUsb(secure) });
    await connect(page);
    await expectFault(page, words);
    await startDemo(page);
    await expect.poll(() => shownLevel(page)).not.toBeNull();
  });

  test('closing the list of devices is no error', async () => {
    const page = await openApp({ prepare: mockUsb() });
    await page.evaluate(() => {
      navigator.usb.requestDevice = () => Promise.reject(new DOMException('No device selected.', 'NotFoundError'));
    });
    await connect(page);
    await page.getByRole('status').filter({ hasText: 'No dongle was chosen' }).waitFor();
  });
});

test("the demo's dongle can be unplugged and plugged in again", async () => {
  const page = await openApp();
  await startDemo(page);
  await expectLevel(page, 899.09, 'µV/m');
  await setScene(page, { fault: 'unplugged' });
  await expectFault(page, 'was unplugged');
  await setScene(page, { fault: null });
  await expectLevel(page, 899.09, 'µV/m');
});
