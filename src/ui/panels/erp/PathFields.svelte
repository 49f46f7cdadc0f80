<script lang="ts">
  import { parseBearingDeg, parseDistanceKm } from '../../../common/spelling/measures';
  import { MODEL_RANGE, MODELS, SHORT_MODEL_LABELS } from '../../../propagation/ground-wave';
  import Field from '../../kit/Field.svelte';
  import Segmented from '../../kit/Segmented.svelte';
  import GroundFields from '../forms/GroundFields.svelte';
  import { appState } from '../../state/app-state';

  const { pathToHere, whereabouts } = appState();

  const { transmitter, place } = $derived(pathToHere);
  const toDecimals = (decimals: number) => (value: number) => String(Number(value.toFixed(decimals)));

  $effect(() => pathToHere.remember());
</script>

<Field
  label="Distance to the transmitter"
  unit="km"
  parse={(text) => parseDistanceKm(text, MODEL_RANGE.distanceKm)}
  format={toDecimals(3)}
  bind:value={() => place.distanceKm, (distanceKm) => pathToHere.typePlace({ distanceKm })}
/>
{#if pathToHere.typedPlace && whereabouts.distanceKm !== null}
  <button type="button" class="quiet" onclick={() => (pathToHere.typedPlace = null)}>Back to where I am</button>
{/if}
<GroundFields bind:ground={transmitter.ground} />
<div class="fields">
  <Segmented
    label="Transmitting antenna"
    options={[
      { value: 'vertical', label: 'Vertical' },
      { value: 'loop', label: 'Loop' },
    ] as const}
    bind:value={transmitter.antenna}
  />
  <Segmented
    label="Ground-wave model"
    options={MODELS.map((value) => ({ value, label: SHORT_MODEL_LABELS[value] }))}
    bind:value={transmitter.model}
  />
</div>
{#if transmitter.antenna === 'loop'}
  <div class="fields">
    <Field
      label="Line of the loop"
      unit="° true"
      parse={parseBearingDeg}
      format={toDecimals(1)}
      bind:value={transmitter.loopAxisDeg}
    />
    <Field
      label="Bearing from it"
      unit="° true"
      parse={parseBearingDeg}
      format={toDecimals(1)}
      bind:value={() => place.bearingDeg, (bearingDeg) => pathToHere.typePlace({ bearingDeg })}
    />
  </div>
{/if}
