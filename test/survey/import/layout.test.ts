// Separators, quotes, headings and rows that are not sites.
import { describe, expect, test } from 'vitest';
import { readHeading } from '../../../src/survey/import/headings';
import { isIgnored } from '../../../src/survey/import/table';
import { preview, siteOf, sitesOf } from './support';

const brief = (sites) => sites.map(({ description, place, level }) => [description, place.distanceKm, level.dbm]);

describe('one log in many layouts', () => {
  test.each([
    ['commas', 'site,km,dBm\nOld mill,6.5,-65.8\nWeir,12,-70\n'],
    ['CR line ends', 'site,km,dBm\rOld mill,6.5,-65.8\rWeir,12,-70'],
    ['mixed line ends', 'site,km,dBm\r\nOld mill,6.5,-65.8\nWeir,12,-70\r\r\n'],
    ['semicolons', 'site;km;dBm\nOld mill;6,5;-65,8\nWeir;12;-70'],
    ['quoted decimal commas', 'site,km,dBm\nOld mill,"6,5","-65,8"\nWeir,12,-70'],
    ['a sep= line', 'sep=;\nsite;km;dBm\nOld mill;6,5;-65,8\nWeir;12;-70'],
    ['tabs', 'site\tkm\tdBm\nOld mill\t6,5\t−65,8\nWeir\t12\t–70'],
    ['spaces before quotes', 'site, km, dBm\n"Old mill", "6,5", -65.8\nWeir, 12, -70'],
    ['a Markdown table', '| site | km | dBm |\n|---|--:|--:|\n| Old mill | 6.5 | -65.8 |\n| Weir | 12 | -70 |'],
    ['lined-up columns', 'Site      Distance (km)  dBm\nOld mill  6.5            -65.8\nWeir      12             -70'],
    ['single spaces', 'km dBm site\n6.5 -65.8 Old mill\n12 -70 Weir'],
    ['whole lines in quotes', '"site,km,dBm"\n"Old mill,6.5,-65.8"\n"Weir,12,-70"'],
    ['a title and blanks', 'Survey, March; day 1\n\n,,\nsite,km,dBm\n\nOld mill,6.5,-65.8\n,,\nWeir,12,-70\n,,\n,,'],
    ['an empty first column', ',site,km,dBm,\n,Old mill,6.5,-65.8,\n,Weir,12,-70,'],
    ['a row of units', 'site,distance,level\n,[km],[dBm]\nOld mill,6.5,-65.8\nWeir,12,-70'],
    ['units in the headings and below', 'site,distance_km,dbm\n,km,dBm\nOld mill,6.5,-65.8\nWeir,12,-70'],
    ['columns of units', 'site,distance,unit,level,unit\nOld mill,6500,m,-65.8,dBm\nWeir,12,km,-70,dBm'],
    ['unseen characters', 'site,km,dBm\nOld\u00a0mill\0,6.5,-65.8\n\x1b[31mWeir\x1b[0m,12,-70'],
    ['a row commented out', 'site,km,dBm\nOld mill,6.5,-65.8\n# Dyke,3,-50\nWeir,12,-70'],
    ['units in the cells', 'site,distance,level\nOld mill,6500 m,-65.8 dBm\nWeir,12km,-70dBm'],
    ['repeated headings', 'site,km,dBm\nOld mill,6.5,-65.8\nsite,km,dBm\nWeir,12,-70'],
    ['values kept as text', 'site,km,dBm\nOld mill,\'6.5,\'-65.8\nWeir,="12",="-70"'],
  ])('%s', async (_, text) => {
    expect(brief(await sitesOf(text))).toEqual([
      ['Old mill', 6.5, -65.8],
      ['Weir', 12, -70],
    ]);
  });
});

