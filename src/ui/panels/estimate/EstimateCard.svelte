<!-- What the antenna should radiate. It is no measurement, so nothing here is green. -->
<script lang="ts">
  import { formatPower } from '../../../common/format';
  import { WATTS_PER_ERP_WATT } from '../../../propagation/power';
  import { checkEstimate, likelyW, spreadInWords, stationEstimate } from '../../../survey/estimate';
  import type { Survey } from '../../../survey/model';
  import { answerPowerW } from '../../../survey/transmitter';
  import Notice from '../../kit/Notice.svelte';
  import { attempt } from '../../kit/outcome';
  import SiteForecast from './SiteForecast.svelte';
  import TxAntennaDialog from './TxAntennaDialog.svelte';

  const { survey }: { survey: Survey } = $props();

  let editing = $state(false);

  const { station, limit } = $derived(survey);
  const txPowerW = $derived(answerPowerW(survey));
  const quantity = $derived(limit?.quantity ?? 'erp');
  const { value: estimate, error } = $derived(attempt(() => stationEstimate(station, txPowerW)));
</script>

<section class="card stack" aria-labelledby="estimate">
  <div class="row spread">
    <h2 id="estimate">Estimate</h2>
    <button type="button" aria-haspopup="dialog" onclick={() => (editing = true)}>
      {estimate || error ? 'Change antenna' : 'Describe antenna'}
    </button>
  </div>
  {#if error}
    <Notice tone="warn" title={error.problem}>{error.mend}</Notice>
  {:else if estimate && station.antenna}
    {@const powerW = estimate.erpW * WATTS_PER_ERP_WATT[quantity]}
    {@const [lowW, highW] = likelyW(powerW)}
    <p>
      <span class="figure number">about {formatPower(powerW, 2)} {quantity.toUpperCase()}</span>
      <span class="badge">Not measured</span>
    </p>
    <p class="small muted">
      A survey may find {formatPower(lowW, 2)} to {formatPower(highW, 2)}. {spreadInWords(station.antenna.size)}
    </p>
    {#each estimate.cautions as caution (caution)}<Notice tone="warn">{caution}</Notice>{/each}
    {#if limit}
      {@const { verdict, headline, detail } = checkEstimate(limit, estimate, station.frequencyHz, txPowerW)}
      <Notice tone={verdict ? 'warn' : 'info'} title="{headline}.">{detail}</Notice>
    {/if}
    <SiteForecast {survey} erpW={estimate.erpW} />
  {:else}
    <p class="small muted">
      Optional. Your antenna’s size and current give a rough power, and the field to expect at each site.
    </p>
  {/if}
</section>

{#if editing}<TxAntennaDialog {survey} onclose={() => (editing = false)} />{/if}

<style>
  .figure {
    font-size: 1.5rem;
  }
</style>
