<!-- What the receiver hears of the reference: live, or as a measurement firms up. -->
<script lang="ts">
  import { decimalsFor, formatFixed, formatFrequency, formatUncertainty } from '../../../common/format';
  import { READING_FLAGS } from '../../../common/reading';
  import FrequencyField from '../../panels/forms/FrequencyField.svelte';
  import Notice from '../../kit/Notice.svelte';
  import OpenRecordingButton from '../../panels/recording/OpenRecordingButton.svelte';
  import WaysIn from '../../panels/source/WaysIn.svelte';
  import type { MeasureState } from '../../state/timed-measure.svelte';
  import { appState } from '../../state/app-state';

  const { receiver } = appState();

  interface Props {
    measure: MeasureState;
    busy: boolean;
    /** The demo sets the reference up only while it is measured; until then, what is heard is something else. */
    virtual: boolean;
  }

  const { measure, busy, virtual }: Props = $props();

  const reading = $derived(measure.kind === 'measuring' ? measure.reading : busy || virtual ? null : receiver.reading);
  const faults = $derived(reading?.flags.filter((flag) => READING_FLAGS[flag].spoils) ?? []);
  const caption = $derived(busy ? 'Measuring' : receiver.status.kind === 'running' ? 'Heard now' : 'In the recording');
</script>

{#if receiver.opened}
  <div class="fields">
    <FrequencyField
      label="Frequency"
      check={(hz) => receiver.checkTunable(hz)}
      required
      value={receiver.frequencyHz}
      oncommit={(frequencyHz) => receiver.tune(frequencyHz)}
    />
    <div class="labelled">
      <span>{caption}</span>
      <p class="heard number">
        {#if reading?.detected}
          <span class="level" class:doubtful={faults.length > 0}>
            {formatFixed(reading.levelDbfs, decimalsFor(reading.uncertaintyDb))} dBFS
          </span>
          <span class="small muted">
            {formatUncertainty(reading.uncertaintyDb)}
            {faults.map((flag) => READING_FLAGS[flag].label).join(', ')}
          </span>
        {:else}
          <span class="muted">{reading ? 'No carrier' : virtual && !busy ? 'Off until measured' : '…'}</span>
        {/if}
      </p>
    </div>
  </div>
  {@const line = receiver.display.strongerLine}
  {#if busy}
    <progress aria-label="Measuring"></progress>
  {:else if line && reading?.detected === false}
    <button type="button" onclick={() => receiver.tune(Math.round(line.frequencyHz))}>
      Tune to the carrier on {formatFrequency(line.frequencyHz)}
    </button>
  {/if}
  {#if receiver.opened.recording && !busy}
    <OpenRecordingButton>Open another recording</OpenRecordingButton>
  {/if}
{:else if receiver.status.kind === 'opening'}
  <p class="muted" role="status">Opening…</p>
{:else}
  <p>Nothing is connected. Measure the reference live, or from a recording of it.</p>
  <WaysIn />
{/if}
{#if measure.kind === 'failed'}
  <Notice tone="bad">{measure.message}</Notice>
{/if}

<style>
  .heard {
    display: flex;
    flex-direction: column;
    justify-content: center;
    min-height: var(--target);
    line-height: 1.3;
  }
  .level {
    font-size: 1.25rem;
  }
  .level:not(.doubtful) {
    font-weight: 650;
  }
</style>
