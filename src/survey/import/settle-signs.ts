// Checks a log's coordinates against the transmitter's, for a lost sign or swapped columns.
import { median, sum } from 'd3-array';
import { formatSignificant } from '../../common/format';
import { DISTANCE } from '../../common/spelling/measures';
import { type Position, rangeBetween } from '../../propagation/geodesy';
import { parseWord } from '../columns/spellings';
import { cellsOf, type Layout } from './cells';
import { fitsClearlyBetter, type Heard } from './falloff';
import { sampleOf } from './numbers';
import { ask, type Dialogue, rowsInWords } from './questions';
import { readPosition, readSignalDb } from './site';
import type { Table } from './table';

const HEMISPHERES = ['west', 'east', 'south', 'north', 'south-west', 'south-east', 'north-west', 'north-east'] as const;
const SIGNS = ['as-written', 'swapped', ...HEMISPHERES] as const;
/** A way to read the coordinates. */
type Signs = (typeof SIGNS)[number];

/** Nobody drives this far for a survey, past places ten times nearer. */
const FAR = { km: 150, ratio: 10 };

/** Where other rows do have their sign, the levels must scatter more than poor sites would. */
const STRAY_SCATTER_DB = 3;

function readAs(signs: Signs, { latDeg, lonDeg }: Position): Position {
  if (signs === 'swapped') return Math.abs(lonDeg) <= 90 ? { latDeg: lonDeg, lonDeg: latDeg } : { latDeg, lonDeg };
  const signed = (degrees: number, plus: string, minus: string): number =>
    signs.includes(minus) ? -Math.abs(degrees) : signs.includes(plus) ? Math.abs(degrees) : degrees;
  return { latDeg: signed(latDeg, 'north', 'south'), lonDeg: signed(lonDeg, 'east', 'west') };
}

interface Placed {
  row: number;
  position: Position;
  signalDb: number | null;
  loggedKm: number | null;
}

/** What the sites that other signs move would then be like. */
function trial(signs: Signs, sites: Placed[], tx: Position): { signs: Signs; moved: Placed[]; km: number } {
  const moved = sites.filter(({ position }) => {
    const { latDeg, lonDeg } = readAs(signs, position);
    return latDeg !== position.latDeg || lonDeg !== position.lonDeg;
  });
  return { signs, moved, km: medianKm(signs, moved, tx) };
}

const medianKm = (signs: Signs, sites: Placed[], tx: Position): number =>
  median(sites, ({ position }) => rangeBetween(tx, readAs(signs, position)).distanceKm) ?? Infinity;

const heard = (signs: Signs, sites: Placed[], tx: Position): Heard[] =>
  sites.flatMap(({ position, signalDb }) =>
    signalDb === null ? [] : { signalDb, distanceKm: rangeBetween(tx, readAs(signs, position)).distanceKm },
  );

function doubtSigns(sites: Placed[], tx: Position, dialogue: Dialogue): void {
  const [ns, ew] = [tx.latDeg < 0 ? 'south' : 'north', tx.lonDeg < 0 ? 'west' : 'east'] as const;
  const trials = ([ew, ns, `${ns}-${ew}`, 'swapped'] as const).map((signs) => trial(signs, sites, tx));
  const { signs, moved, km } = trials.reduce((best, other) => (other.km < best.km ? other : best));
  const writtenKm = medianKm('as-written', moved, tx);
  const offKm = (how: Signs): number =>
    sum(
      moved,
      ({ position, loggedKm }) => loggedKm && Math.abs(rangeBetween(tx, readAs(how, position)).distanceKm - loggedKm),
    );
  if (!(km < writtenKm) || offKm('as-written') < offKm(signs)) return;

  const isAll = moved.length === sites.length;
  const label = signs === 'swapped' ? 'with latitude and longitude swapped' : `as ${signs}, like the transmitter`;
  const slip =
    signs === 'swapped' ? 'Two columns may be swapped' : 'A minus sign may be missing, here or at the transmitter';
  const which = isAll ? 'the sites are' : `the position in ${rowsInWords(moved.map(({ row }) => row))} is`;
  const { max: maxKm } = DISTANCE;
  const beyond = writtenKm > maxKm ? `, where the limit is ${maxKm.toLocaleString('en-US')} km` : '';
  const problem = `${slip}: as written, ${which} about ${formatSignificant(writtenKm, 2)} km away${beyond}; read ${label}, ${formatSignificant(km, 2)} km.`;
  const [written, mended] = [heard('as-written', sites, tx), heard(signs, sites, tx)];
  const isFar = writtenKm > FAR.km && writtenKm > FAR.ratio * km;
  // A few sites far away are left out by the analysis, and so do no harm.
  if (
    isFar ? moved.length >= sites.length / 2 : fitsClearlyBetter(mended, written, isAll ? undefined : STRAY_SCATTER_DB)
  ) {
    const choices = [
      { value: signs, label },
      { value: 'as-written', label: 'as written' },
    ];
    ask(dialogue, { key: 'coordinates', problem, choices });
  } else if (isFar || (isAll && !fitsClearlyBetter(written, mended))) {
    if (dialogue.answers.coordinates === undefined) dialogue.notes.push(`${problem} It is read as written.`);
  }
}

export function settleSigns({ rows }: Table, layout: Layout, dialogue: Dialogue): void {
  const { position: tx } = layout.known;
  const sites = sampleOf(rows).flatMap((row) => {
    const cells = cellsOf(row, layout);
    const position = readPosition(cells, layout);
    return position
      ? { row: row.number, position, signalDb: readSignalDb(cells, layout), loggedKm: cells.value('distance') }
      : [];
  });
  if (tx && sites.length > 0) doubtSigns(sites, tx, dialogue);
  const signs = parseWord(dialogue.answers.coordinates ?? 'as-written', SIGNS);
  if (signs !== 'as-written') dialogue.notes.push(`The coordinates are read as ${signs}, and not as written.`);
  layout.correctSigns = (position) => readAs(signs, position);
}
