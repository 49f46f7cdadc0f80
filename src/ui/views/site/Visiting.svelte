<!-- A visit with the app's own receiver: one card whose content follows the step, and the live spectrum under it. -->
<script lang="ts">
  import { onDestroy, untrack } from 'svelte';
  import type { Survey } from '../../../survey/model';
  import { canGoOn } from '../../../survey/visit/visit';
  import Later from '../../kit/Later.svelte';
  import Notice from '../../kit/Notice.svelte';
  import ToneButton from '../../panels/audio/ToneButton.svelte';
  import { TURNING_SPAN_HZ, Trace } from '../../panels/null/trace.svelte';
  import SpectrumPlot from '../../panels/plots/SpectrumPlot.svelte';
  import WaysIn from '../../panels/source/WaysIn.svelte';
  import SignalChoice from '../../panels/spectrum/SignalChoice.svelte';
  import Coach from './Coach.svelte';
  import LiveLevel from './LiveLevel.svelte';
  import Measuring from './Measuring.svelte';
  import Saved from './Saved.svelte';
  import SiteActions from './SiteActions.svelte';
  import { nextStop } from './tour';
  import Unsaved from './Unsaved.svelte';
  import { appState } from '../../state/app-state';

  const { demo, receiver, visit, whereabouts } = appState();

  const { survey, ontype }: { survey: Survey | null; ontype?: () => void } = $props();

  const trace = new Trace();
  let plotPx = $state(0);

  const at = $derived(visit.state);
  const step = $derived(at.step);
  const live = $derived(receiver.status.kind === 'running');
  const frame = $derived(receiver.status.kind === 'failed' ? undefined : receiver.display.frames.at(-1));
  const measuring = $derived(step === 'turn' || step === 'peak' || step === 'hold');
  /** With its station put on the map, the demo is a rehearsal by GPS and has no tour. */
  const tour = $derived(demo.site && whereabouts.place?.kind === 'range' ? { next: nextStop(survey) } : null);
  const savedId = $derived(step === 'saved' && survey?.sites.some(({ id }) => id === visit.savedId) && visit.savedId);

  $effect(() => receiver.borrowSpan(TURNING_SPAN_HZ));
  $effect(() => {
    if (!measuring) return;
    trace.clear();
    return receiver.follow('needle', undefined, (moved) => {
      trace.needle = moved;
      trace.add(moved, null);
    });
  });
  $effect(() => {
    void visit.here;
    untrack(() => visit.send({ type: 'look' }));
  });
  $effect(() => {
    const { reading } = receiver;
    if (reading && live) untrack(() => visit.hear(reading));
  });
  onDestroy(() =>
    // A teardown sees state as it was before the change that caused it.
    queueMicrotask(() => {
      visit.leave();
      if (demo.sweeping && receiver.scene) demo.turnTo(receiver.scene.bearingDeg);
    }),
  );

  // In the demo the app turns the loop: on and on until the turn ends, and then to where the step wants it.
  const inNull = $derived(at.step === 'hold' && at.marks.length === 1);
  $effect(() => {
    void [step, inNull];
    untrack(() => {
      const peakDeg = receiver.scene?.bearingDeg;
      if (peakDeg === undefined) return;
      if (step === 'turn') demo.sweep(Infinity);
      else if (demo.sweeping || measuring) demo.turnTo(peakDeg + (inNull ? 90 : 0));
    });
  });
</script>

{#if tour && demo.site}<div class="coach"><Coach site={demo.site} {step} next={tour.next} /></div>{/if}
<div class="panels">
  <section class="card stack step" aria-label="Visit">
    {#if at.step === 'result'}
      <Unsaved {at} />
    {:else if at.step === 'turn' || at.step === 'peak' || at.step === 'hold'}
      {#if canGoOn(at.stand, visit.here)}
        <Measuring {at} {trace} />
      {:else}
        <Notice title="Your null test is kept.">
          {receiver.input ? 'Waiting for the receiver and the GPS.' : 'Start the receiver again to finish this site.'}
        </Notice>
        {#if !receiver.input}<WaysIn />{/if}
      {/if}
    {:else if survey && savedId}
      <Saved {survey} siteId={savedId} />
    {:else}
      {#if at.step === 'arrive' && at.problem}
        <Notice plain tone="warn" title="The last measurement was dropped.">{at.problem}</Notice>
      {/if}
      <LiveLevel />
      <SignalChoice />
      {#if receiver.input?.kind === 'recording'}
        <p class="small muted hint">A recording is saved with no null and no place. Type those afterwards.</p>
      {:else if !tour}
        <p class="small muted hint">Stand in the open, away from wires, fences and the car.</p>
      {/if}
    {/if}
    {#if live && !receiver.opened?.recording && (step === 'arrive' || step === 'turn' || (step === 'saved' && !tour))}
      <div class="row ways">
        <button type="button" class="quiet small" onclick={() => visit.send({ type: 'begin', way: 'hold' })}>
          Weak or slowly keyed?
        </button>
        {#if ontype && step !== 'turn'}
          <button type="button" class="quiet small" onclick={ontype}>Type a reading</button>
        {/if}
      </div>
    {:else if inNull && !visit.progress}
      <div class="row ways">
        <button type="button" class="quiet small" onclick={() => visit.send({ type: 'skip-null' })}>
          Skip the null
        </button>
      </div>
    {/if}
  </section>
  {#if receiver.input}
    <section class="card scope" aria-label="Spectrum">
      <div class="plot" bind:clientHeight={plotPx}>
        {#if frame}<div><SpectrumPlot {frame} height={plotPx} /></div>{/if}
      </div>
      <div class="tone" hidden={step === 'result' || !!savedId}>
        <Later><ToneButton levelDbfs={measuring ? (trace.needle?.levelDbfs ?? null) : null} /></Later>
      </div>
    </section>
  {/if}
</div>
<SiteActions {tour} />

<style>
  .panels {
    display: flex;
    flex: 1;
    flex-direction: column;
    gap: var(--s2);
  }
  .step {
    flex: 3 0 auto;
    justify-content: center;
    gap: var(--s2);
    padding: var(--s3);
  }
  .hint {
    text-align: center;
  }
  .ways {
    justify-content: center;
    gap: 0;
    margin-block: calc(-1 * var(--s2));
  }
  .scope {
    position: relative;
    display: flex;
    flex: 1 0 104px;
    max-height: 240px;
    padding: var(--s1);
  }
  .plot {
    position: relative;
    flex: 1;
  }
  /* The plot follows the room that is left, and so must not claim any. */
  .plot > div {
    position: absolute;
    inset: 0;
  }
  .tone {
    position: absolute;
    inset: var(--s1) var(--s1) auto auto;
    font-size: 13px;
  }
  @media (min-width: 640px) and (orientation: landscape) {
    .panels {
      flex-direction: row;
    }
    .step,
    .scope {
      flex: 1 1 0;
      max-height: none;
    }
  }
  @media (min-width: 640px) and (max-height: 500px) {
    .panels {
      display: contents;
    }
    .step {
      grid-area: step;
      margin-bottom: var(--s2);
    }
    .coach {
      grid-area: coach;
      margin-bottom: var(--s1);
    }
    .scope {
      grid-area: scope;
      min-height: 96px;
    }
  }
</style>
