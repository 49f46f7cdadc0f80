<script lang="ts">
  import Keyboard from '@lucide/svelte/icons/keyboard';
  import { siteForReading } from '../../../survey/logging/with-reading';
  import { holdUpdates } from '../../kit/holds.svelte';
  import { receiver } from '../../state/receiver.svelte';
  import ImportDialog from '../../panels/files/ImportDialog.svelte';
  import StorageNotices from '../../panels/files/StorageNotices.svelte';
  import DraftDialog from '../../panels/forms/DraftDialog.svelte';
  import LogSiteButton from '../../panels/survey/LogSiteButton.svelte';
  import NoSurvey from './NoSurvey.svelte';
  import OpenSurvey from './OpenSurvey.svelte';
  import ReceiptNotice from '../../panels/survey/ReceiptNotice.svelte';
  import { draft, editSite, startSurvey } from '../../state/draft.svelte';
  import { edits } from '../../state/edits.svelte';
  import { gps } from '../../state/gps.svelte';
  import { surveys } from '../../state/surveys.svelte';

  let importing = $state(false);

  const survey = $derived(surveys.current);
  const hasSource = $derived(receiver.input !== null);
  const onimport = (): void => void (importing = true);

  holdUpdates(() => edits.unsaved.length > 0);
</script>

<StorageNotices />

{#if survey}
  <OpenSurvey {survey} {onimport} />
{:else if surveys.status.kind === 'ready'}
  <NoSurvey {onimport} />
{:else}
  <h1 class="visually-hidden">Survey</h1>
{/if}

{#if surveys.status.kind !== 'loading'}
  <div class="actions" class:centred={!survey}>
    {#if survey}
      <button
        type="button"
        class:primary={!hasSource}
        onclick={() => editSite(survey, siteForReading(survey.sites, gps.place))}
      >
        <Keyboard size={20} aria-hidden="true" />Type a reading
      </button>
    {:else if surveys.status.kind === 'ready'}
      <button type="button" class:primary={!hasSource} onclick={startSurvey}>Set up your station</button>
    {/if}
    {#if hasSource}<LogSiteButton />{:else}<ReceiptNotice />{/if}
  </div>
{/if}

{#if draft.current}<DraftDialog opened={draft.current} />{/if}
{#if importing}<ImportDialog {survey} onclose={() => (importing = false)} />{/if}

<style>
  /* Under the introduction. */
  .centred {
    width: min(100%, 640px);
    margin-inline: auto;
  }
  .actions > button {
    min-width: fit-content;
    white-space: nowrap;
  }
</style>
