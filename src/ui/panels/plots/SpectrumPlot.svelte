<script lang="ts">
  import { quantileInPlace } from '../../../dsp/statistics';
  import type { ScopeFrame } from '../../../meter/live/scope';
  import { type Interval, steadyAxis } from './axes';
  import LinePlot from './LinePlot.svelte';
  import { appState } from '../../state/app-state';

  const { receiver } = appState();

  interface Props {
    frame: ScopeFrame;
    /** The highest level that each bin has had. */
    held?: Float32Array;
    height: number;
  }

  const { frame, held, height }: Props = $props();

  const DEEPEST_DB = 130;
  /** Over a narrow span, whole frequencies would be too long to stand side by side. */
  const relative = $derived(frame.highHz - frame.lowHz < 500 || frame.highHz > 2e6);
  const toAxis = (hz: number): number => (relative ? hz - receiver.frequencyHz : hz / 1000);
  const around = (lowHz: number, highHz: number): Interval => [toAxis(lowHz), toAxis(highHz)];

  const flags = $derived(
    receiver.signals.map(({ frequencyHz }) => ({
      x: toAxis(frequencyHz),
      chosen: frequencyHz === receiver.choice?.frequencyHz,
    })),
  );

  /** Ten seconds of frames, so that the axis does not follow the keying. */
  const HOLD_FRAMES = 100;
  const levelAxis = steadyAxis(10, HOLD_FRAMES);
  const yRange = $derived.by(() => {
    const top = (held ?? frame.levelsDbfs).reduce((a, b) => Math.max(a, b));
    const floor = Math.max(top - DEEPEST_DB, quantileInPlace(frame.levelsDbfs.slice(), 0.3) - 10);
    return levelAxis(floor, Math.max(top, floor + 40));
  });
</script>

<LinePlot
  description="Spectrum{held ? ', with its peak held' : ''}{flags.length > 0
    ? `, with ${flags.length} signals marked`
    : ''}"
  x={Float64Array.from(frame.levelsDbfs, (_, bin) => toAxis(frame.startHz + bin * frame.binHz))}
  y={frame.levelsDbfs}
  guide={held}
  xRange={around(frame.lowHz, frame.highHz)}
  {yRange}
  xLabel={relative ? 'Hz from the tuned frequency' : 'Frequency (kHz)'}
  yLabel="dBFS"
  marked={around(receiver.frequencyHz - receiver.searchHz, receiver.frequencyHz + receiver.searchHz)}
  {flags}
  {height}
/>
