import 'fake-indexeddb/auto';
import './support';
import { expect, test, vi } from 'vitest';
import { newSurvey } from '../../../src/survey/create';

vi.stubGlobal('navigator', { vendor: '' });
vi.stubGlobal('location', { hash: '' });
vi.stubGlobal('addEventListener', () => {});
const { createAppState } = await import('../../../src/ui/state/app-state');

const readingOf = (levelDbfs, frequencyHz, rest) => ({
  ...{ detected: true, frequencyHz, levelDbfs, meanLevelDbfs: levelDbfs, uncertaintyDb: 0.01, noiseDbfsPerHz: -110 },
  ...{ durationS: 4, flags: [], doubtful: false, signals: [], ...rest },
});

/** The app in the demo, with a worker that does only what the test tells it to. */
function started() {
  const worker = { alive: true, tunings: [], tasks: [] };
  worker.service = { retune: (tuning) => worker.tunings.push(tuning), setScene: () => {}, stop: () => {} };
  worker.run = (_, tuning, onEvent) => {
    worker.tunings.push(tuning);
    worker.send = onEvent;
    return new Promise(() => {});
  };
  worker.startTask = () => ({ result: new Promise((resolve) => worker.tasks.push(resolve)), finish: () => {} });
  const app = createAppState({ startWorker: () => worker, geolocation: undefined });
  app.demo.start();
  const format = { sampleRateHz: 1_024_000, centerHz: 225_000, real: false, bits: 8 };
  const path = { simulated: true, device: 'virtual', frontEnd: 'direct-q', gainDb: null, ...format };
  worker.send({ type: 'opened', opened: { format, path, recording: null } });
  const hear = (reading, serial = app.receiver.serial) =>
    worker.send({ type: 'reading', reading, timeS: 1, strongerLine: null, serial });
  return { ...app, worker, hear, hz: app.receiver.frequencyHz };
}

test('the demo’s reading is shown as the field of the paper’s first site', () => {
  const { shown, hear, hz } = started();
  hear(readingOf(-37.8, hz));
  expect(shown.calibration.fieldUvPerM).toBeCloseTo(899, -1);
  expect(shown.spoiled).toBe(false);
});

test('a reading from before a retune is not shown', () => {
  const { receiver, hear, hz } = started();
  const before = receiver.serial;
  receiver.tune(hz + 100);
  hear(readingOf(-40, hz), before);
  expect(receiver.reading).toBeNull();
});

test('a Measure takes the place of the live reading, until the receiver is retuned', async () => {
  const { meterMeasure, receiver, shown, worker, hear, hz } = started();
  const measured = meterMeasure.start({ durationS: 10 });
  worker.tasks[0](readingOf(-41, hz));
  await measured;
  hear(readingOf(-50, hz));
  expect(shown.reading.levelDbfs).toBe(-41);
  receiver.tune(hz + 100);
  expect([meterMeasure.state.kind, shown.reading]).toEqual(['idle', null]);
});

test('a null test that ends after a move to another site is dropped', async () => {
  const { nullTest, demo, whereabouts, worker } = started();
  const fromKm = whereabouts.distanceKm;
  nullTest.startTurn();
  expect(nullTest.state.kind).toBe('turning');
  demo.goTo('hilltop');
  await worker.tasks[0]({ depthDb: 30, peakDbfs: -40 });
  expect(nullTest.result).toBeNull();
  expect(whereabouts.distanceKm).not.toBe(fromKm);
});

test('an edit is stored, undone and redone', async () => {
  const { edits, surveys, receipt } = started();
  const survey = newSurvey();
  const isStored = () => surveys.all.some(({ id }) => id === survey.id);
  await edits.commit('Survey started', null, survey);
  expect([isStored(), edits.undoable]).toEqual([true, 'Survey started']);
  await edits.undo();
  expect(isStored()).toBe(false);
  await receipt.current.actions[0].run();
  expect(isStored()).toBe(true);
});

test('a chosen signal is searched for only halfway to its neighbour, until the full search is taken up again', () => {
  const { receiver, worker, hear, hz } = started();
  const signals = [hz - 3, hz + 1, hz + 9].map((frequencyHz) => ({ frequencyHz, levelDbfs: -40 }));
  const fullHz = receiver.searchHz;
  hear(readingOf(-40, hz + 1, { signals }));
  receiver.choose(signals[1]);
  expect(worker.tunings.at(-1)).toMatchObject({ frequencyHz: hz + 1, searchHz: 2 });
  receiver.choose(signals[2]);
  expect(worker.tunings.at(-1)).toMatchObject({ frequencyHz: hz + 9, searchHz: 4 });
  receiver.searchAll();
  expect(worker.tunings.at(-1)).toMatchObject({ frequencyHz: hz, searchHz: fullHz });
});

test('two apps share no state', () => {
  const [first, second] = [started(), started()];
  first.receiver.close();
  expect([first.receiver.status.kind, second.receiver.status.kind]).toEqual(['idle', 'running']);
});
