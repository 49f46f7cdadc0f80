<!-- A position, typed in any spelling or taken from the device. -->
<script lang="ts">
  import LocateFixed from '@lucide/svelte/icons/locate-fixed';
  import { roundToDigits } from '../../../common/format';
  import { parsePosition } from '../../../common/spelling/position';
  import { judgePlace } from '../../../survey/analysis/place';
  import { newStation } from '../../../survey/create';
  import type { Place } from '../../../survey/model';
  import Field from '../../kit/Field.svelte';
  import Notice from '../../kit/Notice.svelte';
  import { gps } from '../../state/gps.svelte';
  import { formatPosition } from '../../state/words';
  import { positionInForm, type SiteForm } from '../../state/forms/site-form';

  let { position = $bindable() }: { position: SiteForm['position'] } = $props();

  let asked = $state(false);
  const uncertaintyM = $derived(position?.uncertaintyM ?? null);
  const isCoarse = $derived(
    position && has('poor-fix', { kind: 'position', ...position, accuracyM: uncertaintyM, fixAgeS: null }),
  );

  function has(fault: 'poor-fix' | 'stale-fix', place: Place): boolean {
    return judgePlace(place, newStation()).findings.some(({ flag }) => flag === fault);
  }

  function useGps(): void {
    asked = true;
    if (gps.status.kind !== 'on') gps.start();
  }

  $effect(() => {
    const place = asked ? gps.place : null;
    if (!place || has('stale-fix', place)) return;
    position = positionInForm(place);
    asked = false;
  });
</script>

<div class="position">
  <Field
    label="Position"
    placeholder="42.0206, -71.9257"
    hint={uncertaintyM === null
      ? 'Coordinates or a locator.'
      : `Within ${roundToDigits(Math.ceil(uncertaintyM), 2)} m.`}
    parse={parsePosition}
    format={formatPosition}
    bind:value={() => position, (typed) => ((position = typed), (asked = false))}
  />
  <button type="button" onclick={useGps}><LocateFixed size={18} aria-hidden="true" /> Use GPS</button>
</div>

{#if asked && gps.status.kind === 'failed'}
  <Notice tone="bad">{gps.status.problem}</Notice>
{:else if asked}
  <Notice>Waiting for a fix…</Notice>
{:else if isCoarse}
  <Notice tone="warn" title="Too coarse.">
    An error of 100 m in 3 km is 0.3 dB of ERP. Give coordinates, a ten-character locator or a better fix.
  </Notice>
{/if}

<style>
  .position {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    align-items: start;
    gap: var(--s2);
  }
  button {
    /* Level with the input, under its label. */
    margin-top: var(--s5);
  }
</style>
