import './support';
import { expect, test, vi } from 'vitest';
import { newSurvey } from '../../../src/survey/create';
import { SiteVisit } from '../../../src/ui/state/visit.svelte';

const path = { simulated: false, device: 'RTL', frontEnd: 'direct-q', gainDb: null, sampleRateHz: 1e6, centerHz: 2e5 };
const fixAt = (latDeg) => ({ kind: 'position', latDeg, lonDeg: -72, accuracyM: 5, fixAgeS: 0 });
const TURN = { depthDb: 25, atLeast: false, flags: [], peakDbfs: -40, peakUncertaintyDb: 0.1 };
const READING = {
  detected: true,
  frequencyHz: 137_779,
  levelDbfs: -40,
  meanLevelDbfs: -40,
  uncertaintyDb: 0.05,
  noiseDbfsPerHz: -100,
  durationS: 4,
  flags: [],
  doubtful: false,
  signals: [],
};

function inTheField() {
  const survey = newSurvey();
  const world = { place: fixAt(42) };
  const tasks = [];
  const commit = vi.fn(async () => true);
  function startTask(name, _, report) {
    const task = { name, report, finish: vi.fn() };
    task.result = new Promise((resolve, reject) => Object.assign(task, { resolve, reject }));
    tasks.push(task);
    return task;
  }
  const receiver = { path, frequencyHz: 137_779, searchHz: 20 };
  const load = () =>
    new SiteVisit({
      receiver: { startTask },
      here: () => ({ nowMs: Date.now(), surveyId: survey.id, spot: '', profile: null, receiver, ...world }),
      destination: () => ({ stored: survey, survey }),
      commit,
      measureS: () => 10,
    });
  return { visit: load(), load, world, tasks, commit };
}

test('a result outlives a reload and a move, and a double tap saves it once', async () => {
  const { visit, load, world, tasks, commit } = inTheField();
  void visit.turn();
  visit.hear(READING);
  tasks[0].report(TURN);
  expect(tasks[0].finish).toHaveBeenCalled();

  world.place = fixAt(42.1);
  const reloaded = load();
  await Promise.all([reloaded.save(), reloaded.save()]);
  expect(commit).toHaveBeenCalledOnce();
  expect(commit.mock.lastCall[1].sites).toMatchObject([{ place: fixAt(42), nullDepth: { depthDb: 25 } }]);
  expect(load().state.step).toBe('arrive');
});

test('a turn from the last site that ends late is not taken for this one’s', async () => {
  const { visit, world, tasks } = inTheField();
  const first = visit.turn();
  world.place = fixAt(42.1);
  void visit.turn();
  visit.hear(READING);
  tasks[0].report(TURN);
  tasks[0].resolve(TURN);
  await first;
  expect(visit.state).toMatchObject({ step: 'turn', turn: null });
});

test('coming back to the peak starts one timed reading, whose failure keeps the null', async () => {
  const { visit, tasks } = inTheField();
  void visit.turn();
  tasks[0].report({ ...TURN, peakUncertaintyDb: 0.3 });
  for (const levelDbfs of [-43, -40.1, -40]) visit.hear({ ...READING, levelDbfs });
  expect(tasks.map(({ name }) => name)).toEqual(['turn', 'measure']);
  tasks[1].reject(new Error('Unplugged.'));
  await vi.waitFor(() => expect(visit.state).toMatchObject({ step: 'peak', problem: 'Unplugged.' }));
  visit.hear(READING);
  tasks[2].resolve(READING);
  await vi.waitFor(() => expect(visit.state.step).toBe('result'));
});
