<script lang="ts">
  import type { Snippet } from 'svelte';
  import { DEMO_SITES, type DemoSite } from '../../../sources/virtual/demo-sites';
  import type { Keying, Scene } from '../../../sources/virtual/scene';
  import Notice from '../../kit/Notice.svelte';
  import Segmented from '../../kit/Segmented.svelte';
  import LoopDial from './LoopDial.svelte';
  import { appState } from '../../state/app-state';

  const { demo, receiver } = appState();

  interface Props {
    scene: Scene;
    site: DemoSite;
    onsweep?: () => void;
    /** Say what to try next. */
    children?: Snippet;
  }

  const { scene, site, onsweep, children }: Props = $props();

  const KEYINGS: { value: Keying; label: string }[] = [
    { value: 'steady', label: 'Steady' },
    { value: 'cw', label: 'CW' },
    { value: 'qrss', label: 'QRSS' },
    { value: 'off', label: 'Off' },
  ];

  function sweep(): void {
    onsweep?.();
    demo.sweep();
  }
</script>

<section class="card stack" aria-label="Demo">
  <div class="top">
    <LoopDial headingDeg={demo.headingDeg} transmitterDeg={scene.bearingDeg} onturn={(deg) => demo.turnTo(deg)} />
    <div class="stack">
      <label class="labelled">
        <span>Demo site</span>
        <select bind:value={() => site.id, (id) => demo.goTo(id)}>
          {#each Object.values(DEMO_SITES) as { id, name } (id)}<option value={id}>{name}</option>{/each}
        </select>
      </label>
      <button type="button" disabled={demo.sweeping} onclick={sweep}>Turn it for me</button>
    </div>
  </div>
  {#if scene.generatorDbm === null}
    <p class="small">{site.lesson} {@render children?.()}</p>
  {:else}
    <Notice title="The virtual generator is on the input, in place of the loop.">
      {#snippet actions()}
        <button type="button" onclick={() => demo.goTo(site.id)}>Connect the loop</button>
      {/snippet}
    </Notice>
  {/if}
  <Segmented
    label="Transmitter"
    options={KEYINGS}
    bind:value={() => scene.keying, (keying) => receiver.setScene({ keying })}
  />
</section>

<style>
  .top {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: var(--s3);
  }
  .top > .stack {
    flex: 1 1 8rem;
    gap: var(--s2);
  }
</style>
