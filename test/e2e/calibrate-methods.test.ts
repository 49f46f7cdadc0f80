// The app is never told the virtual dongle's gain or its loop's factor: it must find them from each reference.
import { expect, test } from 'vitest';
import { useApp } from './support/app';
import { beginCalibration, calibrateInDemo, measureStep, saveCalibration, supplyReference } from './support/calibrate';
import { expectUsable } from './support/checks';
import { expectLevel, readingPanel, setScene, shownLevel, startDemo } from './support/meter';
import { choose, expectText, field, fill, goTo, press, region } from './support/page';

const openApp = useApp();

/** The factor is that of one turn 1 m across (52.89 dB/m) behind a 30 dB preamplifier. */
const SECRET = { gainDb: 31.7, antennaFactorPerM: 13.948 };
const dbfsOf = ({ generatorDbm, fieldUvPerM }) =>
  SECRET.gainDb + (generatorDbm ?? 20 * Math.log10(fieldUvPerM / SECRET.antennaFactorPerM) - 106.99);

async function openUnknownDongle() {
  const page = await openApp();
  await startDemo(page);
  await setScene(page, SECRET);
  await expect.poll(async () => (await shownLevel(page))?.unit).toBe('dBFS');
  return page;
}

async function expectToReadUnknownField(page) {
  await setScene(page, { generatorDbm: null, fieldUvPerM: 2345 });
  await goTo(page, 'Meter');
  await expectLevel(page, 2345, 'µV/m', 0.1);
}

const METHODS = [
  {
    by: 'a generator in Vpp EMF, and a known antenna factor',
    have: 'A signal generator',
    choices: ['Vpp', 'Open circuit (EMF)'],
    entries: { 'Its level': '1', Attenuator: '60' },
    scene: { generatorDbm: 120 - 9.03 - 6.02 - 106.99 - 60 },
    antenna: { source: 'Known', entries: { 'Antenna factor': '22.89 dB' } },
  },
  {
    by: "a generator in dBm, and the loop's size",
    have: 'A signal generator',
    entries: { 'Its level': '−60', Attenuator: '0' },
    scene: { generatorDbm: -60 },
    antenna: { source: 'From loop size', entries: { Diameter: '100 cm', Load: '1 MΩ', 'Preamplifier gain': '30' } },
  },
  {
    by: 'a Helmholtz pair',
    have: 'A Helmholtz pair',
    entries: { 'Coil diameter': '1.2', 'Turns on each coil': '2', 'Loop diameter': '0.4', Current: '5 µA' },
    scene: { fieldUvPerM: (376.73 * 0.71554 * 2 * 5) / 0.6 },
  },
  {
    by: 'a coaxial loop',
    have: 'A generator and a small loop',
    entries: {
      'Coil diameter': '0.2',
      'Turns on the coil': '1',
      'Loop diameter': '0.5',
      Distance: '1,5',
      Current: '10',
    },
    scene: { fieldUvPerM: 5322 },
  },
  {
    by: 'a known field',
    have: 'A field of known strength',
    entries: { 'Field strength': '5 mV/m' },
    scene: { fieldUvPerM: 5000 },
  },
  {
    by: 'a Rycom on the same loop',
    have: 'A calibrated meter',
    entries: { 'Its reading': '-63' },
    scene: { fieldUvPerM: 158.3 * SECRET.antennaFactorPerM },
    antenna: { source: 'Known', entries: { 'Antenna factor': '13.948' } },
  },
  {
    by: 'a field-strength meter beside it',
    have: 'A calibrated meter',
    choices: ['dBµV/m'],
    entries: { 'Its reading': '72' },
    scene: { fieldUvPerM: 3981 },
  },
];

