import * as L from 'leaflet';
import { loadCoastline } from '../../../propagation/coastline';
import { seaOutliner } from './sea-outline';

/** One blue for both themes. It is see-through, so it takes its lightness from the map behind it. */
const SEA = { color: '#3b82c4', weight: 1, fillOpacity: 0.3, interactive: false, className: 'sea' };

let outliner: ReturnType<typeof seaOutliner> | undefined;

/** Draws the sea behind all else, once the coastline has loaded. Returns the way to take it off again. */
export function showSea(map: L.Map): () => void {
  const sea = L.polygon([], SEA);
  let wanted = true;
  let redraw = (): void => {};

  async function start(): Promise<void> {
    const coastline = await loadCoastline();
    const outline = (outliner ??= seaOutliner(coastline));
    if (!wanted) return;
    redraw = () => {
      const view = map.getBounds().pad(1);
      sea.setLatLngs(
        outline({ west: view.getWest(), east: view.getEast(), south: view.getSouth(), north: view.getNorth() }),
      );
    };
    redraw();
    sea.addTo(map).bringToBack();
    map.on('moveend', redraw);
  }

  // The map works without it, and the notice about the sea tells of a coastline that will not load.
  start().catch(() => {});
  return () => {
    wanted = false;
    map.off('moveend', redraw);
    sea.remove();
  };
}
