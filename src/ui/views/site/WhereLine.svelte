<!-- Which survey a reading goes into, where the user stands, and the way to the next planned site. -->
<script lang="ts">
  import Navigation from '@lucide/svelte/icons/navigation-2';
  import { formatBearing, formatDistance } from '../../../common/format';
  import { formatSetPower } from '../../../survey/limits';
  import type { Survey } from '../../../survey/model';
  import { nextPlanned } from '../../../survey/visit/next-site';
  import { compassPoint, formatPosition, formatRange, joined, surveyName } from '../../state/words';
  import { appState } from '../../state/app-state';

  const { gps, whereabouts } = appState();

  /** `justSaved` while the site that the user stands at is already among the survey's. */
  const { survey, justSaved }: { survey: Survey | null; justSaved: boolean } = $props();

  const { place, simulated, station } = $derived(whereabouts);
  const sites = $derived(survey?.sites ?? []);
  const number = $derived(sites.filter(({ level }) => level).length + (justSaved ? 0 : 1));
  const count = $derived(sites.some(({ level }) => !level) ? ` of ${sites.length}` : '');
  const powerW = $derived(station?.transmitterPowerW ?? null);
  const next = $derived(gps.fix && nextPlanned(sites, gps.fix));
</script>

<p class="into">
  <span class="muted">Into</span>
  <a href="#/prepare">{survey ? surveyName(survey) : simulated ? 'Demo survey' : 'a new survey'}</a>
</p>
<p class="number">
  {joined(powerW !== null && formatSetPower(powerW), `site ${number}${count}`)}
  {#if place}
    · <strong>{formatRange(whereabouts) ?? (place.kind === 'position' ? formatPosition(place) : '')}</strong>
    {#if place.kind === 'position'}<span class="muted small">±{Math.ceil(place.accuracyM ?? 0)}&nbsp;m</span>{/if}
  {/if}
</p>
{#if next}
  {@const name = next.site.description || `site ${sites.indexOf(next.site) + 1}`}
  {@const { distanceKm, bearingDeg } = next.range}
  <p class="next small number">
    <Navigation size={16} aria-hidden="true" style="rotate: {next.reached ? 0 : bearingDeg}deg" />
    <span>
      {#if next.reached}
        You are at <strong>{name}</strong>, as planned.
      {:else}
        Next: <strong>{name}</strong>, {formatDistance(distanceKm)}
        {compassPoint(bearingDeg)} ({formatBearing(bearingDeg)})
      {/if}
    </span>
  </p>
{/if}

<style>
  .into {
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  a {
    font-weight: 600;
  }
  .next {
    display: flex;
    align-items: center;
    gap: var(--s1);
    overflow-wrap: anywhere;
  }
</style>
