<!-- Only a simulation knows the truth, so only the demo can show how near the survey came. -->
<script lang="ts">
  import { powerToDb } from '../../../../common/decibels';
  import { formatFixed, formatPower } from '../../../../common/format';
  import { type PowerQuantity, WATTS_PER_ERP_WATT } from '../../../../propagation/power';
  import { DEMO_TRANSMITTER } from '../../../../sources/virtual/demo-sites';
  import type { Answer } from '../../../../survey/analysis/answer';
  import Notice from '../../../kit/Notice.svelte';
  import { unbroken } from '../../../state/words';

  const { answer, quantity }: { answer: Answer; quantity: PowerQuantity } = $props();

  const { erpW } = DEMO_TRANSMITTER;
  const truth = $derived(`${formatPower(erpW * WATTS_PER_ERP_WATT[quantity], 2)} ${quantity.toUpperCase()}`);
  const errorDb = $derived(powerToDb(answer.bestErpW / erpW));
  const holds = $derived(answer.erpLowW <= erpW && erpW <= answer.erpHighW);
</script>

<Notice title={unbroken(`The demo’s true power is ${truth}.`)}>
  Your result is {formatFixed(Math.abs(errorDb), 1)}&nbsp;dB {errorDb < 0 ? 'below' : 'above'} it, and the interval
  {holds ? 'holds' : 'misses'} it.
</Notice>
