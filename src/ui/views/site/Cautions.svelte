<!-- Only the two gravest get their advice, so that the screen does not scroll. The others are named, and open on a tap. -->
<script lang="ts">
  import Notice from '../../kit/Notice.svelte';
  import { unbroken } from '../../state/words';
  import type { Caution } from './cautions';

  /** `brief` names them all, and no more. */
  const { cautions, brief }: { cautions: Caution[]; brief: boolean } = $props();

  let all = $state(false);
  const told = $derived(brief ? [] : cautions.slice(0, all ? undefined : 2));
  const named = $derived(cautions.slice(told.length).map(({ label }) => `${label}.`));
</script>

{#each told as { tone, label, advice, mend } (label)}
  <Notice {tone}>
    <div class="mendable">
      <p><strong>{label}.</strong> {unbroken(advice)}</p>
      {#if mend}<button type="button" onclick={mend.run}>{mend.label}</button>{/if}
    </div>
  </Notice>
{/each}
{#if named.length > 0 && brief}
  <Notice plain silent tone={cautions[0].tone} title={named.join(' ')} />
{:else if named.length > 0}
  <button type="button" class="quiet small" onclick={() => (all = true)}>Also: {named.join(' ')}</button>
{/if}

<style>
  .mendable {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: var(--s1) var(--s2);
  }
  p {
    flex: 1 1 9rem;
    line-height: 1.3;
  }
</style>
