// Logs as people keep them: each gives the right value, or asks.
import { readFileSync } from 'node:fs';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { analyseSurvey } from '../../../src/survey/analysis/analyse';
import { readUnattended } from '../../../src/survey/import/unattended';
import { conductivity } from '../support';

const PAPER = {
  position: { latDeg: 42, lonDeg: -72 },
  frequencyHz: 137_779,
  antennaFactorPerM: 7.84,
  ground: conductivity(1),
  loopAxisDeg: 70,
};
const UK = { position: { latDeg: 51.73, lonDeg: -0.18 }, frequencyHz: 137_500, ground: conductivity(10) };
/** Of the four good sites that most of these files hold; the first two are the examples of Andrews (2006). */
const ERP_W = 0.817;

const kept = (name) => readFileSync(new URL(`../../fixtures/site-logs/as-kept/${name}`, import.meta.url));

const read = async (log, answers = {}, settings = PAPER) => {
  const content = Array.isArray(log) ? log.join('\n') : kept(log);
  return (await readUnattended(content, { answers, settings, nameOf: (key) => `<${key}>` })).survey;
};
const errorDb = (survey, erpW = ERP_W) => Math.abs(10 * Math.log10(analyseSurvey(survey).answer.erpW / erpW));

const SITES = ['Fire road,6.57,69.6', 'Pond,30.33,37.5', 'Car park,4.2,251', 'North gate,11.8,244'];
const DBM = [-65.8, -80.7, -61.5, -70.9];
/** 0 dBm is 106.99 dBµV in 50 Ω, and 7.84 /m is 17.89 dB. */
const fieldDb = (dbm) => dbm + 106.99 + 17.89;
const logOf = (headings, cells) => [
  `Site,km,Bearing,${headings}`,
  ...SITES.map((site, at) => [site, ...[cells(DBM[at], at)].flat().map((one) => one.toFixed?.(2) ?? one)].join()),
];

test.each([
  'average-row-unlabelled.csv',
  'coarse-coordinates.csv',
  'degrees-minutes-units-row.csv',
  'fixed-width-units-row.txt',
  'magnetic.csv',
  'map-export.csv',
  'phone-logger.csv',
])('%s reads with no question', async (name) => expect(errorDb(await read(name))).toBeLessThan(0.05));

test.each([
  ['field-heading-dbuv.csv', /voltage.*<levelUnit>/, [{ levelUnit: 'dBuV/m' }, { columns: { D: 'field' } }]],
  ['reading-and-corrected.csv', /10.0 dB apart/, [{ signalFrom: 'E' }, { columns: { E: 'level' } }]],
  [
    'level-and-field-disagree.csv',
    /10.0 dB apart/,
    [{ signalFrom: 'E' }, { columns: { E: 'field' } }, { columns: { D: null } }],
  ],
])('%s asks, and obeys', async (name, question, ways) => {
  await expect(read(name)).rejects.toThrow(question);
  for (const answers of ways) expect(errorDb(await read(name, answers))).toBeLessThan(0.05);
});

test('a workbook whose dates count from 1904', async () => {
  expect((await read('dates-from-1904.xlsx', {}, {})).sites[0].time).toBe('2026-03-13T09:05:00.000Z');
});

test('and one that left them as bare day numbers', async () => {
  const parts = unzipSync(kept('dates-from-1904.xlsx'));
  for (const name of Object.keys(parts).filter((one) => one.startsWith('xl/worksheets/sheet'))) {
    parts[name] = strToU8(strFromU8(parts[name]).replace(/ s="\d+"/g, ''));
  }
  const { survey } = await readUnattended(zipSync(parts), { settings: {}, nameOf: String });
  expect(survey.sites[0].time).toBe('2026-03-13T09:05:00.000Z');
});

