<!-- The transmitting antenna's size, and its current or resistance. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import type { InputError } from '../../../common/errors';
  import {
    parseAreaM2,
    parseFeedCurrentA,
    parseFeedResistanceOhm,
    parseHeightM,
    parseLoopTurns,
    parseTopM,
  } from '../../../common/spelling/antenna';
  import { stationEstimate } from '../../../survey/estimate';
  import { formatSetPower } from '../../../survey/limits';
  import type { Survey, TxAntenna } from '../../../survey/model';
  import { answerPowerW } from '../../../survey/transmitter';
  import Dialog from '../../kit/Dialog.svelte';
  import Field from '../../kit/Field.svelte';
  import Notice from '../../kit/Notice.svelte';
  import { attempt } from '../../kit/outcome';
  import Segmented from '../../kit/Segmented.svelte';
  import { appState } from '../../state/app-state';

  const { edits } = appState();

  const { survey, onclose }: { survey: Survey; onclose: () => void } = $props();

  const FEEDS = [
    { value: 'current', label: 'Its current' },
    { value: 'resistance', label: 'Its resistance' },
  ];
  const before = untrack(() => survey.station.antenna);
  const form: Record<'heightM' | 'topM' | 'areaM2' | 'turns' | 'currentA' | 'resistanceOhm', number | null> = $state({
    ...{ heightM: null, topM: null, areaM2: null, turns: 1, currentA: null, resistanceOhm: null },
    ...before?.size,
    ...before?.feed,
  });
  let known: string = $state(before?.feed.kind ?? 'current');
  let refusal: InputError | null = $state.raw(null);

  const isLoop = $derived(survey.station.loopAxisDeg !== null);
  const txPowerW = $derived(answerPowerW(survey));
  /** A current that is left as it was stays with the power at which it was read. */
  const atPowerW = $derived(
    before?.feed.kind === 'current' && before.feed.currentA === form.currentA
      ? (before.feed.atPowerW ?? txPowerW)
      : txPowerW,
  );

  /** The browser has seen to it that each required figure is there. */
  function described(): TxAntenna {
    const figure = (key: keyof typeof form): number => form[key] ?? 0;
    return {
      size: isLoop
        ? { kind: 'loop', areaM2: figure('areaM2'), turns: figure('turns') }
        : { kind: 'vertical', heightM: figure('heightM'), topM: figure('topM') },
      feed:
        known === 'current'
          ? { kind: 'current', currentA: figure('currentA'), atPowerW }
          : { kind: 'resistance', resistanceOhm: figure('resistanceOhm') },
    };
  }

  async function keep(label: string, antenna: TxAntenna | undefined): Promise<void> {
    await edits.commit(label, survey, { ...survey, station: { ...survey.station, antenna } });
    onclose();
  }

  async function save(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    const antenna = described();
    refusal = attempt(() => stationEstimate({ ...survey.station, antenna }, txPowerW)).error;
    if (!refusal) await keep('Antenna saved', antenna);
  }
</script>

<Dialog title={isLoop ? 'Your transmitting loop' : 'Your vertical, T or inverted L'} {onclose}>
  <form class="stack" onsubmit={save}>
    <div class="fields">
      {#if isLoop}
        <Field label="Area" unit="m²" hint="Height × width." parse={parseAreaM2} required bind:value={form.areaM2} />
        <Field label="Turns" parse={parseLoopTurns} required bind:value={form.turns} />
      {:else}
        <Field label="Height" unit="m" parse={parseHeightM} required bind:value={form.heightM} />
        <Field label="Top wire" unit="m" hint="Total length, if any." parse={parseTopM} bind:value={form.topM} />
      {/if}
    </div>
    <Segmented label="You know" options={FEEDS} bind:value={known} />
    {#if known === 'current'}
      <Field
        label="Current"
        unit="A"
        hint="RMS at the feed point, with the key down{atPowerW ? ` at ${formatSetPower(atPowerW)}` : ''}."
        parse={parseFeedCurrentA}
        required
        bind:value={form.currentA}
      />
    {:else}
      <Field
        label="Feed resistance"
        unit="Ω"
        hint="The total, with ground and coil losses.{txPowerW ? '' : ' Give the station its power first.'}"
        parse={parseFeedResistanceOhm}
        required
        bind:value={form.resistanceOhm}
      />
    {/if}
    {#if refusal}<Notice tone="bad" title={refusal.problem}>{refusal.mend}</Notice>{/if}
    <div class="actions">
      {#if before}<button type="button" class="danger" onclick={() => keep('Antenna removed', undefined)}>
          Remove
        </button>{/if}
      <button class="primary">Save</button>
    </div>
  </form>
</Dialog>
