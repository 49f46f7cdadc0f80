<!-- A result, which stays until it is saved or discarded. -->
<script lang="ts">
  import { judgeSites } from '../../../survey/analysis/sites';
  import { withReading } from '../../../survey/logging/with-reading';
  import { isElsewhere, isForAnotherSurvey } from '../../../survey/visit/lapse';
  import type { Visit } from '../../../survey/visit/state';
  import Notice from '../../kit/Notice.svelte';
  import TemperatureField from '../../panels/forms/TemperatureField.svelte';
  import { surveyName } from '../../state/words';
  import SiteCard from './SiteCard.svelte';
  import { appState } from '../../state/app-state';

  const { destinationFor, surveys, visit } = appState();

  const { at }: { at: Extract<Visit, { step: 'result' }> } = $props();

  const { stand, record } = $derived(at);
  const point = $derived.by(() => {
    const { survey, site } = withReading(destinationFor(record.path.simulated).survey, record);
    return judgeSites(survey)[survey.sites.indexOf(site)];
  });
  const own = $derived(surveys.all.find(({ id }) => id === stand.surveyId));
</script>

{#if isForAnotherSurvey(stand, visit.here)}
  <Notice tone="warn" title="This was measured for {own ? `“${surveyName(own)}”` : 'a survey that is gone'}.">
    {#snippet actions()}
      {#if own}<button type="button" onclick={() => surveys.logInto(own.id)}>Go back to that one</button>{/if}
      <button type="button" onclick={() => visit.send({ type: 'readdress' })}>Use the one named above</button>
    {/snippet}
  </Notice>
{:else if isElsewhere(stand, visit.here)}
  <Notice plain title="This is the last site, not yet saved.">It keeps the place where it was measured.</Notice>
{/if}
<SiteCard {point} />
<div class="fields">
  <label class="labelled">
    <span>Name</span>
    <input
      placeholder={point.site.description || 'Optional'}
      bind:value={() => record.description, (description) => visit.send({ type: 'describe', details: { description } })}
    />
  </label>
  <TemperatureField
    bind:value={
      () => record.temperatureC, (temperatureC) => visit.send({ type: 'describe', details: { temperatureC } })
    }
  />
</div>
