<script lang="ts">
  import { steadyAxis } from '../../panels/plots/axes';
  import LinePlot from '../../panels/plots/LinePlot.svelte';
  import { appState } from '../../state/app-state';

  const { receiver, shown } = appState();

  const SHORTEST_S = 30;

  const { history } = $derived(receiver.display);
  const unit = $derived(shown.figure?.unit === 'µV/m' ? 'dBµV/m' : (shown.figure?.unit ?? 'dBFS'));
  const offsetDb = $derived(shown.figure?.offsetDb ?? 0);
  const levels = $derived(history.map(({ levelDbfs }) => (levelDbfs === null ? null : levelDbfs + offsetDb)));
  const heard = $derived(levels.filter((level) => level !== null));
  const startS = $derived(Math.floor(history[0]?.timeS ?? 0));
  const endS = $derived(
    receiver.opened?.recording?.durationS ?? Math.max(startS + SHORTEST_S, history.at(-1)?.timeS ?? 0),
  );

  const levelAxis = steadyAxis(1);
  const yRange = $derived(levelAxis(Math.min(...heard), Math.max(...heard)));
</script>

<section class="card stack" aria-labelledby="history">
  <h2 id="history">Level history</h2>
  <div class="plot">
    {#if heard.length > 0 && receiver.status.kind !== 'failed'}
      <LinePlot
        description="Level against time"
        x={history.map(({ timeS }) => timeS)}
        y={levels}
        xRange={[startS, endS]}
        {yRange}
        xLabel="Time (s)"
        yLabel={unit}
        height={140}
      />
    {:else}
      <p class="muted">No carrier so far</p>
    {/if}
  </div>
</section>

<style>
  .plot {
    display: grid;
    height: 140px;
    margin-inline: calc(-1 * var(--s3));
  }
  p {
    place-self: center;
  }
</style>
