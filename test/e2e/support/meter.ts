import { expect } from 'vitest';
import { goTo } from './page';

/** Changes part of the demo's scene: see src/sources/virtual/scene.ts. */
export const setScene = (page, change) =>
  page.evaluate((detail) => void dispatchEvent(new CustomEvent('lfmeter:scene', { detail })), change);

/** From the first screen the demo opens on Site, and this goes on to the Meter. Any other view stays. */
export async function startDemo(page) {
  const fromFirstScreen = !page.url().includes('#');
  await page.getByRole('button', { name: 'Try the demo' }).click();
  if (fromFirstScreen) await goTo(page, 'Meter');
}

export const readingPanel = (page) => page.getByRole('region', { name: 'Reading' });

/** The Meter view's big figure, unrounded, as { value, unit }; null while it shows no level. */
export const shownLevel = (page) =>
  page.evaluate(() => {
    const figure = document.querySelector('data[data-level]');
    return figure && { value: Number(figure.getAttribute('value')), unit: figure.getAttribute('data-level') };
  });

/** Waits until the big figure is within `toleranceDb` of a level in this unit. */
export async function expectLevel(page, value, unit, toleranceDb = 0.1) {
  const errorDb = async () => {
    const shown = await shownLevel(page);
    if (shown?.unit !== unit) return Infinity;
    return Math.abs(unit === 'µV/m' ? 20 * Math.log10(shown.value / value) : shown.value - value);
  };
  await expect.poll(errorDb, { message: `error in dB from ${value} ${unit}` }).toBeLessThanOrEqual(toleranceDb);
}

/** Returns a function that lists the heights on the page at which an element has stood since now. */
export async function watchHeights(locator) {
  const seen = await locator.evaluateHandle((element) => {
    const heights = new Set();
    setInterval(() => heights.add(Math.round(element.getBoundingClientRect().top + scrollY)), 30);
    return heights;
  });
  return () => seen.evaluate((heights) => [...heights]);
}
