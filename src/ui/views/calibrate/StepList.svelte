<!-- The steps of a calibration, their linearity, and what it shows. -->
<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { formatCheckedRange, formatReferenceValue } from '../../../calibration/describe';
  import type { Linearity } from '../../../calibration/linearity';
  import { formatFixed, formatSigned } from '../../../common/format';
  import Notice from '../../kit/Notice.svelte';
  import SvgPlot from '../../panels/plots/SvgPlot.svelte';
  import { linearityPlot } from './linearity-plot';

  const { linearity, onremove }: { linearity: Linearity; onremove?: (index: number) => void } = $props();
  const { points, kind, findings, tested, checkedRange } = $derived(linearity);
</script>

<div style:overflow-x="auto" style:position="relative">
  <table aria-label="Steps">
    <thead>
      <tr>
        <th>Reference</th>
        <th>Read, dBFS</th>
        {#if points.length > 1}<th>Error, dB</th>{/if}
        {#if onremove}<td></td>{/if}
      </tr>
    </thead>
    <tbody>
      {#each points as { index, step, referenceDb, errorDb, used } (index)}
        {@const value = formatReferenceValue({ kind, db: referenceDb })}
        <tr>
          <td>{value}</td>
          <td>{formatFixed(step.levelDbfs, 2)}</td>
          {#if points.length > 1}
            <td class:doubtful={!used}>{formatSigned(errorDb, 2)}</td>
          {/if}
          {#if onremove}
            <td class="remove">
              <button
                type="button"
                class="quiet"
                aria-label="Remove the step at {value}"
                onclick={() => onremove(index)}
              >
                <X size={18} />
              </button>
            </td>
          {/if}
        </tr>
      {/each}
    </tbody>
  </table>
</div>

{#each findings as { kind: fault, fatal, problem, mend } (fault)}
  <Notice tone={fatal ? 'bad' : 'warn'} title={problem}>{mend}</Notice>
{/each}
{#if tested && !findings.some(({ fatal }) => fatal)}
  <Notice tone="good" title="Linear from {formatCheckedRange(checkedRange)}." />
{/if}

{#if points.length > 1}
  <SvgPlot draw={(widthPx) => linearityPlot(linearity, widthPx)} />
{/if}

<style>
  td {
    vertical-align: middle;
  }
  .remove {
    width: var(--target);
    padding: 0;
  }
</style>
