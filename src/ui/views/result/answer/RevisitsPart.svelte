<!-- How the field has changed at one of the spots that were visited again. -->
<script lang="ts">
  import { formatFixed, formatSigned } from '../../../../common/format';
  import type { Revisit } from '../../../../survey/analysis/revisits';
  import { revisitPlot } from '../../../../survey/plots/revisit-plot';
  import SvgPlot from '../../../panels/plots/SvgPlot.svelte';
  import { formatLevel, formatTime, siteName } from '../../../state/words';

  const { revisits }: { revisits: Revisit[] } = $props();

  const LATEST_VISITS = 50;
  let chosen = $state(0);
  const revisit = $derived(revisits.at(chosen) ?? revisits[0]);
</script>

<label class="labelled">
  <span>Spot</span>
  <select bind:value={chosen}>
    {#each revisits as { visits }, index (visits[0].point.site.id)}
      <option value={index}>{siteName(visits[0].point)} ({visits.length} visits)</option>
    {/each}
  </select>
</label>
<SvgPlot draw={(widthPx) => revisitPlot(revisit, { widthPx })} />
<div style:overflow-x="auto">
  <table class="small">
    {#if revisit.visits.length > LATEST_VISITS}<caption>The last {LATEST_VISITS} visits</caption>{/if}
    <thead><tr><th>Time (UTC)</th><th>Field</th><th>Change</th><th>°C</th></tr></thead>
    <tbody>
      {#each revisit.visits.slice(-LATEST_VISITS) as { point, changeDb } (point.site.id)}
        {@const { time, temperatureC } = point.site}
        <tr>
          <td>{time ? formatTime(time) : '–'}{point.used ? '' : ' (left out)'}</td>
          <td>{formatLevel(point)}</td>
          <td>{formatSigned(changeDb, 1)} dB</td>
          <td>{temperatureC === null ? '–' : formatFixed(temperatureC, 1)}</td>
        </tr>
      {/each}
    </tbody>
  </table>
</div>
{#if revisit.dbPerDegreeC !== null}
  <p>The field changes by {formatSigned(revisit.dbPerDegreeC, 2)} dB for each °C.</p>
{/if}
