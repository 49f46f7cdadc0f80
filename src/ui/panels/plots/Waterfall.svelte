<script lang="ts">
  import { roundToDigits } from '../../../common/format';
  import type { ScopeFrame } from '../../../meter/live/scope';
  import { WATERFALL_ROWS } from '../../state/display.svelte';
  import { LEFT_AXIS_PX, RIGHT_MARGIN_PX } from './axes';
  import { waterfallRow } from './waterfall';

  /** `frames` are oldest first. */
  const { frames, height }: { frames: readonly ScopeFrame[]; height: number } = $props();

  const WIDTH = 512;
  /** Catching up with a whole history in one go would hold up the page. */
  const ROWS_AT_ONCE = 20;
  let newestDrawn: ScopeFrame | undefined;

  function draw(canvas: HTMLCanvasElement): (() => void) | undefined {
    const context = canvas.getContext('2d');
    if (!context) return;
    let next = newestDrawn ? frames.lastIndexOf(newestDrawn) + 1 : 0;
    if (next === 0) context.clearRect(0, 0, WIDTH, WATERFALL_ROWS);
    let request = 0;
    const drawSome = (): void => {
      const fresh = frames.slice(next, (next += ROWS_AT_ONCE));
      context.drawImage(canvas, 0, fresh.length);
      fresh.forEach((frame, index) => context.putImageData(waterfallRow(frame, WIDTH), 0, fresh.length - 1 - index));
      newestDrawn = fresh.at(-1) ?? newestDrawn;
      if (next < frames.length) request = requestAnimationFrame(drawSome);
    };
    // A canvas that has just appeared waits, so that its history does not add to the cost of a new view.
    if (next === 0 && frames.length > 1) request = requestAnimationFrame(drawSome);
    else drawSome();
    return () => cancelAnimationFrame(request);
  }

  const spanS = $derived(
    ((frames.at(-1)?.timeS ?? 0) - (frames[0]?.timeS ?? 0)) * (WATERFALL_ROWS / Math.max(1, frames.length - 1)),
  );
</script>

<div
  class="waterfall"
  role="img"
  aria-label="Waterfall, newest at the top"
  style:height="{height}px"
  style:padding-right="{RIGHT_MARGIN_PX}px"
>
  <div class="time muted number" style:width="{LEFT_AXIS_PX}px">
    <span>latest</span>
    {#if spanS > 0}<span>−{roundToDigits(spanS, 2)} s</span>{/if}
  </div>
  <canvas width={WIDTH} height={WATERFALL_ROWS} {@attach draw}></canvas>
</div>

<style>
  .waterfall {
    display: flex;
  }
  .time {
    display: flex;
    flex: none;
    flex-direction: column;
    justify-content: space-between;
    padding-right: 6px;
    font-size: 12px;
    text-align: right;
  }
  canvas {
    flex: 1;
    min-width: 0;
    height: 100%;
    border-radius: var(--s1);
    background: #07141a;
  }
</style>
