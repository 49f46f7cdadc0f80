<script lang="ts">
  import { type Component, untrack } from 'svelte';
  import { keepAwake } from '../kit/wake-lock';
  import { ownTask } from '../kit/own-task';
  import Later from '../kit/Later.svelte';
  import Notice from '../kit/Notice.svelte';
  import { holdUpdates } from '../kit/holds.svelte';
  import UpdateNotice from './install/UpdateNotice.svelte';
  import RecordingOpener from '../panels/recording/RecordingOpener.svelte';
  import FaultNotice from './FaultNotice.svelte';
  import Header from './Header.svelte';
  import Welcome from './Welcome.svelte';
  import { followStation } from '../state/following.svelte';
  import { forgetResultsOnMoving } from '../state/moving.svelte';
  import { type Route, route } from '../state/route.svelte';
  import { createAppState, provideAppState } from '../state/app-state';
  import { MeterWorker } from '../state/meter-worker';
  import type { Scene } from '../../sources/virtual/scene';

  const app = provideAppState(
    createAppState({ startWorker: () => new MeterWorker(), geolocation: navigator.geolocation }),
  );
  const { openFiles, receipt, receiver, watchDongle } = app;

  const VIEWS: Record<Route, () => Promise<{ default: Component }>> = {
    meter: () => import('../views/meter/MeterView.svelte'),
    prepare: () => import('../views/prepare/PrepareView.svelte'),
    site: () => import('../views/site/SiteView.svelte'),
    survey: () => import('../views/result/ResultView.svelte'),
    null: () => import('../views/null/NullView.svelte'),
    erp: () => import('../views/erp/ErpView.svelte'),
    calibrate: () => import('../views/calibrate/CalibrateView.svelte'),
  };

  /** Loading a view and building it each take a task. */
  async function load(name: Route): Promise<Component> {
    const view = await VIEWS[name]();
    await ownTask();
    return view.default;
  }

  const measuring = $derived(receiver.status.kind === 'running' || receiver.status.kind === 'reading');
  const files = $derived(receiver.input?.kind === 'recording' ? receiver.input.files : null);

  // Lets a script change what the demo's controls do not: the dongle's gain, its faults, a generator on its input.
  addEventListener('lfmeter:scene', (event) => receiver.setScene((event as CustomEvent<Partial<Scene>>).detail));
  watchDongle();
  forgetResultsOnMoving(app);
  followStation(app);
  holdUpdates(() => receiver.input !== null);
  $effect(() => (measuring ? keepAwake() : undefined));
  $effect(() => {
    void route.current;
    untrack(() => receipt.moveOn());
  });
  // A new view, a new recording's reading and a fault all stand at the top.
  $effect(() => {
    void [route.current, files];
    scrollTo(0, 0);
  });
  $effect(() => {
    if (receiver.status.kind === 'failed') scrollTo(0, 0);
  });
</script>

<Later><Header /></Later>
<Later>
  <main class="stack">
    <UpdateNotice />
    <FaultNotice />
    {#if route.current === 'meter' && !receiver.input}
      <Welcome />
    {:else}
      {#await load(route.current) then View}
        <View />
      {:catch}
        <Notice tone="bad" title="This view could not be loaded.">Check the network, and reload the page.</Notice>
      {/await}
    {/if}
  </main>
  <RecordingOpener onopen={openFiles} />
</Later>

<style>
  main {
    flex: 1;
    width: min(100%, 1440px);
    margin-inline: auto;
    padding: 0 var(--s3) var(--tab-bar);
  }
  @media (min-width: 900px) and (min-height: 501px) {
    main {
      padding: var(--s4) var(--s5);
    }
  }
</style>
