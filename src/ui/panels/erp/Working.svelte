<script lang="ts">
  import type { WorkingStep } from '../../../propagation/working';

  const { steps }: { steps: WorkingStep[] } = $props();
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
