import 'fake-indexeddb/auto';
import './support';
import { expect, test } from 'vitest';
import { editBetween } from '../../../src/storage/edit';
import { saveEdit } from '../../../src/storage/surveys';
import { newSurvey } from '../../../src/survey/create';
import { newDemoSurvey } from '../../../src/ui/state/demo-survey';
import { Surveys } from '../../../src/ui/state/surveys.svelte';

test('readings go to the survey chosen for them, whatever is looked at, imported, deleted or brought back', async () => {
  const [old, today, imported] = [2024, 2025, 2026].map((year) =>
    newSurvey({ createdAt: `${year}-01-01T00:00:00.000Z` }),
  );
  const store = (before, after) => saveEdit(editBetween(before, after));
  const destination = async (surveys) => (await surveys.refresh(), surveys.destination({ demo: false }).id);
  for (const survey of [today, old, newDemoSurvey()]) await store(null, survey);

  const surveys = new Surveys();
  await surveys.open(old.id);
  expect([surveys.current.id, await destination(surveys)]).toEqual([old.id, today.id]);
  await store(null, imported);
  expect(await destination(new Surveys())).toBe(today.id);
  await store(today, null);
  expect(await destination(surveys)).toBe(imported.id);
  await store(null, today);
  expect(await destination(surveys)).toBe(today.id);
  await surveys.logInto(old.id);
  expect([await destination(surveys), surveys.destination({ demo: true }).name]).toEqual([old.id, 'Demo survey']);
});
