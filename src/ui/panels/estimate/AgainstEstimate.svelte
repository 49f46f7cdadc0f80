<script lang="ts">
  import type { SurveyAnalysis } from '../../../survey/analysis/analyse';
  import { compareWithEstimate } from '../../../survey/estimate';
  import type { Station } from '../../../survey/model';

  const { station, analysis }: { station: Station; analysis: SurveyAnalysis } = $props();
  const comparison = $derived(compareWithEstimate(station, analysis));
</script>

{#if comparison}
  <section class="card stack" aria-labelledby="against-estimate">
    <h2 id="against-estimate">Measured against estimated</h2>
    <p class="number">{comparison.summary}</p>
  </section>
{/if}
