<!-- The paper's calculator: ERP from a reading that is typed in. -->
<script lang="ts">
  import { dbmToFieldUvPerM } from '../../../common/decibels';
  import { formatFixed } from '../../../common/format';
  import { type LevelOrField, parseLevelOrField } from '../../../common/spelling/level';
  import { parseAntennaFactorPerM } from '../../../common/spelling/measures';
  import { MODEL_RANGE } from '../../../propagation/ground-wave';
  import { antennaFactorDoubt } from '../../../survey/plausible';
  import Field from '../../kit/Field.svelte';
  import FrequencyField from '../../panels/forms/FrequencyField.svelte';
  import { preferences } from '../../state/preferences';
  import { factorInDb } from '../../state/words';
  import { workingSteps } from '../../../propagation/working';
  import { attempt } from '../../kit/outcome';
  import ErpResult from '../../panels/erp/ErpResult.svelte';
  import PathFields from '../../panels/erp/PathFields.svelte';
  import Working from '../../panels/erp/Working.svelte';
  import { appState } from '../../state/app-state';

  const { pathToHere } = appState();

  let reading: LevelOrField | null = $state(null);
  let antennaFactorPerM: number | null = $state(null);
  let frequencyHz: number | null = $state(preferences.frequencyHz.current);

  const heard = $derived.by(() => {
    if (reading?.kind === 'field') return { fieldUvPerM: reading.uvPerM, level: null };
    if (!reading || antennaFactorPerM === null) return null;
    return {
      fieldUvPerM: dbmToFieldUvPerM(reading.dbm, antennaFactorPerM),
      level: { dbm: reading.dbm, antennaFactorPerM },
    };
  });
  const path = $derived(frequencyHz === null ? null : pathToHere.at(frequencyHz));
  const input = $derived(heard && path && { ...path, fieldUvPerM: heard.fieldUvPerM });
  const factorDoubt = $derived(heard?.level && antennaFactorDoubt(heard.level.antennaFactorPerM));
</script>

<h1>ERP from a typed reading</h1>
<div class="columns">
  <section class="card stack" aria-label="Reading and path">
    <Field
      label="Reading"
      hint="With its unit: −65.8 dBm, 41.2 dBµV or 899 µV/m."
      parse={parseLevelOrField}
      format={(value) => (value.kind === 'field' ? `${value.uvPerM} µV/m` : `${formatFixed(value.dbm, 3)} dBm`)}
      bind:value={reading}
    />
    <div class="fields">
      <FrequencyField label="Frequency" rangeHz={MODEL_RANGE.frequencyHz} bind:value={frequencyHz} />
      {#if reading?.kind !== 'field'}
        <Field
          label="Antenna factor"
          unit="/m"
          placeholder="or as 17.9 dB"
          hint={factorInDb(antennaFactorPerM) ?? undefined}
          parse={parseAntennaFactorPerM}
          bind:value={antennaFactorPerM}
        />
      {/if}
    </div>
    <PathFields />
  </section>
  <section class="card stack" aria-label="ERP">
    <ErpResult {input} doubt={factorDoubt ? { label: 'Implausible', advice: factorDoubt } : null}>
      It appears here once the reading and the path are filled in.
    </ErpResult>
    {#if input}
      <details>
        <summary>Show the working</summary>
        <Working steps={attempt(() => workingSteps(input, heard?.level)).value ?? []} />
      </details>
    {/if}
  </section>
</div>
