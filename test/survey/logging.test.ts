import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { analyseSurvey } from '../../src/survey/analysis/analyse';
import { recalibrated, sitesToCorrect, sitesToRecalibrate } from '../../src/survey/logging/recalibrate';
import { hasMovedSince } from '../../src/survey/logging/fix';
import { withReading } from '../../src/survey/logging/with-reading';

const { surveys, profiles } = JSON.parse(readFileSync('test/fixtures/storage/backup-v1.json', 'utf8'));
const [[SURVEY], [PROFILE]] = [surveys, profiles];

const base = { noiseDbfsPerHz: -110, durationS: 4, flags: [] };
const at = (levelDbfs, more) => ({
  ...base,
  detected: true,
  frequencyHz: 137_779,
  levelDbfs,
  meanLevelDbfs: levelDbfs,
  uncertaintyDb: 0.05,
  ...more,
});

// A thousandth of a degree of latitude is 111 m.
describe('a move', () => {
  const fix = (latDeg, accuracyM, atS) => ({ latDeg, lonDeg: -72, accuracyM, atMs: atS * 1e3 });

  test('is more than a fix that wanders within its accuracy', () => {
    expect(hasMovedSince([fix(42, 5, 0), fix(42.0003, 5, 60)], 0)).toBe(false);
    expect(hasMovedSince([fix(42, 150, 0), fix(42.001, 5, 60)], 0)).toBe(false);
    expect(hasMovedSince([fix(42, 5, 0), fix(42.001, 5, 60)], 0)).toBe(true);
  });

  test('made while the GPS was off does not undo a test made on arrival', () => {
    const track = [fix(42, 5, 0), fix(42.1, 5, 1260), fix(42.1, 5, 1270)];
    expect(hasMovedSince(track, 1200e3)).toBe(false);
    expect(hasMovedSince(track, 10e3)).toBe(true);
  });
});

describe('a reading', () => {
  const northOf = ({ place }, degrees) => ({ ...place, latDeg: place.latDeg + degrees });
  const visit = (place, profile) => ({
    reading: at(-50),
    nullDepth: null,
    path: PROFILE.path,
    profile,
    time: null,
    place,
    description: '',
    temperatureC: null,
  });
  const log = (place, profile = PROFILE) => withReading(SURVEY, visit(place, profile));
  const [, , cafe, , planned] = SURVEY.sites;

  test('near a planned site fills it', () => {
    const { survey, site } = log(northOf(planned, 0.001));
    expect(site).toMatchObject({ id: planned.id, description: 'North gate', place: northOf(planned, 0.001) });
    expect(survey.sites).toHaveLength(5);
    expect(survey.calibrations).toEqual(SURVEY.calibrations);
  });

  test('at a site seen before joins it, with its name and its path', () => {
    const { survey, site } = log(northOf(cafe, 0.0002));
    expect(site).toMatchObject({ description: cafe.description, segments: cafe.segments, overrule: null });
    expect(survey.sites).toEqual([...SURVEY.sites, site]);
    expect(log(northOf(cafe, 0.001)).site.description).toBe('');
  });

  test('logged with no calibration can be given one that fits, and no other', () => {
    const { survey, site } = log(null, null);
    expect(sitesToRecalibrate(survey, PROFILE)).toEqual([site]);
    expect(sitesToRecalibrate(survey, { ...PROFILE, path: { ...PROFILE.path, sampleRateHz: 2.4e6 } })).toEqual([]);
    expect(recalibrated(survey, PROFILE, [site]).sites.at(-1).level.calibrationKey).toBe('k1');
  });

  test('is due for a correction of its own calibration, and not for a new name or another calibration', () => {
    const { survey, site } = withReading({ ...SURVEY, sites: [] }, visit(null, PROFILE));
    const due = (change) => sitesToCorrect(survey, analyseSurvey(survey).points, { ...PROFILE, ...change });
    const scale = { kind: 'field', dbuvPerMAt0Dbfs: 100 };
    expect(due({ scale })).toEqual([site]);
    expect(due({ name: 'Renamed' })).toEqual([]);
    expect(due({ scale, id: 'another' })).toEqual([]);
  });
});
