<!-- Am I legal? -->
<script lang="ts">
  import ImportDialog from '../../panels/files/ImportDialog.svelte';
  import StorageNotices from '../../panels/files/StorageNotices.svelte';
  import DraftDialog from '../../panels/forms/DraftDialog.svelte';
  import NoSurvey from './NoSurvey.svelte';
  import OpenSurvey from './OpenSurvey.svelte';
  import { appState } from '../../state/app-state';

  const { draft, surveys } = appState();

  let importing = $state(false);

  const survey = $derived(surveys.current);
  const onimport = (): void => void (importing = true);
</script>

<StorageNotices />

{#if survey}
  <OpenSurvey {survey} {onimport} />
{:else if surveys.status.kind === 'ready'}
  <NoSurvey {onimport} />
{:else}
  <h1 class="visually-hidden">Result</h1>
{/if}

{#if draft.current}<DraftDialog opened={draft.current} />{/if}
{#if importing}<ImportDialog {survey} onclose={() => (importing = false)} />{/if}
