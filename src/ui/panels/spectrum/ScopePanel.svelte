<script lang="ts">
  import ZoomIn from '@lucide/svelte/icons/zoom-in';
  import ZoomOut from '@lucide/svelte/icons/zoom-out';
  import { MediaQuery } from 'svelte/reactivity';
  import { bandNear, BANDS } from '../../../common/bands';
  import { formatFrequency } from '../../../common/format';
  import type { FoundSignal } from '../../../common/reading';
  import { strongestLine } from '../../../dsp/spectrum';
  import FrequencyField from '../forms/FrequencyField.svelte';
  import { LEFT_AXIS_PX, RIGHT_MARGIN_PX } from '../plots/axes';
  import SpectrumPlot from '../plots/SpectrumPlot.svelte';
  import Waterfall from '../plots/Waterfall.svelte';
  import { preferences, SPANS_HZ } from '../../state/preferences';
  import SignalChoice from './SignalChoice.svelte';
  import { appState } from '../../state/app-state';

  const { receiver } = appState();

  /** How far from a line a fingertip may land. */
  const REACH_PX = 14;

  const wide = new MediaQuery('min-width: 900px');
  const frames = $derived(receiver.status.kind === 'failed' ? [] : receiver.display.frames);
  const { strongerLineHz } = $derived(receiver);
  const frame = $derived(frames.at(-1));
  const spanHz = $derived(preferences.spanHz.current);
  const zoomStep = $derived(SPANS_HZ.indexOf(spanHz));
  const [spectrumPx, waterfallPx] = $derived(wide.current ? [250, 170] : [170, 100]);
  let typedHz: number | null = $derived(receiver.frequencyHz);

  function zoom(steps: number): void {
    preferences.spanHz.current = SPANS_HZ[zoomStep + steps];
    receiver.adjust();
  }

  /** Chooses the marked signal under a finger, if there is one. Where it covers several, this zooms in on them. */
  function chooseNear(tappedHz: number, reachHz: number): boolean {
    const { signals } = receiver;
    const offHz = ({ frequencyHz }: FoundSignal): number => Math.abs(frequencyHz - tappedHz);
    const near = signals.filter((signal) => offHz(signal) <= reachHz).sort((a, b) => offHz(a) - offHz(b));
    if (near.length === 0) return false;
    const wantedHz = 2 * Math.max(...signals.map(({ frequencyHz }) => Math.abs(frequencyHz - receiver.frequencyHz)));
    const closerStep = SPANS_HZ.findLastIndex((hz) => hz === null || hz > wantedHz);
    if (near.length > 1 && closerStep > zoomStep) zoom(closerStep - zoomStep);
    else receiver.choose(near[0]);
    return true;
  }

  function tuneToTap({ clientX, currentTarget }: MouseEvent & { currentTarget: HTMLElement }): void {
    if (!frame) return;
    const { left, width } = currentTarget.getBoundingClientRect();
    const hzPerPx = (frame.highHz - frame.lowHz) / (width - LEFT_AXIS_PX - RIGHT_MARGIN_PX);
    const tappedHz = frame.lowHz + (clientX - left - LEFT_AXIS_PX) * hzPerPx;
    if (tappedHz < frame.lowHz || tappedHz > frame.highHz) return;
    if (chooseNear(tappedHz, REACH_PX * hzPerPx)) return;
    const lowHz = Math.max(frame.lowHz + frame.binHz, tappedHz - REACH_PX * hzPerPx);
    const highHz = Math.min(frame.highHz - frame.binHz, tappedHz + REACH_PX * hzPerPx);
    const frequencyHz = strongestLine(frame, { lowHz, highHz })?.frequencyHz ?? tappedHz;
    receiver.tune(Number(frequencyHz.toFixed(frame.binHz < 0.5 ? 1 : 0)));
  }
</script>

<section class="card stack" aria-label="Spectrum">
  <div class="tuning">
    <FrequencyField
      label="Frequency"
      rangeHz={{ min: -50e6 }}
      check={(hz) => receiver.checkTunable(hz)}
      bind:value={typedHz}
      oncommit={(hz) => receiver.tune(hz)}
    />
    {#if receiver.can.tunes}
      {#each BANDS as band (band.name)}
        <button
          type="button"
          aria-pressed={bandNear(receiver.frequencyHz) === band}
          onclick={() => receiver.tune(band.defaultHz)}
        >
          {band.name}
        </button>
      {/each}
    {/if}
  </div>

  <!-- svelte-ignore a11y_click_events_have_key_events, a11y_no_static_element_interactions (the keyboard has the frequency field, and a button for each signal) -->
  <div class="pictures" style:min-height="{spectrumPx + waterfallPx}px" onclick={tuneToTap}>
    {#if frame}
      <SpectrumPlot {frame} height={spectrumPx} />
      <Waterfall {frames} height={waterfallPx} />
    {:else}
      <p class="muted">{receiver.status.kind === 'failed' ? 'No signal' : 'Waiting for samples'}</p>
    {/if}
  </div>

  <SignalChoice />

  <div class="foot">
    {#if strongerLineHz === null}
      <span class="small muted">Tap a line to measure it</span>
    {:else}
      <button type="button" class="quiet small number" onclick={() => receiver.tune(strongerLineHz)}>
        Far stronger: {formatFrequency(strongerLineHz)}
      </button>
    {/if}
    <div class="row" role="group" aria-label="Zoom">
      <button type="button" aria-label="Zoom out" disabled={zoomStep === 0} onclick={() => zoom(-1)}>
        <ZoomOut size={20} />
      </button>
      <output class="small number">{spanHz === null ? 'Band' : `${spanHz} Hz`}</output>
      <button type="button" aria-label="Zoom in" disabled={zoomStep === SPANS_HZ.length - 1} onclick={() => zoom(1)}>
        <ZoomIn size={20} />
      </button>
    </div>
  </div>
</section>

<style>
  .tuning {
    display: flex;
    flex-wrap: wrap;
    align-items: start;
    gap: 0 var(--s2);
  }
  .tuning > :global(:first-child) {
    flex: 1 1 7.5rem;
  }
  .tuning button {
    /* Level with the field's input, below its label. */
    margin-top: calc(0.875rem * 1.45 + var(--s1));
    white-space: nowrap;
  }
  .pictures {
    display: grid;
    margin-inline: calc(-1 * var(--s3));
    cursor: crosshair;
  }
  .pictures p {
    place-self: center;
  }
  .foot {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    justify-content: space-between;
    gap: var(--s2);
  }
  .foot > :first-child {
    flex: 1 1 7rem;
    justify-content: start;
    padding: 0;
    text-align: left;
  }
  output {
    width: 4em;
    text-align: center;
  }
</style>
