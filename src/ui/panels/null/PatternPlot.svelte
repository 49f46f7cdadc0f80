<script lang="ts">
  import { toRadians } from '../../../common/angles';
  import type { HeadingLevel } from '../../../dsp/null/pattern-fit';

  interface Props {
    pattern: readonly HeadingLevel[];
    peakDbfs: number;
    /** The line along which the signal arrives. */
    lineDeg: number | null;
    transmitterDeg: number | null;
  }

  const { pattern, peakDbfs, lineDeg, transmitterDeg }: Props = $props();

  const RADIUS = 100;
  const RANGE_DB = 40;

  const radiusOf = (belowPeakDb: number): number => RADIUS * Math.max(0, 1 - belowPeakDb / RANGE_DB);
  function point(deg: number, radius: number): { x: number; y: number } {
    return { x: radius * Math.sin(toRadians(deg)), y: -radius * Math.cos(toRadians(deg)) };
  }

  // One dot to a degree, the latest, keeps the path short however long the turn.
  const dots = $derived(
    Object.values(Object.fromEntries(pattern.map((dot) => [Math.round(dot.headingDeg), dot])))
      .map(({ headingDeg, levelDbfs }) => point(headingDeg, radiusOf(peakDbfs - levelDbfs)))
      .map(({ x, y }) => `M${x.toFixed(1)} ${y.toFixed(1)}h0`)
      .join(''),
  );
</script>

<svg viewBox="-124 -124 248 248" role="img" aria-label="Level against the heading of the loop’s plane">
  {#each [0, 10, 20, 30] as db (db)}
    <circle r={radiusOf(db)} />
    <text class="ring" x="3" y={8 - radiusOf(db)}>{db === 0 ? '0 dB' : `−${db}`}</text>
  {/each}
  {#each ['N', 'E', 'S', 'W'] as name, quarter (name)}<text {...point(90 * quarter, RADIUS + 13)}>{name}</text>{/each}
  {#if lineDeg !== null}<path class="line" d="M0 {-RADIUS}V{RADIUS}" transform="rotate({lineDeg})" />{/if}
  <path class="dots" d={dots} />
  {#if transmitterDeg !== null}
    <path class="transmitter" d="M0 {-RADIUS + 12}l-5-12h10z" transform="rotate({transmitterDeg})" />
    <text class="transmitter" {...point(transmitterDeg, RADIUS - 24)}>TX</text>
  {/if}
</svg>

<style>
  svg {
    width: min(100%, 280px);
    margin-inline: auto;
  }
  circle {
    fill: none;
    stroke: var(--line);
  }
  text {
    fill: var(--muted);
    font-size: 12px;
    text-anchor: middle;
    dominant-baseline: middle;
  }
  .ring {
    font-size: 10px;
    text-anchor: start;
  }
  .line {
    stroke: var(--muted);
    stroke-dasharray: 4 3;
  }
  .dots {
    stroke: var(--accent);
    stroke-width: 4;
    stroke-linecap: round;
  }
  .transmitter {
    fill: var(--text);
    font-weight: 700;
  }
</style>
