<!-- What to do with the loop, and the gauge to do it by. -->
<script lang="ts">
  import {
    describeNull,
    isComplete,
    NULL_VERDICTS,
    nullVerdict,
    shownDepth,
    whyUnclear,
  } from '../../../common/null-result';
  import type { Visit } from '../../../survey/visit/state';
  import Notice from '../../kit/Notice.svelte';
  import { NULL_TONES } from '../../state/words';
  import Segmented from '../../kit/Segmented.svelte';
  import NeedleGauge from '../../panels/null/NeedleGauge.svelte';
  import type { Trace } from '../../panels/null/trace.svelte';
  import { MEASURE_TIMES_S, preferences } from '../../state/preferences';
  import PeakBar from './PeakBar.svelte';
  import { appState } from '../../state/app-state';

  const { receiver, visit, whereabouts } = appState();

  const { at, trace }: { at: Extract<Visit, { step: 'turn' | 'peak' | 'hold' }>; trace: Trace } = $props();

  const MARK_PROMPTS = [
    'Turn the loop for the strongest signal, and mark the peak.',
    'Now turn it 90° for the weakest signal, and mark the null.',
    'Nothing was heard in the null. Turn back to the peak, to show that the transmitter is still on.',
  ];

  const { reading } = $derived(receiver);
  const { bestNullDb } = $derived(whereabouts);
  /** The needle is quick, but only the meter sees through keying and noise. */
  const levelDbfs = $derived.by(() => {
    if (!reading?.detected) return null;
    return reading.flags.includes('keyed') || reading.flags.includes('weak') ? reading.levelDbfs : trace.smoothDbfs;
  });
</script>

{#if at.step === 'turn'}
  {@const pastNull = at.turn && at.turn.depthDb !== null && !at.turn.flags.includes('null-missed')}
  {@const trouble = at.turn?.flags.find((flag) => ['crowded', 'clipped'].includes(flag))}
  <NeedleGauge needle={trace.needle} peakDbfs={trace.peakDbfs} />
  <p class="prompt" aria-live="polite">
    {#if at.turn && trouble && !isComplete(at.turn)}
      {whyUnclear(at.turn, bestNullDb).at(0)}
    {:else if pastNull}
      <strong>That was the null.</strong> Turn on through the peak, until the level starts to fall.
    {:else}
      <strong>Turn the loop slowly</strong>, through its peak and its null. This ends by itself.
    {/if}
  </p>
{:else if at.step === 'peak'}
  {@const depth = shownDepth(at.turn)}
  {@const verdict = nullVerdict(at.turn, bestNullDb)}
  {@const peakDbfs = at.turn.peakDbfs ?? trace.peakDbfs}
  <Notice plain silent tone={NULL_TONES[verdict]} title={depth ? `Null ${describeNull(depth)}.` : 'No null was found.'}>
    {#if verdict === 'unclear'}{whyUnclear(at.turn, bestNullDb).at(0)}{:else if verdict !== 'good'}
      {NULL_VERDICTS[verdict].advice}
    {/if}
  </Notice>
  <PeakBar abovePeakDb={levelDbfs === null || peakDbfs === null ? null : levelDbfs - peakDbfs} />
  {#if !visit.progress}
    <p class="prompt"><strong>Turn back to the peak</strong>, where the bar is longest, and hold the loop still.</p>
  {/if}
{:else}
  {@const [first] = at.marks}
  {@const peakDbfs = first?.detected
    ? first.levelDbfs
    : Math.max(...receiver.display.history.map((point) => point.levelDbfs ?? -Infinity))}
  <PeakBar abovePeakDb={reading?.detected && Number.isFinite(peakDbfs) ? reading.levelDbfs - peakDbfs : null} />
  {#if !visit.progress}
    <p class="prompt">{MARK_PROMPTS[at.marks.length]}</p>
    <Segmented
      label="Time for each mark: longer than any key-up"
      options={MEASURE_TIMES_S.map((value) => ({ value, label: `${value} s` }))}
      bind:value={preferences.measureS.current}
    />
  {/if}
{/if}

{#if visit.progress}
  <p class="prompt"><strong>Hold the loop still.</strong></p>
  <progress aria-label="Measuring" value={visit.progress.elapsedS} max={visit.progress.durationS}></progress>
{:else if at.step !== 'turn' && at.problem}
  <Notice plain tone="warn">{at.problem}</Notice>
{/if}

<style>
  .prompt {
    min-height: 2lh;
    text-align: center;
    text-wrap: balance;
  }
</style>
