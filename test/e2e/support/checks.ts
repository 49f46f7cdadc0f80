import AxeBuilder from '@axe-core/playwright';
import { expect } from 'vitest';

/** What makes the page, or an open dialog, scroll sideways. */
function tooWide() {
  const scrolls = [document.documentElement, ...document.querySelectorAll('dialog')].some(
    ({ scrollWidth, clientWidth }) => scrollWidth > clientWidth,
  );
  const beyond = [...document.querySelectorAll('body *')].filter((it) => it.getBoundingClientRect().right > innerWidth);
  return scrolls ? ['it scrolls', ...beyond.slice(0, 4).map((it) => it.outerHTML.slice(0, 120))] : [];
}

export async function expectNoScrolling(page) {
  expect(await page.evaluate(() => document.documentElement.scrollHeight - innerHeight)).toBe(0);
}

/** The page as it stands has no serious accessibility fault in either theme, and fits 360 px, or 390 px with text at 200 %. */
export async function expectUsable(page) {
  const viewport = page.viewportSize();
  await page.setViewportSize({ width: 390, height: 844 });
  const doubled = await page.addStyleTag({ content: 'html { font-size: 200% }' });
  await expect.poll(() => page.evaluate(tooWide), { message: 'with text at 200 %', timeout: 5000 }).toEqual([]);
  await doubled.evaluate((style) => style.remove());
  await page.setViewportSize({ width: 360, height: 740 });
  await expect.poll(() => page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(360);
  for (const colorScheme of ['dark', 'light']) {
    await page.emulateMedia({ colorScheme });
    const { violations } = await new AxeBuilder({ page }).analyze();
    const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
    expect(serious.map(({ id, nodes }) => `${id}: ${nodes.map(({ html }) => html).join(' | ')}`)).toEqual([]);
  }
  await page.setViewportSize(viewport);
}
