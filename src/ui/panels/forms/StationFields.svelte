<script lang="ts">
  import { parseAntennaFactorPerM, parseBearingDeg, parsePowerW } from '../../../common/spelling/measures';
  import { MODEL_RANGE } from '../../../propagation/ground-wave';
  import { POWER_QUANTITIES } from '../../../propagation/power';
  import { describeLimit, formatSetPower, limitCaution, limitPresets, transmitterCapW } from '../../../survey/limits';
  import Field from '../../kit/Field.svelte';
  import FrequencyField from './FrequencyField.svelte';
  import Segmented from '../../kit/Segmented.svelte';
  import { factorInDb, formatTyped } from '../../state/words';
  import GroundFields from './GroundFields.svelte';
  import PositionField from './PositionField.svelte';
  import type { StationForm } from '../../state/forms/station-form';

  let { form = $bindable() }: { form: StationForm } = $props();

  const ANTENNAS = [
    { value: 'vertical', label: 'Vertical' },
    { value: 'loop', label: 'Loop' },
  ] as const;
  const QUANTITIES = POWER_QUANTITIES.map((value) => ({ value, label: value.toUpperCase() }));
  const frequencyHz = $derived(form.frequencyHz ?? 0);
  const presets = $derived(limitPresets(frequencyHz));
</script>

<div class="fields">
  <label class="labelled"><span>Station</span><input placeholder="Call sign" bind:value={form.stationName} /></label>
  <label class="labelled"><span>Survey name</span><input placeholder="Optional" bind:value={form.surveyName} /></label>
</div>

<PositionField bind:position={form.position} bind:asked={form.awaitsFix} />

<div class="fields">
  <FrequencyField label="Frequency" rangeHz={MODEL_RANGE.frequencyHz} required bind:value={form.frequencyHz} />
  <Field
    label="Transmitter power"
    unit="W"
    placeholder="Optional"
    parse={parsePowerW}
    format={formatTyped}
    bind:value={form.transmitterPowerW}
  />
</div>

<div class="fields">
  <Segmented label="Transmitting antenna" options={ANTENNAS} bind:value={form.antenna} />
  {#if form.antenna === 'loop'}
    <Field
      label="Line of the loop"
      unit="° true"
      hint="The way its wire runs."
      required
      parse={parseBearingDeg}
      format={formatTyped}
      bind:value={form.loopAxisDeg}
    />
  {/if}
</div>

<GroundFields ofStation bind:ground={form.ground} />

<label class="labelled">
  <span>Power limit</span>
  <select bind:value={form.limitChoice}>
    <option value="">None</option>
    {#each Object.entries(presets) as [id, limit] (id)}
      <option value={id}>{limit.name}: {describeLimit(limit)}</option>
    {/each}
    <option value="own">Another limit</option>
  </select>
</label>
{#if form.limitChoice === 'own'}
  <div class="fields">
    <label class="labelled"><span>Name of the limit</span><input bind:value={form.ownLimit.name} /></label>
    <Field label="Limit" unit="W" required parse={parsePowerW} format={formatTyped} bind:value={form.ownLimit.watts} />
    <Segmented label="Stated as" options={QUANTITIES} bind:value={form.ownLimit.quantity} />
  </div>
{:else if form.limitChoice in presets}
  {@const capW = transmitterCapW(presets[form.limitChoice], frequencyHz)}
  <p class="small muted">
    {#if capW}Also at most {formatSetPower(capW)} PEP from the transmitter.{/if}
    {limitCaution(presets[form.limitChoice], frequencyHz)}
  </p>
{/if}

<Field
  label="Antenna factor"
  unit="/m"
  placeholder="Optional"
  hint="{factorInDb(form.antennaFactorPerM) ??
    ''} Of the receiving antenna, for readings in dBm that have none of their own."
  parse={parseAntennaFactorPerM}
  format={formatTyped}
  bind:value={form.antennaFactorPerM}
/>
