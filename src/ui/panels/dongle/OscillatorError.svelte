<!-- Finds how far the front end's oscillator is off, and keeps the correction with that front end. -->
<script lang="ts">
  import { formatFixed, formatFrequency, formatSigned } from '../../../common/format';
  import type { ErrorSearch } from '../../../meter/oscillator-error';
  import { TUNING_RANGE_HZ } from '../../../sources/rtlsdr/frequency-plan';
  import type { FrontEnd } from '../../../common/front-ends';
  import { correctionHz } from '../../../sources/rtlsdr/settings';
  import FrequencyField from '../forms/FrequencyField.svelte';
  import Notice from '../../kit/Notice.svelte';
  import { Job } from './job.svelte';
  import { appState } from '../../state/app-state';

  const { receiver } = appState();

  const LEAKAGE_HZ = 0;

  const { frontEnd }: { frontEnd: FrontEnd } = $props();
  const search = new Job<ErrorSearch>();
  let knownHz: number | null = $state(receiver.frequencyHz);

  const errorPpm = $derived(receiver.settings.errorPpm[frontEnd.id] ?? 0);
  const errorHz = $derived(correctionHz(frontEnd, receiver.settings, receiver.frequencyHz));
  const ready = $derived(receiver.status.kind === 'running' && receiver.can.checksItself);
  const blocked = $derived(!ready || search.state.kind === 'running');

  function correct(ppm: number): void {
    search.clear();
    receiver.configure({ errorPpm: { ...receiver.settings.errorPpm, [frontEnd.id]: ppm } });
  }

  async function find(fromHz: number): Promise<void> {
    const found = await search.run(receiver.startTask('oscillatorError', { knownHz: fromHz }));
    if (found?.certain) correct(found.candidates[0].errorPpm);
  }

  const whereIs = (offHz: number): string =>
    Math.abs(offHz) < 0.5 ? 'On frequency' : `${formatFrequency(Math.abs(offHz))} ${offHz < 0 ? 'low' : 'high'}`;
</script>

<section class="stack" aria-label="Frequency error">
  <div class="row spread">
    <h3>Frequency error</h3>
    {#if errorPpm !== 0}<button type="button" class="quiet" onclick={() => correct(0)}>Clear</button>{/if}
  </div>
  {#if errorPpm !== 0}
    <Notice tone="good">
      Corrected for <strong class="number">{formatSigned(errorHz, 1)} Hz</strong> ({formatSigned(errorPpm, 2)} ppm).
    </Notice>
  {:else if frontEnd.kind === 'external'}
    <p class="small muted">An upconverter can put your signal 7 kHz off. Let it warm up, then find its error.</p>
  {:else}
    <p class="small muted">A cheap dongle’s crystal moves a signal by a few hertz. That does not change its level.</p>
  {/if}

  {#if frontEnd.kind === 'external'}
    <button type="button" disabled={blocked} onclick={() => find(LEAKAGE_HZ)}>
      Find from the oscillator’s leakage
    </button>
  {/if}
  <form
    onsubmit={(event) => {
      event.preventDefault();
      if (knownHz !== null) void find(knownHz);
    }}
  >
    <FrequencyField
      label="Known signal"
      rangeHz={{ min: TUNING_RANGE_HZ.low, max: TUNING_RANGE_HZ.high }}
      bind:value={knownHz}
      required
    />
    <button disabled={blocked}>Find from it</button>
  </form>

  {#if search.state.kind === 'running'}
    <progress aria-label="Searching"></progress>
  {:else if search.state.kind === 'failed'}
    <Notice tone="bad">{search.state.message}</Notice>
  {:else if search.state.kind === 'done'}
    <Notice tone="warn" title="Several signals are in reach.">
      Choose the known one. If you are not sure, search again with the antenna turned to it, or with a generator.
      {#snippet actions()}
        {#each search.state.kind === 'done' ? search.state.result.candidates : [] as line (line.errorHz)}
          <button type="button" class="number" onclick={() => correct(line.errorPpm)}>
            {whereIs(line.errorHz)}, {formatFixed(line.levelDbfs, 0)} dBFS
          </button>
        {/each}
      {/snippet}
    </Notice>
  {/if}
</section>

<style>
  form {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    align-items: start;
    gap: var(--s2);
  }
  /* Level with the input, below its label. */
  form button {
    margin-top: calc(0.875lh + var(--s1));
  }
</style>
