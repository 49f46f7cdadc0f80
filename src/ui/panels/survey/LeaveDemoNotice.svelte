<!-- The demo's survey stays open after the demo, and must not be taken for the user's own. -->
<script lang="ts">
  import Notice from '../../kit/Notice.svelte';
  import { startSurvey } from '../../state/draft.svelte';
  import { surveys } from '../../state/surveys.svelte';
  import { surveyName } from '../../state/words';

  const real = $derived(surveys.destination({ demo: false }));
</script>

<Notice title="This survey is simulated.">
  Real readings need one of their own.
  {#snippet actions()}
    {#if real}
      <button type="button" onclick={() => surveys.open(real.id)}>Open “{surveyName(real)}”</button>
    {:else}
      <button type="button" onclick={() => startSurvey()}>Set up your station</button>
    {/if}
  {/snippet}
</Notice>
