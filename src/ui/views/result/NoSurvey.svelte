<!-- What a newcomer sees first. -->
<script lang="ts">
  import { route } from '../../state/route.svelte';
  import ReceiptNotice from '../../panels/survey/ReceiptNotice.svelte';
  import BackupPart from '../../panels/files/BackupPart.svelte';
  import Fold from '../../kit/Fold.svelte';
  import { appState } from '../../state/app-state';

  const { demo, receiver, startSurvey } = appState();

  const { onimport }: { onimport: () => void } = $props();
</script>

<div class="stack intro">
  <section class="card stack">
    <h1>From a day’s readings to your ERP</h1>
    <ol class="stack">
      <li><strong>Set up your station:</strong> where it is, its frequency, its antenna and its ground.</li>
      <li><strong>Visit five to ten open sites</strong>, 3 to 20 km out. At each, turn the loop and save the level.</li>
      <li><strong>Read the ERP</strong> with its interval, against your limit, and print the report.</li>
    </ol>
    <p class="muted">
      {#if demo.site}
        The demo is running. <a href="#/site">Site</a> takes you through a simulated survey.
      {:else}
        You need no dongle: readings from any calibrated meter can be typed in or imported.
      {/if}
    </p>
    <div class="fields">
      <button type="button" onclick={onimport}>Import a log</button>
      {#if !receiver.input}<button type="button" onclick={() => (demo.start(), route.go('site'))}>
          Try the demo
        </button>{/if}
    </div>
  </section>
  <div class="card folds"><Fold title="Backup and storage"><BackupPart /></Fold></div>
  <div class="actions">
    <button type="button" class="primary" onclick={() => startSurvey()}>Set up your station</button><ReceiptNotice />
  </div>
</div>

<style>
  .intro {
    width: min(100%, 640px);
    margin-inline: auto;
  }
  ol {
    margin: 0;
    padding-left: var(--s5);
  }
  .folds {
    padding-block: var(--s1);
  }
</style>
