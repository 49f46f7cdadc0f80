<!-- Builds its content a moment after the rest of a view, since all in one go would hold up a slow phone. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import { ownTask } from './own-task';

  const { children }: { children: Snippet } = $props();
</script>

{#await ownTask() then}{@render children()}{/await}
