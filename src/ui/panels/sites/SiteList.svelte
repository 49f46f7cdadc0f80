<script lang="ts">
  import { formatPower } from '../../../common/format';
  import type { Point } from '../../../survey/analysis/point';
  import { formatSetPower } from '../../../survey/limits';
  import { formatStatus } from '../../../survey/wording';
  import { formatObserved, joined, siteName, unbroken } from '../../state/words';

  const { points, onopen }: { points: Point[]; onopen: (siteId: string) => void } = $props();

  const PAGE_SIZE = 20;
  let shownCount = $state(PAGE_SIZE);
  let search = $state('');

  /** The latest reading first, since that is the one to check; then the sites still to be visited. */
  const ordered = $derived([...points.filter(({ level }) => level).reverse(), ...points.filter(({ level }) => !level)]);
  const isLong = $derived(points.length > PAGE_SIZE);
  const found = $derived.by(() => {
    const words = isLong ? search.trim().toLowerCase() : '';
    if (!words) return ordered;
    const matches = (point: Point): boolean =>
      String(point.number) === words ||
      `${point.site.description} ${formatStatus(point)}`.toLowerCase().includes(words);
    return ordered.filter(matches);
  });

  const otherPower = ({ txPowerW, scaleDb }: Point): string | null =>
    txPowerW !== null && scaleDb !== 0 ? `at ${formatSetPower(txPowerW)}` : null;
  const toneOf = ({ level, used }: Point): string => (!level ? '' : used ? 'warn' : 'bad');
</script>

{#if isLong}
  <input type="search" aria-label="Find a site" placeholder="Find by number, name or verdict" bind:value={search} />
{/if}

<ul aria-label="Sites">
  {#each found.slice(0, shownCount) as point (point.site.id)}
    {@const { site, number, result, used } = point}
    {@const status = formatStatus(point)}
    <li>
      <button type="button" onclick={() => onopen(site.id)}>
        <span class="index number muted">{number}</span>
        <span class="name">{siteName(point)}</span>
        {#if result}
          <svelte:element this={used ? 'strong' : 's'} class="number">
            {formatPower(result.estimate.erpW)}
          </svelte:element>
        {/if}
        <span class="line small muted number">{unbroken(joined(formatObserved(point), otherPower(point)))}</span>
        {#if status !== 'Used'}<span class="line small status {toneOf(point)}">{status}</span>{/if}
      </button>
    </li>
  {/each}
</ul>

{#if found.length > shownCount}
  <button type="button" class="quiet" onclick={() => (shownCount += 5 * PAGE_SIZE)}>
    Show more ({(found.length - shownCount).toLocaleString('en')} left)
  </button>
{:else if found.length === 0}
  <p class="muted">No site matches.</p>
{/if}

<style>
  ul {
    margin: 0;
    padding: 0;
    list-style: none;
  }
  li {
    border-top: 1px solid var(--line);
  }
  li button {
    display: grid;
    grid-template-columns: auto minmax(0, 1fr) auto;
    align-items: baseline;
    gap: 0 var(--s2);
    width: 100%;
    padding-inline: 0;
    border: 0;
    border-radius: 0;
    font-weight: 400;
    text-align: left;
  }
  li button:hover .name {
    color: var(--accent);
    text-decoration: underline;
  }
  .index {
    min-width: 2ch;
  }
  .name {
    overflow: hidden;
    font-weight: 600;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  .line {
    grid-column: 2 / -1;
  }
  .status {
    color: var(--tone, var(--muted));
    font-weight: 600;
  }
</style>
