import { expect, test } from 'vitest';
import { PHONE, useApp } from './support/app';
import { expectNoScrolling, expectUsable } from './support/checks';
import {
  choose,
  closeWith,
  dialog,
  downloaded,
  expectCount,
  expectText,
  field,
  fill,
  goTo,
  press,
  region,
  unfold,
} from './support/page';
import {
  answer,
  FIRE_ROAD,
  lastAction,
  openSite,
  POND,
  save,
  saveReading,
  setUpStation,
  siteRows,
  startReading,
  typeReading,
} from './support/survey';

const openApp = useApp();

async function openSurvey(options = {}) {
  const page = await openApp({ hash: '#/survey', viewport: PHONE, ...options });
  await setUpStation(page);
  return page;
}

/** One reading in a first survey, then an empty one called Winter. `surveys` is the button that lists them. */
async function openSecondSurvey() {
  const page = await openSurvey();
  const surveys = page.getByRole('heading', { level: 1 }).getByRole('button');
  await typeReading(page, FIRE_ROAD);
  await surveys.click();
  await press(page, 'New survey');
  await fill(page, { 'Survey name': 'Winter' });
  await save(page);
  return { page, surveys };
}

test('the paper’s two readings, typed in a browser with no WebUSB, give its two results', async () => {
  const page = await openSurvey({ prepare: (page) => page.addInitScript(() => delete Navigator.prototype.usb) });
  await typeReading(page, FIRE_ROAD);
  await expectText(answer(page), /power 1\.3 W EIRP.*0\.8[01] W ERP.*0\.75 W ERP by the paper.*rests on one site/);
  await typeReading(page, POND);
  // √(0.7537 × 0.9140)
  await expectText(answer(page), /0\.83 W ERP.*Too close to tell against the limit of 1 W EIRP/);

  for (const [name, working] of [
    ['Fire road', /899\.1 µV\/m.*0\.9693.*6\.094 mV\/m.*0\.7537 W/],
    ['Pond', /161\.7 µV\/m.*0\.8666.*6\.711 mV\/m.*0\.9140 W/],
  ]) {
    await openSite(page, name);
    await unfold(page, 'The working');
    await expectText(dialog(page), working);
    await press(page, 'Close');
  }

  await unfold(page, 'Models, ground and efficiency');
  await page.getByRole('radio', { name: /P\.368/ }).check();
  await expectText(siteRows(page), /Pond 1\.04 W.*Fire road 0\.80\d W/);
});

test('a corrected antenna factor works the survey out again', async () => {
  const page = await openSurvey();
  await typeReading(page, FIRE_ROAD);
  await press(page, 'Station');
  await fill(page, { 'Antenna factor': '3.92' });
  await save(page);
  await expectText(siteRows(page), '0.188 W');
  await expectText(answer(page), 'Under the limit');
});

test('a new power is a change or a correction, as the user says, and a new band gets a new survey', async () => {
  const page = await openSurvey();
  const edit = async (fields, reply) => {
    await press(page, 'Station');
    await fill(page, fields);
    await press(page, 'Save');
    await closeWith(page, reply);
  };
  await typeReading(page, FIRE_ROAD);
  const [safe] = /Safely under with a transmitter of up to \d+/.exec(await answer(page).innerText());

  await edit({ 'Transmitter power': '840' }, /^A change/);
  await expectText(answer(page), /1\.5 W ERP by the paper.*scaled to 840 W/);
  await expectText(answer(page), safe);
  await press(lastAction(page), 'Undo');
  await expectText(lastAction(page), 'Undone');
  await edit({ 'Transmitter power': '840' }, /^A correction/);
  await expectText(page.locator('main'), /840 W.*0\.75 W ERP by the paper/);

  await edit({ Frequency: '475.7' }, /^Start a new survey/);
  await expectText(page.locator('main'), /475\.700 kHz.*No ERP yet/);
  await press(lastAction(page), 'Undo');
  await expectText(answer(page), '0.75 W ERP by the paper');
});

