<!-- What a profile says, what it is bound to, and where its uncertainty comes from. -->
<script lang="ts">
  import { describePath, profileFacts } from '../../../calibration/describe';
  import type { Profile } from '../../../calibration/profile';
  import { COVERAGE_95, uncertaintyBudget } from '../../../calibration/uncertainty';
  import { formatUncertainty } from '../../../common/format';

  const { profile }: { profile: Profile } = $props();
</script>

<table>
  <tbody>
    {#each [...profileFacts(profile), ['Holds for', describePath(profile.path)]] as [label, value] (label)}
      <tr><th scope="row">{label}</th><td>{value}</td></tr>
    {/each}
  </tbody>
</table>
<details>
  <summary>Where the ± comes from</summary>
  <table>
    <tbody>
      {#each uncertaintyBudget(profile, 'field') as { label, standardDb } (label)}
        <tr><th scope="row">{label}</th><td>{formatUncertainty(COVERAGE_95 * standardDb)}</td></tr>
      {/each}
    </tbody>
  </table>
  <p class="small muted">All at 95 %, added as a root sum of squares. Drift and linearity are assumed, not measured.</p>
</details>

<style>
  th {
    width: 38%;
    color: var(--muted);
    font-weight: 400;
  }
  details td {
    white-space: nowrap;
  }

  p {
    margin-top: var(--s2);
  }
</style>
