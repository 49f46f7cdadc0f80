<!-- The demo's survey stays open after the demo, and must not be taken for the user's own. -->
<script lang="ts">
  import Notice from '../../kit/Notice.svelte';
  import { surveyName } from '../../state/words';
  import { appState } from '../../state/app-state';

  const { startSurvey, surveys } = appState();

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
