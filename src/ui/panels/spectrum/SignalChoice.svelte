<!-- Where several signals share the search: a button for each, and the way back to the full search. -->
<script lang="ts">
  import { formatFixed, formatFrequency, roundToDigits } from '../../../common/format';
  import { appState } from '../../state/app-state';

  const { receiver } = appState();

  const { signals, choice } = $derived(receiver);
</script>

{#if signals.length > 0}
  <div class="stack" role="group" aria-label="Signals in the search">
    <p class="small muted">
      {choice
        ? `Staying on the chosen signal, within ±${roundToDigits(choice.searchHz, 2)} Hz.`
        : `${signals.length} signals share the search. Choose yours.`}
    </p>
    <div class="row">
      <!-- Keyed by place, since a live frequency changes with each reading, and the focus must stay. -->
      {#each signals as signal, index (index)}
        <button
          type="button"
          class="number small"
          aria-pressed={signal.frequencyHz === choice?.frequencyHz}
          onclick={() => receiver.choose(signal)}
        >
          {formatFrequency(signal.frequencyHz, 1)} <span>{formatFixed(signal.levelDbfs, 0)} dBFS</span>
        </button>
      {/each}
      {#if choice}<button type="button" class="quiet small" onclick={() => receiver.searchAll()}>
          Full search
        </button>{/if}
    </div>
  </div>
{/if}

<style>
  .stack {
    gap: var(--s1);
  }
  button {
    flex-direction: column;
    gap: 0;
    padding: var(--s1) var(--s2);
    line-height: 1.2;
  }
  span {
    font-weight: 400;
  }
</style>
