<!-- The three ways to get a signal. Any view that needs one shows these while there is none. -->
<script lang="ts">
  import Play from '@lucide/svelte/icons/play';
  import Usb from '@lucide/svelte/icons/usb';
  import OpenRecordingButton from '../recording/OpenRecordingButton.svelte';
  import { demo } from '../../state/demo.svelte';
  import { connectDongle } from '../../state/sources';
</script>

<div class="ways">
  <button type="button" class="primary" onclick={connectDongle}>
    <Usb size={20} aria-hidden="true" />Connect dongle
  </button>
  <button type="button" onclick={demo.start}><Play size={20} aria-hidden="true" />Try the demo</button>
  <OpenRecordingButton />
</div>

<style>
  .ways {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(100%, 210px), 1fr));
    gap: var(--s3);
    width: 100%;
  }
  .ways :global(button) {
    min-height: 56px;
  }
</style>
