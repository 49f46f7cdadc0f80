<!-- A part that folds away, and costs nothing until it is opened. Folds in a row read as one card. -->
<script lang="ts">
  import type { Snippet } from 'svelte';

  const { title, children }: { title: string; children: Snippet } = $props();
  let open = $state(false);
</script>

<details bind:open>
  <summary>{title}</summary>
  {#if open}<div class="stack">{@render children()}</div>{/if}
</details>

<style>
  details:not(:first-child) {
    border-top: 1px solid var(--line);
  }
  details[open] {
    padding-bottom: var(--s4);
  }
</style>
