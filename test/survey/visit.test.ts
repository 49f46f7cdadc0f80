import fc from 'fast-check';
import * as v from 'valibot';
import { describe, expect, test } from 'vitest';
import { isDoubtful } from '../../src/common/reading';
import { newSite } from '../../src/survey/create';
import { nextPlanned } from '../../src/survey/visit/next-site';
import { ARRIVED, keptOf, KeptVisitSchema } from '../../src/survey/visit/state';
import { canSave, nextVisit } from '../../src/survey/visit/visit';

const PATH = { simulated: false, device: 'RTL', frontEnd: 'direct-q', gainDb: null, sampleRateHz: 1e6, centerHz: 2e5 };
const RECEIVER = { path: PATH, frequencyHz: 137_779, searchHz: 20 };
// A hundredth of a degree of latitude is 1.1 km.
const fixAt = (spot, more = {}) => ({
  kind: 'position',
  latDeg: 42 + spot / 100,
  lonDeg: -72,
  accuracyM: 5,
  fixAgeS: 0,
  ...more,
});
const HERE = { nowMs: 1e12, surveyId: 'a', place: fixAt(0), spot: '', receiver: RECEIVER, profile: null };

const at = (levelDbfs, flags = [], more = {}) => ({
  detected: true,
  frequencyHz: 137_779,
  levelDbfs,
  meanLevelDbfs: levelDbfs,
  uncertaintyDb: 0.05,
  noiseDbfsPerHz: -100,
  durationS: 4,
  flags,
  doubtful: isDoubtful(flags),
  signals: [],
  ...more,
});
const turnOf = (more = {}) => ({
  depthDb: 25,
  atLeast: false,
  flags: [],
  peakDbfs: -40,
  peakUncertaintyDb: 0.1,
  ...more,
});

const BEGIN = { type: 'begin', way: 'turn' };
const heard = (reading) => ({ type: 'heard', reading });
const turned = (more, last = false) => ({ type: 'turned', turn: turnOf(more), last });
const read = (reading, asked = false) => ({ type: 'read', reading, asked });
/** An event may come with what has changed since the start, as [event, change]. */
const after = (...steps) =>
  steps.reduce((visit, step) => {
    const [event, change] = [step].flat();
    return nextVisit(visit, event, { ...HERE, ...change });
  }, ARRIVED);

describe('a turn', () => {
  test('that fixes its peak to 0.2 dB ends by itself, and that is the reading', () => {
    const { record } = after(BEGIN, heard(at(-40.4, ['unsteady'])), heard(at(-60)), turned({ peakUncertaintyDb: 0.2 }));
    expect(record.reading).toMatchObject({ levelDbfs: -40, uncertaintyDb: 0.2, flags: [] });
    expect(record).toMatchObject({ nullDepth: { depthDb: 25, atLeast: false }, place: fixAt(0) });
  });

  test.each([
    ['has not passed its null', { flags: ['incomplete', 'null-missed'] }],
    ['began on what may not be the peak', { peakUncertaintyDb: null }],
  ])('goes on while it %s', (_, turn) => {
    expect(after(BEGIN, heard(at(-40)), turned(turn)).step).toBe('turn');
  });

  test.each([
    ['fixes the peak less well', at(-40), { peakUncertaintyDb: 0.21 }],
    ['lost samples', at(-40), { flags: ['gap'] }],
    ['had a stronger signal beside it', at(-40, ['crowded']), {}],
    ['had too little noise', at(-40, ['underdriven']), {}],
    ['followed another signal than the meter', at(-46), {}],
  ])('leads back to the peak if it %s', (_, live, turn) => {
    expect(after(BEGIN, heard(live), turned(turn)).step).toBe('peak');
  });

  test('with no depth is saved as unclear, with the reason', () => {
    const turn = turned({ depthDb: null, flags: ['keyed'], peakUncertaintyDb: null }, true);
    expect(after(BEGIN, turn, read(at(-40), true)).record.nullDepth.unclear).toContain('key-up is not a null');
  });
});

