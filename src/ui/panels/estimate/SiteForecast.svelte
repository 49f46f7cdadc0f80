<!-- The field that the estimate gives at each planned site, and whether the receiver will hear it. -->
<script lang="ts">
  import { formatDistance, formatSignificant, roundToDigits } from '../../../common/format';
  import { judgeSites } from '../../../survey/analysis/sites';
  import { ASSUMED_NOISE_UV_PER_M, forecastSites, HEARING } from '../../../survey/forecast';
  import type { Survey } from '../../../survey/model';
  import { siteName } from '../../state/words';
  import { appState } from '../../state/app-state';

  const { profiles, receiver } = appState();

  const { survey, erpW }: { survey: Survey; erpW: number } = $props();

  /** Imported waypoints may run to thousands. */
  const MAX_ROWS = 20;
  const TONES = { clear: 'info', weak: 'warn', lost: 'bad' };

  /** To one digit, so that the table does not follow every reading. */
  const heardUvPerM = $derived.by(() => {
    const levelDbfs = receiver.reading?.noiseDbfsPerHz;
    const { frequencyHz } = survey.station;
    const uvPerM = levelDbfs === undefined ? null : profiles.apply({ levelDbfs, frequencyHz })?.fieldUvPerM;
    return uvPerM ? roundToDigits(uvPerM, 1) : null;
  });
  const noiseUvPerM = $derived(heardUvPerM ?? ASSUMED_NOISE_UV_PER_M);
  const planned = $derived(judgeSites(survey).filter(({ level }) => !level));
  const rows = $derived(forecastSites(erpW, survey.station, planned.slice(0, MAX_ROWS), noiseUvPerM));
  const hearings = $derived([...new Set(rows.map(({ hearing }) => hearing))]);
</script>

{#if rows.length > 0}
  <table aria-label="Expected at the planned sites">
    <thead><tr><th>Planned site</th><th>µV/m</th><th>Signal</th></tr></thead>
    <tbody>
      {#each rows as { point, fieldUvPerM, hearing } (point.site.id)}
        <tr>
          <td>
            {siteName(point)}
            <span class="small muted">{formatDistance(point.distanceKm ?? 0)}</span>
          </td>
          <td>{formatSignificant(Math.max(fieldUvPerM, 0.01), 2)}</td>
          <td><span class="badge {TONES[hearing]}">{HEARING[hearing].label}</span></td>
        </tr>
      {/each}
    </tbody>
  </table>
  <p class="small muted">
    {#if planned.length > MAX_ROWS}These are the first {MAX_ROWS}.{/if}
    {hearings.map((hearing) => `${HEARING[hearing].label}: ${HEARING[hearing].advice}.`).join(' ')}
    The noise is {heardUvPerM ? 'what the receiver hears now,' : 'assumed to be'}
    {noiseUvPerM} µV/m in 1 Hz.
  </p>
{:else}
  <p class="small muted">With the ground given and sites planned, this shows the field to expect at each.</p>
{/if}

<style>
  td:first-child {
    overflow-wrap: anywhere;
  }
  td .small {
    white-space: nowrap;
  }
</style>
