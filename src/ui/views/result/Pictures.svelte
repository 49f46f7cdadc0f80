<script lang="ts">
  import * as v from 'valibot';
  import type { SurveyAnalysis } from '../../../survey/analysis/analyse';
  import type { Survey } from '../../../survey/model';
  import { erpPlot } from '../../../survey/plots/erp-plot';
  import { fieldPlot } from '../../../survey/plots/field-plot';
  import { planMap } from '../../../survey/plots/plan-map';
  import { polarPlot } from '../../../survey/plots/polar-plot';
  import Segmented from '../../kit/Segmented.svelte';
  import { Remembered } from '../../kit/remembered.svelte';
  import SvgPlot from '../../panels/plots/SvgPlot.svelte';

  interface Props {
    survey: Survey;
    analysis: SurveyAnalysis;
    onopen: (siteId: string) => void;
  }

  const { survey, analysis, onopen }: Props = $props();

  const ROUND_PX = 460;
  const PICTURES = [
    { value: 'map', label: 'Map', plot: planMap, maxWidthPx: ROUND_PX },
    { value: 'field', label: 'Distance', plot: fieldPlot },
    { value: 'erp', label: 'By site', plot: erpPlot },
    { value: 'polar', label: 'Pattern', plot: polarPlot, maxWidthPx: ROUND_PX },
  ];
  const shown = new Remembered('survey-picture', v.picklist(PICTURES.map(({ value }) => value)), 'map');
  const picture = $derived(PICTURES.find(({ value }) => value === shown.current) ?? PICTURES[0]);
  const hasMap = $derived(picture.value === 'map' && survey.station.position !== null);
</script>

{#snippet plot()}
  <SvgPlot draw={(widthPx) => picture.plot(survey, analysis, { widthPx })} maxWidthPx={picture.maxWidthPx} />
{/snippet}

<section class="card stack" aria-label="Pictures">
  <Segmented label="Picture" hideLabel options={PICTURES} bind:value={shown.current} />
  {#if hasMap}
    {#await import('../../panels/map/SiteMap.svelte')}
      <p class="muted">Loading the map…</p>
    {:then { default: SiteMap }}
      {#key survey.id}<SiteMap {survey} points={analysis.points} {onopen} />{/key}
    {:catch}
      {@render plot()}
    {/await}
  {:else}
    {@render plot()}
  {/if}
</section>
