import { expect } from 'vitest';
import { previewFile } from '../../../src/survey/import/open';

export const preview = (lines, answers = {}, context = {}) =>
  previewFile(Array.isArray(lines) ? lines.join('\n') : lines, answers, context);

/** The sites of a log that must read with no bad cell and no open question. */
export async function sitesOf(lines, answers = {}) {
  const { sites, badCells, questions } = await preview(lines, answers);
  expect(badCells).toEqual([]);
  expect(questions.filter(({ answer }) => answer === null)).toEqual([]);
  return sites;
}

export const siteOf = async (lines, answers = {}) => (await sitesOf(lines, answers))[0];

export const gpxOf = (...waypoints) =>
  `<gpx>${waypoints
    .map(
      ([name, lat, lon, time]) =>
        `<wpt lat="${lat}" lon="${lon}">${time ? `<time>${time}</time>` : ''}<name>${name}</name></wpt>`,
    )
    .join('')}</gpx>`;
