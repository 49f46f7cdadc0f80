<script lang="ts">
  import { formatFixed } from '../../../../common/format';
  import type { Answer } from '../../../../survey/analysis/answer';
  import { formatReach } from '../../../../survey/wording';
  import { unbroken } from '../../../state/words';

  const { answer }: { answer: Answer } = $props();
</script>

<table>
  <thead><tr><th>Source, and what is assumed</th><th>1 σ</th></tr></thead>
  <tbody>
    {#each answer.budget as { id, label, basis, standardDb } (id)}
      <tr>
        <td>
          {label}
          <p class="small muted">{unbroken(basis)}</p>
        </td>
        <td>{formatFixed(standardDb, 2)} dB</td>
      </tr>
    {/each}
    <tr>
      <th scope="row">
        Together
        <p class="small muted">Root sum of squares, taking them as independent.</p>
      </th>
      <td>{formatFixed(answer.standardDb, 2)} dB</td>
    </tr>
  </tbody>
</table>
<p>
  The 95&nbsp;% interval is <strong>{unbroken(formatReach(answer))}</strong>. It comes from working the sites out over
  every likely ground, and reaches farther up where poor ground could hide more power. The report gives the steps.
</p>

<style>
  tr > :last-child {
    text-align: right;
    white-space: nowrap;
  }
  p {
    font-weight: 400;
  }
</style>
