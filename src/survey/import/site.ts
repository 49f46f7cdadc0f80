// One row of a log to one site.
import { amplitudeToDb, dbmToFieldUvPerM } from '../../common/decibels';
import { InputError } from '../../common/errors';
import { coordinateStepDeg, roundingM, type TypedPosition } from '../../common/spelling/position';
import { quote } from '../../common/spelling/tidy';
import { rangeBetween } from '../../propagation/geodesy';
import type { LoggedSite } from '../columns/column';
import { COLUMNS, ROLES } from '../columns/columns';
import { newSite } from '../create';
import type { Place, Site } from '../model';
import { type BadCell, type Cells, cellsOf, type Layout } from './cells';
import type { Row } from './table';

const NOT_HEARD = /^(none|nil|nothing( heard)?|not (heard|detected)|no (signal|carrier|level))$/i;

/** Finer rounding moves a site by little more than sites scatter anyway, and shows in that scatter. */
export const COARSE_STEP_DEG = 0.1;
/** Rounding by less than this fraction of the distance moves the ERP by under 0.1 dB. */
const HARMLESS_ROUNDING = 0.01;

function signalRole(cells: Cells, { lacking, preferred }: Layout): 'level' | 'field' {
  const hasFactor = !lacking.includes('antennaFactorPerM') || cells.text('antennaFactor');
  const levelFirst = preferred.includes('level') || (hasFactor && !preferred.includes('field'));
  return cells.text('level') && (levelFirst || !cells.text('field')) ? 'level' : 'field';
}

function readLevel(cells: Cells, layout: Layout): LoggedSite['level'] {
  const role = signalRole(cells, layout);
  if (NOT_HEARD.test(cells.text(role))) return { kind: 'none' };
  const signal = cells.value(role);
  if (signal?.kind === 'field') return { kind: 'field', fieldUvPerM: signal.uvPerM };
  return signal && { kind: 'dbm', dbm: signal.dbm, antennaFactorPerM: null };
}

/** In dBµV/m, as far as the antenna factor is known: enough to compare one row with another. */
export function readSignalDb(cells: Cells, layout: Layout): number | null {
  const signal = cells.value(signalRole(cells, layout));
  if (signal?.kind !== 'level') return signal && amplitudeToDb(signal.uvPerM);
  const factorPerM = cells.value('antennaFactor') ?? layout.known.antennaFactorPerM ?? 1;
  return amplitudeToDb(dbmToFieldUvPerM(signal.dbm, factorPerM));
}

export function readPosition(cells: Cells, { correctSigns }: Layout): TypedPosition | null {
  const [latDeg, lonDeg] = [cells.value('lat'), cells.value('lon')];
  if (!cells.text('lat') !== !cells.text('lon')) {
    const [given, missing] = cells.text('lat') ? (['lat', 'longitude'] as const) : (['lon', 'latitude'] as const);
    return cells.blaming(given, () => {
      throw new InputError(`${quote(cells.text(given))} has no ${missing} beside it.`, 'Give both.');
    });
  }
  const typed = latDeg !== null && lonDeg !== null ? { latDeg, lonDeg, uncertaintyM: null } : cells.value('position');
  return typed?.uncertaintyM === null ? { ...correctSigns(typed), uncertaintyM: null } : typed;
}

export const stepDegOf = (cells: Cells): number =>
  coordinateStepDeg(cells.text('lat') ? `${cells.text('lat')} ${cells.text('lon')}` : cells.text('position'));

/** Whether a row's distance is a better guide than its coordinates. */
function isDistanceFirst(cells: Cells, position: TypedPosition, layout: Layout): boolean {
  const { lacking, preferred, known, stepDeg } = layout;
  // A locator is coarser than a distance that someone has worked out.
  if (position.uncertaintyM !== null || lacking.includes('position') || preferred.includes('distance')) return true;
  if (preferred.includes('position')) return false;
  if (!known.position) return stepDeg >= COARSE_STEP_DEG;
  const { distanceKm } = rangeBetween(known.position, position);
  const slackKm = roundingM(stepDegOf(cells), position.latDeg) / 1e3;
  if (slackKm < HARMLESS_ROUNDING * distanceKm) return false;
  const loggedKm = cells.value('distance') ?? distanceKm;
  const loggedSlackKm = loggedKm * cells.rounding('distance');
  return loggedSlackKm < slackKm && (stepDeg >= COARSE_STEP_DEG || Math.abs(loggedKm - distanceKm) > loggedSlackKm);
}

export function readPlace(cells: Cells, layout: Layout): Place | null {
  const { stepDeg, known } = layout;
  const position = readPosition(cells, layout);
  if (position && !(cells.text('distance') && isDistanceFirst(cells, position, layout))) {
    const { uncertaintyM, ...coordinates } = position;
    const accuracyM = uncertaintyM ?? (stepDeg >= COARSE_STEP_DEG ? roundingM(stepDeg, position.latDeg) : null);
    return { kind: 'position', ...coordinates, accuracyM, fixAgeS: null };
  }
  const distanceKm = cells.value('distance');
  if (distanceKm === null) return null;
  // Coordinates that gave way to the distance still show the direction, if they are not too coarse for that.
  const showsBearing = position?.uncertaintyM === null && stepDeg < COARSE_STEP_DEG;
  const workedDeg = showsBearing && known.position ? rangeBetween(known.position, position).bearingDeg : null;
  return { kind: 'range', distanceKm, bearingDeg: cells.value('bearing') ?? workedDeg };
}

/** The site is of use only if there are no faults. */
export function readSite(row: Row, layout: Layout): { site: Site; faults: BadCell[] } {
  const cells = cellsOf(row, layout);
  const site: LoggedSite = { ...newSite({ place: readPlace(cells, layout) }), level: readLevel(cells, layout) };
  for (const role of ROLES) {
    const { store } = COLUMNS[role];
    if (store && layout.columns[role].length > 0) cells.blaming(role, () => store(site, () => cells.value(role)));
  }
  return { site, faults: [...new Map(cells.faults.map((fault) => [fault.column, fault])).values()] };
}
