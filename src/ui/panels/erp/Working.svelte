<script lang="ts">
  import type { ErpInput } from '../../../propagation/erp';
  import { type ReceiverLevel, workingSteps } from '../../../propagation/working';

  const { input, level }: { input: ErpInput; level: ReceiverLevel | null } = $props();

  const steps = $derived.by(() => {
    try {
      return workingSteps(input, level);
    } catch {
      // The result above says why there is no ERP.
      return [];
    }
  });
</script>

<table class="small">
  <tbody>
    {#each steps as { label, formula, value } (label)}
      <tr>
        <th scope="row">{label}<span class="muted">{formula}</span></th>
        <td>{value}</td>
      </tr>
    {/each}
  </tbody>
</table>

<style>
  th {
    font-weight: 500;
  }
  span {
    display: block;
    font-weight: 400;
  }
  td {
    text-align: right;
    white-space: nowrap;
  }
</style>
