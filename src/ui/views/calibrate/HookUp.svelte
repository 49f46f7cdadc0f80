<!-- A drawing of what to connect for each method. -->
<script lang="ts">
  import type { Method } from '../../../calibration/profile';
  import { METHOD_GUIDES } from './methods';

  const { method }: { method: Method } = $props();
</script>

{#snippet box(x: number, y: number, width: number, label: string, known = false)}
  <rect {x} y={y - 15} {width} height="30" rx="6" class:known />
  <text x={x + width / 2} y={y + 4}>{label}</text>
{/snippet}

<!-- The generator and its resistor, with a wire that leads on to the coil. -->
{#snippet drive(onward: string)}
  <path class="known" d="M80 124H94M122 124{onward}" />
  <rect class="known" x="94" y="118" width="28" height="12" />
  <text x="110" y="148" class="note">resistor</text>
  {@render box(2, 124, 78, 'Generator', true)}
{/snippet}

{#snippet waves()}
  <path class="known" d="M24 42q10 16 0 32M42 32q16 26 0 52M60 22q22 36 0 72" />
{/snippet}

<svg viewBox="0 0 340 {method === 'generator' ? 70 : 154}" role="img" aria-label={METHOD_GUIDES[method].hookUp}>
  {#if method === 'generator'}
    <path d="M86 30H128M214 30H268" />
    {@render box(2, 30, 84, 'Generator', true)}
    {@render box(128, 30, 86, 'Attenuator', true)}
    {@render box(268, 30, 70, 'Dongle')}
    <text x="241" y="60" class="note">50 Ω cable</text>
  {:else if method === 'coaxial-loop' || method === 'square-wave'}
    {#if method === 'square-wave'}
      <path class="known" d="M56 116H72M104 116H133V87M56 132H139V87" />
      <rect class="known" x="72" y="110" width="32" height="12" />
      <path class="measure" d="M64 116V76H75M112 116V76H101" />
      <circle cx="88" cy="76" r="13" />
      <text x="88" y="80">V</text>
      <text x="80" y="56" class="note">DC volts</text>
      <text x="88" y="104" class="note">R</text>
      <path class="known" d="M9 100h8v-12h8v12h8v-12h8v12h8" />
      <text x="96" y="148" class="note">ground</text>
      {@render box(2, 124, 54, 'Pico', true)}
    {:else}
      {@render drive('H136V88')}
    {/if}
    <ellipse class="known" cx="136" cy="66" rx="8" ry="22" />
    <ellipse cx="240" cy="66" rx="15" ry="42" />
    <path d="M240 108V124H268" />
    <path class="measure" d="M136 66H240M142 62l-6 4 6 4M234 62l6 4-6 4" />
    <text x="186" y="59" class="note">distance</text>
    <text x="136" y="35">Coil</text>
    <text x="240" y="15">Your loop</text>
    {@render box(268, 124, 70, 'Dongle')}
  {:else if method === 'helmholtz'}
    {@render drive('H162V112H206')}
    <ellipse class="known" cx="162" cy="68" rx="12" ry="44" />
    <ellipse class="known" cx="206" cy="68" rx="12" ry="44" />
    <ellipse cx="184" cy="68" rx="5" ry="17" />
    <path d="M184 85V124H268" />
    <path class="measure" d="M191 68H246" />
    <text x="276" y="72">Your loop</text>
    <text x="184" y="14" class="note">one radius apart</text>
    {@render box(268, 124, 70, 'Dongle')}
  {:else if method === 'substitution'}
    {@render waves()}
    <circle cx="132" cy="58" r="36" />
    <text x="132" y="62">Loop</text>
    <path d="M132 94V124H226" />
    <path class="known" stroke-dasharray="5 4" d="M192 124V58H226" />
    {@render box(226, 58, 112, '1. Known meter', true)}
    {@render box(226, 124, 112, '2. Dongle')}
    <text x="48" y="116" class="note">steady carrier</text>
  {:else}
    {@render waves()}
    <circle cx="170" cy="58" r="42" />
    <text x="170" y="62">Your loop</text>
    <path d="M170 100V124H268" />
    {@render box(268, 124, 70, 'Dongle')}
    <text x="48" y="116" class="note">known field</text>
  {/if}
</svg>

<style>
  svg {
    align-self: center;
    width: 100%;
    max-width: 440px;
    fill: none;
    stroke: var(--text);
    stroke-width: 2;
    stroke-linecap: round;
    stroke-linejoin: round;
  }
  rect {
    fill: var(--sunken);
  }
  text {
    fill: var(--text);
    stroke: none;
    font-size: 12px;
    text-anchor: middle;
  }
  .known {
    stroke: var(--accent);
  }
  .measure {
    stroke: var(--muted);
    stroke-width: 1;
  }
  .note {
    fill: var(--muted);
  }
</style>
