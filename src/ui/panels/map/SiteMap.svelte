<!-- The survey on a map that needs no network, with streets behind it if the user asks. The station must have a position. -->
<script lang="ts">
  import * as L from 'leaflet';
  import 'leaflet/dist/leaflet.css';
  import { untrack } from 'svelte';
  import * as v from 'valibot';
  import type { Point } from '../../../survey/analysis/point';
  import type { Place, Survey } from '../../../survey/model';
  import type { Xy } from '../../../survey/plots/figure';
  import { arc, goodGround, ringsInWords, ringsKm, sitesInView } from '../../../survey/plots/map-layout';
  import { Remembered } from '../../kit/remembered.svelte';
  import { legendSvg, marksSvg } from './map-marks';
  import { beside, type LatLon, locate, onMap } from './map-shapes';
  import { showSea } from './sea-layer';
  import SvgPlot from '../plots/SvgPlot.svelte';
  import Svg from '../../kit/Svg.svelte';
  import { appState } from '../../state/app-state';

  const { gps } = appState();

  interface Props {
    survey: Survey;
    points: Point[];
    onopen: (siteId: string) => void;
    /** Takes a tap where there is no site. */
    onplan?: (place: Place) => void;
  }

  const { survey, points, onopen, onplan }: Props = $props();

  const TILES = 'https://tile.openstreetmap.org/{z}/{x}/{y}.png';
  const TILES_CREDIT = '© <a href="https://www.openstreetmap.org/copyright">OpenStreetMap</a> contributors';
  const TAP_REACH_PX = 22;
  const SHAPE = { interactive: false, smoothFactor: 0 };

  const streets = new Remembered('street-tiles', v.boolean(), false);
  let map: L.Map | undefined = $state.raw();
  let tilesFailed = $state(false);
  /** Replaced whenever the map moves. */
  let toPixel: ((latLon: LatLon) => Xy) | undefined = $state.raw();

  const { station } = $derived(survey);
  const latDeg = $derived(station.position?.latDeg ?? 0);
  const lonDeg = $derived(station.position?.lonDeg ?? 0);
  const origin = $derived({ latDeg, lonDeg });
  const rings = $derived(ringsKm(station).map((km) => onMap(origin, arc(km))));
  const located = $derived(locate(origin, station, points));
  const placed = $derived(located.flatMap(({ point, latLon }) => (toPixel ? [{ point, at: toPixel(latLon) }] : [])));
  const you = $derived(gps.fix && beside(origin, gps.fix));

  function tap({ containerPoint, latlng }: L.LeafletMouseEvent): void {
    const gapPx = ({ at: [x, y] }: { at: Xy }): number => containerPoint.distanceTo([x, y]);
    const [nearest] = placed.filter((site) => gapPx(site) < TAP_REACH_PX).sort((a, b) => gapPx(a) - gapPx(b));
    if (nearest) return onopen(nearest.point.site.id);
    const { lat, lng } = latlng.wrap();
    onplan?.({ kind: 'position', latDeg: lat, lonDeg: lng, accuracyM: null, fixAgeS: null });
  }

  function showAll(): void {
    const everything = [...rings.flat(), ...onMap(origin, sitesInView(points))];
    map?.fitBounds(everything, { padding: [24, 24], animate: false });
  }

  function mount(element: HTMLElement): () => void {
    // The marks are drawn apart from the map, and could not follow an animated zoom.
    const created = L.map(element, { zoomAnimation: false, zoomSnap: 0.25, maxZoom: 18, scrollWheelZoom: false });
    created.attributionControl.setPrefix(false);
    L.control.scale({ imperial: false }).addTo(created);
    created.on('click', tap).on('move resize viewreset', () => {
      toPixel = (latLon) => {
        const { x, y } = created.latLngToContainerPoint(latLon);
        return [x, y];
      };
    });
    map = created;
    return () => created.remove();
  }

  // The view is the user's to move, until the transmitter does.
  $effect(() => void (map && origin && untrack(showAll)));

  $effect(() => {
    if (!map) return;
    const shapes = L.layerGroup([
      ...goodGround(station).map((outline) => L.polygon(onMap(origin, outline), { ...SHAPE, className: 'sector' })),
      L.polyline(rings, { ...SHAPE, className: 'ring' }),
    ]).addTo(map);
    return () => shapes.remove();
  });

  $effect(() => (map && (!streets.current || tilesFailed) ? showSea(map) : undefined));

  $effect(() => {
    tilesFailed = false;
    if (!map || !streets.current) return;
    const tiles = L.tileLayer(TILES, { attribution: TILES_CREDIT }).addTo(map);
    tiles.on('tileerror', () => (tilesFailed = true)).on('tileload', () => (tilesFailed = false));
    return () => tiles.remove();
  });
</script>

<div class="frame">
  <div class="map" role="application" aria-label="Map of the sites" {@attach mount}></div>
  {#if toPixel}
    <div class="marks"><Svg source={marksSvg(placed, toPixel([latDeg, lonDeg]), you && toPixel(you))} /></div>
  {/if}
</div>
<SvgPlot draw={(widthPx) => legendSvg(placed, ringsInWords(station), you !== null, widthPx)} />
<div class="row spread">
  <label class="check"><input type="checkbox" bind:checked={streets.current} /> Street map</label>
  <div>
    {#if you}<button type="button" class="quiet" onclick={() => map?.setView(you, 14)}>Find me</button>{/if}
    <button type="button" class="quiet" onclick={showAll}>Show all</button>
  </div>
</div>
<p class="small muted">
  {tilesFailed
    ? 'The street map could not be fetched. All else works without a network.'
    : 'The street map comes from openstreetmap.org, which then learns what area you look at.'}
</p>

<style>
  .frame {
    position: relative;
    isolation: isolate;
  }
  .map {
    /* Leaves room on a phone to scroll past it. */
    height: min(420px, 45vh);
    border-radius: var(--radius);
    background: var(--sunken);
    font: inherit;
    font-size: 0.75rem;
  }
  .marks {
    position: absolute;
    inset: 0;
    z-index: 500;
    pointer-events: none;
  }
  .map :global(.sector) {
    fill: var(--accent);
    fill-opacity: 0.14;
    stroke: none;
  }
  .map :global(.ring) {
    stroke: var(--muted);
    stroke-width: 1.5;
    stroke-dasharray: 5 4;
  }
  .map :global(:is(.leaflet-bar a, .leaflet-control-scale-line, .leaflet-control-attribution)) {
    background: var(--surface);
    color: var(--text);
    text-shadow: none;
  }
  .map :global(.leaflet-control-attribution a) {
    color: inherit;
    text-decoration: underline;
  }
  .map :global(.leaflet-bar a) {
    width: var(--target);
    height: var(--target);
    line-height: var(--target);
  }
  @media (prefers-color-scheme: dark) {
    .map :global(.leaflet-tile-pane) {
      filter: invert(1) hue-rotate(180deg);
    }
  }
</style>
