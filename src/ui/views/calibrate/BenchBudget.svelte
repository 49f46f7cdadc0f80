<!-- What each tolerance of a square wave's bench costs, so that the user sees which to improve. -->
<script lang="ts">
  import type { Leakage, Step, Tolerances } from '../../../calibration/profile';
  import { parseToleranceMm, parseTolerancePercent } from '../../../calibration/spelling';
  import { benchErrors, worthImproving } from '../../../calibration/square-budget';
  import { formatUncertainty } from '../../../common/format';
  import Field from '../../kit/Field.svelte';

  interface Props {
    step: Step;
    leakage: Leakage | undefined;
    tolerances: Tolerances;
    onchange: (tolerances: Tolerances) => void;
  }

  const { step, leakage, tolerances, onchange }: Props = $props();

  const FIELDS = [
    { key: 'meterPercent', label: 'Multimeter', unit: '± %', parse: parseTolerancePercent },
    { key: 'resistorPercent', label: 'Resistor', unit: '± %', parse: parseTolerancePercent },
    { key: 'diameterMm', label: 'Diameters', unit: '± mm', parse: parseToleranceMm },
    { key: 'distanceMm', label: 'Distance', unit: '± mm', parse: parseToleranceMm },
  ] as const;

  const { reference, frequencyHz } = $derived(step);
  const errors = $derived(reference.method === 'square-wave' ? benchErrors(reference, frequencyHz, leakage) : []);
  const worst = $derived(worthImproving(errors));
</script>

<div class="fields">
  {#each FIELDS as { key, ...field } (key)}
    <Field
      {...field}
      required
      bind:value={
        () => tolerances[key], (value: number | null) => value !== null && onchange({ ...tolerances, [key]: value })
      }
    />
  {/each}
</div>
<table aria-label="What each tolerance costs">
  <tbody>
    {#each errors as error (error.label)}
      <tr class:worst={error === worst}>
        <th scope="row">{error.label}</th><td>{formatUncertainty(error.limitDb)}</td>
      </tr>
    {/each}
  </tbody>
</table>
<p class="small"><strong>To improve first: {worst.label.toLowerCase()}.</strong> {worst.mend}</p>

<style>
  .fields {
    grid-template-columns: 1fr 1fr;
  }
  th,
  td {
    padding-block: var(--s1);
    font-weight: 400;
  }
  td {
    text-align: right;
    white-space: nowrap;
  }
  .worst > * {
    font-weight: 650;
  }
</style>