test('what was assumed or left unread stays with the survey, with no word of flags', async () => {
  const { importNotes } = await read('phone-logger.csv');
  expect(importNotes).toEqual([
    expect.stringContaining('distance driven'),
    expect.stringMatching(/not read: "elevation".*"\.$/),
  ]);
  expect((await read(logOf('dBm', (dbm) => dbm))).importNotes).toBeUndefined();
});

describe('summary rows', () => {
  const log = logOf('dBm', (dbm) => dbm);
  const MEAN = '13.2,150.5,-69.7';

  test('in German', async () => expect((await read('average-row-german.csv')).sites).toHaveLength(5));

  test.each([
    ...['Moyenne', 'Promedio', 'Media', 'Gemiddelde', 'Ø', 'Average of 4 sites', 'Keskiarvo', ''].map((label) => [
      [`${label},${MEAN}`],
    ]),
    [[`,${MEAN}`, ',4.2,37.5,-80.7', ',30.33,251,-61.5', ',11.8,113,8.3']],
    [['Min,4.2,37.5,-80.7', 'Max,30.33,251,-61.5']],
    [[',52.9,,-69.7']],
    [['Media,12,,-69.7']],
  ])('%j', async (rows) => {
    const survey = await read([...log, ...rows]);
    expect(survey.sites).toHaveLength(4);
    expect(survey.importNotes.join()).toMatch(/rows? 6/);
  });

  test('above the sites, and under each day', async () => {
    expect((await read([log[0], `,${MEAN}`, ...log.slice(1)])).sites).toHaveLength(4);
    const days = [...log.slice(0, 3), ',18.45,,-73.25', '', ...log.slice(3), ',8,,-66.2'];
    expect((await read(days)).sites).toHaveLength(4);
  });

  test.each(['Media,9,80,-67', 'Max,5,80,-63', ',6.57,69.6,-65.8', 'Pond (average of 3),30.33,37.5,-80.7'])(
    '%s is a site',
    async (row) => expect((await read([...log, row])).sites).toHaveLength(5),
  );

  test('the user has the last word', async () => {
    expect((await read([...log, `,${MEAN}`], { summaries: 'read' })).sites).toHaveLength(5);
  });
});

describe('units', () => {
  test.each([
    ['Field (dBu)', fieldDb],
    ['Level (dBu)', fieldDb],
    ['Signal', (dbm) => `${fieldDb(dbm).toFixed(2)} dBu`],
    // 0 dBu is 0.7746 V, which is 117.78 dBµV.
    ['Level (dBu)', (dbm) => dbm + 106.99 - 117.78],
    ['H (dBµA/m)', (dbm) => fieldDb(dbm) - 51.52],
    ['Field strength (dBm)', (dbm) => dbm],
  ])('%s', async (heading, cell) => expect(errorDb(await read(logOf(heading, cell)))).toBeLessThan(0.02));

  test('dBu near zero could be either', async () => {
    await expect(read(logOf('dBu', (dbm) => dbm + 65))).rejects.toThrow('two different units');
  });

  test.each([
    ['Feldstärke [dBµV]', fieldDb, 'dBµV/m'],
    ['Champ (mV)', (dbm) => (10 ** (fieldDb(dbm) / 20) / 1e3).toFixed(4), 'mV/m'],
    ['Field', (dbm) => `${fieldDb(dbm).toFixed(2)} dBuV`, 'dBµV/m'],
    ['Field (dBuV)', (dbm) => dbm + 106.99, 'dBµV'],
  ])('%s is asked about', async (heading, cell, levelUnit) => {
    await expect(read(logOf(heading, cell))).rejects.toThrow('<levelUnit>');
    expect(errorDb(await read(logOf(heading, cell), { levelUnit }))).toBeLessThan(0.02);
  });

  test('an answer that the heading overrules is not dropped in silence', async () => {
    const { importNotes } = await read(
      logOf('Level (dBm)', (dbm) => dbm),
      { levelUnit: 'dBuV' },
    );
    expect(importNotes.join()).toMatch(/read in dBm.*not in "dBuV"/);
  });
});

describe('a second column of numbers', () => {
  test.each([
    ['dBm,Korrigiert', (dbm) => [dbm - 10, dbm], { signalFrom: 'E' }],
    ['dBm,Oikea', (dbm) => [dbm - 6, dbm], { signalFrom: 'E' }],
    ['dBm,At the loop (dBuV/m)', (dbm) => [dbm + 20, fieldDb(dbm)], { signalFrom: 'E' }],
    ['dBm,dBuV/m', (dbm, at) => [dbm, fieldDb(dbm) + (at === 2 ? 6 : 0)], { signalFrom: 'D' }],
    ['dBm,Attenuator (dB)', (dbm) => [dbm - 20, 20], { attenuationColumn: 'E' }],
    ['dBm,Dämpfung', (dbm, at) => (at === 2 ? [dbm - 20, -20] : [dbm, 0]), { columns: { E: 'attenuation' } }],
    ['dBm,Preamp (dB)', (dbm, at) => (at === 1 ? [dbm + 20, 20] : [dbm, 0]), { gainColumn: 'E' }],
  ])('under %s is asked about', async (headings, cells, answers) => {
    await expect(read(logOf(headings, cells))).rejects.toThrow('Say which');
    expect(errorDb(await read(logOf(headings, cells), answers))).toBeLessThan(0.02);
  });

  test.each([
    ['dBm,dBuV/m', (dbm) => [dbm, String(Math.round(fieldDb(dbm)))]],
    ['dBm,Noise (dBm),SNR', (dbm) => [dbm, -100, dbm + 100]],
    ['dBm,Predicted (dBuV/m)', (dbm) => [dbm, fieldDb(dbm) + 3]],
    ['dBm,Raw (dBm)', (dbm) => [dbm, dbm - 10]],
    ['dBm,Corrected (dBm)', (dbm) => [dbm, dbm]],
    ['dBm,Attenuator,Gain (dB)', (dbm) => [dbm, 0, 20]],
    ['dBm,Attenuator', (dbm, at) => [dbm, at === 2 ? 20 : 0]],
    ['dBm,Elevation (m),Battery (V),Power (W)', (dbm, at) => [dbm, 100 + at, 12.6, 200]],
  ])('under %s is not', async (headings, cells) =>
    expect(errorDb(await read(logOf(headings, cells)))).toBeLessThan(0.02),
  );

  test('a column that was declined is not asked about again', async () => {
    const log = logOf('Level (dBm),Level (dBm)', (dbm) => [dbm - 10, dbm]);
    expect(errorDb(await read(log, { levelColumn: 'E' }))).toBeLessThan(0.02);
  });

  test('a power that changes may be the transmitter’s', async () => {
    const log = logOf('dBm,Power (W)', (dbm, at) => [dbm, at < 2 ? 200 : 380]);
    await expect(read(log)).rejects.toThrow('may be the transmitter power');
    expect((await read(log, { txPowerColumn: 'E' })).sites.map(({ txPowerW }) => txPowerW)).toEqual([
      200, 200, 380, 380,
    ]);
  });
});

describe('coordinates', () => {
  const PLACES = [
    [42.020594, -71.92565, 6.57],
    [42.216414, -71.776386, 30.33],
    [41.987679, -72.047922, 4.2],
    [41.953358, -72.127917, 11.8],
  ];
  const placed = (headings, cells) => [
    `${headings},dBm`,
    ...PLACES.map((place, at) => [cells(...place), DBM[at]].flat().join()),
  ];
  const dms = (degrees) => {
    const seconds = Math.abs(degrees) * 3600;
    return [Math.trunc(degrees), Math.floor(seconds / 60) % 60, (seconds % 60).toFixed(2)];
  };

  test.each([
    ['Latitude,,,Longitude,,', (lat, lon) => [...dms(lat), ...dms(lon)]],
    [`Lat °,Lat ',Lat'',Lon °,Lon ',Lon''`, (lat, lon) => [...dms(lat), ...dms(lon)]],
    ['lat_d,lat_m,lat_s,lon_d,lon_m,lon_s', (lat, lon) => [...dms(lat), ...dms(lon)]],
    ['Breite,Min,Sek,,Länge,Min,Sek,', (lat, lon) => [...dms(lat), 'N', ...dms(-lon), 'W']],
    ['Lat,Hem,Lon,Hem', (lat, lon) => [lat, 'N', -lon, 'W']],
    ['Lat,Lon,km', (...place) => place],
    ['Lat,Lon,Distance', (lat, lon, km) => [lat, lon, km * 1e3]],
    ['Lat,Lon,km', (lat, lon, km) => [lat, lon, Math.round(km)]],
  ])('%s', async (headings, cells) => expect(errorDb(await read(placed(headings, cells)))).toBeLessThan(0.02));

  test.each([
    ['west', (lat, lon) => [lat, -lon]],
    ['swapped', (lat, lon) => [lon, lat]],
  ])('that are to be read as %s', async (coordinates, cells) => {
    await expect(read(placed('Lat,Lon', cells))).rejects.toThrow(coordinates);
    expect(errorDb(await read(placed('Lat,Lon', cells), { coordinates }))).toBeLessThan(0.02);
  });

  test('beside the meridian the levels show a lost sign', async () => {
    await expect(read('west-no-minus-uk.csv', {}, UK)).rejects.toThrow('minus sign');
    expect(errorDb(await read('west-no-minus-uk.csv', { coordinates: 'west' }, UK), 0.499)).toBeLessThan(0.01);
  });

  test.each(['.', ','])('with minutes like 1%s236 between semicolons', async (mark) => {
    const log = String(kept('degrees-minutes-units-row.csv')).replaceAll(',', ';').replaceAll('.', mark);
    expect(errorDb(await read([log]))).toBeLessThan(0.02);
  });

  test('whose minutes stand elsewhere are not read as whole degrees', async () => {
    const log = placed('Lat,Lon,Null,A,B', (lat, lon) => [dms(lat)[0], dms(lon)[0], 25, dms(lat)[1], dms(lon)[1]]);
    await expect(read(log)).rejects.toThrow('whole degrees');
  });

  test('that disagree with the distances', async () => {
    const log = placed('Lat,Lon,km', (lat, lon, km) => [lat, lon, (km / 1.609).toFixed(2)]);
    await expect(read(log)).rejects.toThrow('18.9 km, but the coordinates are 30.3 km');
    expect(errorDb(await read(log, { placeFrom: 'A' }))).toBeLessThan(0.02);
    expect((await read(log, { placeFrom: 'C' })).sites[0].place).toMatchObject({
      distanceKm: 4.08,
      bearingDeg: expect.closeTo(69.6, 1),
    });
  });

  test('that are coarse, with nothing better, carry their coarseness', async () => {
    const { sites } = await read(placed('Lat,Lon', (lat, lon) => [lat.toFixed(1), lon.toFixed(1)]));
    // Half of 0.1° is 5.56 km north and, at 42°, 4.13 km east.
    expect(sites[0].place.accuracyM / 1e3).toBeCloseTo(Math.hypot(5.56, 4.13), 1);
  });
});
