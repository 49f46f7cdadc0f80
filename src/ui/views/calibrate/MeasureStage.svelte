<script lang="ts">
  import { tick, untrack } from 'svelte';
  import type { ReferenceMeasurement } from '../../../calibration/calibrate';
  import { isSoundCard } from '../../../common/front-ends';
  import Notice from '../../kit/Notice.svelte';
  import type { Flow } from './flow.svelte';
  import HookUp from './HookUp.svelte';
  import { METHOD_GUIDES } from './methods';
  import ReferenceForm from './ReferenceForm.svelte';
  import SquareChecks from './SquareChecks.svelte';
  import StepList from './StepList.svelte';
  import { appState } from '../../state/app-state';

  const { receiver } = appState();

  const { flow }: { flow: Flow } = $props();
  const { method } = $derived(flow.reference);
  const { instructions, nextLevel } = $derived(METHOD_GUIDES[method]);
  const { linearity } = $derived(flow);
  const needsSecondLevel = $derived(linearity?.tested === false && isSoundCard(flow.measurements[0].path.frontEnd));
  const sound = $derived(linearity !== null && !needsSecondLevel && !linearity.findings.some(({ fatal }) => fatal));
  const inDemo = $derived(receiver.scene !== null);
  const isSquare = $derived(method === 'square-wave');
  const sourceKind = $derived(receiver.input?.kind);
  let results: HTMLElement | undefined = $state();

  $effect(() => {
    const wanted = inDemo;
    untrack(() => flow.showExample(wanted));
  });

  $effect(() => {
    if (sourceKind) untrack(() => flow.tuneToSource());
  });

  async function add(measurement: ReferenceMeasurement): Promise<void> {
    flow.add(measurement);
    await showResults();
  }

  function addShorted(measurement: ReferenceMeasurement): void {
    flow.shorted = measurement;
    void showResults();
  }

  async function showResults(): Promise<void> {
    await tick();
    results?.scrollIntoView({ block: 'nearest' });
  }
</script>

<div class="columns">
  <section class="card stack" aria-label="Hook-up">
    <HookUp {method} />
    <ol>
      <li>Let everything warm up for ten minutes.</li>
      {#each instructions as instruction (instruction)}<li>{instruction}</li>{/each}
    </ol>
  </section>

  <section class="card reference" aria-label="Reference">
    <ReferenceForm
      bind:draft={() => flow.reference, (draft) => (flow.reference = draft)}
      action={linearity ? 'Measure another level' : 'Measure'}
      primary={!sound}
      onmeasured={add}
      onshorted={isSquare && sound ? addShorted : undefined}
    />
  </section>
  {#if linearity}
    <section class="card stack" aria-label="Measured" bind:this={results}>
      <StepList {linearity} onremove={(index) => flow.remove(index)} />
      {#if needsSecondLevel && linearity.findings.length === 0}
        <Notice tone="warn" title="A sound card needs a second level.">
          Only that can show that the receiver’s AGC is off: {nextLevel}, and measure again.
        </Notice>
      {:else if sound && isSquare}
        <SquareChecks {flow} {linearity} />
      {:else if sound && !linearity.tested}
        <Notice title="One level will do.">To check linearity too, {nextLevel}, and measure again.</Notice>
      {/if}
    </section>
  {/if}
</div>

{#if sound && !flow.leakage?.error}
  <div class="actions">
    <button type="button" class="primary" onclick={() => flow.move(1)}>Continue</button>
  </div>
{/if}

<style>
  ol {
    display: grid;
    gap: var(--s2);
    margin: 0;
    padding-left: var(--s5);
  }
  @media (min-width: 900px) {
    .columns {
      grid-template-rows: auto 1fr;
    }
    /* The steps go under the drawing, so that they stay in sight beside the form. */
    .reference {
      grid-row: span 2;
    }
  }
</style>