test('a slipped decimal point is asked about before it is saved, and withholds the verdict if it is', async () => {
  const page = await openSurvey();
  await startReading(page, { ...FIRE_ROAD, Level: '-6.58' });
  await press(page, 'Save');
  await expectText(page.getByRole('main'), /Is this right\? This reading gives 630 kW ERP/);
  await expectUsable(page);
  await saveReading(page, 'Save anyway');
  await expectText(answer(page), /No verdict.*Site 1 cannot be right/);
});

test('water on the way is allowed for', async () => {
  const page = await openSurvey();
  await startReading(page, { Level: '100 µV/m', Distance: '50', Bearing: '70', 'Null depth': '25' });
  await unfold(page, 'Water or other ground on the way');
  await press(page, 'Add a stretch');
  await fill(page, { From: '20', To: '50' });
  await saveReading(page);
  await unfold(page, 'Models, ground and efficiency');
  await page.getByRole('radio', { name: /P\.368/ }).check();
  // Millington gives −1.205 dB for 20 km of 1 mS/m and 30 km of sea: (5 / 7.02)² × 10^0.1205.
  await expectText(siteRows(page), '0.670 W');
});

test('a site can be overruled, left out and deleted, and each step undone', async () => {
  const page = await openSurvey();
  await typeReading(page, FIRE_ROAD);
  await typeReading(page, { ...POND, 'Null depth': '8' });
  await expectText(siteRows(page), 'Left out: poor null');

  for (const [name, action, erp] of [
    ['Pond', 'Use anyway', '0.83 W ERP'],
    ['Fire road', 'Leave out', '0.91 W ERP'],
    ['Pond', 'Delete', 'No ERP yet'],
  ]) {
    await openSite(page, name);
    await press(dialog(page), action);
    await expectText(answer(page), erp);
  }
  await page.locator('button:focus', { hasText: 'Undo' }).waitFor();
  for (const erp of ['0.91 W ERP', '0.83 W ERP', '0.75 W ERP']) {
    await page.keyboard.press('Enter');
    await expectText(answer(page), erp);
  }
  await press(lastAction(page), 'Redo');
  await expectText(answer(page), '0.83 W ERP');
});

test('a second survey starts from the same station, and a deleted one comes back whole', async () => {
  const { page, surveys } = await openSecondSurvey();
  await typeReading(page, POND);
  await expectText(answer(page), '0.91 W ERP');

  await surveys.click();
  await press(page, 'Delete survey');
  await press(page, 'Delete it');
  await expectText(answer(page), '0.75 W ERP');
  await press(lastAction(page), 'Undo');
  await expectText(answer(page), '0.91 W ERP');

  await surveys.click();
  await dialog(page).getByRole('button', { name: /^Home/ }).click();
  await expectText(answer(page), '0.75 W ERP');
  await page.reload();
  await expectText(answer(page), '0.75 W ERP');
});

test('a site visited again shows its change, with the temperature', async () => {
  const page = await openSurvey();
  await typeReading(page, { ...FIRE_ROAD, Time: '2026-07-01 12:00', Temperature: '77 F' });
  await typeReading(page, { ...FIRE_ROAD, Level: '-64.3', Time: '2026-12-01 12:00', Temperature: '-5' });
  await unfold(page, 'Sites visited again');
  await expectText(page.getByRole('table'), /2026-07-01 12:00 899 µV\/m \+0\.0 dB 25\.0.*\+1\.5 dB −5\.0/);
});

test('GPS is off until asked for, then warns of a bad spot and of a fix that has gone stale', async () => {
  const page = await openSurvey({
    permissions: ['geolocation'],
    geolocation: { latitude: 42.002, longitude: -71.992, accuracy: 4 },
    prepare: (page) => page.clock.install(),
  });
  const here = page.getByRole('region', { name: 'Where you are' });
  await goTo(page, 'Prepare');
  await press(page, /^To do: GPS.*Start$/);
  await goTo(page, 'Site');
  await expectText(here, /0\.70 km at 71°.*Too close/);
  await page.context().setGeolocation({ latitude: 42.020594, longitude: -71.92565, accuracy: 400 });
  await expectText(here, /6\.57 km at 70°.*Poor fix.*Wait for a better/);
  await page.context().setGeolocation({ latitude: 42.020594, longitude: -71.92565, accuracy: 2000 });
  await expectText(here, /Poor fix\. Allow precise location.*Waiting will not help/);
  await page.context().setGeolocation(null);
  await page.clock.fastForward('01:00');
  await expectText(here, 'Stale fix');
});

