<script lang="ts">
  import { parseBearingDeg, parseDistanceKm } from '../../../common/spelling/measures';
  import type { Station } from '../../../survey/model';
  import Field from '../../kit/Field.svelte';
  import Segmented from '../../kit/Segmented.svelte';
  import type { SiteForm } from '../../state/forms/site-form';
  import { formatTyped } from '../../state/words';
  import PositionField from './PositionField.svelte';

  let { form = $bindable(), station }: { form: SiteForm; station: Station } = $props();

  const PLACE_KINDS = [
    { value: 'position', label: 'Position' },
    { value: 'range', label: 'Distance and bearing' },
  ] as const;
</script>

<Segmented label="Place" hideLabel options={PLACE_KINDS} bind:value={form.placeKind} />
{#if form.placeKind === 'position'}
  <PositionField bind:position={form.position} bind:asked={form.awaitsFix} />
{:else}
  <div class="fields">
    <Field
      label="Distance"
      unit="km"
      required={form.bearingDeg !== null}
      parse={parseDistanceKm}
      format={formatTyped}
      bind:value={form.distanceKm}
    />
    <Field
      label="Bearing"
      unit="° true"
      hint="From the transmitter."
      placeholder={station.loopAxisDeg === null ? 'Optional' : undefined}
      parse={parseBearingDeg}
      format={formatTyped}
      bind:value={form.bearingDeg}
    />
  </div>
{/if}
