<!-- A plot drawn for the width that it gets, so that its text is never scaled. -->
<script lang="ts">
  import Svg from '../../kit/Svg.svelte';

  const { draw, maxWidthPx }: { draw: (widthPx: number) => string | null; maxWidthPx?: number } = $props();

  let widthPx = $state(0);
  const source = $derived(widthPx > 0 ? draw(widthPx) : '');
</script>

<div bind:clientWidth={widthPx} style:max-width={maxWidthPx && `${maxWidthPx}px`}>
  {#if source === null}
    <p class="muted">Nothing to draw yet. This needs a site with an ERP.</p>
  {:else}
    <Svg {source} />
  {/if}
</div>

<style>
  div {
    width: 100%;
    margin-inline: auto;
  }
  p {
    padding-block: var(--s6);
    text-align: center;
  }
</style>
