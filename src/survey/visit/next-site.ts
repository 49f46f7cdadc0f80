import { least } from 'd3-array';
import { type Position, type Range, rangeBetween } from '../../propagation/geodesy';
import { PLANNED_REACH_M } from '../logging/with-reading';
import type { Site } from '../model';

export interface NextSite {
  site: Site;
  /** From the user to the site. */
  range: Range;
  /** A reading taken here would fill it. */
  reached: boolean;
}

/** The nearest site that is planned and has no reading yet. */
export function nextPlanned(sites: readonly Site[], from: Position): NextSite | undefined {
  const planned = sites.flatMap((site) => {
    if (site.level || site.place?.kind !== 'position') return [];
    const range = rangeBetween(from, site.place);
    return [{ site, range, reached: range.distanceKm * 1e3 <= PLANNED_REACH_M }];
  });
  return least(planned, ({ range }) => range.distanceKm);
}
