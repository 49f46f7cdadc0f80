<!-- What is to be said of a figure. Its room is kept, so that nothing below it moves as flags come and go. -->

<script lang="ts">
  import type { Snippet } from 'svelte';
  import Notice from './Notice.svelte';
  import type { Remark } from './remark';

  interface Props {
    remarks: readonly Remark[];
    /** Beside a live figure there is room for the advice of the gravest alone. The others are named. */
    live: boolean;
    /** Stands there while there are none. */
    children: Snippet;
  }

  const { remarks, live, children }: Props = $props();

  const gravestFirst = $derived(remarks.toSorted((a, b) => Number(b.spoils) - Number(a.spoils)));
  const shown = $derived(
    live && remarks.length > 0
      ? [{ ...gravestFirst[0], label: gravestFirst.map(({ label }) => label).join('. ') }]
      : gravestFirst,
  );
</script>

<div class="stack small">
  {#each shown as { spoils, label, advice } (advice)}
    <Notice plain silent={!spoils} tone={spoils ? 'warn' : 'info'} title="{label}.">{advice}</Notice>
  {:else}
    {@render children()}
  {/each}
</div>

<style>
  div {
    justify-content: center;
    min-height: 3lh;
    line-height: 1.3;
  }
  @media (min-width: 1300px) {
    div {
      min-height: max(2lh, var(--target));
    }
  }
</style>
