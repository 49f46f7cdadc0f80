<!-- Can I leave? -->
<script lang="ts">
  import MapPinPlus from '@lucide/svelte/icons/map-pin-plus';
  import { newSite } from '../../../survey/create';
  import Notice from '../../kit/Notice.svelte';
  import EstimateCard from '../../panels/estimate/EstimateCard.svelte';
  import ExpiryNotice from '../../panels/files/ExpiryNotice.svelte';
  import StorageNotices from '../../panels/files/StorageNotices.svelte';
  import DraftDialog from '../../panels/forms/DraftDialog.svelte';
  import ReceiptNotice from '../../panels/survey/ReceiptNotice.svelte';
  import SurveysDialog from '../../panels/survey/SurveysDialog.svelte';
  import { isDemo } from '../../state/demo-survey';
  import { surveyName } from '../../state/words';
  import Checklist from './Checklist.svelte';
  import Planning from './Planning.svelte';
  import { appState } from '../../state/app-state';

  const { draft, editSite, persistence, startSurvey, surveys, whereabouts } = appState();

  let choosing = $state(false);

  const { simulated } = $derived(whereabouts);
  const survey = $derived(surveys.destination({ demo: simulated }));
</script>

<StorageNotices />
<div class="columns">
  <div class="stack">
    <h1>Before you leave</h1>
    {#if survey}
      <div class="into">
        <p>Readings go into <strong>{surveyName(survey)}</strong></p>
        <button type="button" aria-haspopup="dialog" onclick={() => (choosing = true)}>Another survey</button>
      </div>
    {:else if simulated}
      <Notice title="The demo has a station of its own.">What you set up here is for your real one.</Notice>
    {/if}
    {#if surveys.status.kind !== 'loading'}<Checklist {survey} />{/if}
    {#if persistence.expires}<ExpiryNotice />{/if}
    {#if survey}<EstimateCard {survey} />{/if}
  </div>
  {#if survey}<Planning {survey} />{/if}
</div>

<div class="actions">
  {#if survey}
    <button type="button" onclick={() => editSite(survey, newSite())}>
      <MapPinPlus size={18} aria-hidden="true" />Plan a site
    </button>
  {/if}
  {#if survey || simulated}
    <a class="button primary" href="#/site">Start measuring</a>
  {:else if surveys.status.kind === 'ready'}
    <button type="button" class="primary" onclick={() => startSurvey()}>Set up your station</button>
  {/if}
  <ReceiptNotice />
</div>

{#if draft.current}<DraftDialog opened={draft.current} />{/if}
{#if survey && choosing}
  <SurveysDialog
    {survey}
    heads={surveys.all.filter((head) => isDemo(head) === simulated)}
    onchoose={(id) => surveys.logInto(id)}
    onclose={() => (choosing = false)}
  />
{/if}

<style>
  .into {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: var(--s2);
  }
  .into p {
    flex: 1 1 9rem;
    min-width: 0;
    overflow-wrap: anywhere;
  }
</style>
