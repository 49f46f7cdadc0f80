<script lang="ts">
  import { formatFrequency } from '../../../common/format';
  import { appState } from '../../state/app-state';

  const { receiver } = appState();

  const { frequencyHz }: { frequencyHz: number } = $props();
</script>

<div class="number">
  <p>A far stronger line is at <span>{formatFrequency(frequencyHz)}.</span></p>
  <button type="button" onclick={() => receiver.tune(frequencyHz)}>Measure that one</button>
</div>

<style>
  div {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: var(--s2);
  }
  p {
    flex: 1 1 7rem;
  }
  span {
    white-space: nowrap;
  }
</style>
