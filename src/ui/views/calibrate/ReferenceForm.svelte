<!-- Describes a reference and measures it: one step of a calibration, or a re-check. -->
<script lang="ts">
  import type { ReferenceMeasurement } from '../../../calibration/calibrate';
  import { formatReferenceValue } from '../../../calibration/describe';
  import { referenceValue } from '../../../calibration/reference';
  import { InputError } from '../../../common/errors';
  import Notice from '../../kit/Notice.svelte';
  import { attempt, refusalOf } from '../../kit/outcome';
  import { draftedReference, type ReferenceDraft } from './reference-draft';
  import { ReferenceMeasure } from './reference-measure.svelte';
  import ReferenceFields from './ReferenceFields.svelte';
  import SignalStatus from './SignalStatus.svelte';
  import { appState } from '../../state/app-state';

  const app = appState();
  const { receiver } = app;

  interface Props {
    draft: ReferenceDraft;
    action: string;
    /** Measuring is the next thing to do. */
    primary: boolean;
    /** May refuse the measurement with an `InputError`. */
    onmeasured: (measurement: ReferenceMeasurement) => void | Promise<void>;
    /** Offers a measurement with the coil shorted. */
    onshorted?: (measurement: ReferenceMeasurement) => void;
  }

  let { draft = $bindable(), action, primary, onmeasured, onshorted }: Props = $props();

  const meter = new ReferenceMeasure(app);
  let followInDemo = $state(true);
  let refusal: InputError | null = $state.raw(null);

  const reference = $derived(draftedReference(draft));
  const worth = $derived(reference && attempt(() => referenceValue(reference, receiver.frequencyHz)));
  const virtual = $derived(followInDemo && receiver.scene !== null);
  const ready = $derived(receiver.status.kind === 'running' || receiver.status.kind === 'finished');

  async function submit(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    refusal = null;
    refusal = await refusalOf(async () => {
      // The browser checks every other entry.
      if (!reference) throw new InputError('The voltage could mean two levels.', 'Say whether it is PD or EMF.');
      const shorted = event.submitter?.getAttribute('name') === 'shorted';
      const measurement = await meter.measure(reference, virtual, shorted);
      if (measurement) await (shorted ? onshorted : onmeasured)?.(measurement);
    });
  }

  function stop(event: MouseEvent): void {
    if (!meter.busy) return;
    // Or the same click would go on to submit the form, and start again.
    event.preventDefault();
    meter.cancel();
  }
</script>

<form class="stack" onsubmit={submit}>
  <fieldset class="stack" disabled={meter.busy}>
    <ReferenceFields bind:draft />
    {#if worth?.error}
      <Notice tone="warn" title={worth.error.problem}>{worth.error.mend}</Notice>
    {:else if worth}
      <p class="number">
        That is <strong>{formatReferenceValue(worth.value)}</strong>
        at the {worth.value.kind === 'level' ? 'dongle' : 'loop'}.
      </p>
    {/if}
    {#if receiver.scene}
      <label class="check">
        <input type="checkbox" bind:checked={followInDemo} />
        Have the demo supply this signal
      </label>
    {/if}
  </fieldset>

  <SignalStatus measure={meter.timed.state} busy={meter.busy} {virtual} />
  {#if refusal}
    <Notice tone="bad" title={refusal.problem}>{refusal.mend}</Notice>
  {/if}
  {#if receiver.opened}
    <!-- One button in both roles, so that the keyboard's focus stays put. -->
    <button
      class:primary={primary && !meter.busy}
      disabled={!meter.busy && (!ready || Boolean(worth?.error))}
      onclick={stop}
    >
      {meter.busy ? 'Stop measuring' : action}
    </button>
    {#if onshorted}
      <button name="shorted" disabled={meter.busy || !ready || Boolean(worth?.error)}>Check leakage</button>
    {/if}
  {/if}
</form>

<style>
  fieldset {
    margin: 0;
    padding: 0;
    border: 0;
  }
</style>
