import { expect, test } from 'vitest';
import { scratchFolder } from '../support/cli';
import { PHONE, useApp } from './support/app';
import { expectUsable } from './support/checks';
import { expectLevel, setScene, startDemo, watchHeights } from './support/meter';
import { button, choose, expectText, goTo, press, region, type, upload } from './support/page';
import { connect, mockUsb, setUsbScene } from './support/usb';

const openApp = useApp();
const file = scratchFolder();

const result = (page) => page.getByRole('group', { name: 'Null result' });
const needleDb = async (page) => parseInt(await page.getByRole('meter').getAttribute('aria-valuetext'));
const expectNeedle = (page, db, withinDb = 1) =>
  expect.poll(async () => Math.abs((await needleDb(page)) - db)).toBeLessThanOrEqual(withinDb);

async function openNullView(site, options) {
  const page = await openApp(options);
  await startDemo(page);
  await goTo(page, 'Null');
  await page.getByLabel('Demo site').selectOption({ label: site });
  await expect.poll(() => needleDb(page)).not.toBeNaN();
  return page;
}

async function turnThroughNull(page) {
  await press(page, 'Turn it for me');
  await page.getByText('Turn the loop slowly').waitFor();
  await expect.poll(() => button(page, 'Turn it for me').isEnabled()).toBe(true);
  await press(page, 'Done');
  await button(page, 'Start again').waitFor();
}

async function expectResult(page, verdict, depthDb) {
  await expect.poll(() => result(page).getAttribute('data-verdict')).toBe(verdict);
  expect(Math.abs(Number(await result(page).locator('data').getAttribute('value')) - depthDb)).toBeLessThan(1.5);
}

test('a clean site is good, and points at the transmitter', async () => {
  const page = await openNullView('Open field');
  await turnThroughNull(page);
  await expectResult(page, 'good', 28);
  await expectText(region(page, 'Direction'), /That is \d° from the transmitter, at 250°/);
  await goTo(page, 'Meter');
  await goTo(page, 'Null');
  await expectText(region(page, 'Direction'), /That is \d° from the transmitter/);
  await expectUsable(page);
});

test('a test left unfinished does not follow the user to the next site', async () => {
  const geolocation = { latitude: 42, longitude: -72, accuracy: 5 };
  const prepare = (page) => page.addInitScript(() => localStorage.setItem('lfmeter.v1.gps', 'true'));
  const page = await openNullView('Under power lines', { prepare, geolocation, permissions: ['geolocation'] });
  await press(page, 'Turn it for me');
  await expectResult(page, 'poor', 6);
  await page.context().setGeolocation({ ...geolocation, latitude: 42.01 });
  await button(page, 'Start').waitFor();
  expect(await result(page).count()).toBe(0);
});

test.each([
  ['By a wire fence', 'doubtful', 15],
  ['Under power lines', 'poor', 6],
])('%s is %s', async (site, verdict, depthDb) => {
  const page = await openNullView(site, { viewport: PHONE });
  const heights = await watchHeights(page.getByRole('slider'));
  await turnThroughNull(page);
  await expectResult(page, verdict, depthDb);
  expect(await heights()).toHaveLength(1);
  await goTo(page, 'Meter');
  await expectText(region(page, 'ERP'), new RegExp(`${verdict} site`, 'i'));
});

test('a weak signal is unclear, not poor', async () => {
  const page = await openNullView('Far and weak');
  await turnThroughNull(page);
  await expectText(result(page), /Unclear.*noise/);
});

test.each([
  ['a loop never turned', {}, /hardly changed/],
  ['keying', { keying: 'cw' }, /key-up is not a null/],
  ['lost samples', { fault: 'stalling' }, /gap is not a null/],
])('%s is unclear, with the reason', async (_, scene, reason) => {
  const page = await openNullView('Open field');
  await setScene(page, scene);
  await press(page, 'Start');
  // Nothing shows until Done, and the test must hear a few seconds of the fault.
  await page.waitForTimeout(4000);
  await press(page, 'Done');
  await expectText(result(page), /Unclear/);
  await expectText(result(page), reason);
});

test('off a near transmitting loop’s plane, a site is judged against the best possible null', async () => {
  const page = await openNullView('Open field');
  await goTo(page, 'Meter');
  await page.getByText('Path and working').click();
  await type(page, 'Distance to the transmitter', '3');
  await type(page, 'Bearing from it', '115');
  await setScene(page, { nullDepthDb: 12 });
  await goTo(page, 'Null');
  await page.getByText('The best possible null here is 12.6 dB').waitFor();
  await turnThroughNull(page);
  await expectResult(page, 'good', 12);
});

test('two taps, with the loop turned by the keyboard, give the depth', async () => {
  const page = await openNullView('By a wire fence');
  await choose(page, 'Two taps');
  await press(page, 'Mark peak');
  await button(page, 'Mark null').waitFor();
  for (let step = 0; step < 15; step++) await page.getByRole('slider', { name: 'Loop heading' }).press('PageUp');
  await expectNeedle(page, 15);
  await press(page, 'Mark null');
  await expectResult(page, 'doubtful', 15);
});

test('with no carrier the needle shows no level', async () => {
  const page = await openNullView('Open field');
  await setScene(page, { keying: 'off' });
  await expect.poll(() => needleDb(page)).toBeGreaterThan(30);
  await press(page, 'Start');
  await expect.poll(() => page.getByRole('meter').getAttribute('aria-valuetext')).toBe('too weak for the needle');
});

