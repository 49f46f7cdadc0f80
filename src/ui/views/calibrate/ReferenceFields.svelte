<script lang="ts">
  import { parseFieldUvPerM } from '../../../common/spelling/level';
  import Field from '../../kit/Field.svelte';
  import Segmented from '../../kit/Segmented.svelte';
  import {
    LEVEL_UNITS,
    parseCurrentMa,
    parseDcV,
    parseLossDb,
    parseResistorOhms,
    parseSizeM,
    parseTurns,
  } from '../../../calibration/spelling';
  import { voltageCaution } from '../../../calibration/square-cautions';
  import Notice from '../../kit/Notice.svelte';
  import type { ReferenceDraft } from './reference-draft';

  let { draft = $bindable() }: { draft: ReferenceDraft } = $props();

  const unitOptions = (...units: ReferenceDraft['unit'][]): { value: ReferenceDraft['unit']; label: string }[] =>
    units.map((value) => ({ value, label: LEVEL_UNITS[value].label }));
  const EMF_OPTIONS = [
    { value: false, label: 'Across 50 Ω (PD)' },
    { value: true, label: 'Open circuit (EMF)' },
  ];

  // People measure a loop across; the formulas take its radius.
  const asDiameter = {
    unit: 'm',
    required: true,
    parse: (text: string) => parseSizeM(text) / 2,
    format: (radiusM: number) => String(2 * radiusM),
  };
</script>

{#snippet level(label: string)}
  {@const { label: unit, parse } = LEVEL_UNITS[draft.unit]}
  {#key draft.unit}
    <Field {label} {unit} {parse} required bind:value={draft.level} />
  {/key}
{/snippet}

{#if draft.method === 'generator'}
  <Segmented label="The generator shows" options={unitOptions('dBm', 'dBuV', 'uV', 'Vpp')} bind:value={draft.unit} />
  <div class="fields">
    {@render level('Its level')}
    <Field label="Attenuator" unit="dB" parse={parseLossDb} required bind:value={draft.attenuationDb} />
  </div>
  {#if draft.unit !== 'dBm'}
    <Segmented label="That voltage is" options={EMF_OPTIONS} bind:value={draft.emf} />
    <p class="small muted">They differ by 6 dB. A function generator set to “High Z” shows the open-circuit voltage.</p>
  {/if}
{:else if draft.method === 'substitution'}
  <Segmented label="The meter shows" options={unitOptions('dBm', 'dBuV', 'uV/m', 'dBuV/m')} bind:value={draft.unit} />
  {@render level('Its reading')}
{:else if draft.method === 'known-field'}
  <Field label="Field strength" unit="µV/m" parse={parseFieldUvPerM} required bind:value={draft.fieldUvPerM} />
{:else}
  <div class="fields">
    <Field label="Coil diameter" {...asDiameter} bind:value={draft.coilRadiusM} />
    <Field
      label={draft.method === 'helmholtz' ? 'Turns on each coil' : 'Turns on the coil'}
      parse={parseTurns}
      required
      bind:value={draft.turns}
    />
    <Field
      label="Loop diameter"
      hint={draft.method === 'helmholtz' ? 'Or your rod’s length.' : 'Square: 1.13 × side.'}
      {...asDiameter}
      bind:value={draft.loopRadiusM}
    />
    {#if draft.method !== 'helmholtz'}
      <Field
        label="Distance"
        unit="m"
        hint="Centre to centre."
        parse={parseSizeM}
        required
        bind:value={draft.distanceM}
      />
    {/if}
  </div>
  <div class="fields">
    {#if draft.method === 'square-wave'}
      <Field label="Resistor" unit="Ω" parse={parseResistorOhms} required bind:value={draft.resistorOhms} />
      <Field
        label="Multimeter reads"
        unit="V"
        hint="On DC, across the resistor."
        parse={parseDcV}
        required
        bind:value={draft.dcV}
      />
    {:else}
      <Field label="Current" unit="mA rms" parse={parseCurrentMa} required bind:value={draft.currentMa} />
    {/if}
  </div>
  {@const caution = voltageCaution({ dcV: draft.dcV ?? 0 })}
  {#if caution}<Notice tone="warn">{caution}</Notice>{/if}
{/if}
