<script lang="ts">
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import type { Method } from '../../../calibration/profile';
  import { METHOD_GUIDES } from './methods';

  const { onchoose }: { onchoose: (method: Method) => void } = $props();

  const methods = Object.keys(METHOD_GUIDES) as Method[];
  const GROUPS = [
    { recommended: true, caption: 'Best: these cover loop, cable and dongle at once.' },
    { recommended: false, caption: 'These calibrate the dongle, and then ask for an antenna factor.' },
  ];
</script>

<section class="card stack" aria-labelledby="what-you-have">
  <h2 id="what-you-have">New calibration: what do you have?</h2>
  {#each GROUPS as { recommended, caption } (caption)}
    <p class="small muted">{caption}</p>
    {#each methods.filter((method) => METHOD_GUIDES[method].recommended === recommended) as method (method)}
      <button type="button" onclick={() => onchoose(method)}>
        <span>
          {METHOD_GUIDES[method].have}
          <span class="summary small muted">{METHOD_GUIDES[method].summary}</span>
        </span>
        <ChevronRight size={20} color="var(--accent)" aria-hidden="true" />
      </button>
    {/each}
  {/each}
</section>

<style>
  button {
    justify-content: space-between;
    padding: var(--s3);
    text-align: left;
  }
  .summary {
    display: block;
    font-weight: 400;
  }
</style>
