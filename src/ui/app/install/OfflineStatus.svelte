<!-- Tells the user, before they leave the network behind, whether the app will work without it. -->
<script lang="ts">
  import CircleCheck from '@lucide/svelte/icons/circle-check';
  import Download from '@lucide/svelte/icons/download';
  import { installation } from './installation.svelte';
</script>

<div class="row small muted">
  <p class="row" role="status">
    {#if installation.offline === 'ready'}
      <CircleCheck size={16} aria-hidden="true" /> Ready to work offline
    {:else if installation.offline === 'saving'}
      Saving for offline use…
    {/if}
  </p>
  {#if installation.installPrompt}
    <button type="button" class="quiet" onclick={() => installation.install()}>
      <Download size={16} aria-hidden="true" /> Install the app
    </button>
  {/if}
</div>
