<!-- The parts and the program for a square wave that suits the user's loop. -->
<script lang="ts">
  import { parseSizeM } from '../../../calibration/spelling';
  import { frequencyCaution } from '../../../calibration/square-cautions';
  import { picoSource, planBench } from '../../../calibration/square-plan';
  import { formatOhms } from '../../../calibration/square-wave';
  import { formatFrequency, roundToDigits } from '../../../common/format';
  import { TUNING_RANGE_HZ } from '../../../sources/rtlsdr/frequency-plan';
  import Field from '../../kit/Field.svelte';
  import FrequencyField from '../../panels/forms/FrequencyField.svelte';
  import Notice from '../../kit/Notice.svelte';
  import Segmented from '../../kit/Segmented.svelte';
  import type { Flow } from './flow.svelte';
  import HookUp from './HookUp.svelte';
  import { attempt } from '../../kit/outcome';

  const { flow }: { flow: Flow } = $props();

  const KINDS = [
    { value: false, label: 'Untuned' },
    { value: true, label: 'Tuned' },
  ];
  let copied = $state(false);

  const { loopRadiusM, tunedLoop } = $derived(flow.reference);
  const source = $derived(picoSource(flow.stationHz));
  const plan = $derived(loopRadiusM === null ? null : attempt(() => planBench(2 * loopRadiusM, source.frequencyHz)));
  const caution = $derived(frequencyCaution(source.frequencyHz, flow.stationHz, tunedLoop));

  function goOn(event: SubmitEvent): void {
    event.preventDefault();
    if (plan?.value) flow.build(plan.value);
  }

  async function copy(): Promise<void> {
    await navigator.clipboard.writeText(source.program);
    copied = true;
  }
</script>

<form class="stack" onsubmit={goOn}>
  <div class="columns">
    <section class="card stack" aria-label="Your loop">
      <HookUp method="square-wave" />
      <div class="fields">
        <Field
          label="Loop diameter"
          unit="m"
          hint="Square: 1.13 × side."
          parse={(text) => parseSizeM(text) / 2}
          format={(radiusM) => String(2 * radiusM)}
          required
          bind:value={() => loopRadiusM, (radiusM) => (flow.reference.loopRadiusM = radiusM)}
        />
        <FrequencyField
          label="Your station"
          rangeHz={{ min: TUNING_RANGE_HZ.low, max: TUNING_RANGE_HZ.high }}
          required
          value={flow.stationHz}
          oncommit={(frequencyHz) => (flow.stationHz = frequencyHz)}
        />
      </div>
      <Segmented
        label="Your loop is"
        options={KINDS}
        bind:value={() => tunedLoop ?? null, (tuned) => (flow.reference.tunedLoop = tuned ?? undefined)}
      />
      {#if caution && tunedLoop}
        <Notice tone="warn">{caution}</Notice>
      {:else}
        <p class="small muted">A tuned loop has a capacitor, and is sensitive to the exact frequency.</p>
      {/if}
    </section>

    <section class="card stack" aria-label="Parts">
      <h2>Parts</h2>
      {#if plan?.value}
        {@const { bench, secondResistorOhms, fieldUvPerM } = plan.value}
        <ul>
          <li>A Raspberry Pi Pico, on a battery</li>
          <li>
            A coil of <strong>
              {bench.turns} turn{bench.turns > 1 ? 's' : ''}, {200 * bench.coilRadiusM} cm across
            </strong>, on card or plastic
          </li>
          <li>
            Two 1 % resistors: <strong>{formatOhms(bench.resistorOhms)}</strong> and
            <strong>{formatOhms(secondResistorOhms)}</strong>
          </li>
          <li>Up to 2 m of twisted pair, a multimeter and a tape measure</li>
        </ul>
        <p>
          With the coil <strong>{bench.distanceM} m</strong> from your loop, these make about
          {roundToDigits(fieldUvPerM, 2)} µV/m. Other parts will do: you enter what you have next.
        </p>
      {:else if plan}
        <Notice tone="warn" title={plan.error.problem}>{plan.error.mend}</Notice>
      {:else}
        <p class="muted">Give your loop’s diameter for a coil, resistors and a distance that suit it.</p>
      {/if}
      <div class="row spread">
        <h2>MicroPython</h2>
        {#if navigator.clipboard}
          <button type="button" class="quiet" onclick={copy}>{copied ? 'Copied' : 'Copy'}</button>
        {/if}
      </div>
      <pre>{source.program}</pre>
      <p class="small muted">
        Save it on the Pico as main.py, for {formatFrequency(source.frequencyHz)} on pin GP0. It has not been run on hardware.
        Any logic pin with exactly 50 % duty will do.
      </p>
    </section>
  </div>
  <div class="actions"><button class="primary" disabled={Boolean(plan?.error)}>Continue</button></div>
</form>

<style>
  ul {
    display: grid;
    gap: var(--s1);
    margin: 0;
    padding-left: var(--s5);
  }
  pre {
    margin: 0;
    padding: var(--s3);
    border-radius: var(--radius);
    background: var(--sunken);
    font-size: 0.75rem;
    white-space: pre-wrap;
  }
</style>
