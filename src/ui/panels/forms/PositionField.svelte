<!-- A position, typed in any spelling or taken from the device. -->
<script lang="ts">
  import LocateFixed from '@lucide/svelte/icons/locate-fixed';
  import { roundToDigits } from '../../../common/format';
  import { parsePosition } from '../../../common/spelling/position';
  import { isStale, judgePlace } from '../../../survey/analysis/place';
  import { newStation } from '../../../survey/create';
  import Field from '../../kit/Field.svelte';
  import Notice from '../../kit/Notice.svelte';
  import { PRECISE_LOCATION } from '../../state/gps.svelte';
  import { formatPosition } from '../../state/words';
  import { positionInForm, type SiteForm } from '../../state/forms/site-form';
  import { appState } from '../../state/app-state';

  const { gps } = appState();

  interface Props {
    position: SiteForm['position'];
    /** The user has asked for the device's position, and it has not come yet. */
    asked: boolean;
  }

  let { position = $bindable(), asked = $bindable() }: Props = $props();

  const uncertaintyM = $derived(position?.uncertaintyM ?? null);
  const isCoarse = $derived.by(() => {
    const place = position && ({ kind: 'position', ...position, accuracyM: uncertaintyM, fixAgeS: null } as const);
    return judgePlace(place, newStation()).findings.some(({ flag }) => flag === 'poor-fix');
  });

  function useGps(): void {
    asked = true;
    if (gps.status.kind !== 'on') gps.start();
  }

  $effect(() => {
    const place = asked ? gps.place : null;
    if (!place || isStale(place)) return;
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

{#if asked}
  <Notice tone={gps.status.kind === 'failed' ? 'bad' : 'info'}>
    {gps.status.kind === 'failed' ? gps.status.problem : 'Waiting for a fix…'}
    {#snippet actions()}<button type="button" onclick={() => (asked = false)}>Stop waiting</button>{/snippet}
  </Notice>
{:else if gps.isApproximate && uncertaintyM === gps.fix?.accuracyM}
  <Notice tone="warn" title="Too coarse.">{PRECISE_LOCATION}</Notice>
{:else if isCoarse}
  <Notice tone="warn" title="Too coarse.">
    An error of 100 m in 3 km is 0.3 dB of ERP. Give coordinates, a ten-character locator or a better fix.
  </Notice>
{/if}

<style>
  .position {
    display: flex;
    flex-wrap: wrap;
    align-items: start;
    gap: 0 var(--s2);
  }
  .position > :global(:first-child) {
    flex: 1 1 10rem;
  }
  button {
    /* Level with the input, under its label. */
    margin-top: var(--s5);
  }
</style>
