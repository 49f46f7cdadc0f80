<script lang="ts">
  import { formatFrequency } from '../../../common/format';
  import { receiver } from '../../state/receiver.svelte';

  const { frequencyHz }: { frequencyHz: number } = $props();
</script>

<div class="number">
  <p>A far stronger line is at <span>{formatFrequency(frequencyHz)}.</span></p>
  <button type="button" onclick={() => receiver.tune(frequencyHz)}>Measure that one</button>
</div>

<style>
  div {
    display: grid;
    grid-template-columns: 1fr auto;
    align-items: center;
    gap: var(--s2);
  }
  span {
    white-space: nowrap;
  }
</style>
