<script lang="ts">
  import Notice from '../kit/Notice.svelte';
  import { appState } from '../state/app-state';

  const { receiver, retry } = appState();

  const { status, input } = $derived(receiver);
</script>

{#if status.kind === 'failed'}
  <Notice tone={status.fault.kind === 'cancelled' ? 'info' : 'bad'} title={status.fault.problem}>
    {status.fault.mend}
    {#snippet actions()}
      {#if input}<button type="button" onclick={retry}>Try again</button>{/if}
      <button type="button" class="quiet" onclick={() => receiver.close()}>
        {input ? 'Back to the start' : 'Dismiss'}
      </button>
    {/snippet}
  </Notice>
{/if}
