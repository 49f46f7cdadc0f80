<script lang="ts">
  import { CALIBRATION_FLAGS, DRIFT_LIMIT_DB, recheckPassed } from '../../../calibration/apply';
  import type { Recheck } from '../../../calibration/profile';
  import { formatSigned } from '../../../common/format';
  import Notice from '../../kit/Notice.svelte';

  const { recheck }: { recheck: Recheck } = $props();
  const passed = $derived(recheckPassed(recheck));
</script>

<Notice tone={passed ? 'good' : 'bad'} title="Drift since calibration: {formatSigned(recheck.driftDb, 2)} dB.">
  {passed ? 'Passed' : 'Failed'} on {recheck.checkedAt.slice(0, 10)}; the limit is {DRIFT_LIMIT_DB}&nbsp;dB.
  {#if !passed}{CALIBRATION_FLAGS['recheck-failed'].advice}{/if}
</Notice>