describe('headings', () => {
  test.each([
    ['Level [dBµV]', 'level', 'dBµV'],
    ['SIGNAL LEVEL IN DBM', 'level', 'dBm'],
    ['dBm level', 'level', 'dBm'],
    ['Level (dB)', 'level', null],
    ['Reading (μV/m)', 'field', 'µV/m'],
    ['fieldUvPerM', 'field', 'µV/m'],
    ['FIELD (ΜV/M)', 'field', 'µV/m'],
    ['E, mV/m', 'field', 'mV/m'],
    ['Feldstärke dB(µV/m)', 'field', 'dBµV/m'],
    ['Miles', 'distance', 'mi'],
    ['distance_m', 'distance', 'm'],
    ['Distance from TX (metres)', 'distance', 'm'],
    ['Azimuth (°)', 'bearing', null],
    ['Bearing (degrees true)', 'bearing', '° true'],
    ['Temp. °F', 'temperature', '°F'],
    ['°C', 'temperature', '°C'],
    ['Null\ndepth (dB)', 'null', 'dB'],
    ['Longitude (°W)', 'lon', 'W'],
    ['Time (UTC+1)', 'time', 'UTC+1'],
    ['time_utc', 'time', 'utc'],
    ['Date/Time', 'time', null],
    ['UTC', 'time', 'UTC'],
  ])('%j is %s in %s', (heading, role, unit) => expect(readHeading(heading)).toMatchObject({ role, unit }));

  test.each([
    'Noise (dBm)',
    'Level (dBFS)',
    'Field (?V/m)',
    'Bearing (magnetic)',
    'TX lat',
    'Lon/Lat',
    'Heading',
    'Power (dBm)',
  ])('%s is not taken for what it resembles', (heading) => expect(readHeading(heading)).toBeUndefined());

  test('a column that is not read is listed, and the user can name it by its heading', async () => {
    const log = ['km,S-meter (dBuV),Weather', '5,40,rain'];
    const named = await preview(log, { columns: { 's-meter (dbuv)': 'level' } });
    expect(named.sites[0].level.dbm).toBeCloseTo(-66.99, 2);
    expect(named.columns.filter(isIgnored).map(({ heading }) => heading)).toEqual(['Weather']);
  });

  test('rows with no headings wait for the user', async () => {
    expect((await preview('Weir\t12\t-70')).sites).toEqual([]);
    const answers = { columns: { A: 'description', B: 'distance', C: 'level' }, distanceUnit: 'km', levelUnit: 'dBm' };
    expect(brief(await sitesOf('Weir\t12\t-70', answers))).toEqual([['Weir', 12, -70]]);
  });

  test('neither of two levels is picked', async () => {
    const log = ['km,Level (dBm),Reading (dBm)', '5,-60,-70'];
    expect(await preview(log)).toMatchObject({ sites: [], questions: [{ key: 'levelColumn', answer: null }] });
    const chosen = await preview(log, { columns: { C: 'level' } });
    expect(chosen).toMatchObject({ questions: [], notes: [], sites: [{ level: { dbm: -70 } }] });
  });

  test.each([
    ['null', 'km,dBm,Null,Null depth', '5,-60,25,8', { nullDepth: { depthDb: 8 } }],
    ['null', 'km,dBm,Null 1,Null 2', '5,-60,25,8', { nullDepth: { depthDb: 8 } }],
    ['null', 'km,dBm,Null bearing,Worst null', '5,-60,160,8', { nullDepth: { depthDb: 8 } }],
    ['null', 'Site,km,Max (dBm),Min (dBm)', 'Mill,5,-60,-68', { level: { dbm: -60 }, nullDepth: { depthDb: 8 } }],
    ['level', 'Site,km,Reading 1 (dBm),Reading 2 (dBm)', 'Mill,5,-60,-61', { level: { dbm: -61 } }],
    ['antennaFactor', 'km,dBm,AF,Antenna factor', '5,-60,3,4', { level: { antennaFactorPerM: 4 } }],
    ['distance', 'Site,dBm,Range (km),Distance (km)', 'Mill,-60,9,5', { place: { distanceKm: 5 } }],
    ['bearing', 'km,dBm,Bearing,Azimuth', '5,-60,10,70', { place: { bearingDeg: 70 } }],
    ['lat', 'dBm,Lon,Lat,Lat', '-60,5,52,53', { place: { latDeg: 53 } }],
  ])('the column of the %s is asked for under %s', async (role, headings, row, site) => {
    const { sites, questions } = await preview([headings, row]);
    expect(sites).toEqual([]);
    expect(questions.filter(({ answer }) => answer === null)).toMatchObject([{ key: `${role}Column` }]);
    expect(await siteOf([headings, row], { [`${role}Column`]: 'D' })).toMatchObject(site);
    expect(await siteOf([headings, row], { columns: { D: role } })).toMatchObject(site);
  });

  test('a column that only resembles a null can be declined', async () => {
    const log = ['km,dBm,Worst null', '5,-60,8'];
    expect((await siteOf(log, { nullColumn: 'none' })).nullDepth).toBeNull();
    expect((await siteOf(log, { columns: { C: null } })).nullDepth).toBeNull();
  });

  test('a heading that two columns share names neither', async () => {
    await expect(preview(['km,dBm,Null,Null', '5,-60,25,8'], { columns: { Null: 'null' } })).rejects.toThrow('C or D');
  });

  test('one distance in two units needs no question', async () => {
    expect((await siteOf(['Distance (km),Distance (mi),dBm', '5,3.1,-60'])).place.distanceKm).toBe(5);
  });

  test('figures that are not applied are pointed out', async () => {
    const { notes } = await preview(['Day 2', 'Frequency:,475 kHz', 'km,dBm,Attenuator (dB)', '5,-60,20']);
    expect(notes).toEqual([
      expect.stringMatching(/^"Attenuator \(dB\)" is not applied/),
      expect.stringMatching(/^Titles are not read.*: "Frequency: 475 kHz"\.$/),
    ]);
  });

  test('"Location" is a name or a position, by what stands below it', async () => {
    expect(await siteOf(['Location,dBm', 'A12 lay-by,-60'])).toMatchObject({ description: 'A12 lay-by', place: null });
    expect((await siteOf(['Location,dBm', '"52.1, 5.2",-60'])).place).toMatchObject({ latDeg: 52.1, lonDeg: 5.2 });
  });
});

