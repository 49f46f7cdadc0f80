import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { interleave, stored, tone, wav, writersFiles } from '../support/recording-files';
import { describeShared, sharedPath } from '../support/shared';
import { useApp } from './support/app';
import { expectUsable } from './support/checks';
import { expectLevel, readingPanel, shownLevel } from './support/meter';
import { dialog, expectText, press, region, upload } from './support/page';

const openApp = useApp();

const WRITERS = writersFiles({ seconds: 4 });
const filesOf = (name) => WRITERS.find(({ writer }) => writer === name).files;
const asUploads = (files) => Object.entries(files).map(([name, buffer]) => ({ name, mimeType: '', buffer }));

const card = (page) => region(page, 'Recording');
const openFiles = (page, files, name = 'Open a recording') => upload(page, name, files);

/** Drags files over the page, and returns a function that lets go of them. */
async function dragIn(page, files) {
  const dataTransfer = await page.evaluateHandle(
    (entries) => {
      const transfer = new DataTransfer();
      for (const [name, base64] of entries) {
        transfer.items.add(new File([Uint8Array.from(atob(base64), (char) => char.charCodeAt(0))], name));
      }
      return transfer;
    },
    Object.entries(files).map(([name, bytes]) => [name, bytes.toString('base64')]),
  );
  await page.dispatchEvent('header', 'dragover', { dataTransfer });
  return () => page.dispatchEvent('header', 'drop', { dataTransfer });
}

describeShared('real recordings', () => {
  test.each([
    ['20171127T104156Z_77500_HB9RYZ_iq.wav', -14.32, 0.3, /77\.500\s?0[0-2]/],
    ['20171127T104156Z_77500_DF0KL_iq.wav', -33.28, 0.3, /77\.500\s?0[0-2]/],
    ['sample.wav', -18.27, 0.15, /1\.399\s?[78]/],
  ])('%s reads %d dBFS', async (name, levelDbfs, toleranceDb, frequency) => {
    const page = await openApp();
    await openFiles(page, sharedPath(`recordings/${name}`));
    await expectLevel(page, levelDbfs, 'dBFS', toleranceDb);
    await expectText(readingPanel(page), frequency);
  });
});

test('a SigMF pair dropped on the page is measured, and described', async () => {
  const page = await openApp();
  const drop = await dragIn(page, filesOf('SigMF ci16_be'));
  await page.getByText('Drop to open the recording').waitFor();
  await drop();
  await expectLevel(page, -12, 'dBFS', 0.02);
  await expectText(card(page), /SigMF, 16-bit I\/Q, 4 s.*12000 S\/s from the SigMF.*136\.100 kHz from the SigMF/s);
  expect(await page.getByText('Drop to open the recording').count()).toBe(0);
  await expectUsable(page);
});

test('half a pair asks for the other half', async () => {
  const page = await openApp();
  const [meta, data] = asUploads(filesOf('SigMF ci16_le'));
  await openFiles(page, data);
  await expectText(dialog(page), /the other half, a\.sigmf-meta/);
  await openFiles(page, meta, 'Choose the other file');
  await expectLevel(page, -12, 'dBFS', 0.02);
});

test('what a file does not say is asked for, and can be corrected', async () => {
  const page = await openApp();
  await openFiles(page, asUploads({ 'x.raw': stored('i16', tone({ hz: 1400, rateHz: 12_000, frames: 48_000 })) }));
  await expectText(dialog(page), /does not give its sample format, sample rate or centre frequency/);
  await expectUsable(page);
  await press(page, 'Open');
  expect(await dialog(page).count()).toBe(1);

  await dialog(page).getByLabel('Sample format').selectOption('cs16');
  await dialog(page).getByLabel('Sample rate').fill('12k');
  await dialog(page).getByLabel('Centre frequency').fill('136,1');
  await press(page, 'Open');
  await expectLevel(page, -12, 'dBFS', 0.02);
  await expectText(readingPanel(page), /137\.500/);

  await press(page, 'Correct these…');
  await dialog(page).getByLabel('Centre frequency').fill('474.2');
  await page.keyboard.press('Enter');
  await expectText(card(page), /474\.200 kHz from your setting/);
  await expectText(readingPanel(page), /475\.600/);
});

test('a mirrored FLAC recording is named as such, and I and Q can be swapped', async () => {
  const page = await openApp();
  const bytes = readFileSync(new URL('../fixtures/flac/iq_16bit.flac', import.meta.url));
  await openFiles(page, asUploads({ 'baseband_137900Hz.flac': bytes }));
  await expectLevel(page, -12, 'dBFS', 0.05);
  await expectText(readingPanel(page), /Mirrored/);
  await press(page, 'Correct these…');
  await dialog(page).getByLabel('Swap I and Q').check();
  await expectUsable(page);
  await press(page, 'Open');
  await expectText(readingPanel(page), /136\.500/);
});

test('I/Q with no centre can be read as offsets, and stereo asks for its channel', async () => {
  const page = await openApp();
  await openFiles(
    page,
    asUploads({ 'x.wav': wav('i16', 2, 12_000, tone({ hz: -900, rateHz: 12_000, frames: 48_000 })) }),
  );
  await expectText(dialog(page), /does not give its centre frequency/);
  await press(page, 'Open');
  await expectText(readingPanel(page), /−900/);
  await expectText(card(page), /offsets/);

  const left = tone({ hz: 1400, rateHz: 12_000, frames: 48_000, real: true });
  const right = left.map((value) => value / 2);
  await openFiles(page, asUploads({ 'y.wav': wav('i16', 2, 12_000, interleave(left, right)) }), 'Open another…');
  await dialog(page).getByLabel('Channel').selectOption({ label: 'Right' });
  await press(page, 'Open');
  await expectLevel(page, -18.02, 'dBFS', 0.02);
});

test('a cut-off file is flagged; a bad one is refused and leaves the reading alone', async () => {
  const page = await openApp();
  await openFiles(page, asUploads(filesOf('SDR++, never closed')));
  await expectLevel(page, -12, 'dBFS', 0.02);
  await expectText(readingPanel(page), /Cut off/);

  await openFiles(page, asUploads({ '<b>x.wav': Buffer.from('fLaC and so on') }), 'Open another…');
  await expectText(dialog(page), /<b>x\.wav is damaged: it ends within its FLAC header.*Copy it again/s);
  await expectUsable(page);
  await page.keyboard.press('Escape');
  await expectText(card(page), /baseband_136100Hz/);
  expect((await shownLevel(page)).value).toBeCloseTo(-12, 1);
});
