import { expect } from 'vitest';
import {
  button,
  choose,
  closeWith,
  dialog,
  expectText,
  field,
  fill,
  goTo,
  press,
  region,
  select,
  unfold,
  upload,
} from './page';

export const answer = (page) => region(page, 'The answer');
export const lastAction = (page) => region(page, 'Last action');
export const siteRows = (page) => page.getByRole('list', { name: 'Sites', exact: true }).getByRole('button');
export const save = (page) => closeWith(page, 'Save');

/** The station of Andrews (2006), at a made-up position. */
export async function setUpStation(page, fields = {}) {
  await press(page, 'Set up your station');
  await choose(page, 'Loop');
  await select(dialog(page), 'Ground').selectOption('conductivity');
  await select(page, 'Power limit').selectOption('us');
  await fill(page, {
    Station: 'Home',
    Position: '42 N 72 W',
    Frequency: '137.779',
    'Transmitter power': '420',
    'Line of the loop': '70',
    Conductivity: '1',
    'Antenna factor': '7.84',
    ...fields,
  });
  await save(page);
}

/** The paper's two examples. */
export const FIRE_ROAD = {
  Level: '-65.8',
  Description: 'Fire road',
  'Null depth': '>25',
  Distance: '6.57',
  Bearing: '69.6',
};
export const POND = {
  Level: '−80,7 dBm',
  Description: 'Pond',
  'Null depth': '22',
  Distance: '30.33 km',
  Bearing: '37.5°',
};

export async function startReading(page, fields) {
  await goTo(page, 'Site');
  await unfold(page, 'Name, temperature and time');
  if ('Distance' in fields) await choose(page, 'Distance and bearing');
  await fill(page, fields);
}

/** Saves the typed reading, and goes on to the Result. */
export async function saveReading(page, by = 'Save') {
  await press(page, by);
  await expect.poll(() => field(page, 'Level').inputValue()).toBe('');
  await goTo(page, 'Result');
}

export async function typeReading(page, fields) {
  await startReading(page, fields);
  await saveReading(page);
}

export const thisSite = (page) => page.getByRole('group', { name: 'This site' });

/** The first tap. In the demo the loop then turns by itself. */
export async function measureHere(page) {
  await press(page, 'Measure here');
  await button(page, 'Save').waitFor({ timeout: 90_000 });
}

/** The second. */
export async function saveSite(page) {
  await press(page, 'Save');
  await expectText(region(page, 'Visit'), /^Saved/);
}

export async function logSite(page) {
  await goTo(page, 'Site');
  await measureHere(page);
  await saveSite(page);
  await goTo(page, 'Result');
}

export const openSite = (page, name) => siteRows(page).filter({ hasText: name }).first().click();

export async function restore(page, backup) {
  await unfold(page, 'Backup and storage');
  const buffer = Buffer.from(JSON.stringify(backup));
  await upload(page, 'Restore backup', { name: 'backup.json', mimeType: 'application/json', buffer });
}
