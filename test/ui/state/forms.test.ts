import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { goodGround } from '../../../src/survey/plots/map-layout';
import { newSite } from '../../../src/survey/create';
import { groundForm } from '../../../src/ui/state/forms/ground-form';
import { siteForm, withSiteForm } from '../../../src/ui/state/forms/site-form';
import { stationForm, withStationForm } from '../../../src/ui/state/forms/station-form';
import { newDemoSurvey } from '../../../src/ui/state/demo-survey';
import { onMap } from '../../../src/ui/panels/map/map-shapes';

const [SURVEY] = JSON.parse(readFileSync('test/fixtures/storage/backup-v1.json', 'utf8')).surveys;
const LEVEL = { kind: 'level', dbm: -65.8 };

function saved(fields, site = newSite(), survey = SURVEY) {
  const after = withSiteForm(survey, site, { ...siteForm(site, survey), ...fields });
  return { ...after, site: after.sites.at(-1) };
}

test.each(SURVEY.sites)('saving $description untouched changes nothing', (site) => {
  expect(saved({}, site).site).toEqual(site);
});

test('saving the station untouched changes nothing', () => {
  expect(withStationForm(SURVEY, stationForm(SURVEY))).toEqual(SURVEY);
});

test('a preset limit follows the station to the other band', () => {
  const on630 = withStationForm(SURVEY, { ...stationForm(SURVEY), frequencyHz: 475_700, limitChoice: 'us' });
  expect(on630.limit.watts).toBe(5);
  expect(withStationForm(on630, { ...stationForm(on630), frequencyHz: 137_700 }).limit.watts).toBe(1);
});

test('the first antenna factor becomes the survey’s, and another stays the site’s own', () => {
  const first = saved({ level: LEVEL, antennaFactorPerM: 5 }, newSite(), { ...SURVEY, antennaFactorPerM: null });
  expect([first.antennaFactorPerM, first.site.level.antennaFactorPerM]).toEqual([5, null]);
  const other = saved({ level: LEVEL, antennaFactorPerM: 5 });
  expect([other.antennaFactorPerM, other.site.level.antennaFactorPerM]).toEqual([7.84, 5]);
});

test('an imported level keeps its flags when it is corrected', () => {
  const site = newSite({ level: { kind: 'dbm', dbm: -6.58, antennaFactorPerM: null, flags: ['clipped'] } });
  expect(saved({ level: LEVEL }, site).site.level).toMatchObject({ dbm: -65.8, flags: ['clipped'] });
});

test('a level typed into the demo’s survey is simulated', () => {
  expect(saved({ level: LEVEL }, newSite(), newDemoSurvey()).site.level.simulated).toBe(true);
});

const sea = (fromKm, toKm) => ({ fromKm, toKm, ground: groundForm({ kind: 'type', type: 'sea-water' }) });

test.each([
  ['neither a level nor a place', {}],
  ['must end farther out', { level: LEVEL, segments: [sea(5, 2)] }],
  ['overlap', { level: LEVEL, segments: [sea(4, 8), sea(1, 5)] }],
])('a site is refused with “%s”', (message, fields) => {
  expect(() => saved(fields)).toThrow(message);
});

test('the map’s sectors stay whole across the date line', () => {
  const longitudes = onMap(
    { latDeg: 0, lonDeg: 179.95 },
    goodGround({ ...SURVEY.station, loopAxisDeg: 90 }).flat(),
  ).map(([, lonDeg]) => lonDeg);
  // 20 km along the equator is 0.1797°.
  expect(Math.max(...longitudes)).toBeCloseTo(180.1297, 3);
  expect(Math.min(...longitudes)).toBeCloseTo(179.7703, 3);
});
