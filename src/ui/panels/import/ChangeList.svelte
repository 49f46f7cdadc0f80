<script lang="ts">
  import type { Change } from '../../../survey/import/merge';
  import { isSimulated } from '../../../survey/level';
  import type { Site, Survey } from '../../../survey/model';
  import { countOf } from '../../../survey/wording';
  import { factsOf } from './words';

  const { changes, survey }: { changes: Change[]; survey: Survey } = $props();

  const MAX_SHOWN = 50;
  /** In the order in which they deserve a look. */
  const STATUSES = {
    differs: { label: 'Differs', tone: 'warn', summary: 'with other values than in the survey' },
    completes: { label: 'Completed', tone: 'info', summary: 'completed' },
    new: { label: 'New', tone: 'good', summary: 'new' },
    known: { label: 'Already there', tone: '', summary: 'already in the survey' },
  };

  const groups = $derived(
    Object.entries(STATUSES)
      .map(([status, { summary }]) => ({ summary, members: changes.filter((change) => change.status === status) }))
      .filter(({ members }) => members.length > 0),
  );
  const tally = $derived(
    groups.length === 1
      ? `${changes.length > 1 ? 'all ' : ''}${groups[0].summary}`
      : groups.map(({ members, summary }) => `${members.length} ${summary}`).join(', '),
  );
  const shown = $derived(groups.flatMap(({ members }) => members.slice(0, MAX_SHOWN)).slice(0, MAX_SHOWN));
</script>

{#snippet facts(site: Site)}
  {#each factsOf(site, survey) as fact, index (index)}{index > 0 ? '\u00a0· ' : ''}<span class="fact">
      {fact}
    </span>{/each}
{/snippet}

<p role="status"><strong>{countOf(changes.length, 'site')}:</strong> {tally}.</p>
<ul aria-label="Sites in the file">
  {#each shown as change (change)}
    {@const { label, tone } = STATUSES[change.status]}
    <li>
      <div class="row">
        <strong>{change.site.description || 'No description'}</strong>
        {#if isSimulated(change.site.level)}<span class="badge warn">Simulated</span>{/if}
        <span class="badge {tone}">{label}</span>
      </div>
      <p class="small number">{@render facts(change.site)}</p>
      {#if change.status === 'differs'}
        <p class="small number muted">In the survey: {@render facts(change.old)}</p>
      {:else if change.status === 'completes' && change.how}
        <p class="small muted">Position {change.how}.</p>
      {/if}
    </li>
  {/each}
</ul>
{#if changes.length > shown.length}<p class="muted small">And {changes.length - shown.length} more.</p>{/if}

<style>
  ul {
    margin: 0;
    padding: 0;
    list-style: none;
  }
  li {
    padding-block: var(--s2);
    border-top: 1px solid var(--line);
  }
  .fact {
    white-space: nowrap;
  }
  .row strong {
    flex: 1;
    min-width: 0;
  }
</style>
