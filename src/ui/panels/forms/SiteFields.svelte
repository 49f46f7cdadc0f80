<script lang="ts">
  import { type LevelOrField, parseLevelOrField } from '../../../common/spelling/level';
  import {
    parseAntennaFactorPerM,
    parseBearingDeg,
    parseDistanceKm,
    parseNullDepth,
    parsePowerW,
    parseTemperatureC,
  } from '../../../common/spelling/measures';
  import { parseTime } from '../../../common/spelling/time';
  import type { Site, Survey } from '../../../survey/model';
  import { formatNull } from '../../../survey/wording';
  import Field from '../../kit/Field.svelte';
  import Segmented from '../../kit/Segmented.svelte';
  import { factorInDb, formatTime, formatTyped } from '../../state/words';
  import PositionField from './PositionField.svelte';
  import SegmentFields from './SegmentFields.svelte';
  import type { SiteForm } from '../../state/forms/site-form';

  let { form = $bindable(), site, survey }: { form: SiteForm; site: Site; survey: Survey } = $props();

  const PLACE_KINDS = [
    { value: 'position', label: 'Position' },
    { value: 'range', label: 'Distance and bearing' },
  ] as const;

  const stationW = $derived(survey.station.transmitterPowerW);

  const formatTypedLevel = (level: LevelOrField): string =>
    level.kind === 'level' ? `${formatTyped(level.dbm)} dBm` : `${formatTyped(level.uvPerM)} µV/m`;
</script>

{#if site.level?.kind !== 'meter'}
  <div class="fields">
    <Field
      label="Level"
      placeholder="-65.8 dBm"
      hint={form.level ? undefined : 'In dBm, µV or µV/m. Leave it empty to plan a site.'}
      parse={(text) => parseLevelOrField(text, { defaultUnit: 'dBm' })}
      format={formatTypedLevel}
      bind:value={form.level}
    />
    {#if form.level?.kind !== 'field'}
      <Field
        label="Antenna factor"
        unit="/m"
        hint={factorInDb(form.antennaFactorPerM) ?? 'Or in dB, as “17.9 dB”.'}
        parse={parseAntennaFactorPerM}
        format={formatTyped}
        bind:value={form.antennaFactorPerM}
      />
    {/if}
  </div>
{/if}

<label class="labelled">
  <span>Description</span>
  <input placeholder="Enough to find the spot again" bind:value={form.description} />
</label>

<div class="fields">
  <Field
    label="Null depth"
    unit="dB"
    placeholder="25, or >25"
    parse={parseNullDepth}
    format={(depth) => formatNull(depth) ?? ''}
    bind:value={form.nullDepth}
  />
  <Field
    label="Temperature"
    unit="°C"
    placeholder="4, or 39 F"
    parse={parseTemperatureC}
    format={(celsius) => formatTyped(Number(celsius.toFixed(1)))}
    bind:value={form.temperatureC}
  />
</div>

<Segmented label="Place" hideLabel options={PLACE_KINDS} bind:value={form.placeKind} />
{#if form.placeKind === 'position'}
  <PositionField bind:position={form.position} />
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
      placeholder={survey.station.loopAxisDeg === null ? 'Optional' : undefined}
      parse={parseBearingDeg}
      format={formatTyped}
      bind:value={form.bearingDeg}
    />
  </div>
{/if}

<div class="fields">
  <Field label="Time" unit="UTC" parse={parseTime} format={formatTime} bind:value={form.time} />
  <Field
    label="Transmitter power"
    unit="W"
    placeholder={stationW === null ? 'Optional' : formatTyped(stationW)}
    parse={parsePowerW}
    format={formatTyped}
    bind:value={form.txPowerW}
  />
</div>

<SegmentFields bind:segments={form.segments} />
