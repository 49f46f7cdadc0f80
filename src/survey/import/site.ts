// One row of a log to one site.
import { InputError } from '../../common/errors';
import type { TypedPosition } from '../../common/spelling/position';
import { quote } from '../../common/spelling/tidy';
import type { LoggedSite } from '../columns/column';
import { COLUMNS, ROLES } from '../columns/columns';
import { newSite } from '../create';
import type { Place, Site } from '../model';
import { type BadCell, type Cells, cellsOf, type Layout } from './cells';
import type { Row } from './table';

const NOT_HEARD = /^(none|nil|nothing( heard)?|not (heard|detected)|no (signal|carrier|level))$/i;

function readLevel(cells: Cells, { lacking }: Layout): LoggedSite['level'] {
  const hasFactor = !lacking.includes('antennaFactorPerM') || cells.text('antennaFactor');
  const role = cells.text('level') && (hasFactor || !cells.text('field')) ? 'level' : 'field';
  if (NOT_HEARD.test(cells.text(role))) return { kind: 'none' };
  const signal = cells.value(role);
  if (signal?.kind === 'field') return { kind: 'field', fieldUvPerM: signal.uvPerM };
  return signal && { kind: 'dbm', dbm: signal.dbm, antennaFactorPerM: null };
}

export function readPosition(cells: Cells): TypedPosition | null {
  const [latDeg, lonDeg] = [cells.value('lat'), cells.value('lon')];
  if (!cells.text('lat') !== !cells.text('lon')) {
    const [given, missing] = cells.text('lat') ? (['lat', 'longitude'] as const) : (['lon', 'latitude'] as const);
    return cells.blaming(given, () => {
      throw new InputError(`${quote(cells.text(given))} has no ${missing} beside it.`, 'Give both.');
    });
  }
  return latDeg !== null && lonDeg !== null ? { latDeg, lonDeg, uncertaintyM: null } : cells.value('position');
}

function readPlace(cells: Cells, layout: Layout): Place | null {
  const position = readPosition(cells);
  // A locator is coarser than a distance that someone has worked out.
  const distanceFirst = position?.uncertaintyM !== null || layout.lacking.includes('position');
  if (position && !(distanceFirst && cells.text('distance'))) {
    const { uncertaintyM, ...coordinates } = position;
    return { kind: 'position', ...coordinates, accuracyM: uncertaintyM, fixAgeS: null };
  }
  const distanceKm = cells.value('distance');
  return distanceKm === null ? null : { kind: 'range', distanceKm, bearingDeg: cells.value('bearing') };
}

/** The site is of use only if there are no faults. */
export function readSite(row: Row, layout: Layout): { site: Site; faults: BadCell[] } {
  const cells = cellsOf(row, layout);
  const site: LoggedSite = { ...newSite({ place: readPlace(cells, layout) }), level: readLevel(cells, layout) };
  for (const role of ROLES) {
    const { store } = COLUMNS[role];
    if (store && layout.columns[role].length > 0) cells.blaming(role, () => store(site, () => cells.value(role)));
  }
  return { site, faults: cells.faults };
}
