import { readFileSync } from 'node:fs';
import { seededRandom } from '../src/common/random';
import { positionAt } from '../src/propagation/geodesy';
import { withApp } from './browser';

const SITES = 5000;

/** The fixture's reading of the meter, repeated all over both lobes with 1 dB of scatter. */
function largeBackup() {
  const backup = JSON.parse(readFileSync('test/fixtures/storage/backup-v1.json', 'utf8'));
  const [survey] = backup.surveys;
  const [first] = survey.sites;
  const { uniform, gaussian } = seededRandom(1);
  survey.sites = Array.from({ length: SITES }, (_, index) => {
    const site = structuredClone(first);
    const range = { distanceKm: 3 + 17 * uniform(), bearingDeg: 30 + 80 * uniform() + 180 * (index % 2) };
    Object.assign(site.place, positionAt(survey.station.position, range));
    site.level.reading.levelDbfs += 20 * Math.log10(6.57 / range.distanceKm) + gaussian();
    return { ...site, id: `site-${index}`, description: `Spot ${index}` };
  });
  return { name: 'backup.json', mimeType: 'application/json', buffer: Buffer.from(JSON.stringify(backup)) };
}

/** How the built app copes with a large survey. Each action is timed until the page shows some text. */
export const largeSurvey = () =>
  withApp(async function* (page) {
    async function time(action, act, text) {
      const startMs = performance.now();
      await act();
      await page.waitForFunction((words) => document.body.textContent.includes(words), text);
      return { name: `${SITES} sites: ${action}`, found: `${((performance.now() - startMs) / 1000).toFixed(2)} s` };
    }

    await page.getByRole('link', { name: 'Result' }).click();
    await page.click('summary');
    const backup = largeBackup();
    yield await time('restore', () => page.setInputFiles('main input[type=file]', backup), 'Spot 4999');
    yield await time('reload', () => page.reload(), 'Transmitter');
    yield await time('search', () => page.fill('[type=search]', 'Spot 1234'), 'Spot 1234');
    yield await time('open a site', () => page.click('li button'), 'The working');
    yield await time('leave it out', () => page.click('.verdict'), 'Site left out.');
    yield await time('undo', () => page.click('[aria-label="Last action"] button'), 'Undone');
  });
