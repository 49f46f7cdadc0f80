// Workbooks, limits and damaged files.
import { readFileSync } from 'node:fs';
import { deflateRawSync } from 'node:zlib';
import fc from 'fast-check';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import * as v from 'valibot';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../../src/common/errors';
import { SiteSchema } from '../../../src/survey/model';
import { gpxOf, preview } from './support';

const STATION = { position: { latDeg: 42, lonDeg: -72 }, antennaFactorPerM: 7.84 };

const fixture = (name) => readFileSync(new URL(`../../fixtures/site-logs/${name}`, import.meta.url));

/** Written by ExcelJS: a cover sheet, then "Day 1" with date cells, a formula, an error and a far-off empty style. */
const WORKBOOK = fixture('workbook.xlsx');
const DAY_1 = 'xl/worksheets/sheet2.xml';

function editedWorkbook(name, edit) {
  const parts = unzipSync(WORKBOOK);
  return zipSync({ ...parts, [name]: strToU8(edit(strFromU8(parts[DAY_1]))) }, { level: 1 });
}

describe('.xlsx', () => {
  test('dates, numbers, formulas and errors come out as the spreadsheet shows them', async () => {
    const { sites, badCells, questions } = await preview(WORKBOOK);
    expect(questions).toMatchObject([{ key: 'sheet', answer: 'Day 1', assumed: true }]);
    expect(sites).toMatchObject([
      {
        description: 'Mühle & weir',
        time: '2026-03-07T09:05:00.000Z',
        place: { latDeg: 52.125, lonDeg: 5.25 },
        level: { fieldUvPerM: 1234 },
        nullDepth: { depthDb: 25, atLeast: true },
        temperatureC: 10,
      },
      {
        description: '010',
        time: '2026-03-07T10:40:00.000Z',
        level: { fieldUvPerM: 617 },
        nullDepth: { depthDb: 18.5 },
      },
    ]);
    expect(badCells).toMatchObject([{ row: 6, column: '"Null"', message: expect.stringContaining('#REF!') }]);
  });

  test('of two sheets with sites, neither is picked', async () => {
    const twoDays = editedWorkbook('xl/worksheets/sheet1.xml', (xml) => xml);
    expect(await preview(twoDays)).toMatchObject({ sites: [], questions: [{ key: 'sheet', answer: null }] });
    expect((await preview(twoDays, { sheet: 'about' })).sites).toHaveLength(2);
    await expect(preview(twoDays, { sheet: 'Day 2' })).rejects.toThrow('"About", "Day 1"');
  });

  test('a formula that was never worked out is a bad cell, not an empty one', async () => {
    const unworked = editedWorkbook(DAY_1, (xml) => xml.replace(/(<\/f>)<v>[^<]*<\/v>/, '$1<v></v>'));
    expect((await preview(unworked)).badCells[0].message).toMatch(/^"=/);
  });

  test('a cell at the far corner of the sheet is refused before it takes memory', async () => {
    const corner = '<row r="1048576"><c r="XFD1048576"><v>1</v></c></row></sheetData>';
    const far = editedWorkbook(DAY_1, (xml) => xml.replace('</sheetData>', corner));
    await expect(preview(far)).rejects.toThrow('over the limit');
  });

  test.each([
    ['claims', 1, 4e9],
    ['hides', 101e6, 10],
  ])('an archive that %s a huge size is refused', async (_, trueBytes, claimedBytes) => {
    const archive = Buffer.from(zipSync({ 'xl/workbook.xml': deflateRawSync(Buffer.alloc(trueBytes)) }, { level: 0 }));
    // The entry's header: its method becomes deflate, and its size unpacked a lie.
    archive.writeUInt16LE(8, 8);
    archive.writeUInt32LE(claimedBytes, 22);
    await expect(preview(archive)).rejects.toThrow('100 MB when unpacked');
  });
});

test.each([
  ['empty', Buffer.from(' \r\n'), 'is empty'],
  ['only headings', Buffer.from('km,dBm\n'), 'no sites below'],
  ['.xls', Buffer.from('d0cf11e0a1b11ae1', 'hex'), 'old .xls'],
  ['.ods', zipSync({ 'content.xml': strToU8('<a/>') }), 'not an .xlsx'],
  ['a cut-off workbook', WORKBOOK.subarray(0, 3000), 'cut off'],
  ['a recording', Buffer.from('RIFF\x24\x01\x02\0WAVEfmt \x10\0\0\0\x01'), 'not a site log'],
  ['a backup', Buffer.from('{"format":"lfmeter-survey"}'), 'restore it'],
  ['KML with no pins', Buffer.from('<?xml version="1.0"?><kml/>'), 'no pins'],
  ['a web page', Buffer.from('<html><body/></html>'), 'not GPX or KML'],
  ['too large for an export', 'time,lat,lon,dbm,null_db,'.padEnd(100e6 + 1), 'limit of 100 MB'],
  ['too large', new Uint8Array(20e6 + 1), 'limit of 20 MB'],
  ['too long', Buffer.from(`km,dBm\n${'5,-60\n'.repeat(100_001)}`), 'limit of 100,000 rows'],
  ['too long by blank rows', Buffer.from(`km,dBm\n5,-60${'\n'.repeat(200_000)}6,-61`), 'limit of 100,000 rows'],
  ['one long line', Buffer.from('"a" '.repeat(30_000)), 'characters in a line'],
  ['all tags', Buffer.from(`<gpx>${'<a>'.repeat(2e6)}`), 'XML tags'],
  ['too wide', Buffer.from(`km,dBm\n5,-60${',1'.repeat(300)}`), 'limit of 256 columns'],
])('a file that is %s is refused by name', (_, bytes, words) => expect(preview(bytes)).rejects.toThrow(words));

test('a file of bad cells stops early', async () => {
  const { sites, badCells, notes } = await preview(`km,dBm\n5,-60\n${'5,x\n'.repeat(5000)}`);
  expect([sites.length, badCells.length]).toEqual([0, 1001]);
  expect(notes.join()).toMatch(/stopped at row 1003/);
});

describe('damage gives valid sites or a clear error', () => {
  const inserts = fc.constantFrom(
    ...'",;\t\n<>&-./:0e°\0'.split(''),
    '',
    '1e999',
    '99999999999',
    '__proto__',
    '\ud800',
  );
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(8), fc.oneof(inserts, fc.string({ maxLength: 3 }))), {
    maxLength: 6,
  });
  const damaged = (bytes, changes) =>
    changes.reduce((whole, [place, cut, text]) => {
      const at = place % whole.length;
      return Buffer.concat([whole.subarray(0, at), Buffer.from(text), whole.subarray(at + cut)]);
    }, bytes);

  test.each([
    ['a typed log', (changes) => damaged(fixture('typed.txt'), changes), 250],
    ['an exported survey', (changes) => damaged(fixture('export.csv'), changes), 100],
    ['GPX', (changes) => damaged(Buffer.from(gpxOf(['A', 52, 5, '2026-03-07T09:05:00Z'], ['B', 53, 6])), changes), 400],
    ['KML', (changes) => damaged(fixture('plan.kml'), changes), 300],
    ['a log with an average', (changes) => damaged(fixture('as-kept/average-row-unlabelled.csv'), changes), 200],
    ['a log with two places', (changes) => damaged(fixture('as-kept/coarse-coordinates.csv'), changes), 200],
    ['a workbook', (changes) => damaged(WORKBOOK, changes), 100],
    ['a sheet', (changes) => editedWorkbook(DAY_1, (xml) => String(damaged(Buffer.from(xml), changes))), 100],
  ])('%s', async (_, fileWith, numRuns) => {
    const property = fc.asyncProperty(edits, async (changes) => {
      const result = await preview(fileWith(changes), {}, STATION).catch((error) => error);
      if (result instanceof Error) expect(result).toBeInstanceOf(InputError);
      else v.parse(v.array(SiteSchema), result.sites ?? []);
    });
    await fc.assert(property, { seed: 7, numRuns });
  });
});
