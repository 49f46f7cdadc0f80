<!-- A figure beside its pictures on a desktop. On a phone the pictures come after `lead`, and before `rest`. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import Later from './Later.svelte';

  const { lead, pictures, rest }: { lead: Snippet; pictures: Snippet; rest?: Snippet } = $props();
</script>

<div class="columns">
  <div class="stack">{@render lead()}</div>
  <div class="stack pictures"><Later>{@render pictures()}</Later></div>
  {#if rest}<div class="stack"><Later>{@render rest()}</Later></div>{/if}
</div>

<style>
  @media (min-width: 900px), (min-width: 640px) and (max-height: 500px) {
    .columns {
      grid-template-rows: auto 1fr;
      row-gap: var(--s3);
    }
    .pictures {
      grid-area: 1 / 2 / 3;
    }
  }
</style>
