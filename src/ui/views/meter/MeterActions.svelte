<script lang="ts">
  import Play from '@lucide/svelte/icons/play';
  import RotateCw from '@lucide/svelte/icons/rotate-cw';
  import Square from '@lucide/svelte/icons/square';
  import Timer from '@lucide/svelte/icons/timer';
  import { preferences } from '../../state/preferences';
  import { appState } from '../../state/app-state';

  const { meterMeasure, receiver } = appState();

  const status = $derived(receiver.status.kind);
  const measure = $derived(meterMeasure.state.kind);
  const durationS = $derived(preferences.measureS.current);

  /** One button throughout, so that the keyboard's focus stays on it. */
  const action = $derived.by(() => {
    if (receiver.input?.kind === 'recording') {
      if (status === 'reading') return { label: 'Cancel', Icon: Square, run: () => receiver.close() };
      if (status === 'running') return { label: 'Stop playing', Icon: Square, run: () => receiver.drawWhole() };
      return { label: 'Play', Icon: Play, run: status === 'finished' ? () => receiver.play() : undefined };
    }
    if (measure === 'measuring') return { label: 'Stop now', Icon: Square, run: () => meterMeasure.finish() };
    if (measure === 'done') return { label: 'Back to live', Icon: Play, run: () => meterMeasure.clear() };
    const run = status === 'running' ? () => meterMeasure.start({ durationS }) : undefined;
    return { label: `Measure ${durationS} s`, Icon: Timer, run };
  });
</script>

<div class="actions">
  <button type="button" class="primary" disabled={!action.run} onclick={action.run}>
    <action.Icon size={20} aria-hidden="true" />{action.label}
  </button>
  <a class="button" href="#/null"><RotateCw size={20} aria-hidden="true" />Null test</a>
</div>
