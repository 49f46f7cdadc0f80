<script lang="ts">
  import Later from '../../kit/Later.svelte';
  import TwoSides from '../../kit/TwoSides.svelte';
  import DemoPanel from '../../panels/demo/DemoPanel.svelte';
  import RecordingCard from '../../panels/recording/RecordingCard.svelte';
  import SoundCardNotice from '../../panels/sound-card/SoundCardNotice.svelte';
  import ErpPanel from './ErpPanel.svelte';
  import HistoryPanel from './HistoryPanel.svelte';
  import MeterActions from './MeterActions.svelte';
  import MeterOptions from './MeterOptions.svelte';
  import ReadingPanel from '../../panels/reading/ReadingPanel.svelte';
  import ScopePanel from '../../panels/spectrum/ScopePanel.svelte';
  import { appState } from '../../state/app-state';

  const { demo, receiver } = appState();
</script>

<h1 class="visually-hidden">Meter</h1>
<TwoSides>
  {#snippet lead()}
    <ReadingPanel />
    <SoundCardNotice />
  {/snippet}
  {#snippet pictures()}
    <ScopePanel />
    <HistoryPanel />
  {/snippet}
  {#snippet rest()}
    <ErpPanel />
    <Later>
      {#if receiver.scene && demo.site}
        <DemoPanel scene={receiver.scene} site={demo.site}>
          <a href="#/site">Site</a> takes you through a survey.
        </DemoPanel>
      {/if}
      {#if receiver.input?.kind === 'recording'}<RecordingCard />{/if}
      <MeterOptions />
    </Later>
  {/snippet}
</TwoSides>
<MeterActions />
