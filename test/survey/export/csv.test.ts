import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { analyseSurvey } from '../../../src/survey/analysis/analyse';
import { newStation, newSurvey } from '../../../src/survey/create';
import { withSettings } from '../../../src/survey/columns/settings';
import { surveyToCsv } from '../../../src/survey/export/csv';
import { LOG_LIMITS } from '../../../src/survey/import/limits';
import { planImport } from '../../../src/survey/import/merge';
import { previewFile } from '../../../src/survey/import/open';
import { isIgnored } from '../../../src/survey/import/table';
import { checkedSurvey, cleanSite, conductivity, surveyOf } from '../support';
import { fullSurvey } from './support';

const csvOf = (survey, decimalMark = undefined) => surveyToCsv(survey, analyseSurvey(survey), decimalMark);

async function readBack(csv) {
  const { sites, settings, badCells, questions, columns } = await previewFile(Buffer.from(csv));
  expect([badCells, questions, columns.filter(isIgnored)]).toEqual([[], [], []]);
  return withSettings(newSurvey({ sites }), settings);
}

/** The whole analysis, less what a CSV does not keep: ids, and a meter's level before its calibration. */
const resultOf = (survey) =>
  JSON.parse(
    JSON.stringify(analyseSurvey(survey), (key, value) => {
      if (key === 'site') return { ...value, id: undefined, level: undefined };
      return key === 'flags' && value?.length === 0 ? undefined : value;
    }),
  );

test.each(['.', ','])('with "%s" as the decimal mark, a survey reads back to the same analysis', async (mark) => {
  const survey = fullSurvey();
  const back = await readBack(csvOf(survey, mark));
  expect(resultOf(back)).toEqual(resultOf(survey));
  expect(back).toMatchObject({ name: survey.name, station: survey.station, limit: survey.limit });
  const again = planImport(survey, await previewFile(csvOf(survey, mark)));
  expect(again.filter(({ status }) => status !== 'known')).toEqual([]);
});

test('an export that was saved earlier still gives the same analysis', async () => {
  const saved = readFileSync(new URL('../../fixtures/site-logs/export.csv', import.meta.url));
  const [back, survey] = [await readBack(saved), fullSurvey()].map(analyseSurvey);
  expect(back.answer.erpW).toBeCloseTo(survey.answer.erpW, 9);
  expect(back.points.map(({ findings }) => findings)).toEqual(survey.points.map(({ findings }) => findings));
});

test('it starts as Excel needs, with the plain columns first', () => {
  expect(csvOf(fullSurvey())).toMatch(/^\ufefftime,lat,lon,dbm,null_db,temp_c,description,[^\n]*\r\n/);
});

test('any text comes back as it was, and no spreadsheet finds a formula in it', async () => {
  const pieces = fc.constantFrom(...`=+-@'",; \t\n#/1é`, 'SUM(A1)', 'Total', 'n/a', 'dbm', 'sep=;');
  const texts = fc.array(pieces, { maxLength: 6 }).map((parts) => parts.join('').trim());
  const property = fc.asyncProperty(texts, fc.constantFrom('.', ','), async (description, mark) => {
    const csv = csvOf(surveyOf([cleanSite({ description })], { name: description }), mark);
    for (const delimiter of [',', ';', '\t']) {
      expect(
        Papa.parse(csv, { delimiter })
          .data.flat()
          .filter((cell) => /^\s*[=+\-@]/.test(cell)),
      ).toEqual([]);
    }
    expect(await readBack(csv)).toMatchObject({ sites: [{ description }], station: { name: description } });
  });
  await fc.assert(property, { seed: 3, numRuns: 150 });
});

test('a setting that differs between rows is refused', async () => {
  const csv = csvOf(fullSurvey()).replace('137779 Hz', '475700 Hz');
  await expect(previewFile(csv)).rejects.toThrow(/Row 3, column "station_frequency"/);
});

test('the warning and the wider interval of a failed re-check read back', async () => {
  const survey = checkedSurvey([], [3]);
  const { answer, warnings } = analyseSurvey(await readBack(csvOf(survey)));
  expect(answer).toEqual(analyseSurvey(survey).answer);
  expect(warnings.map(({ flag }) => flag)).toContain('recheck-failed');
});

/** Two powers, on a frequency that nobody gave, from a log that left something unread. */
function changedSurvey() {
  const sites = [cleanSite({ txPowerW: 200, frequencyHz: 137_500 }), cleanSite({ txPowerW: 380 })];
  const importNotes = ['Columns not read: "Height".', 'Skipped as a comment, a subtitle or a total: row 7.'];
  return { ...surveyOf(sites), station: newStation({ ground: conductivity(1) }), importNotes };
}

test.each([
  ['now', () => csvOf(changedSurvey())],
  ['earlier', () => readFileSync(new URL('../../fixtures/site-logs/export-with-power.csv', import.meta.url))],
])('each reading’s power, the notes and an assumed frequency read back from a file saved %s', async (_, csv) => {
  const { sites, station, importNotes } = await readBack(csv());
  expect(sites.map(({ txPowerW, frequencyHz }) => [txPowerW, frequencyHz])).toEqual([
    [200, 137_500],
    [380, undefined],
  ]);
  expect(station.assumedFrequencyHz).toBe(station.frequencyHz);
  expect(importNotes).toEqual(changedSurvey().importNotes);
});

test('an export reads back though it is larger than any other file may be', async () => {
  const sites = Array.from({ length: 1100 }, (_, at) => cleanSite({ description: `${at} `.padEnd(20_000, 'x') }));
  const csv = csvOf(surveyOf(sites));
  expect(csv.length).toBeGreaterThan(LOG_LIMITS.bytes);
  expect((await readBack(csv)).sites).toHaveLength(1100);
});
