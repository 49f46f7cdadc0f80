<!-- Asks for what a recording does not say, and lets the user override what it does. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { formatFrequency } from '../../../common/format';
  import { parseFrequencyHz } from '../../../common/spelling/frequency';
  import type { RawFormat } from '../../../sources/recording/encoding';
  import Field from '../../kit/Field.svelte';
  import FrequencyField from '../forms/FrequencyField.svelte';
  import Notice from '../../kit/Notice.svelte';
  import { opening, type Question } from './opening.svelte';

  const FORMATS: Record<RawFormat, string> = {
    cu8: '8-bit unsigned I/Q (rtl_sdr)',
    cs8: '8-bit signed I/Q (HackRF)',
    cs16: '16-bit I/Q',
    cf32: 'Float I/Q (GNU Radio, gqrx)',
    s16: '16-bit audio',
    f32: 'Float audio',
  };

  const { question }: { question: Question } = $props();
  const { files, overrides, problem, missing, known } = untrack(() => question);

  let format = $state(overrides.format ?? null);
  let channel = $state(overrides.channel ?? null);
  let swapIq = $state(overrides.swapIq ?? false);
  let sampleRateHz = $state(overrides.sampleRateHz ?? null);
  let centerHz = $state(overrides.centerHz ?? null);

  const channels = known?.info.channels ?? (missing.includes('channel') ? 2 : 1);
  const asksFormat =
    missing.includes('format') || overrides.format !== undefined || known?.info.description.startsWith('Raw');
  const real = $derived(format === null ? known?.format.real : !format.startsWith('c'));
  const centerUnknown = missing.includes('centerHz') || known?.info.centerOrigin === null;

  // What the file says is shown as a placeholder, and holds for as long as the field is empty.
  const own = (hz: number | undefined, override: number | undefined, show: (hz: number) => string): string =>
    hz === undefined || override !== undefined ? 'As the file says' : show(hz);

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    const given = Object.entries({ format, channel, sampleRateHz, centerHz }).filter(([, value]) => value !== null);
    void opening.answer({ files, overrides: { ...Object.fromEntries(given), ...(swapIq && { swapIq }) } });
  }
</script>

<form class="stack" onsubmit={submit}>
  {#if problem}
    <Notice tone="warn">{problem}</Notice>
  {:else}
    <p>What you give here overrides the header and the name of <strong>{known?.info.name}</strong>.</p>
  {/if}

  {#if asksFormat}
    <label class="labelled">
      <span>Sample format</span>
      <select bind:value={format} required={missing.includes('format')}>
        <option value={null} disabled={missing.includes('format')}>
          {missing.includes('format') ? 'Choose…' : 'As the name says'}
        </option>
        {#each Object.entries(FORMATS) as [id, label] (id)}<option value={id}>{id}: {label}</option>{/each}
      </select>
    </label>
  {/if}

  <FrequencyField
    label={real ? 'Dial frequency' : 'Centre frequency'}
    bind:value={centerHz}
    placeholder={centerUnknown ? '' : own(known?.format.centerHz, overrides.centerHz, formatFrequency)}
    hint={(real ? 'The receiver’s upper-sideband setting.' : 'What the receiver was tuned to.') +
      (centerUnknown ? ` Leave it empty to see ${real ? 'audio frequencies' : 'offsets from the centre'}.` : '')}
  />
  <Field
    label="Sample rate"
    unit="S/s"
    bind:value={sampleRateHz}
    parse={(text) => parseFrequencyHz(text, { min: 100 })}
    required={missing.includes('sampleRateHz')}
    placeholder={missing.includes('sampleRateHz')
      ? ''
      : own(known?.format.sampleRateHz, overrides.sampleRateHz, String)}
    hint="Such as 48000 or 1.024M."
  />

  {#if channels > 1}
    <label class="labelled">
      <span>Channel</span>
      <select bind:value={channel} required={missing.includes('channel')}>
        <option value={null} disabled={missing.includes('channel')}>
          {missing.includes('channel') ? 'Choose…' : 'Automatic'}
        </option>
        {#each { length: channels }, index (index)}
          <option value={index + 1}>{channels === 2 ? ['Left', 'Right'][index] : `Channel ${index + 1}`}</option>
        {/each}
        {#if channels === 2}<option value="iq">Both, as I and Q</option>{/if}
      </select>
    </label>
  {/if}

  {#if known?.format.real === false || swapIq}
    <label class="check"><input type="checkbox" bind:checked={swapIq} /> Swap I and Q, for a mirrored spectrum</label>
  {/if}

  <div class="actions">
    <button type="button" onclick={() => opening.cancel()}>Cancel</button>
    <button type="submit" class="primary">Open</button>
  </div>
</form>

<style>
  form {
    overflow-wrap: anywhere;
  }
</style>
