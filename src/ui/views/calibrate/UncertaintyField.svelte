<!-- Asks for a tolerance, as data sheets give it and as the app shows every ±, and holds the standard uncertainty. -->
<script lang="ts">
  import { COVERAGE_95 } from '../../../calibration/uncertainty';
  import { parseDb } from '../../../common/spelling/measures';
  import Field from '../../kit/Field.svelte';

  let { label, standardDb = $bindable() }: { label: string; standardDb: number | null } = $props();
</script>

<Field
  {label}
  unit="± dB"
  hint="Its tolerance, at 95 %."
  parse={(text) => parseDb(text, { min: 0.01, max: 20 }) / COVERAGE_95}
  format={(db) => String(Number((db * COVERAGE_95).toPrecision(3)))}
  required
  bind:value={standardDb}
/>
