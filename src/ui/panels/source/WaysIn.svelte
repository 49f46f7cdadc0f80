<!-- The ways to get a signal. Any view that needs one shows these while there is none. -->
<script lang="ts">
  import AudioLines from '@lucide/svelte/icons/audio-lines';
  import Play from '@lucide/svelte/icons/play';
  import Usb from '@lucide/svelte/icons/usb';
  import OpenRecordingButton from '../recording/OpenRecordingButton.svelte';
  import { route } from '../../state/route.svelte';
  import { appState } from '../../state/app-state';

  const { connectDongle, demo, openSoundCard } = appState();

  /** From the first screen it starts with its guided day. A view that was asked for stays. */
  function startDemo(): void {
    demo.start();
    if (!location.hash) route.go('site');
  }
</script>

<div class="ways">
  <button type="button" class="primary" onclick={connectDongle}>
    <Usb size={20} aria-hidden="true" />Connect dongle
  </button>
  <button type="button" onclick={() => openSoundCard()}>
    <AudioLines size={20} aria-hidden="true" />Use a sound card
  </button>
  <button type="button" onclick={startDemo}><Play size={20} aria-hidden="true" />Try the demo</button>
  <OpenRecordingButton />
</div>

<style>
  .ways {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(100%, max(210px, 40%)), 1fr));
    gap: var(--s3);
    width: 100%;
  }
  .ways :global(button) {
    min-height: 56px;
  }
</style>
