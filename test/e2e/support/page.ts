// What a user does and sees on any view. `within` is a page or a locator; a name is the whole name, or a RegExp.
import { readFile } from 'node:fs/promises';
import { expect } from 'vitest';

export const button = (within, name) => within.getByRole('button', { name, exact: true });
export const dialog = (page) => page.getByRole('dialog');
export const region = (within, name) => within.getByRole('region', { name, exact: true });
export const select = (within, name) => within.getByRole('combobox', { name, exact: true });

/** A text field by its label, less the unit in brackets. */
export const field = (within, label) => within.getByRole('textbox', { name: new RegExp(`^${label}( \\(|$)`) });

/** The views that have no tab, by the tab that leads to them and the way on from there. */
const WAYS = {
  Null: ['Meter', (page) => page.getByRole('link', { name: 'Null test' })],
  Calibrate: ['Prepare', (page) => page.getByRole('button', { name: /^(Done|To do): Calibration/ })],
};

export async function goTo(page, view) {
  const [tab, onward] = WAYS[view] ?? [view];
  await page.getByRole('navigation').getByRole('link', { name: tab }).click();
  await onward?.(page).click();
}

export const press = (within, name) => button(within, name).click();

/** Picks one of a row of choices, such as a unit. */
export const choose = (within, name) => within.getByRole('radio', { name, exact: true }).check();

/** Fills text fields, given as { label: text }. */
export async function fill(within, entries) {
  for (const [label, text] of Object.entries(entries)) await field(within, label).fill(text);
}

/** Fills one text field and presses Enter. */
export async function type(within, label, text) {
  await field(within, label).fill(text);
  await field(within, label).press('Enter');
}

/** Presses a button of the open dialog, and waits until that has closed. */
export async function closeWith(page, name) {
  await press(dialog(page), name);
  await dialog(page).waitFor({ state: 'detached' });
}

export async function unfold(page, title) {
  const fold = page.locator('details', { has: page.getByText(title, { exact: true }) });
  if ((await fold.getAttribute('open')) === null) await fold.locator('summary').first().click();
}

/** Presses a button that asks for files, and gives it these. */
export async function upload(page, name, files) {
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), press(page, name)]);
  await chooser.setFiles(files);
}

/** Presses a button that saves a file, and returns the file's text. */
export async function downloaded(page, name) {
  const [download] = await Promise.all([page.waitForEvent('download'), press(page, name)]);
  return readFile(await download.path(), 'utf8');
}

export async function secondTab(page) {
  const tab = await page.context().newPage();
  await tab.goto(page.url());
  return tab;
}

const textOf = async (locator) => (await locator.allInnerTexts()).join(' ').replace(/\s+/g, ' ');

/** Waits for the text, in which each run of white space counts as one space. */
export const expectText = (locator, text) => expect.poll(() => textOf(locator)).toMatch(text);
export const expectCount = (locator, count) => expect.poll(() => locator.count()).toBe(count);
