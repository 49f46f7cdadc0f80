<!-- The two checks of a square wave: how far they have come, and what to do next. -->
<script lang="ts">
  import { formatLeakage } from '../../../calibration/leakage';
  import type { Linearity } from '../../../calibration/linearity';
  import { frequencyCaution, harmonicsCaution } from '../../../calibration/square-cautions';
  import { formatOhms } from '../../../calibration/square-wave';
  import Notice from '../../kit/Notice.svelte';
  import type { Flow } from './flow.svelte';

  const { flow, linearity }: { flow: Flow; linearity: Linearity } = $props();

  const { leakage, secondResistorOhms } = $derived(flow);
  const harmonics = $derived(harmonicsCaution(linearity));
  const tuning = $derived(frequencyCaution(flow.frequencyHz, flow.stationHz, flow.reference.tunedLoop));
</script>

{#if !linearity.tested}
  <Notice tone={harmonics ? 'warn' : 'info'} title="Check a second level.">
    {harmonics ?? 'It shows that the receiver is linear, and that no harmonic is clipping.'}
    Fit {secondResistorOhms ? `the ${formatOhms(secondResistorOhms)} resistor` : 'three times the resistance'}, read the
    voltage again, and enter both.
  </Notice>
{/if}
{#if !leakage}
  <Notice title="Check for leakage.">
    Short the coil at its own terminals, leave the source running, and tap <strong>Check leakage</strong>.
  </Notice>
{:else if leakage.error}
  <Notice tone="bad" title={leakage.error.problem}>{leakage.error.mend}</Notice>
{:else}
  <Notice tone="good" title="Leakage is {formatLeakage(leakage.value)}.">Take the short off again.</Notice>
{/if}
{#if tuning}<Notice tone="warn">{tuning}</Notice>{/if}
