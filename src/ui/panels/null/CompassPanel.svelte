<!-- Level against heading, and whether the signal comes from where the transmitter is. -->
<script lang="ts">
  import { magvar } from 'magvar';
  import * as v from 'valibot';
  import { formatBearing, formatFixed } from '../../../common/format';
  import { angleBetweenLinesDeg, arrivalLineDeg } from '../../../dsp/null/pattern-fit';
  import Notice from '../../kit/Notice.svelte';
  import Segmented from '../../kit/Segmented.svelte';
  import { Remembered } from '../../kit/remembered.svelte';
  import PatternPlot from './PatternPlot.svelte';
  import { trace } from './trace.svelte';
  import { appState } from '../../state/app-state';

  const { gps, pathToHere, receiver, whereabouts } = appState();

  /** About what a phone's compass is good for. */
  const AGREES_WITHIN_DEG = 15;
  const MOUNTS = [
    { value: 0, label: 'Along the loop' },
    { value: 90, label: 'Through the loop' },
  ];
  const mountDeg = new Remembered('phone-mount', v.picklist(MOUNTS.map(({ value }) => value)), 0);

  /** The demo's headings are the loop's own, and true. */
  const virtual = $derived(receiver.scene !== null);
  const position = $derived(gps.fix ?? whereabouts.station?.position);
  const declinationDeg = $derived(position ? magvar(position.latDeg, position.lonDeg) : null);
  const correctionDeg = $derived(virtual ? 0 : mountDeg.current + (declinationDeg ?? 0));
  const isTrue = $derived(virtual || declinationDeg !== null);

  const pattern = $derived(
    trace.points.flatMap(({ headingDeg, levelDbfs }) =>
      headingDeg === null ? [] : { headingDeg: headingDeg + correctionDeg, levelDbfs },
    ),
  );
  const lineDeg = $derived(arrivalLineDeg(pattern));
  const { bearingDeg } = $derived(pathToHere.place);
  const transmitterDeg = $derived(isTrue && bearingDeg !== null ? (bearingDeg + 180) % 360 : null);
</script>

<section class="card stack" aria-labelledby="compass">
  <h2 id="compass">Direction</h2>
  <div class="beside">
    <PatternPlot {pattern} peakDbfs={trace.peakDbfs ?? 0} {lineDeg} {transmitterDeg} />
    <div class="stack">
      {#if lineDeg === null}
        <p class="muted">
          Turn the loop through half a turn{virtual ? '' : ', with the phone fixed to it,'} to find where the signal comes
          from.
        </p>
      {:else}
        {@const fromDeg = Math.round(lineDeg) % 180}
        {@const line = `${fromDeg}°–${fromDeg + 180}° ${isTrue ? 'true' : 'magnetic'}`}
        {#if transmitterDeg === null}
          <Notice silent title="The null puts the signal on the line {line}.">
            With the station and your position in <a href="#/prepare">Prepare</a>, this is checked against the
            transmitter.
          </Notice>
        {:else}
          {@const offDeg = angleBetweenLinesDeg(lineDeg, transmitterDeg)}
          {@const agrees = offDeg <= AGREES_WITHIN_DEG}
          <Notice silent tone={agrees ? 'good' : 'warn'} title="The null puts the signal on the line {line}.">
            That is {Math.round(offDeg)}° from the transmitter, at {formatBearing(transmitterDeg)}.
            {#if !agrees}Check how the phone is mounted; if that is right, something here re-radiates, or this is
              another station.{/if}
          </Notice>
        {/if}
      {/if}
      {#if !virtual}
        <Segmented label="The phone points" options={MOUNTS} bind:value={mountDeg.current} />
        <p class="small muted">
          Flat, it points with its top edge; upright, with its back.
          {#if declinationDeg !== null}Declination: {formatFixed(Math.abs(declinationDeg), 1)}° {declinationDeg < 0
              ? 'west'
              : 'east'}.{/if}
        </p>
      {/if}
    </div>
  </div>
</section>

<style>
  .beside {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(100%, 260px), 1fr));
    align-items: center;
    gap: var(--s4);
  }
</style>
