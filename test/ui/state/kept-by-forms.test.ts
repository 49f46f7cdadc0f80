import { expect, test } from 'vitest';
import { newSite, newStation, newSurvey } from '../../../src/survey/create';
import { siteForm, withSiteForm } from '../../../src/ui/state/forms/site-form';
import { stationForm, withStationForm } from '../../../src/ui/state/forms/station-form';

const antenna = { size: { kind: 'vertical', heightM: 12, topM: 40 }, feed: { kind: 'resistance', resistanceOhm: 40 } };
const sea = { fromKm: 0, toKm: 9.5, ground: { kind: 'type', type: 'sea-water' }, inshoreKm: 2 };
const site = newSite({ place: { kind: 'range', distanceKm: 20, bearingDeg: 90 }, segments: [sea] });
const survey = newSurvey({ station: newStation({ antenna }), sites: [site] });

test('the station’s form keeps the antenna', () => {
  expect(withStationForm(survey, stationForm(survey)).station.antenna).toEqual(antenna);
});

test('a stretch from the coastline stays so through the site’s form, until it is changed', () => {
  const form = siteForm(site, survey);
  expect(withSiteForm(survey, site, form).sites[0].segments).toEqual([sea]);
  form.segments[0].toKm = 9;
  expect(withSiteForm(survey, site, form).sites[0].segments).toEqual([{ fromKm: 0, toKm: 9, ground: sea.ground }]);
});
