<!-- The virtual loop from above, with the transmitter straight ahead. Drag it round, or use the arrow keys. -->
<script lang="ts">
  import { formatBearing } from '../../../common/format';

  interface Props {
    /** The true bearing of the loop's plane. */
    headingDeg: number;
    transmitterDeg: number;
    onturn: (headingDeg: number) => void;
  }

  const { headingDeg, transmitterDeg, onturn }: Props = $props();

  const KEY_STEPS_DEG: Record<string, number> = {
    ArrowRight: 2,
    ArrowUp: 2,
    ArrowLeft: -2,
    ArrowDown: -2,
    PageUp: 6,
    PageDown: -6,
  };
  /** The pointer's angle less the heading, while dragging: the loop turns with the finger, and never jumps to it. */
  let gripDeg: number | null = null;

  type Pointer = PointerEvent & { currentTarget: Element };

  function angleOf({ clientX, clientY, currentTarget }: Pointer): number {
    const { x, y, width, height } = (currentTarget.querySelector('.face') ?? currentTarget).getBoundingClientRect();
    return (Math.atan2(clientX - x - width / 2, y + height / 2 - clientY) * 180) / Math.PI;
  }

  function grip(event: Pointer): void {
    event.currentTarget.setPointerCapture(event.pointerId);
    gripDeg = angleOf(event) - headingDeg;
  }

  function press(event: KeyboardEvent): void {
    if (!(event.key in KEY_STEPS_DEG)) return;
    event.preventDefault();
    onturn(headingDeg + KEY_STEPS_DEG[event.key]);
  }
</script>

<div
  role="slider"
  tabindex="0"
  aria-label="Loop heading"
  aria-valuemin="0"
  aria-valuemax="360"
  aria-valuenow={Math.round(headingDeg)}
  aria-valuetext="{formatBearing(headingDeg)}; the transmitter is at {formatBearing(transmitterDeg)}"
  onpointerdown={grip}
  onpointermove={(event) => gripDeg !== null && onturn(angleOf(event) - gripDeg)}
  onlostpointercapture={() => (gripDeg = null)}
  onkeydown={press}
>
  <svg viewBox="-56 -62 112 112" aria-hidden="true">
    <circle class="face" r="46" />
    <g transform="rotate({headingDeg - transmitterDeg})">
      <circle class="lobe" cy="-20" r="20" />
      <circle class="lobe" cy="20" r="20" />
      <path class="loop" d="M0-38V38" />
      <circle class="handle" cy="-38" r="7" />
    </g>
    <text y="-50" text-anchor="middle">to transmitter</text>
  </svg>
</div>

<style>
  div {
    flex: none;
    width: clamp(108px, 31vw, 136px);
    border-radius: var(--radius);
    cursor: grab;
    touch-action: none;
    user-select: none;
  }
  svg {
    display: block;
  }
  .face {
    fill: var(--sunken);
    stroke: var(--line);
  }
  .lobe {
    fill: var(--accent);
    opacity: 0.2;
  }
  .loop {
    stroke: var(--accent);
    stroke-width: 5;
    stroke-linecap: round;
  }
  .handle {
    fill: var(--accent);
  }
  text {
    fill: var(--muted);
    font-size: 11px;
  }
</style>
