<!-- Power on the antenna socket. It goes on only through the warning, and off at one tap. -->
<script lang="ts">
  import { tick } from 'svelte';
  import Notice from '../../kit/Notice.svelte';
  import { appState } from '../../state/app-state';

  const { receiver } = appState();

  let asking = $state(false);
  let toggle: HTMLButtonElement;
  let decline: HTMLButtonElement | undefined = $state();

  const live = $derived(receiver.can.biasTee);
  const on = $derived(live && receiver.settings.biasTee);

  async function ask(): Promise<void> {
    asking = true;
    await tick();
    decline?.focus();
  }

  function answer(biasTee: boolean): void {
    asking = false;
    if (biasTee !== on) receiver.configure({ biasTee });
    toggle.focus();
  }
</script>

<section class="stack" aria-label="Bias tee">
  <div class="row spread">
    <h3>Bias tee <span class="badge" class:warn={on}>{on ? 'On' : 'Off'}</span></h3>
    <button type="button" disabled={!live} bind:this={toggle} onclick={() => (on ? answer(false) : ask())}>
      {on ? 'Turn off' : 'Turn on…'}
    </button>
  </div>
  {#if asking && live}
    <Notice tone="warn" title="A loop is a short circuit.">
      The bias tee puts 4.5 V on the antenna socket, and a short can damage the dongle. Turn it on only if a
      preamplifier or an upconverter that takes power this way is connected.
      {#snippet actions()}
        <button type="button" bind:this={decline} onclick={() => answer(false)}>Leave it off</button>
        <button type="button" class="danger" onclick={() => answer(true)}>Power the socket</button>
      {/snippet}
    </Notice>
  {:else}
    <p class="small muted">Powers a preamplifier or an upconverter. It is off each time a dongle is connected.</p>
  {/if}
</section>