describe('rows', () => {
  test('comments, subtitles and totals are skipped, and that is said', async () => {
    const log = ['site,km,dBm', '# loop, 40 cm', 'Morning,,', '#1,5,-60', 'Sum Hill,6,-62', 'Average,5.5,-61'];
    const { sites, notes } = await preview(log);
    expect(sites.map(({ description }) => description)).toEqual(['#1', 'Sum Hill']);
    expect(notes.join()).toMatch(/rows 2, 3, 6/);
  });

  test('bare decimal commas between commas are not read as other columns', async () => {
    const { sites, badCells } = await preview(['km,dBm,null,site', '5,-65,8,25,Weir']);
    expect(sites).toEqual([]);
    expect(badCells).toMatchObject([{ row: 2, message: expect.stringContaining('5 cells under 4 headings') }]);
  });

  test('a row with another separator is not taken for a subtitle', async () => {
    expect((await preview(['site,km,dBm', 'Mill,5,-60', 'Weir;12;-70'])).badCells).toMatchObject([{ row: 3 }]);
  });

  test('a # before the headings is a comment mark, unless the rows are numbered', async () => {
    for (const log of ['# km dBm\n5 -60', '# km dBm\n1 5 -60']) {
      expect(await siteOf(log)).toMatchObject({ place: { distanceKm: 5 }, level: { dbm: -60 } });
    }
  });

  test('a bare comma in the last text is kept', async () => {
    expect((await siteOf(['km,dBm,site', '5,-65,Field, north gate'])).description).toBe('Field, north gate');
  });

  test('a stray quote swallows no rows', async () => {
    const sites = await sitesOf(['site,km,dBm', '"Old" mill,5,-60', '"Weir,6,-61', '"Dyke, east",7,-62']);
    expect(sites.map(({ description }) => description)).toEqual(['"Old" mill', '"Weir', 'Dyke, east']);
    const { badCells } = await preview(['km,dBm,null,site', '5,-60,20,"Mill', '6,-61,20,Weir"']);
    expect(badCells).toMatchObject([{ row: 2, message: expect.stringContaining('quote') }]);
  });

  test('a missing value between lined-up columns is not filled from the next', async () => {
    const { badCells } = await preview(['km   dBm   null  temp', '5    -60         4']);
    expect(badCells).toMatchObject([{ row: 2 }]);
  });

  test.each([
    ['the heading', ['\x1b[1mkm   dBm   null\x1b[0m', '5    -60   22', '6    -62   25']],
    [
      'a heading that is repeated',
      ['\x1b[1;4mkm   dBm   null\x1b[m', '5    -60   22', 'km   dBm   null', '6    -62   25'],
    ],
    [
      'every cell',
      ['km,dBm,null', '5,-60,22', '6,-62,25'].map((line) => line.replace(/[^,]+/g, '\x1b[32m$&\x1b(B\x1b[m\x1b[K')),
    ],
  ])('a terminal’s colour codes around %s are passed over', async (_, lines) => {
    const { sites, badCells } = await preview(Buffer.from(lines.join('\n')));
    expect(badCells).toEqual([]);
    expect(sites.map(({ place, level, nullDepth }) => [place.distanceKm, level.dbm, nullDepth.depthDb])).toEqual([
      [5, -60, 22],
      [6, -62, 25],
    ]);
  });

  test('a second table under other headings is refused', async () => {
    await expect(preview(['km,dBm', '5,-60', 'miles,dBm', '5,-60'])).rejects.toThrow('Row 3 starts a second table');
  });

  test('a last row that breaks off is pointed out', async () => {
    expect((await preview(['km,dBm,null', '5,-60,22', '6,-6'])).notes.join()).toMatch(/cut off: row 3/);
  });

  test('a bad cell is named by row, column and value, and costs only its row', async () => {
    const { sites, badCells } = await preview(['Title', '', 'site,km,dBm', 'Mill,5,-6O.1', 'Weir,12,-70']);
    expect(brief(sites)).toEqual([['Weir', 12, -70]]);
    expect(badCells).toEqual([{ row: 4, column: '"dBm"', message: expect.stringContaining('"-6O.1"') }]);
  });
});
