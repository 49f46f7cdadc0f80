<!-- Is this spot good, and what does it read? -->
<script lang="ts">
  import { holdUpdates } from '../../kit/holds.svelte';
  import Later from '../../kit/Later.svelte';
  import StorageNotices from '../../panels/files/StorageNotices.svelte';
  import DraftDialog from '../../panels/forms/DraftDialog.svelte';
  import WaysIn from '../../panels/source/WaysIn.svelte';
  import ReceiptNotice from '../../panels/survey/ReceiptNotice.svelte';
  import { cautionsNow } from './cautions';
  import Cautions from './Cautions.svelte';
  import TypedReading from './TypedReading.svelte';
  import Visiting from './Visiting.svelte';
  import WhereLine from './WhereLine.svelte';
  import { appState } from '../../state/app-state';

  const app = appState();
  const { connectDongle, draft, receiver, startSurvey, surveys, visit, whereabouts } = app;

  let wantsTyping = $state(false);

  const step = $derived(visit.state.step);
  const underWay = $derived(step !== 'arrive' && step !== 'saved');
  const simulated = $derived(visit.simulated ?? whereabouts.simulated);
  const survey = $derived(surveys.destination({ demo: simulated }));
  const canType = $derived(survey !== null && !simulated);
  const typing = $derived(!underWay && (!receiver.input || (wantsTyping && canType)));
  const justSaved = $derived(!typing && step === 'saved' && !!survey?.sites.some(({ id }) => id === visit.savedId));
  /** A site's card has its own. But with no fix, the user may be at the next site while the last card still shows. */
  const cautions = $derived(step === 'result' || (justSaved && whereabouts.place) ? [] : cautionsNow(app, { typing }));

  holdUpdates(() => underWay);
</script>

<h1 class="visually-hidden">Site</h1>
<StorageNotices />
{#if typing && !survey}
  {#if surveys.status.kind === 'ready'}
    <section class="card stack intro">
      <h2>At each site: two taps</h2>
      <p>
        Tap <strong>Measure here</strong>, turn the loop, and tap <strong>Save</strong>. The turn shows whether the spot
        is clean, and gives its field strength.
      </p>
      <WaysIn />
      <p class="muted">Readings from another meter are typed in here, once there is a station.</p>
      <button type="button" onclick={() => startSurvey()}>Set up your station</button>
    </section>
    <div class="actions intro"><ReceiptNotice /></div>
  {/if}
{:else if surveys.status.kind !== 'loading'}
  <div class="site" class:typing>
    <section class="stack where" aria-label="Where you are">
      <div><WhereLine {survey} {justSaved} /></div>
      <Cautions {cautions} brief={underWay} />
    </section>
    {#if typing && survey}
      <TypedReading {survey}>
        {#if receiver.input}
          <button type="button" onclick={() => (wantsTyping = false)}>Back to the meter</button>
        {:else if 'usb' in navigator}
          <button type="button" onclick={connectDongle}>Connect dongle</button>
        {/if}
      </TypedReading>
    {:else}
      <Later><Visiting {survey} ontype={canType ? () => (wantsTyping = true) : undefined} /></Later>
    {/if}
  </div>
{/if}
{#if draft.current}<DraftDialog opened={draft.current} />{/if}

<style>
  .intro,
  .typing {
    width: min(100%, 760px);
    margin-inline: auto;
  }
  .site {
    display: flex;
    flex: 1;
    flex-direction: column;
    gap: var(--s2);
  }
  .where {
    gap: var(--s1);
  }
  @media (min-width: 900px) and (min-height: 700px) {
    .site:not(.typing) {
      flex: none;
      width: min(100%, 1100px);
      min-height: 620px;
      margin-inline: auto;
    }
  }
  /* On a phone on its side the step has the left half to itself, and nothing lies over it. */
  @media (min-width: 640px) and (max-height: 500px) {
    .site:not(.typing) {
      display: grid;
      grid-template: 'step where' auto 'step coach' auto 'step scope' 1fr 'step actions' auto / 1fr 1fr;
      gap: 0 var(--s2);
    }
    .where {
      grid-area: where;
      margin-bottom: var(--s1);
    }
  }
</style>
