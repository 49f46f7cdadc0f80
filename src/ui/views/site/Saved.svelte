<!-- The site that was just saved, as storage has it. -->
<script lang="ts">
  import { judgeSites } from '../../../survey/analysis/sites';
  import type { Survey } from '../../../survey/model';
  import { surveyName } from '../../state/words';
  import SiteCard from './SiteCard.svelte';
  import { appState } from '../../state/app-state';

  const { editSite, edits } = appState();

  const { survey, siteId }: { survey: Survey; siteId: string } = $props();

  const point = $derived(judgeSites(survey).find(({ site }) => site.id === siteId));
</script>

{#if point}
  <p role="status"><strong>Saved</strong> in “{surveyName(survey)}”.</p>
  <SiteCard {point} />
  <div class="row">
    <button type="button" class="quiet" onclick={() => editSite(survey, point.site)}>
      {point.site.place ? 'Add details' : 'Add its place'}
    </button>
    {#if edits.undoable}<button type="button" class="quiet" onclick={() => edits.undo()}>Undo</button>{/if}
  </div>
{/if}

<style>
  p {
    overflow: hidden;
    text-align: center;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  .row {
    justify-content: center;
    margin-block: calc(-1 * var(--s2));
  }
</style>