test('a reading typed at a planned site fills it, with the water on its path', async () => {
  const page = await openSurvey({
    permissions: ['geolocation'],
    geolocation: { latitude: 42.020594, longitude: -71.92565, accuracy: 4 },
  });
  await goTo(page, 'Prepare');
  await press(page, 'Plan a site');
  await fill(page, { Description: 'Far shore', Position: '42.0211, -71.9257' });
  await unfold(page, 'Water or other ground on the way');
  await press(page, 'Add a stretch');
  await fill(page, { From: '1', To: '6' });
  await save(page);
  await page.context().setGeolocation({ latitude: 42, longitude: -71.92565, accuracy: 4 });
  await press(page, /^To do: GPS/);
  await goTo(page, 'Site');
  // 0.0211° of latitude.
  await expectText(region(page, 'Where you are'), /site 1 of 1.*Next: Far shore, 2\.34 km N \(0°\)/);
  await page.context().setGeolocation({ latitude: 42.020594, longitude: -71.92565, accuracy: 4 });
  await expectText(region(page, 'Where you are'), /6\.57 km.*You are at Far shore/);
  await fill(page, { Level: '-65.8' });
  expect(await field(page, 'To').inputValue()).toBe('6');
  // It keeps the place where it was typed.
  await page.context().setGeolocation({ latitude: 42.1, longitude: -71.9, accuracy: 4 });
  await expectText(region(page, 'Where you are'), /Next: Far shore/);
  await saveReading(page);
  await expectText(siteRows(page), /^1 Far shore [\d.]+ W 6\.57 km at 70° · 899 µV\/m Used: no null$/);
});

test('a typed reading needs no scrolling, and remembers how the last place was given', async () => {
  const page = await openSurvey();
  await typeReading(page, FIRE_ROAD);
  await page.reload();
  await goTo(page, 'Site');
  await fill(page, { Level: '-80.7', 'Null depth': '22', Distance: '30.33', Bearing: '37.5' });
  await expectNoScrolling(page);
  await saveReading(page);
  await expectText(answer(page), '0.83 W ERP by the paper');
});

test('looking at an old survey does not send the next reading into it', async () => {
  const { page, surveys } = await openSecondSurvey();
  await surveys.click();
  await press(dialog(page), /^Home/);
  await expectText(page.getByRole('main'), /0\.75 W ERP.*New readings go into “Winter”/);
  await page.reload();
  await startReading(page, POND);
  await expectText(region(page, 'Where you are'), /^Into Winter/);
  await saveReading(page);
  await expectText(page.getByRole('main'), /^Winter.*0\.91 W ERP by the paper/);
});

test('the station is not saved while its position is awaited', async () => {
  const prepare = (page) =>
    page.addInitScript(() => {
      navigator.geolocation.watchPosition = (onFix) => ((window.giveFix = onFix), 1);
    });
  const page = await openApp({ hash: '#/prepare', prepare });
  await press(page, /^To do: Station/);
  await press(page, 'Use GPS');
  await press(page, 'Save');
  await expectText(dialog(page), 'The GPS has given no position yet');
  // The satellites' clock is 45 s behind the phone's.
  await page.evaluate(
    'giveFix({ coords: { latitude: 42, longitude: -72, accuracy: 5 }, timestamp: Date.now() - 45e3 })',
  );
  await expectText(dialog(page), 'Within 5 m');
  await save(page);
  await expectText(page.getByRole('list', { name: 'Before you leave' }), '42.000000, -72.000000');
  await expectUsable(page);
});

