<!-- Mounted once. Saves the app for offline use, and offers a new version whenever a reload would lose nothing. -->
<script lang="ts">
  import { onMount } from 'svelte';
  import Notice from '../../kit/Notice.svelte';
  import { isHeld } from '../../kit/holds.svelte';
  import { installation } from './installation.svelte';

  let answer: 'none' | 'later' | 'refused' = $state('none');

  onMount(() => void installation.start());

  $effect(() => {
    if (installation.update === 'replaced' && !isHeld()) location.reload();
  });

  async function accept(): Promise<void> {
    answer = (await installation.acceptUpdate()) ? 'none' : 'refused';
  }
</script>

{#if installation.update === 'replaced' && isHeld()}
  <Notice title="lfmeter was updated.">This page will reload when you have finished here.</Notice>
{:else if installation.update === 'waiting' && answer !== 'later' && !isHeld()}
  <Notice tone={answer === 'refused' ? 'warn' : 'info'} title="A new version is ready.">
    {#if answer === 'refused'}
      Another lfmeter tab is measuring or has an unsaved entry. Finish there, then update.
    {:else}
      Updating reloads the page. Surveys and calibrations are kept.
    {/if}
    {#snippet actions()}
      <button type="button" class="primary" onclick={accept}>Update now</button>
      <button type="button" onclick={() => (answer = 'later')}>Later</button>
    {/snippet}
  </Notice>
{/if}
