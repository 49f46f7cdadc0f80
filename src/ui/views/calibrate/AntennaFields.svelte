<script lang="ts">
  import { formatAntennaFactor } from '../../../calibration/describe';
  import { COVERAGE_95 } from '../../../calibration/uncertainty';
  import { formatUncertainty } from '../../../common/format';
  import { parseAntennaFactorPerM, parseDb } from '../../../common/spelling/measures';
  import Field from '../../kit/Field.svelte';
  import Notice from '../../kit/Notice.svelte';
  import Segmented from '../../kit/Segmented.svelte';
  import { type AntennaDraft, draftedAntenna, IncompleteFormError } from './antenna-draft';
  import { attempt } from '../../kit/outcome';
  import * as parsers from '../../../calibration/spelling';
  import UncertaintyField from './UncertaintyField.svelte';

  let { draft = $bindable(), frequencyHz }: { draft: AntennaDraft; frequencyHz: number } = $props();

  const SOURCES = [
    { value: 'known', label: 'Known' },
    { value: 'loop', label: 'From loop size' },
    { value: 'none', label: 'None' },
  ] as const;
  const SHAPES = [
    { value: 'circle', label: 'Circle' },
    { value: 'square', label: 'Square' },
  ] as const;

  const { value: antenna, error } = $derived(attempt(() => draftedAntenna(draft, frequencyHz)));
</script>

<Segmented label="Where the antenna factor comes from" hideLabel options={SOURCES} bind:value={draft.source} />

{#if draft.source === 'known'}
  <div class="fields">
    <Field
      label="Antenna factor"
      hint="Per metre, as in 7.84, or with its unit, as in 17.9 dB."
      parse={parseAntennaFactorPerM}
      format={(factorPerM) => String(Number(factorPerM.toPrecision(5)))}
      required
      bind:value={draft.factorPerM}
    />
    <UncertaintyField label="Good to" bind:standardDb={draft.standardUncertaintyDb} />
  </div>
  <p class="small muted">It must be the factor into 50 Ω. A 6 dB pad left on the dongle brings its input near that.</p>
{:else if draft.source === 'loop'}
  <p class="small muted">For an untuned loop of wire. Calibrate a tuned loop or a ferrite rod in a known field.</p>
  <Segmented label="Shape" options={SHAPES} bind:value={draft.loop.shape} />
  <div class="fields">
    <Field
      label={draft.loop.shape === 'circle' ? 'Diameter' : 'Side'}
      unit="m"
      parse={parsers.parseSizeM}
      required
      bind:value={draft.loop.widthM}
    />
    <Field label="Turns" parse={parsers.parseTurns} required bind:value={draft.loop.turns} />
    <Field
      label="Load"
      unit="Ω"
      hint="The preamplifier’s input, or 50 with none."
      parse={parsers.parseLoadOhms}
      required
      bind:value={draft.loop.loadOhms}
    />
    <Field
      label="Preamplifier gain"
      unit="dB"
      hint="Voltage gain into 50&nbsp;Ω."
      parse={parseDb}
      required
      bind:value={draft.loop.preampGainDb}
    />
    <Field
      label="Thickness"
      unit="mm"
      hint="Of the whole winding."
      parse={parsers.parseThicknessMm}
      required
      bind:value={draft.loop.thicknessMm}
    />
    <Field
      label="Resistance"
      unit="Ω"
      parse={parsers.parseResistanceOhms}
      required
      bind:value={draft.loop.resistanceOhms}
    />
    <Field
      label="Inductance"
      unit="µH"
      hint="If you measured it."
      parse={parsers.parseInductanceUh}
      bind:value={draft.loop.inductanceUh}
    />
  </div>
{:else}
  <p class="small muted">The meter will show dBm, but no field strength or ERP. You can add the factor later.</p>
{/if}

{#if antenna}
  <p class="number" role="status">
    Factor <strong>{formatAntennaFactor(antenna)}</strong>
    {formatUncertainty(COVERAGE_95 * antenna.standardUncertaintyDb)}
  </p>
{:else if error && !(error instanceof IncompleteFormError)}
  <Notice tone="warn" title={error.problem}>{error.mend}</Notice>
{/if}