test('a refused GPS and a coarse locator each say what to do', async () => {
  const page = await openApp({ hash: '#/survey', permissions: [] });
  await press(page, 'Set up your station');
  await press(page, 'Use GPS');
  await expectText(dialog(page), 'may not use your position');
  await fill(page, { Position: 'FN42aa' });
  await expectText(dialog(page), 'Too coarse');
  await fill(page, { Position: '95 N 72 W' });
  await press(page, 'Save');
  expect(await field(page, 'Position').getAttribute('aria-invalid')).toBe('true');
});

test('the map plans and opens sites offline, and asks for streets only when told to', async () => {
  const page = await openSurvey({
    async prepare(page) {
      // Tile addresses are noted and never fetched. The route is a second guard.
      await page.route(/^https:/, (route) => route.abort());
      await page.addInitScript(() => {
        window.tiles = [];
        Object.defineProperty(HTMLImageElement.prototype, 'src', { set: (address) => window.tiles.push(address) });
      });
    },
  });
  await goTo(page, 'Prepare');
  const map = page.getByRole('application', { name: 'Map of the sites' });
  await map.click({ position: { x: 240, y: 160 } });
  await fill(page, { Description: 'Hill' });
  await save(page);
  await expectText(siteRows(page), /Hill .* km at .* Planned/);
  await map.click({ position: { x: 240, y: 160 } });
  await expectText(dialog(page), 'Hill');
  await press(page, 'Close');

  expect(await page.evaluate(() => window.tiles)).toEqual([]);
  await page.getByRole('checkbox', { name: 'Street map' }).check();
  await expect.poll(() => page.evaluate(() => window.tiles[0])).toMatch(/^https:\/\/tile\.openstreetmap\.org\//);
});

test('markup and formulas in a user’s text stay text, in the app and in every file', async () => {
  const text = `=1+1"><img src=x onerror="throw 1"></script>&amp;${'W'.repeat(80)}`;
  const page = await openApp({ hash: '#/survey', viewport: PHONE });
  await setUpStation(page, { Station: text, 'Survey name': text });
  await typeReading(page, { ...FIRE_ROAD, Description: text });
  await typeReading(page, { ...FIRE_ROAD, Description: text });
  await unfold(page, 'Sites visited again');
  await expectText(siteRows(page), text);
  await expectCount(page.locator('main img'), 0);
  await expectUsable(page);

  expect(await downloaded(page, 'Download report')).not.toContain('<img');
  expect(await downloaded(page, 'GPX')).not.toContain('<img');
  expect(await downloaded(page, 'CSV')).not.toMatch(/(^|,)"?=/m);
  await unfold(page, 'Backup and storage');
  expect(JSON.parse(await downloaded(page, 'Download backup')).surveys[0].sites[0].description).toBe(text);

  await openSite(page, '=1+1');
  await page.setViewportSize({ width: 360, height: 740 });
  expect(await dialog(page).evaluate((element) => element.scrollWidth - element.clientWidth)).toBe(0);
});

test('the view is accessible and fits 360 px: empty, in its forms, and with everything unfolded', async () => {
  const page = await openApp({ hash: '#/survey' });
  await unfold(page, 'Backup and storage');
  await expectUsable(page);
  await setUpStation(page);
  await typeReading(page, FIRE_ROAD);
  await startReading(page, { ...POND, 'Null depth': '8' });
  await expectUsable(page);
  await saveReading(page);
  for (const title of ['Models, ground and efficiency', 'Uncertainty budget', 'Backup and storage']) {
    await unfold(page, title);
  }
  await expectUsable(page);
  for (const picture of ['Distance', 'By site', 'Pattern']) {
    await choose(page, picture);
    await expectCount(page.getByRole('region', { name: 'Pictures' }).getByRole('img'), 1);
  }
  await openSite(page, 'Pond');
  await expectUsable(page);
  await press(page, 'Close');
  await press(page, 'Station');
  await expectUsable(page);
});
