<script lang="ts">
  import WaysIn from '../../panels/source/WaysIn.svelte';
  import NullTester from '../../panels/null/NullTester.svelte';
  import { appState } from '../../state/app-state';

  const { receiver } = appState();
</script>

{#if receiver.input}
  <div class="row spread">
    <h1>Null test</h1>
    <p class="small muted">To save a site, use <a href="#/site">Site</a>.</p>
  </div>
  <NullTester />
{:else}
  <section class="card stack">
    <h1>Null test</h1>
    <p>
      Wires and fences re-radiate the signal and spoil a reading. Turn the loop 90° from its peak: at a clean site the
      level falls by 20&nbsp;dB or more. If it falls by 10&nbsp;dB or less, go elsewhere.
    </p>
    <WaysIn />
  </section>
{/if}

<style>
  section {
    width: min(100%, 760px);
    margin-inline: auto;
  }
</style>
