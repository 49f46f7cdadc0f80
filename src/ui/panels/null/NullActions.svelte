<script lang="ts">
  import type { TwoTaps } from './two-taps.svelte';
  import { appState } from '../../state/app-state';

  const { nullTest, receiver } = appState();

  /** `twoTaps` is null for a test by turning. */
  const { twoTaps }: { twoTaps: TwoTaps | null } = $props();

  const TAP_LABELS = { peak: 'Mark peak', null: 'Mark null', confirm: 'Confirm the carrier' };
  const running = $derived(receiver.status.kind === 'running');

  /** One button throughout, so that the keyboard's focus stays on it. */
  const action = $derived.by(() => {
    if (twoTaps?.measure.state.kind === 'measuring') return { label: 'Stop now', run: () => twoTaps.measure.finish() };
    if (twoTaps) return { label: TAP_LABELS[twoTaps.next], run: running ? () => twoTaps.mark() : undefined };
    if (nullTest.state.kind === 'turning') return { label: 'Done', run: () => nullTest.finishTurn() };
    const ready = running || receiver.status.kind === 'finished';
    return { label: nullTest.result ? 'Start again' : 'Start', run: ready ? () => nullTest.startTurn() : undefined };
  });
</script>

<div class="actions">
  <button type="button" class="primary" disabled={!action.run} onclick={action.run}>
    {action.label}
  </button>
  {#if twoTaps && twoTaps.next !== 'peak'}
    <button type="button" onclick={() => twoTaps.clear()}>Start again</button>
  {/if}
</div>
