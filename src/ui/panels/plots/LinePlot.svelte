<!-- A live plot of levels. -->
<script lang="ts">
  import uPlot from 'uplot';
  import 'uplot/dist/uPlot.min.css';
  import { formatFixed, roundToDigits } from '../../../common/format';
  import { ownTask } from '../../kit/own-task';
  import { type Interval, LEFT_AXIS_PX, RIGHT_MARGIN_PX } from './axes';
  import { followTheme, themeColour } from './colours';

  interface Props {
    /** Says what the picture shows, to those who cannot see it. */
    description: string;
    x: number[] | Float64Array;
    /** Null breaks the line. */
    y: (number | null)[] | Float32Array;
    /** Drawn dashed, behind `y`. */
    guide?: Float32Array;
    xRange: Interval;
    yRange: Interval;
    xLabel: string;
    yLabel: string;
    /** A stretch of x to shade. */
    marked?: Interval;
    /** Points to flag from above. A chosen one is filled. */
    flags?: readonly { x: number; chosen: boolean }[];
    height: number;
  }

  const { description, x, y, guide, xRange, yRange, xLabel, yLabel, marked, flags = [], height }: Props = $props();
  // Unlike clientWidth, this is not read as the plot appears, which would lay out the whole page once more.
  let box: DOMRectReadOnly | undefined = $state.raw();
  const width = $derived(Math.round(box?.width ?? 0));
  let plot: uPlot | undefined = $state.raw();

  function tickLabels(_: uPlot, ticks: number[], _axis: number, _space: number, step: number): string[] {
    const decimals = (String(roundToDigits(step, 3)).split('.')[1] ?? '').length;
    return ticks.map((tick) => formatFixed(tick, decimals));
  }

  function shadeMarked(drawn: uPlot): void {
    if (!marked) return;
    const { ctx, bbox } = drawn;
    const [left, right] = marked.map((value) =>
      drawn.valToPos(Math.min(xRange[1], Math.max(xRange[0], value)), 'x', true),
    );
    ctx.save();
    ctx.globalAlpha = right - left > bbox.width / 2 ? 0.06 : 0.18;
    ctx.fillStyle = themeColour('accent');
    ctx.fillRect(left - 1, bbox.top, right - left + 2, bbox.height);
    ctx.restore();
  }

  function drawFlags(drawn: uPlot): void {
    const { ctx, bbox } = drawn;
    const size = 6 * devicePixelRatio;
    ctx.save();
    ctx.lineWidth = 1.5 * devicePixelRatio;
    ctx.strokeStyle = themeColour('text');
    for (const { x: value, chosen } of flags.filter((flag) => flag.x >= xRange[0] && flag.x <= xRange[1])) {
      const at = drawn.valToPos(value, 'x', true);
      const outline = new Path2D(`M${at} ${bbox.top + size}l${-size} ${-2 * size}h${2 * size}z`);
      ctx.fillStyle = themeColour(chosen ? 'text' : 'surface');
      ctx.fill(outline);
      ctx.stroke(outline);
    }
    ctx.restore();
  }

  const labels = $derived(`${xLabel}\n${yLabel}`);

  function makePlot(target: HTMLElement): uPlot {
    const font = `12px ${getComputedStyle(target).fontFamily}`;
    const lines = { stroke: themeColour('line'), width: 1 };
    const axis = { stroke: themeColour('muted'), font, labelFont: font, labelSize: 16, values: tickLabels };
    const rules = { grid: lines, ticks: { ...lines, size: 4 }, gap: 2 };
    const [xText, yText] = labels.split('\n');
    const options: uPlot.Options = {
      width: 0,
      height: 0,
      padding: [8, RIGHT_MARGIN_PX, 0, 0],
      legend: { show: false },
      cursor: { show: false },
      scales: { x: { time: false, range: () => [...xRange] }, y: { range: () => [...yRange] } },
      axes: [
        { ...axis, ...rules, label: xText, size: 22, space: 64 },
        { ...axis, ...rules, label: yText, size: LEFT_AXIS_PX - axis.labelSize, space: 26 },
      ],
      series: [
        {},
        { stroke: themeColour('muted'), dash: [4, 3], points: { show: false } },
        { stroke: themeColour('accent'), width: 1.5, points: { show: false } },
      ],
      hooks: { drawAxes: [shadeMarked], draw: [drawFlags] },
    };
    return new uPlot(options, [[], [], []], target);
  }

  function mount(target: HTMLElement): () => void {
    followTheme();
    void labels;
    let wanted = true;
    // Making the plot and first drawing it would each hold up a slow phone, were they part of building the view.
    void ownTask().then(async () => {
      const made = wanted ? makePlot(target) : undefined;
      await ownTask();
      if (wanted) plot = made;
      else made?.destroy();
    });
    return () => {
      wanted = false;
      plot?.destroy();
      plot = undefined;
    };
  }

  $effect(() => plot?.setSize({ width, height }));
  $effect(() => {
    void [xRange, yRange, marked, flags];
    plot?.setData([x, guide ?? [], y]);
  });
</script>

<div role="img" aria-label={description} style:height="{height}px" bind:contentRect={box} {@attach mount}></div>

<style>
  div {
    min-width: 0;
    overflow: hidden;
    /* The canvas follows this box, so it must not hold the box open. */
    contain: inline-size;
  }
</style>
