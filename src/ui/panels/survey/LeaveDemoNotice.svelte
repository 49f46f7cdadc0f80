<!-- The demo's survey stays open after the demo. A real reading typed into it would be worked out for the wrong station. -->
<script lang="ts">
  import Notice from '../../kit/Notice.svelte';
  import { startSurvey } from '../../state/draft.svelte';
  import { surveys } from '../../state/surveys.svelte';
  import { surveyName } from '../../state/words';

  const real = $derived(surveys.latest({ demo: false }));
</script>

<Notice title="This survey is simulated.">
  Real readings need one of their own.
  {#snippet actions()}
    {#if real}
      <button type="button" onclick={() => surveys.open(real.id)}>Open “{surveyName(real)}”</button>
    {:else}
      <button type="button" onclick={startSurvey}>Set up your station</button>
    {/if}
  {/snippet}
</Notice>