describe('back at the peak', () => {
  const back = (event, peakUncertaintyDb = 0.25) => after(BEGIN, turned({ peakUncertaintyDb }, true), event);

  test('a steady level on it is taken unasked, and no other', () => {
    expect(back(read(at(-40.1))).record.reading.levelDbfs).toBe(-40.1);
    for (const reading of [at(-40.4), at(-40, ['unsteady'])]) expect(back(read(reading)).step).toBe('peak');
    expect(back(read(at(-40)), null).step).toBe('peak');
  });

  test('a tap takes a weak level that is on it within its own ±, and a higher one where the turn missed it', () => {
    expect(back(read(at(-41.4, ['weak'], { uncertaintyDb: 1 }), true)).record.reading.flags).toEqual(['weak']);
    expect(back(read(at(-37), true), null).step).toBe('result');
  });

  test.each([
    ['1.0 dB below', at(-41)],
    ['far below', { ...at(0), detected: false, upperLimitDbfs: -95 }],
    ['3.0 dB above', at(-37)],
  ])('a level %s it is refused', (words, reading) => {
    expect(back(read(reading, true))).toMatchObject({ step: 'peak', problem: expect.stringContaining(words) });
  });
});

test('marks begin again if the second is the stronger', () => {
  const marked = (levelDbfs, turn) => ({ type: 'marked', reading: at(levelDbfs), turn });
  const hold = { type: 'begin', way: 'hold' };
  expect(after(hold, marked(-60, null), marked(-40, turnOf()))).toMatchObject({ step: 'hold', marks: [] });
  expect(after(hold, marked(-40, null), marked(-65, turnOf())).record.reading.levelDbfs).toBe(-40);
});

describe('the place', () => {
  const finish = (start, end) => after([BEGIN, start], [heard(at(-40)), end], [turned(), end]);

  test('may come just after the start, or get better, and is marked if the GPS fell silent', () => {
    expect(finish({ place: null }, { nowMs: HERE.nowMs + 10e3 }).record.place).toEqual(fixAt(0));
    expect(finish({ place: fixAt(0.1, { accuracyM: 300 }) }, {}).record.place).toEqual(fixAt(0));
    expect(finish({}, { place: fixAt(0, { fixAgeS: 90 }) }).record.place.fixAgeS).toBe(90);
  });

  test('is never a first fix that came long after the start', () => {
    expect(finish({ place: null }, { nowMs: HERE.nowMs + 60e3 }).step).toBe('arrive');
  });

  test('without GPS holds for a few minutes, or for as long as a timed reading takes', () => {
    const later = (minutes) => ({ place: null, nowMs: HERE.nowMs + minutes * 60e3 });
    const start = [BEGIN, turned({}, true)].map((event) => [event, later(0)]);
    const end = [read(at(-40), true), later(10)];
    expect(after(...start, end).step).toBe('arrive');
    expect(after(...start, [{ type: 'measuring', durationS: 600 }, later(0)], end).step).toBe('result');
  });
});