test.each(METHODS)('calibrated by $by, it reads an unknown field', async ({ have, choices = [], entries, ...rest }) => {
  const { scene, antenna } = rest;
  const page = await openUnknownDongle();
  await beginCalibration(page, have);
  for (const choice of choices) await choose(page, choice);
  await fill(page, entries);
  await supplyReference(page, scene, dbfsOf(scene));
  await measureStep(page);
  await press(page, 'Continue');
  if (antenna) {
    await choose(page, antenna.source);
    await fill(page, antenna.entries);
    await press(page, 'Continue');
  }
  await saveCalibration(page, 'Mine');
  await expectToReadUnknownField(page);
});

test('calibrated by a square wave and a multimeter, it reads an unknown field', async () => {
  const page = await openUnknownDongle();
  await beginCalibration(page, 'A multimeter');
  await fill(page, { 'Loop diameter': '50 cm' });
  await expectText(region(page, 'Parts'), /20 cm across.*137\.363 kHz.*not been run on hardware/);
  await expectUsable(page);
  await press(page, 'Continue');

  // 2.5 V across 10 kΩ makes 119.8 µV/m on this bench.
  const bench = { 'Coil diameter': '0.2', 'Turns on the coil': '1', Distance: '1.5', 'Multimeter reads': '2.5' };
  const supply = (fieldUvPerM) =>
    supplyReference(page, { frequencyHz: 137_363, oddHarmonics: 4, fieldUvPerM }, dbfsOf({ fieldUvPerM }));
  for (const [resistor, fieldUvPerM] of [
    ['330', 3630],
    ['1k', 1198],
  ]) {
    await fill(page, { ...bench, Resistor: resistor });
    await supply(fieldUvPerM);
    await measureStep(page);
  }
  await supply(400);
  await press(page, 'Check leakage');
  await expectText(region(page, 'Measured'), /falls by only 9\.\d dB/);
  expect(await page.getByRole('button', { name: 'Continue' }).count()).toBe(0);
  await setScene(page, { keying: 'off' });
  await page.getByText('No carrier').waitFor();
  await press(page, 'Check leakage');
  await expectText(region(page, 'Measured'), /Linear from.*Leakage is at least \d\d dB down/);
  await press(page, 'Continue');

  await fill(page, { Resistor: '5' });
  await expectText(region(page, 'Result'), /Resistor ±0\.5 dB.*To improve first: resistor/);
  await saveCalibration(page, 'Mine');
  await setScene(page, { frequencyHz: 137_779, oddHarmonics: 0, keying: 'steady' });
  await expectToReadUnknownField(page);
  expect(await readingPanel(page).getByText('another frequency').count()).toBe(0);
});

test('the demo plays a square wave through, and then reads its own field', async () => {
  const page = await openUnknownDongle();
  await beginCalibration(page, 'A multimeter');
  await press(page, 'Continue');
  await expect.poll(() => field(page, 'Frequency').inputValue()).toBe('137.363');
  await measureStep(page);
  await press(page, 'Check leakage');
  await expectText(region(page, 'Measured'), /Leakage is 4\d dB down/);
  await press(page, 'Continue');
  await saveCalibration(page, 'Mine');
  await expectToReadUnknownField(page);
});

test.each(['direct-i', 'blog-v4', 'blog-v4-lite', 'ham-it-up', 'spyverter', 'upconverter'])(
  'calibrated on %s, it reads an unknown field',
  async (frontEnd) => {
    const page = await openUnknownDongle();
    await setScene(page, { upconverterPpm: frontEnd === 'ham-it-up' ? 40 : 0 });
    await press(page, /^Receiver/);
    await page.getByLabel('Front end').selectOption(frontEnd);
    if (frontEnd === 'spyverter') {
      await press(page, 'Turn on…');
      await press(page, 'Power the socket');
    }
    if (frontEnd === 'ham-it-up') {
      await readingPanel(page).getByText('No carrier').waitFor({ state: 'attached' });
      await press(page, /leakage/);
      await page.getByText(/Corrected for/).waitFor();
    }
    await press(page, 'Close');
    await calibrateInDemo(page);
    await expectToReadUnknownField(page);
  },
);
