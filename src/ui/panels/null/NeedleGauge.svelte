<!-- How far the level stands below its peak. -->
<script lang="ts">
  import { toRadians } from '../../../common/angles';
  import { formatFixed } from '../../../common/format';
  import type { Needle } from '../../../dsp/null/level-follower';

  const { needle, peakDbfs }: { needle: Needle | null; peakDbfs: number | null } = $props();

  const FULL_DB = 40;
  const SWING_DEG = 62;
  const RADIUS = 150;
  /** Noise alone has peaks nearly this far above its mean. */
  const LEAST_PEAK_DB = 11;

  const noiseBelowPeakDb = $derived(needle && peakDbfs !== null ? peakDbfs - needle.noiseDbfs : Infinity);
  const noiseAlone = $derived(noiseBelowPeakDb < LEAST_PEAK_DB);
  const belowPeakDb = $derived(
    needle && !noiseAlone ? Math.max(0, (peakDbfs ?? needle.levelDbfs) - needle.levelDbfs) : null,
  );
  const lack = $derived(noiseAlone ? 'too weak for the needle' : 'no level');

  const angleDeg = (db: number): number => SWING_DEG * (1 - (2 * Math.min(FULL_DB, Math.max(0, db))) / FULL_DB);
  function point(db: number, radius: number): { x: number; y: number } {
    const angle = toRadians(angleDeg(db));
    return { x: radius * Math.sin(angle), y: -radius * Math.cos(angle) };
  }
  function arc(fromDb: number, toDb: number): string {
    const [from, to] = [point(fromDb, RADIUS), point(toDb, RADIUS)];
    return `M${from.x} ${from.y}A${RADIUS} ${RADIUS} 0 0 0 ${to.x} ${to.y}`;
  }
</script>

<div
  role="meter"
  aria-label="Level below the peak"
  aria-valuemin="0"
  aria-valuemax={FULL_DB}
  aria-valuenow={Math.min(FULL_DB, Math.round(belowPeakDb ?? 0))}
  aria-valuetext={belowPeakDb === null ? lack : `${formatFixed(belowPeakDb, 0)} dB`}
>
  <svg viewBox="-180 -186 360 156" aria-hidden="true">
    <path class="scale" d={arc(0, FULL_DB)} />
    {#if belowPeakDb !== null}<path class="fallen" d={arc(0, belowPeakDb)} />{/if}
    {#if noiseBelowPeakDb < FULL_DB && !noiseAlone}
      <path class="noise" d={arc(noiseBelowPeakDb, FULL_DB)} />
      <text class="small" {...point(FULL_DB - 2, RADIUS - 32)}>noise</text>
    {/if}
    {#each [0, 10, 20, 30, 40] as db (db)}
      <path class="tick" d="M0 {-RADIUS - 6}v-6" transform="rotate({angleDeg(db)})" />
      <text {...point(db, RADIUS + 27)}>{db === 0 ? 'peak' : `−${db}`}</text>
    {/each}
    {#if belowPeakDb !== null}
      <path class="needle" d="M0 {-RADIUS - 6}V-104" transform="rotate({angleDeg(belowPeakDb)})" />
      <text class="value number" y="-72">{formatFixed(-belowPeakDb, 0)} dB</text>
    {/if}
    <text y="-45">{belowPeakDb === null ? lack : 'now, from the peak'}</text>
  </svg>
</div>

<style>
  svg {
    display: block;
    width: min(100%, 460px);
    margin-inline: auto;
  }
  path {
    fill: none;
    stroke-width: 12;
  }
  .scale {
    stroke: var(--line);
  }
  .fallen {
    stroke: var(--accent);
  }
  .noise {
    stroke: var(--muted);
    stroke-dasharray: 2 3;
  }
  .tick {
    stroke: var(--muted);
    stroke-width: 1.5;
  }
  .needle {
    stroke: var(--text);
    stroke-width: 5;
    stroke-linecap: round;
  }
  text {
    fill: var(--muted);
    font-size: 13px;
    text-anchor: middle;
    dominant-baseline: middle;
  }
  .value {
    fill: var(--text);
    font-size: 32px;
    font-weight: 650;
  }
</style>
