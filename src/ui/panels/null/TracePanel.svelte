<script lang="ts">
  import { untrack } from 'svelte';
  import { MediaQuery } from 'svelte/reactivity';
  import LinePlot from '../plots/LinePlot.svelte';
  import SpectrumPlot from '../plots/SpectrumPlot.svelte';
  import { trace } from './trace.svelte';
  import { appState } from '../../state/app-state';

  const { receiver } = appState();

  /** `whole` shows all of a test; otherwise the trace scrolls. */
  const { whole }: { whole: boolean } = $props();

  const WINDOW_S = 20;
  const SPECTRUM_PX = 170;

  const wide = new MediaQuery('min-width: 900px');
  const frame = $derived(receiver.status.kind === 'running' ? receiver.display.frames.at(-1) : undefined);
  const endS = $derived(Math.max(WINDOW_S, trace.points.at(-1)?.timeS ?? 0));
  const startS = $derived(whole ? (trace.points[0]?.timeS ?? 0) : endS - WINDOW_S);
  const points = $derived(trace.points.filter(({ timeS }) => timeS >= startS));

  const held = $derived(trace.heldSpectrum?.lowHz === frame?.lowHz ? trace.heldSpectrum?.levelsDbfs : undefined);

  $effect(() => {
    if (frame) untrack(() => trace.hold(frame));
  });
</script>

<section class="card stack" aria-label="Trace and spectrum">
  <h2>Level against time</h2>
  <div class="plot">
    <LinePlot
      description="Level against time"
      x={points.map(({ timeS }) => timeS)}
      y={points.map(({ levelDbfs }) => (trace.peakDbfs === null ? null : levelDbfs - trace.peakDbfs))}
      xRange={[startS, endS]}
      yRange={[-42, 2]}
      xLabel="Time (s)"
      yLabel="dB from the peak"
      height={wide.current ? 200 : 170}
    />
  </div>
  <h2>Spectrum <span class="small muted">with its peak held (dashed)</span></h2>
  <div class="plot" style:height="{SPECTRUM_PX}px">
    {#if frame}<SpectrumPlot {frame} {held} height={SPECTRUM_PX} />{/if}
  </div>
</section>

<style>
  .plot {
    margin: calc(-1 * var(--s2)) calc(-1 * var(--s3)) 0;
  }
  h2 span {
    font-weight: 400;
  }
</style>
