<!-- What a file would do to the survey, and the button that does it. -->
<script lang="ts">
  import { messageOf } from '../../../common/errors';
  import { withImportNotes, withSettings } from '../../../survey/columns/settings';
  import { describeBadCell } from '../../../survey/import/cells';
  import { applyChanges, type Change, planImport, type Resolution } from '../../../survey/import/merge';
  import { notesOf } from '../../../survey/import/notes';
  import type { Preview } from '../../../survey/import/open';
  import { isOpen } from '../../../survey/import/questions';
  import { isSimulated } from '../../../survey/level';
  import type { Survey } from '../../../survey/model';
  import { countOf } from '../../../survey/wording';
  import Notice from '../../kit/Notice.svelte';
  import Segmented from '../../kit/Segmented.svelte';
  import { isDemo, newSurveyFor } from '../../state/demo-survey';
  import ChangeList from './ChangeList.svelte';
  import { describeSettings } from './words';
  import { appState } from '../../state/app-state';

  const { edits } = appState();

  interface Props {
    /** The survey on the screen. */
    open: Survey | null;
    preview: Preview;
    /** The preview is not that of the latest answers. */
    stale: boolean;
    onclose: () => void;
  }

  const { open, preview, stale, onclose }: Props = $props();

  const MAX_SHOWN_CELLS = 10;
  const RESOLUTIONS = [
    { value: 'keep', label: 'Keep mine' },
    { value: 'replace', label: 'Take the file’s' },
    { value: 'add', label: 'Keep both' },
  ] as const;

  let resolution: Resolution = $state('keep');
  let applying = $state(false);
  let fault = $state('');

  const log = $derived(preview.kind === 'log' ? preview : null);
  const simulated = $derived.by(() => {
    const levels = log?.sites.flatMap(({ level }) => level ?? []) ?? [];
    return levels.length > 0 && levels.every(isSimulated);
  });
  /** Simulated and real never share a survey, nor its station. Null if the file starts a new one. */
  const stored = $derived(open && isDemo(open) === simulated ? open : null);
  const survey = $derived(stored ?? newSurveyFor({ simulated }));
  const isEmpty = $derived(survey.sites.length === 0);
  let takeSettings = $derived(isEmpty);

  const withFileSettings = $derived(withSettings(survey, log?.settings ?? {}));
  const otherSettings = $derived(describeSettings(survey, withFileSettings));
  const base = $derived(takeSettings ? withFileSettings : survey);
  const changes = $derived(planImport(base, preview));
  const badCells = $derived(log?.badCells ?? []);
  const badRows = $derived(new Set(badCells.map(({ row }) => row)).size);

  const count = (status: Change['status']): number => changes.filter((change) => change.status === status).length;
  const total = $derived(count('new') + count('completes') + (resolution === 'keep' ? 0 : count('differs')));
  const anything = $derived(total > 0 || (takeSettings && otherSettings.length > 0));

  async function apply(): Promise<void> {
    [applying, fault] = [true, ''];
    try {
      const noted = withImportNotes(base, [...(log?.settings.importNotes ?? []), ...notesOf(preview)]);
      await edits.commit('Sites imported', stored, { ...noted, sites: applyChanges(base.sites, changes, resolution) });
      onclose();
    } catch (error) {
      fault = messageOf(error);
    }
    applying = false;
  }
</script>

{#if open && !stored && changes.length > 0}
  <Notice title="These start a new survey.">Simulated and real sites never share one.</Notice>
{/if}
{#if preview.notes.length > 0}
  <Notice>
    {#each preview.notes as note, index (index)}<p class="note">{note}</p>{/each}
  </Notice>
{/if}

{#if badRows > 0}
  <Notice tone="warn" title="{countOf(badRows, 'row')} will be left out.">
    Correct the file and import it again: the other rows will not be doubled.
    <ul>
      {#each badCells.slice(0, MAX_SHOWN_CELLS) as cell (cell)}<li>{describeBadCell(cell)}</li>{/each}
      {#if badCells.length > MAX_SHOWN_CELLS}<li>And {badCells.length - MAX_SHOWN_CELLS} more.</li>{/if}
    </ul>
  </Notice>
{/if}

{#if count('differs') > 0}
  <Segmented label="Where the file differs from the survey" options={RESOLUTIONS} bind:value={resolution} />
{/if}
{#if otherSettings.length > 0}
  <label class="check">
    <input type="checkbox" bind:checked={takeSettings} />
    <span>Also take the file’s {otherSettings.join(', ')}</span>
  </label>
  {#if !takeSettings}
    <p class="small muted">Without them, its sites are worked out with this survey’s, and may give another ERP.</p>
  {/if}
{/if}

{#if changes.length > 0}
  <ChangeList {changes} survey={base} />
{:else if preview.questions.some(isOpen)}
  <p class="muted" role="status">The sites show here once that is settled.</p>
{:else if !log}
  <Notice tone="warn" title="The file has only a track, and it fits no reading.">
    A track gives positions to readings that have a time and no place. Import the log first, and check its time zone.
  </Notice>
{:else if badRows === 0}
  <Notice tone="warn" title="No column was recognised.">Say above what each holds, or add a row of headings.</Notice>
{/if}

{#if fault}<Notice tone="bad" title="Not imported.">{fault}</Notice>{/if}

<div class="actions">
  <button type="button" onclick={onclose}>Cancel</button>
  <button type="button" class="primary" disabled={stale || applying || !anything} onclick={apply}>
    {total > 0 ? `Import ${countOf(total, 'site')}` : 'Import'}
  </button>
</div>

<style>
  .note + .note {
    margin-top: var(--s2);
  }
  ul {
    margin: var(--s1) 0 0;
    padding-left: var(--s4);
  }
</style>
