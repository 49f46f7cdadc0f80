<!-- What a site came to, judged as the survey judges it. -->
<script lang="ts">
  import { digitsFor, formatPower, formatUncertainty } from '../../../common/format';
  import type { Point } from '../../../survey/analysis/point';
  import { inSentence } from '../../../survey/wording';
  import Notice from '../../kit/Notice.svelte';
  import { formatLevel, formatRange, joined, nullInWords, unbroken } from '../../state/words';

  const { point }: { point: Point } = $props();

  const { site, used, result, level } = $derived(point);
  const against = $derived(point.findings.filter(({ effect }) => effect !== 'notes'));
  const [figure, unit] = $derived(formatLevel(point)?.split(' ') ?? []);
  const doubtful = $derived(!used || against.length > 0);
</script>

<div class="stack" role="group" aria-label="This site">
  {#if against.length === 0}
    <Notice tone="good" title="Good site." />
  {:else}
    <Notice
      tone={used ? 'warn' : 'bad'}
      title="{used ? 'Counts' : 'Will not count'}: {against.map(({ label }) => inSentence(label)).join(', ')}."
    >
      <span class="small">{unbroken(against[0].advice)}</span>
    </Notice>
  {/if}
  <div class="figures number">
    {#if figure}
      <p><span class="huge" class:doubtful>{figure}</span> <span class="unit">{unit}</span></p>
    {/if}
    <p>
      {unbroken(
        joined(
          nullInWords(site.nullDepth),
          result && `${formatPower(result.estimate.erpW, Math.min(3, digitsFor(level?.uncertaintyDb ?? 0)))} ERP`,
        ),
      )}
    </p>
    <p class="small muted">
      {joined(
        formatRange(point),
        level?.uncertaintyDb !== undefined && `scatter ${formatUncertainty(level.uncertaintyDb)}`,
      )}
    </p>
  </div>
</div>

<style>
  .stack {
    gap: var(--s2);
  }
  .figures {
    text-align: center;
  }
  .doubtful {
    display: inline-block;
    margin-bottom: var(--s2);
  }
  .unit {
    font-size: 1.5rem;
    font-weight: 600;
  }
</style>
