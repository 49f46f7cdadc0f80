import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { editBetween, reversed } from '../../src/storage/edit';
import { ConflictError, listSurveys, loadSurvey, saveEdit } from '../../src/storage/surveys';
import { newSite } from '../../src/survey/create';
import { getRaw, PROFILE, putRaw, save, stored, SURVEY, withoutSite, withSite } from './support';

const plus = (survey, site) => ({ ...survey, sites: [...survey.sites, site] });
const withStation = (survey, fields) => ({ ...survey, station: { ...survey.station, ...fields } });

test('a survey comes back as it was saved, and can be deleted', async () => {
  await save(null, SURVEY);
  expect(await stored()).toEqual(SURVEY);
  await save(SURVEY, null);
  expect((await listSurveys()).items).toEqual([]);
  expect(await getRaw('sites', [SURVEY.id, 'a'])).toBeUndefined();
});

test('surveys whose ids start alike keep their own sites', async () => {
  const other = { ...SURVEY, id: `${SURVEY.id} (2)`, sites: [newSite()] };
  await Promise.all([save(null, SURVEY), save(null, other)]);
  expect([await stored(), await stored(other.id)]).toEqual([SURVEY, other]);
});

test('sites without a time keep the order in which they came', async () => {
  const survey = { ...SURVEY, sites: Array.from({ length: 30 }, () => newSite()) };
  await save(null, survey);
  expect(await stored()).toEqual(survey);
});

test('an edit holds only the sites that it changes', () => {
  const edit = editBetween(SURVEY, withSite(structuredClone(SURVEY), 'd', { temperatureC: 3 }));
  expect(edit.sites.map(({ id }) => id)).toEqual(['d']);
});

test('a site that could not be read back is never written', () => {
  expect(() => editBetween(SURVEY, withSite(SURVEY, 'd', { temperatureC: NaN }))).toThrow('temperatureC');
});

test('any run of edits, undone in reverse, leaves the survey as it was', async () => {
  const siteId = fc.constantFrom('a', 'b', 'c', 'd', 'e');
  const step = fc.oneof(
    siteId.map((id) => (survey) => withoutSite(survey, id)),
    fc.tuple(siteId, fc.string()).map(
      ([id, description]) =>
        (survey) =>
          withSite(survey, id, { description }),
    ),
    fc.string().map((name) => (survey) => withStation(survey, { name })),
    fc.constant((survey) => plus(survey, newSite())),
  );
  await save(null, SURVEY);
  const undone = fc.asyncProperty(fc.array(step, { maxLength: 6 }), async (steps) => {
    const edits = [];
    for (const change of steps) {
      const before = await stored();
      edits.unshift(editBetween(before, change(before)));
      await saveEdit(edits[0]);
    }
    for (const edit of edits) await saveEdit(reversed(edit));
    expect(await stored()).toEqual(SURVEY);
  });
  await fc.assert(undone, { seed: 1, numRuns: 40 });
});

describe('two tabs that start from the same survey', () => {
  test('keep each other’s sites and calibrations', async () => {
    await save(null, SURVEY);
    const log = (key) => plus({ ...SURVEY, calibrations: { ...SURVEY.calibrations, [key]: PROFILE } }, newSite());
    await Promise.all([save(SURVEY, log('k2')), save(SURVEY, log('k3'))]);
    const { sites, calibrations } = await stored();
    expect(sites).toHaveLength(7);
    expect(Object.keys(calibrations).sort()).toEqual(['k1', 'k2', 'k3']);
  });

  test('keep each other’s changes to different fields', async () => {
    await save(null, SURVEY);
    await save(SURVEY, withStation(withSite(SURVEY, 'd', { temperatureC: 3 }), { name: 'Home' }));
    await save(SURVEY, withStation(withSite(SURVEY, 'd', { description: 'Mere' }), { loopAxisDeg: 72 }));
    const both = withSite(SURVEY, 'd', { temperatureC: 3, description: 'Mere' });
    expect(await stored()).toEqual(withStation(both, { name: 'Home', loopAxisDeg: 72 }));
  });

  const described = (description) => withSite(SURVEY, 'd', { description });
  const powered = (transmitterPowerW) => withStation(SURVEY, { transmitterPowerW });

  test.each([
    ['changed this site’s description to "Mere"', described('Mere'), plus(described('Tarn'), newSite())],
    ['changed this survey’s transmitter power to "100"', powered(100), powered(200)],
    ['deleted this site', withoutSite(SURVEY, 'd'), described('Tarn')],
    ['changed this site', described('Mere'), withoutSite(SURVEY, 'd')],
  ])('are told that another tab %s, and choose', async (message, first, second) => {
    await save(null, SURVEY);
    await save(SURVEY, first);
    const refusal = await save(SURVEY, second).catch((error) => error);
    expect(refusal).toBeInstanceOf(ConflictError);
    expect(refusal.message).toContain(message);
    expect(await stored()).toEqual(first);
    await save(SURVEY, second, { overwrite: true });
    expect(await stored()).toEqual(second);
  });

  test('lose no site that one logs as the other deletes the survey, in either order', async () => {
    const site = newSite();
    await save(null, SURVEY);
    await save(SURVEY, plus(SURVEY, site));
    await save(SURVEY, null);
    expect((await stored()).sites).toEqual([site]);

    await save(await stored(), null);
    await expect(save(SURVEY, plus(SURVEY, site))).rejects.toThrow('deleted this survey');
    await save(SURVEY, plus(SURVEY, site), { overwrite: true });
    expect((await stored()).sites).toEqual([site]);
  });
});

test('an edit can take away what is optional', async () => {
  const withPower = withSite(SURVEY, 'd', { txPowerW: 200 });
  await save(null, withPower);
  await save(withPower, SURVEY);
  expect(await stored()).toStrictEqual(SURVEY);
});

test.each([
  ['damaged: its place', { version: 1, order: 1, site: { ...SURVEY.sites[1], place: 'somewhere' } }],
  ['damaged: its record', 'noise'],
  ['from a newer lfmeter', { version: 3, site: SURVEY.sites[1] }],
])('a site that is %s is reported, and no edit touches it', async (reason, record) => {
  const key = [SURVEY.id, 'd'];
  await save(null, SURVEY);
  await putRaw('sites', key, record);
  const { survey, unreadable } = await loadSurvey(SURVEY.id);
  expect(survey).toEqual(withoutSite(SURVEY, 'd'));
  expect(unreadable).toEqual([{ store: 'sites', key, record, reason: expect.stringContaining(reason) }]);

  await expect(save(SURVEY, withoutSite(SURVEY, 'd'), { overwrite: true })).rejects.toThrow(reason);
  await save(survey, null);
  expect(await getRaw('sites', key)).toEqual(record);
});
