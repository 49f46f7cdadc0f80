<script lang="ts">
  import { parsePowerW } from '../../../common/spelling/measures';
  import { parseTime } from '../../../common/spelling/time';
  import type { Station } from '../../../survey/model';
  import Field from '../../kit/Field.svelte';
  import type { SiteForm } from '../../state/forms/site-form';
  import { formatTime, formatTyped } from '../../state/words';
  import TemperatureField from './TemperatureField.svelte';

  let { form = $bindable(), station }: { form: SiteForm; station: Station } = $props();
</script>

<div class="fields">
  <TemperatureField bind:value={form.temperatureC} />
  <Field label="Time" unit="UTC" parse={parseTime} format={formatTime} bind:value={form.time} />
  <Field
    label="Transmitter power"
    unit="W"
    placeholder={station.transmitterPowerW === null ? 'Optional' : formatTyped(station.transmitterPowerW)}
    parse={parsePowerW}
    format={formatTyped}
    bind:value={form.txPowerW}
  />
</div>
