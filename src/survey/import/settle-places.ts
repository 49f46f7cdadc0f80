// Settles what places a site where a log has both coordinates and distances, and how exact its coordinates are.
import { greatest, min } from 'd3-array';
import { formatSignificant } from '../../common/format';
import { roundingM } from '../../common/spelling/position';
import { rangeBetween } from '../../propagation/geodesy';
import { cellsOf, columnsByRole, type Layout } from './cells';
import { squash } from './headings';
import { numbersIn, sampleOf } from './numbers';
import { ask, askWhichColumn, type Dialogue } from './questions';
import { COARSE_STEP_DEG, readPosition, stepDegOf } from './site';
import { type Column, columnName, isIgnored, type Table, textOf } from './table';

/** A distance that is off by this fraction moves the ERP by 0.8 dB. */
const DISTANCE_TOLERANCE = 0.1;
/** Coordinates to this step may be 700 m out. */
const NOTED_STEP_DEG = 0.01;

const SPEED = /^(speed|geschwindigkeit|vitesse|velocidad|velocita|snelheid)/;

/**
 * A GPS logger's distance and bearing are those of the drive. They, and a distance with no unit that no row needs,
 * lose their role.
 */
export function dropNeedlessDistance(table: Table, hasStation: boolean, { answers, notes }: Dialogue): void {
  const {
    distance: [distance],
    bearing,
    lat,
    position,
  } = columnsByRole(table);
  const coordinates = [...lat, ...position.filter(({ sample }) => /\d[.,°]/.test(sample))];
  if (!distance?.sample || distance.told) return;
  const placed = table.rows.filter(({ cells }) => textOf(cells[distance.index]));
  if (!coordinates.some(({ sample }) => sample)) return;
  const isSpare = placed.every(({ cells }) => coordinates.some(({ index }) => textOf(cells[index])));

  const numbers = numbersIn(table, distance);
  const isDriven = (isSpare && numbers[0] === 0) || table.columns.some(({ heading }) => SPEED.test(squash(heading)));
  const isFine = coordinates.some(({ sample }) => /[.,]\d{3}|\d[°' ]+\d/.test(sample));
  const hasUnit = distance.unit !== null || answers.distanceUnit !== undefined || /\p{L}/u.test(distance.sample);
  if (!isDriven && (hasUnit || !isSpare || !isFine || !hasStation)) return;
  if (isDriven) notes.push(`${columnName(distance)} is taken for the distance driven, so the coordinates are used.`);
  for (const column of [distance, ...bearing]) Object.assign(column, { role: null, unit: null });
}

/** The finest step in the log, since a spreadsheet drops the zeros at the end of a number. */
function settleStep(table: Table, layout: Layout, { notes }: Dialogue): number {
  const all = sampleOf(table.rows).map((row) => cellsOf(row, layout));
  const placed = all.filter((cells) => readPosition(cells, layout)?.uncertaintyM === null);
  // A log that states its accuracy knows better than its digits.
  const stepDeg = layout.columns.accuracy.length > 0 ? 0 : (min(placed, stepDegOf) ?? 0);
  if (stepDeg < NOTED_STEP_DEG) return stepDeg;
  const km = formatSignificant(roundingM(stepDeg, readPosition(placed[0], layout)?.latDeg ?? 0) / 1e3, 2);
  const hasDistances = placed.some((cells) => cells.text('distance'));
  if (hasDistances || stepDeg >= COARSE_STEP_DEG || placed.length > 1) {
    const step = formatSignificant(stepDeg, 1);
    const instead = hasDistances ? ' Where a distance is more exact, it is used.' : '';
    notes.push(
      `The coordinates are given only to ${step}°, so a site may be ${km} km from where they put it.${instead}`,
    );
  }
  return stepDeg;
}

/** The column that holds, where the coordinates and the distances disagree. */
function choosePlace({ rows }: Table, layout: Layout, dialogue: Dialogue): Column | undefined {
  const { position: tx, positionUncertaintyM } = layout.known;
  const [distance] = layout.columns.distance;
  const coordinates = [...layout.columns.lat, ...layout.columns.position].find(({ sample }) => sample);
  if (!tx || !distance || !coordinates) return undefined;

  const pairs = rows.flatMap((row) => {
    if (!textOf(row.cells[distance.index])) return [];
    const cells = cellsOf(row, layout);
    const [position, loggedKm] = [readPosition(cells, layout), cells.value('distance')];
    if (position?.uncertaintyM !== null || loggedKm === null) return [];
    const { distanceKm } = rangeBetween(tx, position);
    const slackM = roundingM(stepDegOf(cells), position.latDeg) + (positionUncertaintyM ?? 0);
    const slackKm = slackM / 1e3 + loggedKm * (DISTANCE_TOLERANCE + cells.rounding('distance'));
    return { row: row.number, distanceKm, loggedKm, excessKm: Math.abs(distanceKm - loggedKm) - slackKm };
  });
  const worst = greatest(pairs, ({ excessKm }) => excessKm);
  if (!worst || worst.excessKm <= 0) return undefined;

  const [logged, worked] = [worst.loggedKm, worst.distanceKm].map((km) => formatSignificant(km, 3));
  const problem = `In row ${worst.row}, ${columnName(distance)} gives ${logged} km, but the coordinates are ${worked} km from the transmitter.`;
  return askWhichColumn(dialogue, 'placeFrom', problem, [coordinates, distance]);
}

/** Whole degrees place no site, so their minutes are likely in a column that was not understood. */
function doubtWholeDegrees(table: Table, { stepDeg, columns }: Layout, dialogue: Dialogue): void {
  if (stepDeg < 1 || columns.distance.some(({ sample }) => sample)) return;
  const unread = table.columns.filter((column) => {
    const numbers = isIgnored(column) && !column.told ? numbersIn(table, column) : [];
    return numbers.length > 0 && numbers.every((number) => Math.abs(number) < 60);
  });
  if (unread.length < 2) return;
  const problem = `The coordinates are whole degrees. If ${unread.map(columnName).join(', ')} hold their minutes, move each to the right of its degrees.`;
  ask(dialogue, {
    key: 'coordinates',
    problem,
    choices: [{ value: 'as-written', label: 'whole degrees, as written' }],
  });
}

export function settlePlaces(table: Table, layout: Layout, dialogue: Dialogue): void {
  layout.stepDeg = settleStep(table, layout, dialogue);
  doubtWholeDegrees(table, layout, dialogue);
  const chosen = choosePlace(table, layout, dialogue);
  if (chosen) layout.preferred.push(chosen.role === 'distance' ? 'distance' : 'position');
}
