<script lang="ts">
  import { parseConductivityMsPerM } from '../../../common/spelling/measures';
  import { parseNumber } from '../../../common/spelling/number';
  import { DEFAULT_PERMITTIVITY, GROUND_TYPES } from '../../../propagation/ground';
  import { MODEL_RANGE } from '../../../propagation/ground-wave';
  import Field from '../../kit/Field.svelte';
  import { formatTyped } from '../../state/words';
  import type { GroundForm } from '../../state/forms/ground-form';

  /** Only the station's own ground enters the budget, and only it may be left open. */
  let { ground = $bindable(), ofStation = false }: { ground: GroundForm; ofStation?: boolean } = $props();
</script>

<label class="labelled">
  <span>Ground</span>
  <select bind:value={ground.choice}>
    {#if ofStation}<option value="">Not chosen yet</option>{/if}
    <option value="conductivity">I know its conductivity</option>
    {#each Object.entries(GROUND_TYPES) as [type, { label, examples }] (type)}
      <option value={type}>{label}: {examples}</option>
    {/each}
  </select>
</label>

{#if ground.choice === 'conductivity'}
  <div class="fields">
    <Field
      label="Conductivity"
      unit="mS/m"
      required
      parse={(text) => parseConductivityMsPerM(text, MODEL_RANGE.conductivityMsPerM)}
      format={formatTyped}
      bind:value={ground.conductivityMsPerM}
    />
    <Field
      label="Permittivity"
      placeholder={String(DEFAULT_PERMITTIVITY)}
      parse={(text) => parseNumber(text, MODEL_RANGE.permittivity)}
      bind:value={ground.permittivity}
    />
    {#if ofStation}
      <Field
        label="Known to a factor of"
        placeholder="2"
        parse={(text) => parseNumber(text, { min: 1, max: 100 })}
        bind:value={ground.withinFactor}
      />
    {/if}
  </div>
{/if}
