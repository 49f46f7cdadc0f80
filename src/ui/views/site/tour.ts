// The demo's guided day: three good sites and a bad one.
import { DEMO_SITES, type DemoSite } from '../../../sources/virtual/demo-sites';
import type { Survey } from '../../../survey/model';

export const TOUR = (['clean', 'power-lines', 'hilltop', 'meadow'] as const).map((id) => DEMO_SITES[id]);

/** The first stop that has no reading yet. A site is known by its place, since the user may rename it. */
export const nextStop = (survey: Survey | null): DemoSite | undefined =>
  TOUR.find(
    ({ distanceKm }) => !survey?.sites.some(({ place }) => place?.kind === 'range' && place.distanceKm === distanceKm),
  );
