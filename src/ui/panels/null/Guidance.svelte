<!-- What to do next in a null test, or what it found. Its room is kept, so that nothing below it moves in mid-turn. -->
<script lang="ts">
  import { formatFixed, formatFrequency } from '../../../common/format';
  import { GOOD_NULL_DB, isComplete } from '../../../common/null-result';
  import Notice from '../../kit/Notice.svelte';
  import type { TwoTaps } from './two-taps.svelte';
  import Verdict from './Verdict.svelte';
  import { appState } from '../../state/app-state';

  const { nullTest, pathToHere, receiver } = appState();

  /** `twoTaps` is null for a test by turning. */
  const { twoTaps }: { twoTaps: TwoTaps | null } = $props();

  const TAP_PROMPTS = {
    peak: 'Turn the loop for the strongest signal, hold it still, and mark the peak.',
    null: 'Now turn it 90° for the weakest signal, hold it still, and mark the null.',
    confirm: 'Nothing was heard in the null. Turn back to the peak, to show that the transmitter is still on.',
  };

  const test = $derived(nullTest.state);
  const tap = $derived(twoTaps?.measure.state);
  const bestDb = $derived(pathToHere.bestNullDb(receiver.frequencyHz));
  const soFar = $derived(test.kind === 'turning' ? test.soFar : null);

  /** A turn shows its result as soon as it has passed both peak and null. */
  const result = $derived(test.kind === 'done' ? test.result : soFar && isComplete(soFar) ? soFar : null);
  const lacksOnlyPeak = $derived(soFar?.flags.includes('peak-missed') && !soFar.flags.includes('null-missed'));
</script>

<div class="stack">
  {#if tap?.kind === 'measuring'}
    <p>Hold the loop still.</p>
    <progress aria-label="Measuring" value={tap.elapsedS} max={tap.durationS}></progress>
  {:else if result}
    <Verdict {result} {bestDb} />
  {:else if test.kind === 'turning' && receiver.input?.kind === 'recording'}
    <p>Looking for the peak and the null as the recording plays.</p>
  {:else if lacksOnlyPeak}
    <p><strong>That was the null.</strong> Keep turning, through the peak, until the level falls again.</p>
  {:else if test.kind === 'turning'}
    <p><strong>Turn the loop slowly</strong> through half a turn, down through the null and up again.</p>
  {:else if twoTaps}
    <p>{TAP_PROMPTS[twoTaps.next]}</p>
  {:else if receiver.input?.kind === 'recording'}
    <p>Start plays the recording and looks for the null in it, at {formatFrequency(receiver.frequencyHz)}.</p>
  {:else}
    <p>
      Set the loop for the strongest signal, tap Start, and turn it. A fall of 20&nbsp;dB or more shows that no wires or
      fences nearby spoil the level.
    </p>
  {/if}
  {#if test.kind === 'failed'}<Notice plain tone="warn" title="The test was cut short.">{test.message}</Notice>{/if}
  {#if tap?.kind === 'failed'}<Notice plain tone="warn" title="That mark was cut short.">{tap.message}</Notice>{/if}
  {#if bestDb < GOOD_NULL_DB + 3 && !result}
    <Notice plain silent title="The best possible null here is {formatFixed(bestDb, 1)} dB.">
      This close to the transmitting loop and off its plane, its own field fills the null.
    </Notice>
  {/if}
</div>

<style>
  div {
    justify-content: center;
    min-height: 8.75rem;
  }
</style>
