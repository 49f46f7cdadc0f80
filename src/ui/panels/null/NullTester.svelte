<script lang="ts">
  import * as v from 'valibot';
  import ListenButton from '../audio/ListenButton.svelte';
  import ToneButton from '../audio/ToneButton.svelte';
  import Segmented from '../../kit/Segmented.svelte';
  import TwoSides from '../../kit/TwoSides.svelte';
  import DemoPanel from '../demo/DemoPanel.svelte';
  import { Remembered } from '../../kit/remembered.svelte';
  import CompassPanel from './CompassPanel.svelte';
  import Guidance from './Guidance.svelte';
  import NeedleGauge from './NeedleGauge.svelte';
  import NullActions from './NullActions.svelte';
  import { askForCompass, compassNeedsAsking, watchPhoneHeading } from './phone-heading';
  import { trace, TURNING_SPAN_HZ } from './trace.svelte';
  import TracePanel from './TracePanel.svelte';
  import { TwoTaps } from './two-taps.svelte';
  import { appState } from '../../state/app-state';

  const app = appState();
  const { demo, nullTest, receiver } = app;

  const WAYS = [
    { value: 'turn', label: 'Turn' },
    { value: 'two-taps', label: 'Two taps' },
  ] as const;

  const way = new Remembered('null-way', v.picklist(WAYS.map(({ value }) => value)), 'turn');
  const taps = new TwoTaps(app);
  let phoneDeg: number | null = $state(null);
  let refused = $state(false);

  const source = $derived(receiver.input?.kind);
  const twoTaps = $derived(way.current === 'two-taps' && source !== 'recording' ? taps : null);
  const phase = $derived(nullTest.state.kind);
  const needle = $derived(receiver.status.kind === 'running' && receiver.reading ? trace.needle : null);

  $effect(() => receiver.borrowSpan(TURNING_SPAN_HZ));
  $effect(() => watchPhoneHeading((deg) => (phoneDeg = deg)));
  $effect(() =>
    receiver.follow('needle', undefined, (moved) => {
      trace.needle = moved;
      // The trace of a finished test stands, while the needle goes on.
      if (phase !== 'done') trace.add(moved, source === 'demo' ? demo.headingDeg : phoneDeg);
    }),
  );
  // Each test, and each frequency or site, has a trace of its own.
  $effect(() => {
    void receiver.serial;
    if (phase !== 'done') trace.clear();
  });
  // Leaving the view, changing the way or retuning ends a test that is under way.
  $effect(() => {
    void [twoTaps, receiver.serial];
    return () => {
      nullTest.finishTurn();
      taps.clear();
    };
  });

  function startWithSweep(): void {
    if (!twoTaps && phase !== 'turning') nullTest.startTurn();
  }
</script>

<TwoSides>
  {#snippet lead()}
    <section class="card" aria-label="Null test">
      <NeedleGauge {needle} peakDbfs={trace.peakDbfs} />
      <Guidance {twoTaps} />
    </section>
    {#if receiver.scene && demo.site}<DemoPanel scene={receiver.scene} site={demo.site} onsweep={startWithSweep} />{/if}
    <section class="card stack" aria-label="Options">
      <div class="fields"><ToneButton levelDbfs={needle?.levelDbfs ?? null} /><ListenButton /></div>
      {#if source !== 'recording'}
        <Segmented label="Two taps suit a weak or keyed signal" options={WAYS} bind:value={way.current} />
      {/if}
    </section>
  {/snippet}
  {#snippet pictures()}
    <TracePanel whole={phase === 'turning' || phase === 'done'} />
    {#if source === 'demo' || (source === 'dongle' && phoneDeg !== null)}<CompassPanel />
    {:else if source === 'dongle' && compassNeedsAsking()}
      <section class="card stack" aria-label="Direction">
        <button type="button" onclick={async () => (refused = !(await askForCompass()))}>
          Use the phone’s compass
        </button>
        {#if refused}<p class="small" role="alert">
            The browser may not use the compass. Allow motion sensors for this page, beside the address bar.
          </p>{/if}
      </section>{/if}
  {/snippet}
</TwoSides>
<NullActions {twoTaps} />