describe('in any order of taps, moves, retunes, gaps and reloads', () => {
  // Every level and null tells where and on what it was measured. The levels are too near alike for any check to see.
  const stamp = ({ spot, tuning }) => spot / 1e3 + tuning / 1e5;
  const ACTS = {
    'measure here': () => BEGIN,
    'hold still': () => ({ type: 'begin', way: 'hold' }),
    hear: (world) => heard(at(-40 + stamp(world))),
    'turn well': (world) => turned({ depthDb: 25 + stamp(world), peakDbfs: -40 + stamp(world) }),
    'turn badly': (world) => turned({ depthDb: 25 + stamp(world), peakUncertaintyDb: 0.4 }),
    read: (world) => read(at(-40 + stamp(world)), true),
    'mark peak': (world) => ({ type: 'marked', reading: at(-40 + stamp(world)), turn: null }),
    'mark null': (world) => ({
      type: 'marked',
      reading: at(-40 + stamp(world)),
      turn: turnOf({ depthDb: 25 + stamp(world) }),
    }),
    'skip null': () => ({ type: 'skip-null' }),
  };
  const CHANGES = {
    move: (world) => world.spot++,
    retune: (world) => world.tuning++,
    'other survey': (world) => (world.surveyId = world.surveyId === 'a' ? 'b' : 'a'),
    'receiver gap': (world) => (world.hears = !world.hears),
    'gps gap': (world) => (world.hasFix = !world.hasFix),
    resume: (world) => (world.hears = world.hasFix = true),
    wait: (world) => (world.nowMs += 100e3),
  };
  const act = fc.oneof(
    { weight: 6, arbitrary: fc.constantFrom(...Object.keys(ACTS), 'save', 'save') },
    { weight: 2, arbitrary: fc.constantFrom(...Object.keys(CHANGES), 'resume', 'reload', 'cancel') },
  );

  /** Nothing looks on between events, as when another view is open. Returns each saved record with the truth of it. */
  function play(acts) {
    const world = { spot: 0, tuning: 0, surveyId: 'a', hears: true, hasFix: true, nowMs: HERE.nowMs };
    const saved = [];
    let [visit, began] = [ARRIVED, null];
    for (const name of acts) {
      // A drive takes longer than the wait for a first fix.
      if (name === 'move') world.nowMs += 60e3;
      CHANGES[name]?.(world);
      const receiver = world.hears ? { ...RECEIVER, frequencyHz: 137_779 + world.tuning } : null;
      const here = { ...HERE, ...world, spot: '', place: world.hasFix ? fixAt(world.spot) : null, receiver };
      if (name === 'reload') {
        const kept = keptOf(visit);
        visit = kept ? v.parse(KeptVisitSchema, JSON.parse(JSON.stringify(kept))) : ARRIVED;
        world.hears = world.hasFix = false;
      } else if (name === 'save' && canSave(visit, here)) {
        saved.push({ record: visit.record, into: world.surveyId, began });
        visit = nextVisit(visit, { type: 'saved' }, here);
      } else if (name === 'cancel') {
        visit = nextVisit(visit, { type: 'cancel' }, here);
      } else if (ACTS[name]) {
        const event = ACTS[name](world);
        if (event.type === 'begin' && world.hears && visit.step !== 'result') began = { ...world };
        visit = nextVisit(visit, event, here);
      }
    }
    return saved;
  }

  test('no reading is saved with another spot’s null or position, or into the wrong survey', () => {
    let placed = 0;
    fc.assert(
      fc.property(fc.array(act, { minLength: 40, maxLength: 120 }), (acts) => {
        for (const { record, into, began } of play(acts)) {
          expect(into).toBe(began.surveyId);
          // With no fix at all, nothing can show a move. Such a record has no place, and so does not count.
          if (!record.place) continue;
          placed++;
          expect(record.place).toEqual(fixAt(began.spot));
          expect(record.reading.levelDbfs).toBe(-40 + stamp(began));
          if (record.nullDepth) expect(record.nullDepth.depthDb).toBe(25 + stamp(began));
        }
      }),
      { seed: 137, numRuns: 1000 },
    );
    expect(placed).toBeGreaterThan(300);
  });
});

test('the next site is the nearest that has no reading', () => {
  const [read, near, far] = [1, 2, -3].map((spot) => newSite({ place: fixAt(spot) }));
  const next = nextPlanned([{ ...read, level: { kind: 'none' } }, far, near], fixAt(0));
  expect(next).toMatchObject({ site: near, reached: false, range: { bearingDeg: 0 } });
  expect(next.range.distanceKm).toBeCloseTo(2.22, 2);
});
