<script lang="ts">
  import CircleDot from '@lucide/svelte/icons/circle-dot';
  import Square from '@lucide/svelte/icons/square';
  import { formatDuration } from '../../../common/format';
  import ListenButton from '../../panels/audio/ListenButton.svelte';
  import Notice from '../../kit/Notice.svelte';
  import { appState } from '../../state/app-state';

  const { receiver, recorder } = appState();

  const { state } = $derived(recorder);
</script>

<div class="fields">
  <ListenButton />
  {#if receiver.can.live}
    <!-- One button throughout, so that the keyboard's focus stays on it. -->
    <button
      type="button"
      class="number"
      class:danger={state.kind === 'recording'}
      disabled={receiver.status.kind !== 'running'}
      onclick={() => (state.kind === 'recording' ? recorder.stop() : recorder.start())}
    >
      {#if state.kind === 'recording'}
        <Square size={18} aria-hidden="true" />Save {formatDuration(Math.floor(state.elapsedS))}
      {:else}
        <CircleDot size={18} aria-hidden="true" />Record
      {/if}
    </button>
  {/if}
</div>
{#if state.kind === 'failed'}<Notice tone="warn" title="Nothing was recorded.">{state.message}</Notice>{/if}
