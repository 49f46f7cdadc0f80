import { describe, expect, test } from 'vitest';
import { analyseSurvey } from '../../../src/survey/analysis/analyse';
import { newSite, newStation } from '../../../src/survey/create';
import { withReading } from '../../../src/survey/logging/with-reading';
import { savingSite, savingStation } from '../../../src/ui/state/forms/saving';
import { siteForm, withSiteForm } from '../../../src/ui/state/forms/site-form';
import { stationForm, withStationForm } from '../../../src/ui/state/forms/station-form';
import { meterLevel, paperSurvey, PATH } from '../../survey/support';

/** At 420 W on 137.779 kHz, which its sites do not repeat, as in a survey of version 1. */
const SURVEY = paperSurvey({ limit: { name: '', watts: 1, quantity: 'eirp' } });

const editStation = (fields, replies = {}, survey = SURVEY) =>
  savingStation(survey, withStationForm(survey, { ...stationForm(survey), ...fields }), replies);

function typeReading(fields, replies = {}, survey = SURVEY) {
  const [base, site] = [{ ...survey, sites: [] }, newSite()];
  const form = { ...siteForm(site, base), level: { kind: 'level', dbm: -65.8 }, distanceKm: 6.6, bearingDeg: 250 };
  return savingSite(base, withSiteForm(base, site, { ...form, ...fields }), survey.sites, replies);
}

const repliesTo = ({ question }) => question.choices.map(({ reply }) => reply);
const safeW = (survey) => analyseSurvey(survey).limit.safeTransmitterPowerW;

describe('editing the transmitter’s power', () => {
  const raised = { transmitterPowerW: 840 };

  test('asks whether it is a change or a correction', () => {
    expect(repliesTo(editStation(raised))).toEqual(['change', 'correction']);
  });

  test('a change doubles the ERP, and leaves the safe power as it was', () => {
    const { after } = editStation(raised, { transmitterPowerW: 'change' });
    expect(analyseSurvey(after).answer.erpW).toBeCloseTo(2 * 0.8171, 3);
    expect(safeW(after)).toBe(safeW(SURVEY));
  });

  test('a correction leaves the ERP as it was', () => {
    const { after } = editStation(raised, { transmitterPowerW: 'correction' });
    expect(analyseSurvey(after).answer.erpW).toBeCloseTo(0.8171, 3);
  });

  test('a correction reaches only the readings since the last change', () => {
    const changed = editStation(raised, { transmitterPowerW: 'change' }).after;
    const sites = [changed.sites[0], ...typeReading({}, {}, changed).after.sites];
    const { after } = editStation(
      { transmitterPowerW: 800 },
      { transmitterPowerW: 'correction' },
      { ...changed, sites },
    );
    expect(after.sites.map(({ txPowerW }) => txPowerW)).toEqual([420, 800]);
  });
});

describe('editing the frequency', () => {
  test('to another band offers a new survey, which leaves the old one alone', () => {
    expect(repliesTo(editStation({ frequencyHz: 475_700 }))).toEqual(['new-survey', 'correction']);
    const { before, after } = editStation({ frequencyHz: 475_700 }, { frequencyHz: 'new-survey' });
    expect(before).toBeNull();
    expect(after).toMatchObject({ sites: [], station: { ...SURVEY.station, frequencyHz: 475_700 } });
    expect(after.id).not.toBe(SURVEY.id);
  });

  test('and the power too asks about each', () => {
    const both = { frequencyHz: 137_500, transmitterPowerW: 200 };
    expect(editStation(both, { frequencyHz: 'correction' }).question.about).toBe('transmitterPowerW');
    const { after } = editStation(both, { frequencyHz: 'change', transmitterPowerW: 'correction' });
    expect(analyseSurvey(after).points[0]).toMatchObject({ txPowerW: 200, site: { frequencyHz: 137_779 } });
  });
});

test.each([
  ['another field is edited', { stationName: 'Home' }, SURVEY],
  ['there is no reading', { transmitterPowerW: 10, frequencyHz: 475_700 }, { ...SURVEY, sites: [] }],
  [
    'power and frequency are given for the first time',
    { transmitterPowerW: 100, frequencyHz: 475_700 },
    { ...SURVEY, station: newStation({ ground: SURVEY.station.ground }) },
  ],
])('nothing is asked when %s', (_, fields, survey) => {
  expect(editStation(fields, {}, survey).after.sites).toEqual(survey.sites);
});

test('a new reading takes the station’s power and frequency, typed or logged', () => {
  const kept = { txPowerW: 420, frequencyHz: 137_779 };
  expect(typeReading({}).after.sites[0]).toMatchObject(kept);
  expect(typeReading({ txPowerW: 300 }).after.sites[0].txPowerW).toBe(300);
  const visit = { reading: meterLevel().reading, path: PATH, profile: null, place: null, description: '' };
  expect(withReading(SURVEY, visit).site).toMatchObject(kept);
});

test.each([
  [/kW ERP/, (replies) => typeReading({ level: { kind: 'level', dbm: -6.58 } }, replies)],
  [/20 dB below the others/, (replies) => typeReading({ level: { kind: 'level', dbm: -85.8 } }, replies)],
  [/negative in dB/, (replies) => typeReading({ antennaFactorPerM: 0.127 }, replies)],
  [/negative in dB/, (replies) => editStation({ antennaFactorPerM: 0.127 }, replies)],
  [
    /more power than the transmitter/,
    (replies) => editStation({ transmitterPowerW: 0.42 }, { transmitterPowerW: 'correction', ...replies }),
  ],
])('a value that gives %s is asked about, and saved if the user insists', (words, saving) => {
  expect(saving({}).question.text).toMatch(words);
  expect(saving({ doubt: 'anyway' }).after.id).toBe(SURVEY.id);
});
