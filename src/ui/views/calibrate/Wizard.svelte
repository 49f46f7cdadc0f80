<!-- The frame around the stages of a calibration. -->
<script lang="ts">
  import { METHOD_NAMES } from '../../../calibration/describe';
  import type { Profile } from '../../../calibration/profile';
  import Dialog from '../../kit/Dialog.svelte';
  import { holdUpdates } from '../../kit/holds.svelte';
  import AntennaStage from './AntennaStage.svelte';
  import BuildStage from './BuildStage.svelte';
  import type { Flow, Stage } from './flow.svelte';
  import MeasureStage from './MeasureStage.svelte';
  import SaveStage from './SaveStage.svelte';

  const { flow, onend }: { flow: Flow; onend: (saved: Profile | null) => void } = $props();

  const TITLES: Record<Stage, string> = {
    build: 'Build the source',
    measure: 'Measure the reference',
    antenna: 'Add the antenna',
    save: 'Save the result',
  };
  let confirming = $state(false);

  holdUpdates();

  function end(saved: Profile | null): void {
    flow.tuneBack();
    onend(saved);
  }

  /** Each stage starts at its top, for the eye and for the keyboard. */
  function startHere(heading: HTMLElement): void {
    heading.focus({ preventScroll: true });
    scrollTo(0, 0);
  }
</script>

<div class="row spread head">
  {#key flow.stage}
    <div>
      <p class="small muted">
        {METHOD_NAMES[flow.reference.method]} · step {flow.stages.indexOf(flow.stage) + 1} of {flow.stages.length}
      </p>
      <h1 tabindex="-1" {@attach startHere}>{TITLES[flow.stage]}</h1>
    </div>
  {/key}
  <button type="button" class="quiet" onclick={() => (flow.linearity ? (confirming = true) : end(null))}>
    Cancel
  </button>
</div>

<div class="stack stage">
  {#if flow.stage === 'build'}
    <BuildStage {flow} />
  {:else if flow.stage === 'measure'}
    <MeasureStage {flow} />
  {:else if flow.stage === 'antenna'}
    <AntennaStage {flow} />
  {:else}
    <SaveStage {flow} onsaved={end} />
  {/if}
</div>

{#if confirming}
  <Dialog title="Discard this calibration?" onclose={() => (confirming = false)}>
    <p>What you have measured has not been saved.</p>
    <div class="actions">
      <button type="button" class="danger" onclick={() => end(null)}>Discard</button>
      <button type="button" class="primary" onclick={() => (confirming = false)}>Carry on</button>
    </div>
  </Dialog>
{/if}

<style>
  .head {
    flex-wrap: nowrap;
  }
  .head button {
    flex: none;
  }
  h1 {
    font-size: 1.25rem;
    outline: none;
  }
  @media (min-width: 900px) {
    /* Under the second column. */
    .stage :global(.actions) {
      width: calc((100% - var(--s4)) * 0.6);
      margin-left: auto;
    }
  }
</style>
