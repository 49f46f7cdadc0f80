<!-- Which column was read as what. It opens by itself when a column was not understood and no reading came of the rest. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { isSurveyColumn } from '../../../survey/columns/settings';
  import { COLUMNS, type Role, ROLES } from '../../../survey/columns/columns';
  import { type Column, isIgnored } from '../../../survey/import/table';

  interface Props {
    columns: Column[];
    hasReadings: boolean;
    onassign: (letter: string, role: Role | null) => void;
  }

  const { columns, hasReadings, onassign }: Props = $props();

  const shown = $derived(columns.filter(({ sample, heading }) => sample && !isSurveyColumn(heading)));
  const ignored = $derived(shown.filter(isIgnored).length);
  let open = $state(untrack(() => ignored > 0 && !hasReadings));
</script>

<details class="card" bind:open>
  <summary>
    Columns: {shown.length - ignored} read
    {#if ignored > 0}<span class="badge warn">{ignored} not read</span>{/if}
  </summary>
  <div class="stack">
    {#each shown as { letter, heading, sample, role, unit } (letter)}
      {@const name = heading || `Column ${letter}`}
      <div class="column">
        <p><strong>{name}</strong><span class="muted small">{sample}</span></p>
        <select
          aria-label="Read {name} as"
          value={role ?? ''}
          onchange={({ currentTarget }) => onassign(letter, (currentTarget.value || null) as Role | null)}
        >
          <option value="">Not read</option>
          {#each ROLES as option (option)}
            <option value={option}>{COLUMNS[option].label}{option === role && unit ? ` (${unit})` : ''}</option>
          {/each}
        </select>
      </div>
    {/each}
  </div>
</details>

<style>
  .column {
    display: grid;
    grid-template-columns: minmax(0, 2fr) minmax(0, 3fr);
    align-items: center;
    gap: var(--s2);
  }
  strong {
    overflow-wrap: anywhere;
  }
  p > span {
    display: block;
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
</style>
