<!-- Where the user stands, and whether it is worth unpacking there. -->
<script lang="ts">
  import LocateFixed from '@lucide/svelte/icons/locate-fixed';
  import Notice from '../../kit/Notice.svelte';
  import { receiver } from '../../state/receiver.svelte';
  import { gps } from '../../state/gps.svelte';
  import { whereabouts } from '../../state/whereabouts.svelte';
  import { EFFECT_TONES, formatPosition, formatRange, unbroken } from '../../state/words';

  const { place, findings } = $derived(whereabouts);
  const isStale = $derived(findings.some(({ flag }) => flag === 'stale-fix'));
  const isOn = $derived(gps.status.kind === 'on' || gps.fix !== null);
</script>

<section class="stack" aria-label="Where you are">
  <div class="here">
    <p class="number">
      {#if place?.kind === 'position'}
        You {isStale ? 'were' : 'are'} at <strong>{formatRange(whereabouts) ?? formatPosition(place)}</strong>
        <span class="muted small">±{Math.ceil(place.accuracyM ?? 0)} m</span>
      {:else if place}
        Demo: <strong>{formatRange(whereabouts)}</strong>
      {:else if receiver.input?.kind === 'recording'}
        <span class="muted small">A recording is logged without a place. Type that afterwards.</span>
      {:else}
        <span class="muted small">{isOn ? 'Waiting for a fix…' : 'GPS gives each site its distance and bearing.'}</span>
      {/if}
    </p>
    <button
      type="button"
      class:quiet={isOn}
      aria-label={isOn ? 'Stop GPS' : undefined}
      onclick={() => (isOn ? gps.stop() : gps.start())}
    >
      <LocateFixed size={18} aria-hidden="true" />
      {isOn ? 'Stop' : 'Start GPS'}
    </button>
  </div>
  {#if gps.status.kind === 'failed'}<Notice tone="warn">{gps.status.problem}</Notice>{/if}
  {#each findings as { flag, effect, label, advice } (flag)}
    <Notice tone={EFFECT_TONES[effect]} title="{label}.">
      {flag === 'stale-fix' ? 'Wait in the open for a new one before you log the site.' : unbroken(advice)}
    </Notice>
  {/each}
</section>

<style>
  .here {
    display: flex;
    align-items: center;
    justify-content: space-between;
    gap: var(--s2);
  }
  strong {
    white-space: nowrap;
  }
  button {
    flex: none;
  }
</style>