test('a turn that was recorded gives the same null when it is replayed', async () => {
  const page = await openNullView('By a wire fence');
  await goTo(page, 'Meter');
  await press(page, 'Record');
  await goTo(page, 'Null');
  await turnThroughNull(page);
  await goTo(page, 'Meter');
  const [download] = await Promise.all([page.waitForEvent('download'), press(page, /^Save/)]);
  const path = file(download.suggestedFilename());
  await download.saveAs(path);

  await goTo(page, 'Null');
  await press(page, /^Receiver/);
  await press(page, 'Leave the demo');
  await upload(page, 'Open a recording', path);
  await press(page, 'Start');
  await button(page, 'Start again').waitFor();
  await expectResult(page, 'doubtful', 15);

  await press(page, /^Receiver/);
  await press(page, 'Close the recording');
  await button(page, 'Try the demo').waitFor();
});

test('a phone’s compass gives the line of the signal, allowing for declination and for its mounting', async () => {
  // Seattle, where the compass points about 15° east of true north.
  const geolocation = { latitude: 47.6, longitude: -122.3, accuracy: 5 };
  const [declinationDeg, lineDeg] = [15, 40];
  async function prepare(page) {
    await mockUsb({ frequencyHz: 137_700, bearingDeg: lineDeg, loopHeadingDeg: lineDeg })(page);
    await page.addInitScript(() => localStorage.setItem('lfmeter.v1.gps', 'true'));
  }
  const page = await openApp({ prepare, geolocation, permissions: ['geolocation'] });
  await connect(page);
  await expectLevel(page, -37.8, 'dBFS');
  await goTo(page, 'Null');
  await expectNeedle(page, 0);

  // The phone lies flat, and points through the loop. Its alpha runs anticlockwise from magnetic north.
  const pointPhone = (loopDeg) =>
    page.evaluate(
      (alpha) => dispatchEvent(new DeviceOrientationEvent('deviceorientationabsolute', { alpha, beta: 0, gamma: 0 })),
      (720 - (loopDeg + 90 - declinationDeg)) % 360,
    );
  await pointPhone(lineDeg);
  await choose(page, 'Through the loop');
  await press(page, 'Start');
  for (let turnedDeg = 0; turnedDeg <= 180; turnedDeg += 3) {
    await setUsbScene(page, { loopHeadingDeg: lineDeg + turnedDeg });
    await pointPhone(lineDeg + turnedDeg);
    // The pace of the turn.
    await page.waitForTimeout(120);
  }
  const direction = region(page, 'Direction');
  const errorDeg = async (trueDeg) =>
    Math.abs(Number(/line (\d+)°–\d+° true/.exec(await direction.innerText())?.[1]) - trueDeg);
  await expectText(direction, /Declination: 1[45]\.\d° east/);
  await expect.poll(() => errorDeg(lineDeg)).toBeLessThanOrEqual(5);
  await choose(page, 'Along the loop');
  await expect.poll(() => errorDeg(lineDeg + 90)).toBeLessThanOrEqual(5);
});

test('a compass that needs permission is asked for on a tap, and a refusal says what to do', async () => {
  async function prepare(page) {
    await mockUsb()(page);
    await page.addInitScript(() => (DeviceOrientationEvent.requestPermission = async () => 'denied'));
  }
  const page = await openApp({ prepare });
  await connect(page);
  await goTo(page, 'Null');
  await press(page, 'Use the phone’s compass');
  await expectText(region(page, 'Direction'), 'Allow motion sensors');
});

/** Puts an analyser ahead of the speakers, and gives the page `loudestHz()`. */
const tapSpeakers = (page) =>
  page.addInitScript(() => {
    const connect = AudioNode.prototype.connect;
    let analyser;
    AudioNode.prototype.connect = function (target, ...rest) {
      if (target instanceof AudioDestinationNode && target.context instanceof AudioContext) {
        if (analyser?.context !== target.context)
          analyser = new AnalyserNode(target.context, { fftSize: 16384, smoothingTimeConstant: 0 });
        connect.call(this, analyser);
      }
      return connect.call(this, target, ...rest);
    };
    window.loudestHz = () => {
      if (!analyser) return 0;
      const levels = new Float32Array(analyser.frequencyBinCount);
      analyser.getFloatFrequencyData(levels);
      const loudest = Math.max(...levels);
      return loudest > -60 ? (levels.indexOf(loudest) * analyser.context.sampleRate) / analyser.fftSize : 0;
    };
  });

const expectPitch = (page, pitchHz) =>
  expect.poll(async () => Math.abs((await page.evaluate('loudestHz()')) - pitchHz)).toBeLessThanOrEqual(0.02 * pitchHz);

test('the tone falls an octave for each 15 dB, and the beat note follows the carrier', async () => {
  const page = await openNullView('Open field', { prepare: tapSpeakers });
  await press(page, 'Level tone');
  await expectPitch(page, 1200);
  for (const [fallDb, pitchHz] of [
    [15, 600],
    [30, 300],
    [-7.5, 1697],
  ]) {
    await setScene(page, { fieldUvPerM: 899.09 * 10 ** (-fallDb / 20) });
    await expectPitch(page, pitchHz);
  }
  await press(page, 'Level tone');
  await expectPitch(page, 0);

  await press(page, 'Listen');
  await expectPitch(page, 700);
  await setScene(page, { frequencyHz: 137_879 });
  await expectPitch(page, 800);
  await press(page, 'Listen');
  await expectPitch(page, 0);
});
