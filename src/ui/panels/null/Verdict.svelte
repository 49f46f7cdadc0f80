<script lang="ts">
  import { formatFixed } from '../../../common/format';
  import {
    describeNull,
    GOOD_NULL_DB,
    NULL_VERDICTS,
    type NullResult,
    nullVerdict,
    shownDepth,
    whyUnclear,
  } from '../../../common/null-result';
  import Notice from '../../kit/Notice.svelte';
  import { NULL_TONES } from '../../state/words';

  const { result, bestDb }: { result: NullResult; bestDb: number } = $props();

  const depth = $derived(shownDepth(result));
  const verdict = $derived(nullVerdict(result, bestDb));
  const reasons = $derived(verdict === 'unclear' ? whyUnclear(result, bestDb) : [NULL_VERDICTS[verdict].advice]);
</script>

<div class="stack" role="group" aria-label="Null result" data-verdict={verdict}>
  {#if depth}
    <p class="depth">
      <span class="muted">Null depth</span>
      <data class="number" class:bound={depth.atLeast} class:doubtful={verdict === 'unclear'} value={depth.depthDb}>
        {describeNull(depth)}
      </data>
    </p>
  {/if}
  <Notice tone={NULL_TONES[verdict]} title="{NULL_VERDICTS[verdict].label}.">
    {reasons.join(' ')}
    {#if verdict !== 'unclear' && bestDb < GOOD_NULL_DB + 3}Judged against the {formatFixed(bestDb, 1)} dB that is possible
      here.{/if}
  </Notice>
</div>

<style>
  div {
    gap: var(--s2);
  }
  .depth {
    display: flex;
    flex-wrap: wrap;
    align-items: baseline;
    justify-content: center;
    column-gap: var(--s3);
  }
  data {
    font-size: 2.25rem;
    line-height: 1.1;
  }
  .bound {
    font-size: 1.75rem;
  }
  data:not(.doubtful) {
    font-weight: 650;
  }
</style>
