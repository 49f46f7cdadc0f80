<script lang="ts">
  import { type LevelOrField, parseLevelOrField } from '../../../common/spelling/level';
  import { parseAntennaFactorPerM, parseNullDepth } from '../../../common/spelling/measures';
  import { formatNull } from '../../../survey/wording';
  import Field from '../../kit/Field.svelte';
  import type { SiteForm } from '../../state/forms/site-form';
  import { factorInDb, formatTyped } from '../../state/words';

  interface Props {
    form: SiteForm;
    /** False for a reading of the meter, whose level cannot be changed. */
    typed?: boolean;
    required?: boolean;
  }

  let { form = $bindable(), typed = true, required = false }: Props = $props();

  const formatTypedLevel = (level: LevelOrField): string =>
    level.kind === 'level' ? `${formatTyped(level.dbm)} dBm` : `${formatTyped(level.uvPerM)} µV/m`;
</script>

<div class="fields">
  {#if typed}
    <Field
      label="Level"
      placeholder="-65.8 dBm"
      hint="In dBm, µV or µV/m."
      {required}
      parse={(text) => parseLevelOrField(text, { defaultUnit: 'dBm' })}
      format={formatTypedLevel}
      bind:value={form.level}
    />
  {/if}
  <Field
    label="Null depth"
    unit="dB"
    placeholder="25, or >25"
    parse={parseNullDepth}
    format={(depth) => formatNull(depth) ?? ''}
    bind:value={form.nullDepth}
  />
  {#if typed && form.level?.kind !== 'field'}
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
