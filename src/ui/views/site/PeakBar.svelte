<!-- The last few dB below the peak, magnified: on the needle they are too small to steer by. -->
<script lang="ts">
  import { formatSigned } from '../../../common/format';

  /** Null while there is no level. */
  const { abovePeakDb }: { abovePeakDb: number | null } = $props();

  const REACH_DB = 3;
  const TICKS_DB = [-3, -2, -1, 0, 1, 2, 3];

  const clampedDb = $derived(Math.min(REACH_DB, Math.max(-REACH_DB, abovePeakDb ?? -REACH_DB)));
  const text = $derived(abovePeakDb === null ? 'no level' : `${formatSigned(abovePeakDb, 1)} dB`);
  const percent = (db: number): string => `${50 + (50 * db) / REACH_DB}%`;
</script>

<div
  role="meter"
  aria-label="Level against the peak"
  aria-valuemin={-REACH_DB}
  aria-valuemax={REACH_DB}
  aria-valuenow={Number(clampedDb.toFixed(1))}
  aria-valuetext={text}
>
  <p class="huge">{abovePeakDb === null ? '–' : text}</p>
  <div class="bar"><span style:width={percent(clampedDb)}></span></div>
  <div class="ticks small muted number">
    {#each TICKS_DB as db (db)}<span style:left={percent(db)}>{db === 0 ? 'peak' : formatSigned(db, 0)}</span>{/each}
  </div>
</div>

<style>
  [role='meter'] {
    padding-inline: var(--s2);
  }
  .huge {
    margin-bottom: var(--s2);
    font-size: min(3rem, 14vw);
    text-align: center;
  }
  .bar {
    position: relative;
    height: 32px;
    border-radius: var(--s1);
    background: var(--line);
  }
  .bar span {
    display: block;
    height: 100%;
    border-radius: inherit;
    background: var(--accent);
  }
  .bar::after {
    position: absolute;
    inset: -6px auto -6px calc(50% - 2px);
    width: 4px;
    background: var(--text);
    content: '';
  }
  .ticks {
    position: relative;
    height: 1lh;
    margin-top: var(--s2);
    font-size: 14px;
  }
  .ticks span {
    position: absolute;
    translate: -50%;
  }
</style>
