<!-- The 95 % interval and the best estimate, drawn against the limit on a scale in dB. -->
<script lang="ts">
  import { formatPower } from '../../../../common/format';
  import type { LimitCheck } from '../../../../survey/analysis/limit';
  import { describeLimit } from '../../../../survey/limits';
  import { limitScale } from './limit-scale';

  const { check, digits }: { check: LimitCheck; digits: number } = $props();

  const { limit, lowW, powerW, highW } = $derived(check);
  const at = $derived(limitScale([lowW, highW, limit.watts]));
  const interval = $derived(`${formatPower(lowW, digits)} to ${formatPower(highW, digits)}`);
  const middle = $derived((at(lowW) + at(highW)) / 2);
</script>

<div role="img" aria-label="The interval of {interval}, against the limit of {describeLimit(limit)}">
  <!-- A label slides along its own width, so that it never leaves the card. -->
  <p><span style:left="{at(limit.watts)}%" style:translate="-{at(limit.watts)}%">Limit {describeLimit(limit)}</span></p>
  <div class="scale">
    <span class="over" style:left="{at(limit.watts)}%"></span>
    <span class="interval" style:left="{at(lowW)}%" style:right="{100 - at(highW)}%"></span>
    <span class="best" style:left="{at(powerW)}%"></span>
  </div>
  <p><span style:left="{middle}%" style:translate="-{middle}%">{interval}</span></p>
</div>

<style>
  p {
    font-size: 0.875rem;
    font-variant-numeric: tabular-nums;
    font-weight: 600;
  }
  p span {
    position: relative;
    display: inline-block;
  }
  .scale {
    position: relative;
    height: 36px;
    margin-block: 2px;
    border-radius: var(--s1);
    background: var(--sunken);
  }
  .scale span {
    position: absolute;
  }
  .over {
    inset: 0;
    border-left: 3px solid var(--bad);
    border-radius: 0 var(--s1) var(--s1) 0;
    background: repeating-linear-gradient(
      135deg,
      color-mix(in srgb, var(--bad) 25%, transparent) 0 2px,
      transparent 0 8px
    );
  }
  .interval {
    inset-block: 12px;
    border-radius: 6px;
    background: var(--accent);
  }
  .best {
    top: 8px;
    width: 20px;
    height: 20px;
    border: 3px solid var(--surface);
    border-radius: 50%;
    background: var(--text);
    translate: -50%;
  }
</style>
