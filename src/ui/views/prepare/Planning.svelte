<!-- The map, and the sites that are still to be visited. -->
<script lang="ts">
  import { judgeSites } from '../../../survey/analysis/sites';
  import { newSite } from '../../../survey/create';
  import type { Place, Survey } from '../../../survey/model';
  import Notice from '../../kit/Notice.svelte';
  import ImportDialog from '../../panels/files/ImportDialog.svelte';
  import SeaNotice from '../../panels/survey/SeaNotice.svelte';
  import SiteDialog from '../../panels/sites/SiteDialog.svelte';
  import SiteList from '../../panels/sites/SiteList.svelte';
  import { appState } from '../../state/app-state';

  const { editSite } = appState();

  const { survey }: { survey: Survey } = $props();

  let importing = $state(false);
  let openSiteId: string | null = $state(null);

  const points = $derived(judgeSites(survey));
  const planned = $derived(points.filter(({ level }) => !level));
  const openPoint = $derived(points.find(({ site }) => site.id === openSiteId));
  const onopen = (siteId: string): void => void (openSiteId = siteId);
  const onplan = (place: Place): void => editSite(survey, newSite({ place }));
</script>

<section class="card stack" aria-labelledby="planning">
  <div class="row spread">
    <h2 id="planning">Plan your sites</h2>
    <button type="button" class="quiet" onclick={() => (importing = true)}>Import waypoints</button>
  </div>
  <p class="small muted">
    Pick five to ten, on open ground away from wires and fences.
    {survey.station.position ? 'Tap the map where it is shaded.' : 'With the station’s position, there is a map here.'}
  </p>
  {#if survey.station.position}
    {#await import('../../panels/map/SiteMap.svelte') then { default: SiteMap }}
      {#key survey.id}<SiteMap {survey} {points} {onopen} {onplan} />{/key}
    {:catch}
      <Notice tone="bad" title="The map could not be loaded.">Check the network, and reload the page.</Notice>
    {/await}
  {/if}
  <SeaNotice {survey} />
  {#if planned.length > 0}<SiteList points={planned} {onopen} />{/if}
</section>

{#if openPoint}<SiteDialog {survey} point={openPoint} onclose={() => (openSiteId = null)} />{/if}
{#if importing}<ImportDialog {survey} onclose={() => (importing = false)} />{/if}
