<script lang="ts">
  import { parseTemperatureC } from '../../../common/spelling/measures';
  import Field from '../../kit/Field.svelte';
  import { formatTyped } from '../../state/words';

  let { value = $bindable() }: { value: number | null } = $props();
</script>

<Field
  label="Temperature"
  unit="°C"
  placeholder="4, or 39 F"
  parse={parseTemperatureC}
  format={(celsius) => formatTyped(Number(celsius.toFixed(1)))}
  bind:value
/>
