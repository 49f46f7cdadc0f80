<!-- Whatever storage could not read or write, with the ways out. -->
<script lang="ts">
  import { countOf } from '../../../survey/wording';
  import { holdUpdates } from '../../kit/holds.svelte';
  import Notice from '../../kit/Notice.svelte';
  import type { Unsaved } from '../../state/edits.svelte';
  import { formatTime, joined } from '../../state/words';
  import { downloadBackup } from './downloads';
  import { appState } from '../../state/app-state';

  const app = appState();
  const { edits, receipt, surveys } = app;

  holdUpdates(() => edits.unsaved.length > 0);

  const reasons = $derived([...new Set(surveys.unreadable.map(({ reason }) => reason))].slice(0, 3));

  function describe({ edit: { sites } }: Unsaved): string {
    if (sites.length !== 1) return sites.length === 0 ? 'the survey’s settings' : countOf(sites.length, 'site');
    const site = sites[0].after ?? sites[0].before;
    return joined(site?.description.slice(0, 60) || 'a site', site?.time && `${formatTime(site.time)} UTC`);
  }

  function discard(unsaved: Unsaved): void {
    edits.discard(unsaved);
    receipt.show({ tone: 'info', title: 'Discarded.', actions: [{ label: 'Undo', run: () => edits.hold(unsaved) }] });
  }
</script>

{#if surveys.status.kind === 'failed'}
  <Notice tone="bad" title="The surveys cannot be read.">
    {surveys.status.problem}
    {#snippet actions()}<button type="button" onclick={() => surveys.refresh()}>Try again</button>{/snippet}
  </Notice>
{/if}

{#each edits.unsaved as unsaved (unsaved)}
  <Notice tone="bad" title="Not saved: {describe(unsaved)}.">
    {unsaved.problem}
    {#snippet actions()}
      <button type="button" onclick={() => edits.retry(unsaved)}>{unsaved.conflict ? 'Keep mine' : 'Try again'}</button>
      {#if !unsaved.conflict}<button type="button" onclick={() => downloadBackup(app)}>Save in a backup</button>{/if}
      <button type="button" onclick={() => discard(unsaved)}>{unsaved.conflict ? 'Keep theirs' : 'Discard'}</button>
    {/snippet}
  </Notice>
{/each}

{#if reasons.length > 0}
  <Notice tone="warn" title="{countOf(surveys.unreadable.length, 'record')} cannot be read.">
    {reasons.join(' ')} Such a record is not used here. It is kept untouched, and goes into every backup.
    {#snippet actions()}<button type="button" onclick={() => downloadBackup(app)}>Save in a backup</button>{/snippet}
  </Notice>
{/if}
