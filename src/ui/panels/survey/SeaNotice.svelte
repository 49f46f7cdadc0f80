<!-- Points out paths whose sea the survey does not yet allow for, and applies it. -->
<script lang="ts">
  import { type Coastline, loadCoastline } from '../../../propagation/coastline';
  import { withCoastline } from '../../../survey/coast';
  import type { Survey } from '../../../survey/model';
  import { isFromCoastline } from '../../../survey/sea';
  import { namingSites } from '../../../survey/wording';
  import Notice from '../../kit/Notice.svelte';
  import { appState } from '../../state/app-state';

  const { edits } = appState();

  const { survey }: { survey: Survey } = $props();

  let coastline: Coastline | null = $state.raw(null);
  let failed = $state(false);

  const hasPaths = $derived(survey.station.position !== null && survey.sites.length > 0);
  const found = $derived(coastline && hasPaths ? withCoastline(survey, coastline) : null);
  const outdated = $derived(found?.changed.some((number) => survey.sites[number - 1].segments.some(isFromCoastline)));

  $effect(() => {
    if (!hasPaths) return;
    loadCoastline().then(
      (loaded) => (coastline = loaded),
      () => (failed = true),
    );
  });
</script>

{#if found && found.changed.length > 0}
  {@const { survey: withSea, changed, notes } = found}
  <Notice
    tone="warn"
    title={outdated
      ? `The sea on the way to ${namingSites(changed)} is out of date.`
      : `There is sea on the way to ${namingSites(changed)}.`}
  >
    {outdated ? 'A path has changed since it was checked.' : 'If it is counted as land, the ERP comes out too high.'}
    {notes.join(' ')} Lakes count as land.
    {#snippet actions()}
      <button type="button" onclick={() => edits.commit('Sea allowed for', survey, withSea)}>Allow for the sea</button>
    {/snippet}
  </Notice>
{:else if failed}
  <Notice plain>The coastline could not be loaded, so no path has been checked for sea.</Notice>
{/if}
