<!-- Switches a sound on and off, and hands over the audio context while it is on. -->
<script lang="ts">
  import type { IAudioContext } from 'standardized-audio-context';
  import type { Snippet } from 'svelte';
  import { messageOf } from '../../../common/errors';
  import { audioContext } from './context';
  import { appState } from '../../state/app-state';

  const { receiver } = appState();

  let { context = $bindable(), children }: { context: IAudioContext | null; children: Snippet } = $props();
  let failure = $state('');

  async function toggle(): Promise<void> {
    try {
      context = context ? null : await audioContext();
      failure = '';
    } catch (error) {
      failure = `No sound (${messageOf(error)}). Reload the page and try again.`;
    }
  }
</script>

<button
  type="button"
  aria-pressed={context !== null}
  disabled={!context && receiver.status.kind !== 'running'}
  onclick={toggle}
>
  {@render children()}
</button>
{#if failure}<p class="small" role="alert">{failure}</p>{/if}
