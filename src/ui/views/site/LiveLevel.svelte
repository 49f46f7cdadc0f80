<!-- What is heard now, before anything is measured. -->
<script lang="ts">
  import { READING_FLAGS } from '../../../common/reading';
  import Notice from '../../kit/Notice.svelte';
  import { calibrationRemarks, figureOf, levelOf } from '../../state/figure';
  import { preferences } from '../../state/preferences';
  import { appState } from '../../state/app-state';

  const { profiles, receiver } = appState();

  const { reading, frequencyHz } = $derived(receiver);
  const calibration = $derived(reading && profiles.apply({ levelDbfs: levelOf(reading), frequencyHz }));
  const figure = $derived(reading && figureOf(reading, calibration, preferences.unit.current));
  const doubtful = $derived(reading?.doubtful || calibrationRemarks(calibration).some(({ spoils }) => spoils));
  /** The loop is still in hand, so an unsteady level is no news. */
  const doubt = $derived(
    reading?.flags.flatMap((flag) => (flag === 'unsteady' ? [] : READING_FLAGS[flag])).find(({ spoils }) => spoils),
  );
</script>

<p class="level">
  {#if reading?.detected && figure}
    <span class="huge" class:doubtful>{figure.text}</span>
    <span class="unit">{figure.unit}</span>
  {:else}
    <span class="unit muted">{reading ? 'No carrier' : 'Listening…'}</span>
  {/if}
</p>
{#if doubt}<Notice plain tone="warn" title="{doubt.label}.">{doubt.advice}</Notice>{/if}

<style>
  .level {
    align-content: center;
    min-height: 3.25rem;
    text-align: center;
  }
  .huge {
    font-size: clamp(48px, 20vw, 5.5rem);
  }
  .unit {
    font-size: 1.5rem;
    font-weight: 600;
  }
</style>
