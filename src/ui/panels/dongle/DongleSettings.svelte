<!-- All that can be set on the dongle, real or virtual. Each change takes effect at once. -->
<script lang="ts">
  import { parseFrequencyHz } from '../../../common/spelling/frequency';
  import { FRONT_ENDS, type FrontEnd, type FrontEndId } from '../../../common/front-ends';
  import { SAMPLE_RATES_HZ, TUNER_GAINS_DB, UPCONVERTER_RANGE_HZ } from '../../../sources/rtlsdr/settings';
  import Field from '../../kit/Field.svelte';
  import Notice from '../../kit/Notice.svelte';
  import Segmented from '../../kit/Segmented.svelte';
  import BiasTee from './BiasTee.svelte';
  import OscillatorError from './OscillatorError.svelte';
  import SelfCheck from './SelfCheck.svelte';
  import { appState } from '../../state/app-state';

  const { receiver } = appState();

  const RATES = SAMPLE_RATES_HZ.map((value) => ({ value: value as number, label: `${value / 1e6} MS/s` }));

  const id = $props.id();
  const all = Object.values(FRONT_ENDS);
  const settings = $derived(receiver.settings);
  /** A V4 that is in use, whatever was chosen. It is kept while the dongle reopens, so that the form holds still. */
  let recognised: FrontEnd | undefined = $state.raw();
  $effect.pre(() => {
    const { input, opened } = receiver;
    if (input?.kind !== 'dongle') recognised = undefined;
    else if (opened) recognised = all.find(({ id, kind }) => kind === 'built-in' && id === opened.path.frontEnd);
  });
  const frontEnd = $derived(recognised ?? FRONT_ENDS[settings.frontEnd]);

  function choose(chosen: FrontEndId): void {
    recognised = undefined;
    receiver.setScene({ model: chosen });
    // Other hardware is on the socket now, and may not want power.
    receiver.configure({ frontEnd: chosen, biasTee: false });
  }

  function setOscillator(upconverterHz: number): void {
    receiver.setScene({ upconverterHz });
    // The error that was found belongs to the old oscillator.
    receiver.configure({ upconverterHz, errorPpm: { ...settings.errorPpm, upconverter: 0 } });
  }

  const parseOscillator = (text: string): number =>
    parseFrequencyHz(text, { defaultUnit: 'MHz', min: UPCONVERTER_RANGE_HZ.low, max: UPCONVERTER_RANGE_HZ.high });
</script>

<div class="stack">
  {#if receiver.scene}
    <Notice>These settings are the demo’s own. The simulated dongle becomes whichever front end you choose.</Notice>
  {/if}

  <div class="labelled">
    <label for="{id}-front-end">Front end</label>
    <select id="{id}-front-end" aria-describedby="{id}-hint" bind:value={() => frontEnd.id, choose}>
      {#each all as each (each.id)}
        <option value={each.id} disabled={!!recognised && each !== frontEnd && each.kind !== 'external'}>
          {each.name}
        </option>
      {/each}
    </select>
    <p id="{id}-hint" class="small muted">{recognised ? 'Recognised by its USB name. ' : ''}{frontEnd.hint}</p>
  </div>

  {#if frontEnd.id === 'upconverter'}
    <Field
      label="Oscillator"
      unit="MHz"
      value={settings.upconverterHz}
      parse={parseOscillator}
      format={(hz) => String(hz / 1e6)}
      hint="Everywhere else, type the radio frequency itself."
      oncommit={setOscillator}
    />
  {/if}

  <Segmented
    label="Sample rate"
    options={RATES}
    bind:value={() => settings.sampleRateHz, (sampleRateHz) => receiver.configure({ sampleRateHz })}
  />
  {#if frontEnd.kind !== 'direct'}
    <div class="labelled">
      <label for="{id}-gain">Tuner gain</label>
      <select id="{id}-gain" bind:value={() => settings.gainDb, (gainDb) => receiver.configure({ gainDb })}>
        {#each TUNER_GAINS_DB as gainDb (gainDb)}<option value={gainDb}>{gainDb} dB</option>{/each}
      </select>
    </div>
  {/if}
  <p class="small muted">
    Near a medium-wave broadcaster, 2.4 MS/s keeps its signal from folding onto yours. A calibration holds for one front
    end, rate and gain.
  </p>

  {#if !receiver.input}<Notice>What follows needs a connected dongle, or the demo.</Notice>{/if}
  <BiasTee />

  {#key frontEnd.id}<OscillatorError {frontEnd} />{/key}
  <SelfCheck />
</div>

<style>
  .stack :global(section) {
    padding-top: var(--s3);
    border-top: 1px solid var(--line);
  }
</style>
