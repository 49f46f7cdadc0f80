<!-- The ERP that one field gives over one path, with its warnings. It keeps its size while there is none. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import { messageOf } from '../../../common/errors';
  import { formatPower } from '../../../common/format';
  import { ERP_FLAGS, type ErpInput, estimateErp } from '../../../propagation/erp';
  import { powerDoubt } from '../../../survey/plausible';
  import Remarks from '../../kit/Remarks.svelte';
  import type { Doubt } from './erp-doubts';

  interface Props {
    input: ErpInput | null;
    /** Why the field itself may be wrong, if it may. */
    doubt?: Doubt | null;
    /** Whether this stands beside a live reading, rather than being the view's dominant figure. */
    live?: boolean;
    /** Says what is missing, while there is no input. */
    children: Snippet;
  }

  const { input, doubt, live = false, children }: Props = $props();

  const { estimate, remarks } = $derived.by(() => {
    try {
      const estimate = input && estimateErp(input);
      const flags = estimate?.flags.map((flag) => ERP_FLAGS[flag]) ?? [];
      // A live meter may be tuned to any station, so only a typed reading can be a slip.
      const slip = !live && input && estimate && powerDoubt(estimate, input.frequencyHz, null);
      const gravest = doubt ?? (slip ? { label: 'Implausible', advice: slip } : null);
      return { estimate, remarks: estimate && gravest ? [{ ...gravest, spoils: true }, ...flags] : flags };
    } catch (error) {
      return { estimate: null, remarks: [{ spoils: true, label: 'No ERP', advice: messageOf(error) }] };
    }
  });
  const doubtful = $derived(remarks.some(({ spoils }) => spoils));
  const power = (watts: number): string => formatPower(watts, live ? 2 : 3);
</script>

<div class="answer number">
  <p>
    {#if estimate}
      <data class="erp" class:huge={!live} class:doubtful value={estimate.erpW} data-erp>{power(estimate.erpW)}</data>
    {:else}
      <span class="erp muted" class:huge={!live} aria-hidden="true">– W</span>
    {/if}
    <strong>ERP</strong>
  </p>
  {#if estimate}
    <p class="small muted others">
      <span>{power(estimate.eirpW)} EIRP</span>
      <span>{power(estimate.emrpW)} EMRP</span>
    </p>
  {/if}
</div>
<Remarks {remarks} {live}>
  <p class="muted">
    {#if estimate}
      This holds with the loop on its peak, at a clean site. One site can be 2&nbsp;dB out; a
      <a href="#/survey">survey</a> tells more.
    {:else}
      {@render children()}
    {/if}
  </p>
</Remarks>

<style>
  .answer {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    justify-content: space-between;
    gap: var(--s2);
    min-height: var(--target);
  }
  .erp:not(.huge) {
    font-size: 2.25rem;
    line-height: 1.1;
  }
  data:not(.doubtful) {
    font-weight: 650;
  }
  .others {
    display: grid;
    margin-left: auto;
    text-align: right;
    white-space: nowrap;
  }
</style>
