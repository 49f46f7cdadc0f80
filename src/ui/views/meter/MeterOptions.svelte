<script lang="ts">
  import Segmented from '../../kit/Segmented.svelte';
  import { AVERAGING_S, MEASURE_TIMES_S, preferences, SEARCHES_HZ } from '../../state/preferences';
  import ListenAndRecord from './ListenAndRecord.svelte';
  import { appState } from '../../state/app-state';

  const { receiver } = appState();

  const { averagingS, searchHz, measureS } = preferences;

  function setAveraging(seconds: number): void {
    averagingS.current = seconds;
    receiver.adjust();
  }

  function setSearch(hz: number): void {
    searchHz.current = hz;
    receiver.searchAll();
  }
</script>

<section class="card stack" aria-label="Options">
  <Segmented
    label="Averaging"
    options={Object.entries(AVERAGING_S).map(([name, value]) => ({ value, label: `${name} (${value} s)` }))}
    bind:value={() => averagingS.current, setAveraging}
  />
  <ListenAndRecord />
  <details>
    <summary>More options</summary>
    <div class="stack">
      <Segmented
        label="Length of a Measure"
        options={MEASURE_TIMES_S.map((value) => ({ value, label: `${value} s` }))}
        bind:value={measureS.current}
      />
      <Segmented
        label="Search for the carrier within (Hz)"
        options={SEARCHES_HZ.map((value) => ({ value, label: `±${value}` }))}
        bind:value={() => searchHz.current, setSearch}
      />
    </div>
  </details>
</section>
