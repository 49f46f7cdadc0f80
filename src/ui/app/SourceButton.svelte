<!-- Names the open source in every view, and leads to its settings. -->
<script lang="ts">
  import Settings from '@lucide/svelte/icons/settings-2';
  import Dialog from '../kit/Dialog.svelte';
  import Notice from '../kit/Notice.svelte';
  import { appState } from '../state/app-state';

  const { receiver } = appState();

  const NAMES = { dongle: 'Dongle', demo: 'Demo', 'sound-card': 'Sound card', recording: 'Recording' };
  const CLOSE = {
    dongle: 'Disconnect',
    demo: 'Leave the demo',
    'sound-card': 'Disconnect',
    recording: 'Close the recording',
  };

  const kind = $derived(receiver.input?.kind);
  let open = $state(false);

  function closeSource(): void {
    receiver.close();
    open = false;
  }
</script>

<div class="row">
  {#if kind === 'demo' || receiver.opened?.path.simulated}<span class="badge warn">Simulated</span>{/if}
  <button
    type="button"
    aria-haspopup="dialog"
    aria-label="Receiver: {kind ? NAMES[kind] : 'Set up'}"
    onclick={() => (open = true)}
  >
    <Settings size={18} aria-hidden="true" />{kind ? NAMES[kind] : 'Set up'}
  </button>
</div>

{#if open}
  <Dialog title="Receiver" onclose={() => (open = false)}>
    {#if kind}<button type="button" onclick={closeSource}>{CLOSE[kind]}</button>{/if}
    {#if kind !== 'recording'}
      {#await kind === 'sound-card' ? import('../panels/sound-card/SoundCardSettings.svelte') : import('../panels/dongle/DongleSettings.svelte') then settings}
        <settings.default />
      {:catch}
        <Notice tone="bad" title="The settings could not be loaded.">Check the network, and reload the page.</Notice>
      {/await}
    {/if}
  </Dialog>
{/if}
