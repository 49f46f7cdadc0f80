import { expect, test } from 'vitest';
import { useApp } from './support/app';
import { expectUsable } from './support/checks';
import { button, choose, dialog, expectCount, expectText, fill, goTo, press, region, select } from './support/page';
import { answer, openSite, save, typeReading } from './support/survey';

const openApp = useApp();

async function openStation(Position, Frequency) {
  const page = await openApp({ hash: '#/prepare' });
  await press(page, 'Set up your station');
  await select(dialog(page), 'Ground').selectOption('wet');
  await select(page, 'Power limit').selectOption('uk');
  await fill(page, { Position, Frequency, 'Transmitter power': '150' });
  await save(page);
  return page;
}

test('PA0SE’s antenna is estimated, forecast at a planned site, and found 5.2 dB short', async () => {
  const page = await openStation('52 N 5.5 E', '137.5');
  const estimate = region(page, 'Estimate');
  await press(page, 'Describe antenna');
  await fill(page, { Height: '700', Current: '1.95' });
  await press(dialog(page), 'Save');
  await expectText(dialog(page), /quarter of a wavelength/);
  await fill(page, { Height: '23.28' });
  await save(page);
  await expectText(estimate, /about 0\.31 W ERP Not measured.*No verdict on the limit/);

  await press(page, 'Plan a site');
  await choose(page, 'Distance and bearing');
  await fill(page, { Distance: '5.83', Bearing: '90' });
  await save(page);
  await expectText(estimate, /5\.83 km 670 Clear/);
  await expectUsable(page);

  // The station's own form must keep the antenna.
  await button(page, /Change.*Ground|Ground.*Change/).click();
  await fill(page, { Station: 'Home' });
  await save(page);
  await typeReading(page, { Level: '370 µV/m', Distance: '5.83', Bearing: '180' });
  await expectText(region(page, 'Measured against estimated'), /−5\.2 dB.*70 % of the expected power is lost/);
});

test('the Strait of Dover is drawn, pointed out and applied in one tap, and follows the site', async () => {
  const page = await openStation('51.16 N 1.34 E', '475');
  await page.locator('path.sea').waitFor();
  await typeReading(page, { Level: '150 µV/m', Description: 'Far shore', Distance: '39.5', Bearing: '151' });
  await page.getByText('There is sea on the way to site 1.').waitFor();
  await expectUsable(page);
  const overLand = await answer(page).innerText();
  await press(page, 'Allow for the sea');
  await expectCount(button(page, 'Allow for the sea'), 0);
  expect(await answer(page).innerText()).not.toBe(overLand);

  await openSite(page, 'Far shore');
  await press(dialog(page), 'Edit');
  await fill(page, { Bearing: '290' });
  await save(page);
  await goTo(page, 'Result');
  await page.getByText('The sea on the way to site 1 is out of date.').waitFor();
});
