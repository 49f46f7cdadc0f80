<script lang="ts">
  import { messageOf } from '../../../common/errors';
  import { restoreBackup, type Restored } from '../../../storage/backup';
  import { readBackup } from '../../../storage/backup-file';
  import { countOf } from '../../../survey/wording';
  import FileButton from '../../kit/FileButton.svelte';
  import Notice from '../../kit/Notice.svelte';
  import { downloadBackup } from './downloads';
  import ExpiryNotice from './ExpiryNotice.svelte';
  import { appState } from '../../state/app-state';

  const app = appState();
  const { persistence, receipt } = app;

  const MAX_WARNINGS = 3;
  let restoring = $state(false);

  function describe({ surveys, sites, profiles, copies }: Restored): string {
    if (surveys + sites + profiles === 0) return 'Nothing was added: all of it is here already.';
    const added = `Added ${countOf(surveys, 'survey')}, ${countOf(sites, 'site')} and ${countOf(profiles, 'calibration')}.`;
    return [added, ...copies.map((name) => `“${name}” differs from the survey here, so both are kept.`)].join(' ');
  }

  async function restore([file]: File[]): Promise<void> {
    restoring = true;
    try {
      const backup = await readBackup(file);
      const restored = await restoreBackup(backup);
      const { warnings, unreadable } = backup;
      const notes = warnings.slice(0, MAX_WARNINGS);
      if (warnings.length > MAX_WARNINGS) notes.push(`${warnings.length - MAX_WARNINGS} more were passed over.`);
      if (unreadable.length > 0) notes.push(`It also held ${countOf(unreadable.length, 'unreadable record')}.`);
      const tone = notes.length + restored.copies.length > 0 ? 'warn' : 'good';
      receipt.show({ tone, title: 'Backup restored.', text: [describe(restored), ...notes].join(' ') });
    } catch (error) {
      receipt.show({ tone: 'bad', title: 'Not restored.', text: messageOf(error) });
    }
    restoring = false;
  }

  void persistence.look();
</script>

<p class="small muted">
  Surveys and calibrations are kept in this browser only. A backup holds them all, and restoring one deletes nothing.
</p>
<div class="row">
  <button type="button" onclick={() => downloadBackup(app)}>Download backup</button>
  <FileButton accept=".json,application/json" onfiles={restore}>
    {restoring ? 'Restoring…' : 'Restore backup'}
  </FileButton>
</div>
{#if persistence.expires}
  <ExpiryNotice />
{:else if persistence.granted}
  <Notice tone="good" title="Storage is persistent.">The browser will not clear it by itself.</Notice>
{:else if persistence.granted === false}
  <Notice tone="warn" title="Storage is not persistent.">
    The browser may clear it when space runs short. Installing the app helps; keep a backup.
    {#snippet actions()}
      <button type="button" onclick={() => persistence.ask()}>Ask the browser again</button>
    {/snippet}
  </Notice>
{/if}
